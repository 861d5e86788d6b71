using Layline.Docking;
using Layline.Docking.Replay;
using Layline.Geometry;
using Layline.Passage;
using Layline.Sea;
using Layline.Vessels;

namespace Layline.Berthing;

/// <summary>
/// Follows a plan from berth to berth, and trusts nothing of how it was made. It runs every stage's controls again, holds each stage's
/// weather to the forecast at its true time, measures the joins on the earth, and holds the hull to the whole harbour.
/// </summary>
internal static class BerthReplay
{
    // What a join or a berth may be out by: in lengths, in degrees, in lengths a second, and in seconds.
    private const double MissLengths = 5e-3, AskewDeg = 0.5, DriftLengths = 1e-3, LateS = 0.01;

    // A stage's weather is a grid of the forecast's.
    private const double FlowMs = 0.05, FlowShare = 0.03;

    private const int PartsOfStep = 4;

    /// <summary>The first thing that is wrong, if anything is. It also notes each manoeuvre's clearance.</summary>
    public static string? Fault(BerthedPassage whole, BerthPlan plan)
    {
        Route route = plan.Route;
        if (route.Departure != whole.Passage.Departure)
            return "it does not begin at the departure";
        if (route.Waypoints.Zip(route.Waypoints.Skip(1)).Any(leg => leg.Second.Time < leg.First.Time))
            return "its times are out of order";
        foreach (Waypoint at in route.Waypoints)
        {
            if (at.Leg is { Harbour: not null } leg && leg.Depths.Any(run => run.IsUnder(whole.Passage.NeededM)))
                return $"there is too little water at {at.Position}";
        }

        return plan.Runs.Select(run => Ends(whole, route, run) ?? Stages(whole, run) ?? Hull(whole, run)).FirstOrDefault(one =>
            one is not null);
    }

    private static string? Ends(BerthedPassage whole, Route route, HarbourRun run)
    {
        static UnderWay Lying(Berth berth, DateTimeOffset time) => new(berth.At, time, berth.HeadingDeg, default, default);
        List<Waypoint> all = [.. route.Waypoints];
        (int first, int last) =
            (all.FindIndex(at => at.Leg?.Harbour == run.Kind), all.FindLastIndex(at => at.Leg?.Harbour == run.Kind) + 1);

        // Where a passage has no leg, the boat is at rest at the hand-over, on any heading.
        Route AtSea(IEnumerable<Waypoint> points) => new([.. points.Select(at => at.Leg?.Harbour is null ? at : at with { Leg = null })]);
        UnderWay begins = run.Kind != HarbourMove.Docking ? Lying(whole.From!.Value, route.Leaves)
            : UnderWay.Arriving(AtSea(all[Math.Max(first - 1, 0)..(first + 1)]), run.HeadingDeg(run.Track[0]));
        UnderWay ends = run.Kind != HarbourMove.Departure ? Lying(whole.To!.Value, route.Arrival)
            : UnderWay.Leaving(AtSea([all[last]]), run.HeadingDeg(run.Track[^1]));
        return Differs(run, run.Track[0], begins) ?? Differs(run, run.Track[^1], ends);
    }

    private static string? Differs(HarbourRun run, HarbourFix fix, UnderWay due)
    {
        double lengthM = run.Harbour.Whole.Boat.LengthM;
        string? what = run.PlaceOf(fix).DistanceTo(due.At).Metres > MissLengths * lengthM ? "place"
            : Math.Abs((run.Begins.AddSeconds(fix.TimeS) - due.Time).TotalSeconds) > LateS ? "time"
            : Math.Abs(Earth.Signed(run.HeadingDeg(fix) - due.HeadingDeg)) > AskewDeg ? "heading"
            : (run.VelocityMs(fix) - due.Ground).Length > DriftLengths * lengthM ? "speed" : null;
        return what is null ? null : $"its {what} jumps at {due.At}";
    }

    private static string? Stages(BerthedPassage whole, HarbourRun run)
    {
        (BoatState body, double seconds, Thrust held) = (run.Track[0].Body, 0, default);
        foreach (DockPlan stage in run.Stages)
        {
            DockProblem dock = stage.Problem with { Obstacles = [], Boat = whole.Boat, StartThrust = held };
            var replay = new DockReplay(dock, [.. stage.Controls], stage.DurationS);
            BoatState begins = replay.Bodies[0];
            string where = $"near {run.Harbour.PlaceOf(begins.At)}";
            if ((begins.At - body.At).Length + (begins.Ahead - body.Ahead).Length + (begins.Velocity - body.Velocity).Length
                + Math.Abs(begins.Turn - body.Turn) + Math.Abs(dock.StartS - seconds) > 1e-6)
                return $"two stages do not meet, {where}";
            (body, seconds, held) = (replay.Bodies[^1], dock.StartS + stage.DurationS, stage.Controls[^1]);
            if (!replay.Passes || (body.At - stage.Track[^1].Pose.At.Vector).Length > 1e-6)
                return $"the controls do not keep the track or the limits, {where}";
            Forecast forecast = whole.Passage.Forecast;
            if (!Blows(run, dock.Current, forecast.Current, body, seconds)
                || !Blows(run, dock.Wind, forecast.HasWind ? forecast.Wind : null, body, seconds))
                return $"the wind or the current is not the forecast's, {where}";
        }

        return null;
    }

    private static bool Blows(HarbourRun run, PlaneFlow? used, FlowField? field, BoatState body, double seconds)
    {
        // Where a forecast has no data, the user is told what stands in.
        if (field?.At(run.Harbour.PlaceOf(body.At), run.Begins.AddSeconds(seconds)) is not { } flow)
            return true;
        Vector due = new Vector(flow.EastKn, flow.NorthKn) * (1 / Earth.KnotsPerMs);
        return (run.Harbour.Plane.ToTrue(used?.At(body.At, seconds) ?? default, body.Pose.At) - due).Length <= FlowMs
            + (FlowShare * due.Length);
    }

    /// <summary>Against the harbour in full detail, which no stage was given, and the coast and zones as a passage has them.</summary>
    private static string? Hull(BerthedPassage whole, HarbourRun run)
    {
        (List<HarbourFix> track, Motorboat boat) = (run.Track, whole.Boat);
        double reachM = track.Max(fix => fix.Body.At.Length) + boat.LengthM;
        List<(Vector From, Vector To)> edges =
        [
            .. run.Obstacles.SelectMany(shape =>
                shape.Corners.Select((corner, n) => (corner, shape.Corners[(n + 1) % shape.Corners.Length]))),
            .. run.Harbour.Edges(whole.Passage.Coast, default, reachM),
            .. run.Harbour.Edges(whole.Passage.Zones ?? Coast.None, default, reachM),
        ];
        run.ClearanceM = double.PositiveInfinity;
        if (run.Obstacles.Exists(shape => shape.SignedDistanceM(track[0].Body.At) < 0))
            return $"the boat is aground at {run.PlaceOf(track[0])}";
        List<(Vector From, Vector To)> near = [];
        (Vector centre, double nearM) = (new(1e9, 0), 2 * boat.LengthM);
        for (int step = 0; step < track.Count - 1; step++)
        {
            for (int part = 0; part <= PartsOfStep; part++)
            {
                BoatState body = Between(track[step], track[step + 1], (double)part / PartsOfStep);
                if ((body.At - centre).Length > nearM)
                {
                    centre = body.At;
                    near = edges.FindAll(edge => (centre - centre.NearestOn(edge.From, edge.To)).Length < run.ClearanceM + (2 * nearM));
                }

                foreach ((Vector from, Vector to) in near)
                    run.ClearanceM = Math.Min(run.ClearanceM, HullGap.To(body, boat, from, to));
                if (run.ClearanceM <= 0)
                    return $"the hull touches at {run.Harbour.PlaceOf(body.At)}";
            }
        }

        return null;
    }

    /// <summary>By the cubic that has the boat's place, heading and their rates at both ends.</summary>
    private static BoatState Between(HarbourFix from, HarbourFix to, double share)
    {
        (BoatState a, BoatState b, double seconds) = (from.Body, to.Body, to.TimeS - from.TimeS);
        double smooth = share * share * (3 - (2 * share));
        (double early, double late) = (seconds * share * (1 - share) * (1 - share), -seconds * share * share * (1 - share));
        return new BoatState(a.At + ((b.At - a.At) * smooth) + (a.Velocity * early) + (b.Velocity * late),
            a.Rad + (Math.IEEERemainder(b.Rad - a.Rad, Math.Tau) * smooth) + (a.Turn * early) + (b.Turn * late), default, 0);
    }
}
