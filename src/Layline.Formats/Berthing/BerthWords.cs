using Layline.Berthing;
using Layline.Geometry;
using Layline.Passage;
using static Layline.Formats.Figures;

namespace Layline.Formats;

/// <summary>A route's manoeuvres in words.</summary>
internal static class BerthWords
{
    // Less sternway than this is only the boat settling.
    private const double AsternMs = 0.15;

    /// <summary>As JSON has it.</summary>
    public static string Kind(HarbourMove kind) =>
        kind switch { HarbourMove.Departure => "departure", HarbourMove.Docking => "docking", _ => "shift" };

    /// <summary>What every output has in place of a course.</summary>
    public static string Order(HarbourMove kind) =>
        kind switch { HarbourMove.Departure => "leave the berth", HarbourMove.Docking => "go to the berth", _ => "shift berth" };

    public static string Title(HarbourRun run) =>
        run.Kind switch { HarbourMove.Departure => "Leaving the berth", HarbourMove.Docking => "Docking", _ => "Shifting berth" };

    /// <summary>As <c>4 min 12 s, 410 m, 0.52 m clear</c>.</summary>
    public static string Summary(HarbourRun run) =>
        $"{Span(run.DurationS)}, {Fixed(run.DistanceM, 0)} m"
            + (double.IsFinite(run.ClearanceM) ? $", {Fixed(run.ClearanceM, 2)} m clear" : "");

    /// <summary>How it begins and ends.</summary>
    public static string Account(HarbourRun run)
    {
        List<HarbourFix> track = run.Track;
        static string Way(IEnumerable<HarbourFix> fixes) => fixes.Select(fix => fix.Body.Velocity.Dot(fix.Body.Ahead))
            .FirstOrDefault(ms => Math.Abs(ms) > AsternMs) < 0 ? "astern" : "ahead";
        string Pace(HarbourFix fix) =>
            $"heading {Compass(run.HeadingDeg(fix))}T at {Fixed(fix.Body.Velocity.Length * Earth.KnotsPerMs, 1)} kn";
        string leaves = run.Kind == HarbourMove.Docking ? $"takes over {Pace(track[0])}" : $"goes out {Way(track)}";
        string gathers = run.Gathering is var (seconds, _) ? $", after an assumed {Span(seconds)} of gathering way" : "";
        return run.Kind == HarbourMove.Departure ? $"{leaves}, and hands over {Pace(track[^1])}{gathers}"
            : $"{leaves}, and comes in {Way(Enumerable.Reverse(track))} to lie on {Compass(run.HeadingDeg(track[^1]))}T";
    }

    /// <summary>A route for a table, with each manoeuvre as one leg.</summary>
    public static Route Outline(Route route)
    {
        if (route.Waypoints.All(at => at.Leg?.Harbour is null))
            return route;
        List<Waypoint> points = [];
        foreach (Waypoint at in route.Waypoints)
        {
            if (at.Leg is not { Harbour: not null } leg || points is not [.., { Leg: { } whole }] || whole.Harbour != leg.Harbour)
            {
                points.Add(at);
                continue;
            }

            LegStep last = whole.Trace.Steps[^1];
            points[^1] = points[^1] with
            {
                Leg = whole with
                {
                    Distance = Distance.FromNauticalMiles(whole.Distance.NauticalMiles + leg.Distance.NauticalMiles),
                    Duration = whole.Duration + leg.Duration,
                    EngineTime = whole.EngineTime + leg.EngineTime,
                    FuelLitres = whole.FuelLitres + leg.FuelLitres,
                    MaxTwsKn = Math.Max(whole.MaxTwsKn, leg.MaxTwsKn),
                    BeyondForecast = leg.BeyondForecast,
                    Depths = [.. whole.Depths, .. leg.Depths],
                    Trace = new([.. whole.Trace.Steps,
                        .. leg.Trace.Steps.Select(step =>
                            step with { AlongNm = last.AlongNm + step.AlongNm, Hours = last.Hours + step.Hours })]),
                },
            };
        }

        return new Route(points) { Comfort = route.Comfort };
    }

    private static string Span(double seconds) =>
        Math.Round(seconds) is var whole and >= 60
            ? $"{Fixed(Math.Floor(whole / 60), 0)} min {Fixed(whole % 60, 0)} s" : $"{Fixed(seconds, 0)} s";
}
