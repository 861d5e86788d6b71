using Layline.Berthing;
using Layline.Docking;
using Layline.Geometry;
using Layline.Passage;

namespace Layline.Formats.Missions;

/// <summary>Where a plan has the boat, some seconds after it begins.</summary>
/// <param name="At">The place.</param>
/// <param name="Seconds">The time.</param>
/// <param name="SlackM">How far from this place the line between two others may pass. At zero, it is a waypoint whatever.</param>
internal readonly record struct TimedFix(Position At, double Seconds, double SlackM = 0)
{
    /// <summary>Where the bow points, for a boat that may go astern.</summary>
    public double? HeadingDeg { get; init; }
}

/// <summary>Any planner's track as fixes in order of time, and the few of them that an autopilot or a plotter needs.</summary>
internal static class TimedTrack
{
    // Being early or late matters less than being off the line.
    private const double AlongSlacks = 10;

    /// <summary>A route's points for a plotter, none of which may be left out.</summary>
    /// <exception cref="InputException">It goes through a canal, where its line is only a sketch.</exception>
    public static List<TimedFix> Of(Route route) =>
        route.Waypoints.Select(at => at.Leg?.Canal).OfType<string>().FirstOrDefault() is { } canal
            ? throw new InputException(Codes.Output, $"a mission cannot follow the {canal}, where the route's line is only a sketch. "
                + "Plan a passage to the canal, and another from it.")
            : [.. route.Plotted.Points.Select(at => new TimedFix(at.Position, (at.Time - route.Departure).TotalSeconds))];

    /// <summary>A route with its manoeuvres in full, in place of their legs.</summary>
    public static List<TimedFix> Of(Route route, HarbourRun[]? runs)
    {
        const double RoundingS = 0.01;
        List<TimedFix> fixes = Of(route);
        foreach (HarbourRun run in runs ?? [])
        {
            double beginsS = (run.Begins - route.Departure).TotalSeconds, slackM = SlackM(run.Harbour.Whole.Boat);
            int first = fixes.FindIndex(fix => fix.Seconds > beginsS - RoundingS);
            fixes.RemoveAll(fix => fix.Seconds > beginsS - RoundingS && fix.Seconds < beginsS + run.DurationS + RoundingS);
            fixes.InsertRange(first, run.Track.Select((fix, n) =>
                new TimedFix(run.PlaceOf(fix), beginsS + fix.TimeS, n == 0 || n == run.Track.Count - 1 ? 0 : slackM)
                { HeadingDeg = n == run.Track.Count - 1 ? null : run.HeadingDeg(fix) }));
        }

        return fixes;
    }

    /// <summary>A docking or a departure, to within a fiftieth of the boat's beam.</summary>
    public static List<TimedFix> Of(DockPlan plan, LocalPlane plane) =>
    [
        .. plan.Track.Select(at => new TimedFix(plane.ToEarth(at.Pose.At), at.TimeS, SlackM(plan.Problem.Boat))
        {
            HeadingDeg = plane.ToTrueDeg(at.Pose.HeadingDeg, at.Pose.At),
        }),
    ];

    /// <summary>The indexes of the fixes to keep, by Douglas and Peucker's method in place and time. The ends are among them.</summary>
    public static List<int> Thin(IReadOnlyList<TimedFix> fixes)
    {
        List<int> kept = [.. Enumerable.Range(0, fixes.Count).Where(n => n == 0 || n == fixes.Count - 1 || fixes[n].SlackM == 0)];
        var spans = new Stack<(int First, int Last)>(kept.Zip(kept.Skip(1)));
        while (spans.TryPop(out (int First, int Last) span))
        {
            (TimedFix from, TimedFix to) = (fixes[span.First], fixes[span.Last]);
            var plane = new LocalPlane(from.At);
            (Vector end, int worst, double most) = (plane.ToPlane(to.At).Vector, -1, 1);
            for (int n = span.First + 1; n < span.Last; n++)
            {
                Vector at = plane.ToPlane(fixes[n].At).Vector;
                Vector due = end * ((fixes[n].Seconds - from.Seconds) / Math.Max(to.Seconds - from.Seconds, 1e-9));
                double off = Math.Max((at - at.NearestOn(default, end)).Length, (at - due).Length / AlongSlacks) / fixes[n].SlackM;
                (worst, most) = off > most ? (n, off) : (worst, most);
            }

            if (worst < 0)
                continue;
            kept.Add(worst);
            spans.Push((span.First, worst));
            spans.Push((worst, span.Last));
        }

        kept.Sort();
        return kept;
    }

    private static double SlackM(Vessels.Motorboat boat) => Math.Max(boat.BeamM / 50, 0.02);
}
