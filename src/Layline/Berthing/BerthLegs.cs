using Layline.Geometry;
using Layline.Passage;
using Layline.Passage.Costing;
using Layline.Passage.Replay;

namespace Layline.Berthing;

/// <summary>Makes a passage and its manoeuvres into one route, in which each manoeuvre is a few short legs.</summary>
internal static class BerthLegs
{
    // How far a leg may lie from the track of the boat's centre, in beams.
    private const double StrayBeams = 0.2;

    /// <summary>The whole, or why the boat cannot wait for its beginning.</summary>
    /// <param name="whole">What was asked for.</param>
    /// <param name="atSea">The passage between the hand-overs, or null for a shift from berth to berth.</param>
    /// <param name="runs">The manoeuvres, in order.</param>
    /// <param name="warnings">What has been said so far.</param>
    public static Outcome<BerthPlan> Join(BerthedPassage whole, Route? atSea, HarbourRun[] runs, IReadOnlyList<Notice> warnings)
    {
        PassageProblem passage = whole.Passage;
        List<Waypoint> before = runs[0].Kind == HarbourMove.Docking ? [] : Of(runs[0]);
        List<Waypoint> after = runs[^1].Kind == HarbourMove.Docking ? Of(runs[^1]) : [];
        IEnumerable<Waypoint> UnderWay(IEnumerable<Waypoint> points) => points.SkipWhile(at => at.Leg is { IsWait: true });
        Waypoint first = before.FirstOrDefault() ?? UnderWay(atSea!.Waypoints).First();
        Waypoint[] wait = [];
        if (first.Time > passage.Departure)
        {
            if (RouteReplay.InBerth(passage, first.Position, first.Time) is not { } lying)
            {
                return new(new Notice(Codes.Limit, $"the weather at the start is over a limit before the boat can leave, on "
                    + $"{Words.Time(first.Time)}. Give a later `depart`."), warnings);
            }

            wait = [lying];
        }

        List<Waypoint> Joined(IReadOnlyList<Waypoint> between)
        {
            List<Waypoint> all =
                [.. wait, .. before.SkipLast(atSea is null ? 0 : 1), .. UnderWay(between).SkipLast(after.Count > 0 ? 1 : 0), .. after];
            for (int n = all.Count - 2; n >= 0; n--)
            {
                Leg leg = all[n].Leg! with { Duration = all[n + 1].Time - all[n].Time };
                all[n] = all[n] with
                {
                    Leg = leg,
                    ToGo = Distance.FromNauticalMiles(all[n + 1].ToGo.NauticalMiles + leg.Distance.NauticalMiles)
                };
            }

            return all;
        }

        var route = new Route(Joined(atSea?.Waypoints ?? []))
        {
            Peaks = atSea?.Peaks ?? [],
            DataGaps = atSea?.DataGaps ?? [],
            Schemes = atSea?.Schemes ?? [],
            Comfort = atSea?.Comfort,
            SavesFuel = atSea?.SavesFuel ?? false,
            LazyPlotted = atSea is null ? null : new(() => atSea.Plotted with { Points = Joined(atSea.Plotted.Points) }),
        };
        route.ShortestWayLitres = atSea?.ShortestWayLitres + (route.FuelLitres - atSea?.FuelLitres);
        return new(new BerthPlan(route, runs), warnings);
    }

    private static List<Waypoint> Of(HarbourRun run)
    {
        (List<HarbourFix> track, PassageProblem passage) = (run.Track, run.Harbour.Whole.Passage);
        List<int> corners = [0];
        Thin(track, 0, track.Count - 1, StrayBeams * run.Harbour.Whole.Boat.BeamM, corners);
        Moment[] moments = [.. track.Select(run.MomentAt)];
        List<Waypoint> points =
            [.. corners.Select(n => LegLog.WaypointAt(passage, moments[n]) with { Time = run.TimeOf(track[n]) })];
        for (int n = 0; n < points.Count - 1; n++)
            points[n] = points[n] with { Leg = LegOf(run, corners[n], corners[n + 1], moments, points[n], points[n + 1]) };
        return points;
    }

    /// <summary>Adds the corners after one fix as far as another, by Douglas and Peucker's method.</summary>
    private static void Thin(List<HarbourFix> track, int first, int last, double strayM, List<int> corners)
    {
        double Off(int n) => (track[n].Body.At - track[n].Body.At.NearestOn(track[first].Body.At, track[last].Body.At)).Length;
        int farthest = Enumerable.Range(first, last - first).MaxBy(Off);
        if (Off(farthest) <= strayM)
        {
            corners.Add(last);
            return;
        }

        Thin(track, first, farthest, strayM, corners);
        Thin(track, farthest, last, strayM, corners);
    }

    private static Leg LegOf(HarbourRun run, int first, int last, Moment[] moments, Waypoint from, Waypoint to)
    {
        (List<HarbourFix> track, PassageProblem passage) = (run.Track, run.Harbour.Whole.Passage);
        (List<LegStep> steps, double alongNm, double litres) = ([], 0, 0);
        for (int n = first; n <= last; n++)
        {
            Moment now = moments[n];
            if (n > first)
            {
                alongNm += (track[n].Body.At - track[n - 1].Body.At).Length / Earth.MetresPerNm;
                litres += (now.Hours - moments[n - 1].Hours)
                    * (passage.FuelCurve?.LitresPerHour(now.Water.Length) ?? passage.Engine?.LitresPerHour ?? 0);
            }

            steps.Add(new LegStep(alongNm, now.Hours - moments[first].Hours, now.Wind, now.Current, now.Water));
        }

        var trace = new LegTrace(steps);
        double courseDeg = Earth.Compass(run.Harbour.Plane.ToTrueDeg(
            new Vector(0, 1).TurnDeg(track[last].Body.At - track[first].Body.At), track[first].Body.Pose.At));
        return new Leg
        {
            Harbour = run.Kind,
            Distance = Distance.FromNauticalMiles(Math.Max(alongNm, 1e-9)),
            Trace = trace,
            CourseDeg = courseDeg,
            EndCourseDeg = courseDeg,
            HeadingDeg = run.HeadingDeg(track[first]),
            BoatSpeedKn = steps[0].Water.Length,
            TwaDeg = Math.Abs(Vector.Towards(run.HeadingDeg(track[first])).TurnDeg(steps[0].Wind * -1)),
            MaxTwsKn = trace.MaxTwsKn,
            EngineTime = to.Time - from.Time,
            FuelLitres = passage.FuelCurve is null && passage.Engine?.LitresPerHour is null ? null : litres,
            BeyondForecast = to.Time > passage.Forecast.Wind.Ends && passage.Forecast.Climate is null,
            Depths = Depths(run, from, to),
        };
    }

    private static List<DepthRun> Depths(HarbourRun run, Waypoint from, Waypoint to)
    {
        PassageProblem passage = run.Harbour.Whole.Passage;
        double? tideM = passage.Tides is null ? null : BerthAccess.Heights(passage, run.Harbour.Berth, from.Time, to.Time).Min();
        return !passage.Charts.ShowsSeabed ? [new DepthRun(0, from.Position.DistanceTo(to.Position).NauticalMiles, null, null)]
            : DepthSounder.Under(passage.Charts, from.Position, to.Position)
                .ConvertAll(depth => depth.DepthM is null || tideM is null or 0 ? depth : depth with { TideM = tideM });
    }
}
