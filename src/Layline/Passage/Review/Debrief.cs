using Layline.Geometry;

namespace Layline.Passage.Review;

/// <summary>A part of a track, and the hours that it lost.</summary>
/// <param name="From">Where it begins.</param>
/// <param name="To">Where it ends.</param>
/// <param name="LostHours">How much later the best arrival is from its end than from its beginning.</param>
/// <param name="BySpeedHours">Of that, how much longer it took than the polar gives for its track, if that can be sailed.</param>
internal sealed record Section(Fix From, Fix To, double LostHours, double? BySpeedHours)
{
    /// <summary>The rest, which is the price of where the boat went.</summary>
    public double? ByRouteHours => LostHours - BySpeedHours;
}

/// <summary>
/// Where the time went. The passage is routed again from places along the track, at the times when the boat was there, so the sections'
/// losses add up to the track's time less the best route's.
/// </summary>
/// <param name="Best">The best route from the track's start.</param>
/// <param name="Sections">The track's parts, in order.</param>
internal sealed record Debrief(Route Best, List<Section> Sections)
{
    public const int MaxSections = 200;

    public TimeSpan Taken => Sections[^1].To.Time - Sections[0].From.Time;

    /// <summary>Cuts the track at fixes about evenly in time. A place from which there is no route is passed over.</summary>
    public static Outcome<Debrief> Of(
        PassageProblem passage, Fix[] track, int sections, PassagePlanner planner, CancellationToken cancellation)
    {
        Outcome<Route> best = planner.Plan(passage, cancellation);
        if (!best.HasPlan)
            return new Outcome<Debrief>(best.Reason, best.Warnings);
        List<Section> parts = [];
        (int from, DateTimeOffset due) = (0, best.Plan.Arrival);
        for (int section = 1; section <= sections && from < track.Length - 1; section++)
        {
            DateTimeOffset time = track[0].Time + ((track[^1].Time - track[0].Time) * section / sections);
            int to = Enumerable.Range(0, track.Length).Reverse().MinBy(n => (track[n].Time - time).Duration());
            if (to <= from || (to == track.Length - 1 ? track[to].Time : From(track[to])?.Arrival) is not { } arrival)
                continue;
            Position[] way = Array.ConvertAll(track[from..(to + 1)], fix => fix.Position);
            PassageProblem onward = passage.Between(way[0], passage.To, track[from].Time);
            TimeSpan? byPolar = GivenTrack.Replay(onward, way, cancellation)?.Route.Duration;
            TimeSpan? bySpeed = track[to].Time - track[from].Time - byPolar;
            parts.Add(new Section(track[from], track[to], (arrival - due).TotalHours, bySpeed?.TotalHours));
            (from, due) = (to, arrival);
        }

        return new Outcome<Debrief>(new Debrief(best.Plan, parts), []);

        Route? From(Fix fix)
        {
            try
            {
                return planner.Plan(passage.Between(fix.Position, passage.To, fix.Time), cancellation).Plan;
            }
            catch (InputException error) when (error.Code is Codes.OnLand or Codes.ForecastArea)
            {
                return null;
            }
        }
    }
}
