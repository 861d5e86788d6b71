using Layline.Geometry;
using Layline.Passage.Land;
using Layline.Passage.Replay;
using Layline.Passage.Routing;
using Layline.Passage.Sailing;
using Layline.Search;

namespace Layline.Passage.Marks;

/// <summary>
/// Finds one route round several marks. The stretches between joints are routed in turn, each from the arrival of the last. A second search
/// across each mark then finds where the weather would have the joint. Both tracks are refined whole, with their joints free to slide.
/// </summary>
internal sealed class MarkSearch(PassageProblem passage, ForecastArea area, Crew crew, int bits, List<Notice> warnings,
    IProgress<double>? progress, CancellationToken cancellation)
{
    // Within a rounding, a stretch shorter than this is left to refinement.
    private const double ShortNm = 2;

    // Beyond this sweep a wall behind a mark would shut off its neighbours, and the route hugs the mark anyway.
    private const double WidestSweepDeg = 280;

    private readonly MarkLayout _layout = new(passage, area);
    private readonly HashSet<Harbour> _harbours = [];

    /// <summary>The route's replay, or null with the reason as the last of the warnings.</summary>
    public RouteReplay? Run()
    {
        List<ChartPoint> inTurn = [_layout.PlaceOf(-1)];
        double hours = 0;
        for (int pin = 0; pin <= _layout.Pins.Length; pin++)
        {
            if (Extend(inTurn, pin, hours) is not { } taken)
                return null;
            hours += taken;
            progress?.Report(0.5 * (pin + 1) / (_layout.Pins.Length + 1));
        }

        Voyage voyage = Whole(inTurn);
        List<ChartPoint> freed = inTurn;
        for (int mark = 0; mark < _layout.Count; mark++)
            freed = Free(voyage, freed, mark) ?? freed;
        progress?.Report(0.75);

        voyage = Whole(freed);
        double legNm = Math.Min(voyage.LengthNm / 48, LegBatch.LongestNm);
        List<Candidate> candidates = [new(voyage, Tracks.Subdivide(freed, legNm), hours), new(voyage, inTurn, hours)];
        crew.Run(candidates.Count, (n, hand) =>
        {
            if (n == 0)
                candidates[n].SketchUntilSettled(voyage.Tables[hand]);
            candidates[n].Converge(voyage.Tables[hand]);
        });
        RouteReplay? best = RouteSearch.Faster(RouteSearch.Best(voyage, candidates), RouteSearch.Replay(voyage, inTurn));
        if (best is null)
        {
            warnings.Add(new Notice(Codes.NoRoute, "no route that was found took every mark on its side in replay. "
                + "Check the sides, and add a mark where land hides one from the next."));
        }

        return best;
    }

    private Voyage Whole(List<ChartPoint> track)
    {
        var room = new SeaRoom(Math.Max(passage.Clearance.NauticalMiles, SeaRoom.LeastNm), [.. _harbours]);
        var waterway = new Waterway(new Waters(passage.Obstacles, _layout.Area, room, bits), track);
        return new Voyage(new Conditions(passage), waterway, crew, bits, cancellation) { Marks = _layout };
    }

    /// <summary>Routes on to a pin, or after the last to the finish. Returns the hours, or null having given the reason.</summary>
    private double? Extend(List<ChartPoint> track, int pin, double hours)
    {
        (int from, int to) = _layout.EndsOf(pin);
        List<ChartPoint> offers =
            to == _layout.Count ? [_layout.PlaceOf(to)] : FirstJoints.On(_layout.Pins[pin], passage, _layout, track[^1], bits);
        List<List<ChartPoint>> walls = _layout.Walls(from, to);

        // A joint that may be elsewhere does not go up a creek, where the clearance would be eased, unless there is no other water.
        List<Notice> notices = [];
        foreach ((ChartPoint joint, bool mayEase) in offers.Where(_ => offers.Count > 1).Select(joint => (joint, false))
            .Concat(offers.Select(joint => (joint, true))))
        {
            if (track[^1].OffsetTo(joint).Length * Earth.MetresPerNm < 1)
            {
                track.AddRange(track[^1] == joint ? [] : [joint]);
                return 0;
            }

            notices.Clear();
            if (Prepare(track[^1], joint, hours, walls, [_layout.Words(from), _layout.Words(to)], notices) is not { } voyage
                || (!mayEase && Array.Exists(voyage.Waters.Room.Harbours, harbour => harbour.Centre == joint)))
            {
                continue;
            }

            _harbours.UnionWith(voyage.Waters.Room.Harbours);
            warnings.AddRange([.. notices.Except(warnings)]);
            (List<ChartPoint> Track, double Hours)? sailed =
                from == to && voyage.LengthNm < ShortNm ? (voyage.Way, HoursOf(voyage, voyage.Way)) : Sail(voyage);
            if (sailed is { Hours: < double.PositiveInfinity } stretch)
            {
                track.AddRange(stretch.Track[1..]);
                return stretch.Hours;
            }

            warnings.Add(Cautions.Becalmed(passage, hours + voyage.HorizonHours, _layout.Words(to)));
            return null;
        }

        warnings.Add(to < _layout.Count && _layout.Pins[pin].Slides ? _layout.Unreachable(pin) : notices[^1]);
        return null;
    }

    /// <summary>The track with a mark's joints where a search from the mark before to the one after puts them, if that is faster.</summary>
    private List<ChartPoint>? Free(Voyage whole, List<ChartPoint> track, int mark)
    {
        (int first, int last) = _layout.PinsOf(mark);
        Pin pin = _layout.Pins[first];
        double sweepDeg = Math.Abs(_layout.SweepDeg(mark));
        if (!pin.Slides || sweepDeg > WidestSweepDeg || _layout.Joints(track) is not { } joints)
            return null;
        (int from, int to) = _layout.Span(mark, joints, track.Count);
        if (sweepDeg == 0 && pin.HasOnLeft(track[from]) == pin.HasOnLeft(track[to]))
            return null;
        List<List<ChartPoint>> walls = sweepDeg > 0 ? [MarkLayout.Wall(pin.From, _layout.Out(mark, 0.5))]
            : [MarkLayout.Wall(pin.From, pin.To), MarkLayout.Wall(pin.To, pin.From)];
        double hours = HoursOf(whole, track[..(from + 1)]);
        if (!double.IsFinite(hours) || track[from].OffsetTo(track[to]).Length * Earth.MetresPerNm < 1
            || Prepare(track[from], track[to], hours, walls, null, []) is not { } voyage
            || !_harbours.IsSupersetOf(voyage.Waters.Room.Harbours)
            || Sail(voyage) is not { } across || Crossings.Joined(across.Track, _layout.Pins[first..(last + 1)]) is not { } joined)
        {
            return null;
        }

        List<ChartPoint> freed = [.. track[..from], .. joined, .. track[(to + 1)..]];
        return MarkCheck.Passes(_layout, freed) && HoursOf(whole, freed) < HoursOf(whole, track) ? freed : null;
    }

    /// <summary>A stretch, ready to be searched, or null if it has no way by water.</summary>
    private Voyage? Prepare(ChartPoint from, ChartPoint to, double hours, List<List<ChartPoint>> walls, string[]? ends,
        List<Notice> notices)
    {
        PassageProblem stretch = passage.Stretch(from.Position, to.Position, hours, walls);
        ForecastArea round = area.Round(Math.Min(from.Lon, to.Lon), Math.Max(from.Lon, to.Lon), lapped: false);
        return Waterway.Find(stretch, round, from, to, bits, notices, cancellation, ends) is { } waterway
            ? new Voyage(new Conditions(stretch), waterway, crew, bits, cancellation)
            : null;
    }

    private static (List<ChartPoint> Track, double Hours)? Sail(Voyage voyage)
    {
        List<Candidate> candidates = GlobalSearch.FindCandidates(voyage);
        if (candidates.Count == 0 || RouteSearch.Choose(voyage, candidates, null)?.Route is not { } route)
            return null;
        List<ChartPoint> track = Tracks.Unwrap(route.Waypoints.Select(waypoint => waypoint.Position), voyage.Way[0].Lon);
        (track[0], track[^1]) = (voyage.Way[0], voyage.Way[^1]);
        return (track, route.Duration.TotalHours);
    }

    private static double HoursOf(Voyage voyage, List<ChartPoint> track)
    {
        double stepNm = Math.Min(voyage.WeatherCellNm / 4, voyage.LengthNm / 300);
        Integration how = voyage.Steps(stepNm, Math.Min(stepNm / 3, voyage.WeatherIntervalHours / 4), patience: 0.04f);
        return Schedule.Of(voyage, voyage.Tables[0], Tracks.Subdivide(track, LegBatch.LongestNm), how).Hours[^1];
    }
}
