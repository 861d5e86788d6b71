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
/// Where the time went. The passage is routed again from places along the track, at the times when the boat was there and by the marks
/// that it had still to take, so the sections' losses add up to the track's time less the best route's.
/// </summary>
/// <param name="Best">The best route from the track's start.</param>
/// <param name="Sections">The track's parts, in order.</param>
internal sealed record Debrief(Route Best, List<Section> Sections)
{
    public const int MaxSections = 200;

    // A mark that is passed within this share of a leg after a point is taken at the point.
    private const double AtPoint = 1e-3;

    // A mark to pass through, or a gate, that is missed by more than this was not taken.
    private const double MissedNm = 1;

    // A beat is about 1.4 times its straight line, and the best route beats too. A track this much longer went round something.
    private const double Roundabout = 1.5;

    public TimeSpan Taken => Sections[^1].To.Time - Sections[0].From.Time;

    /// <summary>Cuts the track at fixes about evenly in time. A place from which there is no route is passed over.</summary>
    public static Outcome<Debrief> Of(
        PassageProblem passage, Fix[] track, int sections, PassagePlanner planner, CancellationToken cancellation)
    {
        // Time is lost against the fastest route, which gives none up for daylight or comfort.
        passage = passage with { ArriveInDaylight = false, Comfort = 0 };
        Outcome<Route> best = planner.Plan(passage, cancellation);
        if (!best.HasPlan)
            return new Outcome<Debrief>(best.Reason, best.Warnings);
        Position[] places = Array.ConvertAll(track, fix => fix.Position);
        Passing[] passings = MarkPassings.Of(passage.Via, places);
        List<Section> parts = [];
        (int from, DateTimeOffset due) = (0, best.Plan.Arrival);
        for (int section = 1; section <= sections && from < track.Length - 1; section++)
        {
            DateTimeOffset time = track[0].Time + ((track[^1].Time - track[0].Time) * section / sections);
            int to = Enumerable.Range(0, track.Length).Reverse().MinBy(n => (track[n].Time - time).Duration());
            if (to <= from || (to == track.Length - 1 ? track[to].Time : From(to)?.Arrival) is not { } arrival)
                continue;
            Position[] way = places[from..(to + 1)];
            PassageProblem onward = passage.Between(way[0], passage.To, track[from].Time);
            TimeSpan? byPolar = GivenTrack.Replay(onward, way, cancellation)?.Route.Duration;
            TimeSpan? bySpeed = track[to].Time - track[from].Time - byPolar;
            parts.Add(new Section(track[from], track[to], (arrival - due).TotalHours, bySpeed?.TotalHours));
            (from, due) = (to, arrival);
        }

        return new Outcome<Debrief>(new Debrief(best.Plan, parts), [.. Doubts(passage, places, passings, best.Plan)]);

        Route? From(int fix)
        {
            try
            {
                int passed = passings.Count(passing => passing.At <= fix + AtPoint);
                return planner.Plan(passage.UnderWay(places[fix], track[fix].Time, passed), cancellation).Plan;
            }
            catch (InputException error)
                when (error.Code is Codes.OnLand or Codes.TooShallow or Codes.ForecastArea or Codes.InZone or Codes.Mark)
            {
                return null;
            }
        }
    }

    /// <summary>Signs that the track and the best route did not sail the same course.</summary>
    private static IEnumerable<Notice> Doubts(PassageProblem passage, Position[] track, Passing[] passings, Route best)
    {
        int missed = Enumerable.Range(0, passings.Length)
            .FirstOrDefault(mark => passage.Via[mark].Leave == Rounding.Through && passings[mark].OffNm > MissedNm, -1);
        if (missed >= 0)
        {
            yield return new Notice(Codes.Track, $"the track passes {Words.Number(passings[missed].OffNm, "0.#")} nm from the "
                + $"{passage.MarkWords(missed)}, which the best route takes. Check the marks and their order.");
        }

        double sailedNm = GivenTrack.LengthNm(track);
        if (sailedNm > Roundabout * best.Distance.NauticalMiles)
        {
            yield return new Notice(Codes.Track, $"the track is {Words.Number(sailedNm, "0.#")} nm long, and the best route only "
                + $"{Words.Number(best.Distance.NauticalMiles, "0.#")}. If the track went round marks that the best route does not, that "
                + "time was not lost: give them with `via`.");
        }
    }
}
