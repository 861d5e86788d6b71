using Layline.Docking;
using Layline.Docking.Replay;
using Layline.Geometry;
using Layline.Passage;
using Layline.Passage.Costing;
using Layline.Sea;

namespace Layline.Berthing;

/// <summary>A boat at one instant of a manoeuvre.</summary>
/// <param name="TimeS">From the manoeuvre's beginning.</param>
/// <param name="Body">On the manoeuvre's plane.</param>
/// <param name="Held">The thrust until the next, or null at the end and while the boat gathers way.</param>
internal readonly record struct HarbourFix(double TimeS, BoatState Body, Thrust? Held);

/// <summary>A manoeuvre out of a berth, into one, or from one to another.</summary>
/// <param name="Kind">Which of those.</param>
/// <param name="Harbour">Where.</param>
/// <param name="Begins">When.</param>
/// <param name="Stages">Dockings, each of which begins as the last one ended.</param>
internal sealed record HarbourRun(HarbourMove Kind, Surroundings Harbour, DateTimeOffset Begins, DockPlan[] Stages)
{
    /// <summary>
    /// For a boat that sails faster than she manoeuvres: how long she then takes to gather way on a steady heading, and her velocity after.
    /// </summary>
    public (double Seconds, Vector Velocity)? Gathering { get; init; }

    /// <summary>What a message calls it, after "the".</summary>
    public string Name => $"{Kind}".ToLowerInvariant();

    public List<HarbourFix> Track => field ??= Fixes();

    public double DurationS => Track[^1].TimeS;

    public DateTimeOffset Ends => TimeOf(Track[^1]);

    public double DistanceM => Track.Zip(Track.Skip(1), (from, to) => (to.Body.At - from.Body.At).Length).Sum();

    /// <summary>All that the hull keeps off, as far from the track as a picture of it shows.</summary>
    public List<Shape> Obstacles => field ??= Harbour.Within(
        [Track[0].Body.At, Track[^1].Body.At, .. Track.Chunk(20).Select(some => some[0].Body.At)],
        (3 * Harbour.Whole.Boat.LengthM) + (0.8 * Track.Max(fix => fix.Body.At.Length)));

    /// <summary>The least distance from the hull to any of that, once replay has measured it. Infinity if there is none.</summary>
    public double ClearanceM { get; set; }

    /// <summary>Rounded, since steps that add up to a hair under a whole second would be written as the second before.</summary>
    public DateTimeOffset TimeOf(HarbourFix fix) => Begins.AddSeconds(Math.Round(fix.TimeS, 6));

    public Position PlaceOf(HarbourFix fix) => Harbour.PlaceOf(fix.Body.At);

    public double HeadingDeg(HarbourFix fix) => Harbour.Plane.ToTrueDeg(fix.Body.Pose.HeadingDeg, fix.Body.Pose.At);

    /// <summary>Over the ground, towards true east and north.</summary>
    public Vector VelocityMs(HarbourFix fix) => Harbour.Plane.ToTrue(fix.Body.Velocity, fix.Body.Pose.At);

    /// <summary>A fix as a passage would have it, in the forecast for its own place and time.</summary>
    public Moment MomentAt(HarbourFix fix)
    {
        (PassageProblem passage, Position place, DateTimeOffset time) = (Harbour.Whole.Passage, PlaceOf(fix), TimeOf(fix));
        Vector Knots(FlowField? field) => field?.At(place, time) is { } flow ? new Vector(flow.EastKn, flow.NorthKn) : default;
        (Vector current, Vector ground) = (Knots(passage.Forecast.Current), VelocityMs(fix) * Earth.KnotsPerMs);
        return new Moment(place, (time - passage.Departure).TotalHours,
            passage.Forecast.HasWind ? Knots(passage.Forecast.Wind) - current : default, current, ground.Unit, ground.Length);
    }

    private List<HarbourFix> Fixes()
    {
        List<HarbourFix> fixes = [.. Stages.SelectMany(stage =>
            stage.Controls.Select((held, step) => new HarbourFix(stage.Track[step].TimeS, stage.Replay.Bodies[step], held)))];
        var last = new HarbourFix(Stages[^1].Track[^1].TimeS, Stages[^1].Replay.Bodies[^1], null);
        fixes.Add(last);
        if (Gathering is not var (seconds, velocity))
            return fixes;
        for (int steps = (int)Math.Ceiling(seconds / Stages[^1].Replay.StepS), step = 1; step <= steps; step++)
        {
            double afterS = seconds * step / steps;
            Vector now = last.Body.Velocity + ((velocity - last.Body.Velocity) * (afterS / seconds));
            fixes.Add(new(last.TimeS + afterS, new(last.Body.At + ((last.Body.Velocity + now) * (afterS / 2)), last.Body.Rad, now, 0),
                null));
        }

        return fixes;
    }
}

/// <summary>The boat as a passage begins or ends. Its velocities are in metres a second, towards true east and north.</summary>
internal readonly record struct UnderWay(Position At, DateTimeOffset Time, double HeadingDeg, Vector Water, Vector Current)
{
    public Vector Ground => Water + Current;

    /// <summary>As a route gets under way, after any wait. One that goes nowhere is at rest, on a given heading.</summary>
    public static UnderWay Leaving(Route route, double otherwiseDeg) => route.Waypoints.FirstOrDefault(at => at.Leg is { IsWait: false })
        is { Leg: { } leg } first ? Of(first, leg.Trace.Steps[0], leg.CourseDeg) : Of(route.Waypoints[^1], default, otherwiseDeg);

    /// <summary>As it ends, likewise.</summary>
    public static UnderWay Arriving(Route route, double otherwiseDeg) => route.Waypoints is [.., { Leg: { IsWait: false } leg }, var last]
        ? Of(last, leg.Trace.Steps[^1], leg.EndCourseDeg) : Of(route.Waypoints[^1], default, otherwiseDeg);

    /// <summary>A boat that makes no way through the water is taken to hold its place, as the passage takes it.</summary>
    private static UnderWay Of(Waypoint at, LegStep step, double courseDeg) => step.Water == default
        ? new(at.Position, at.Time, courseDeg, default, default)
        : new(at.Position, at.Time, Earth.Compass(new Vector(0, 1).TurnDeg(step.Water)), step.Water * (1 / Earth.KnotsPerMs),
            step.Current * (1 / Earth.KnotsPerMs));
}
