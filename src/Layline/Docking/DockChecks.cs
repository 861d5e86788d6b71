using Layline.Docking.Planning;
using Layline.Docking.Replay;
using Layline.Geometry;
using Layline.Sea;

namespace Layline.Docking;

/// <summary>What is refused before a docking is planned, and what a user is told about its plan.</summary>
internal static class DockChecks
{
    /// <summary>The checks that need several of a problem's parts at once.</summary>
    public static void Check(DockProblem dock)
    {
        string Name(int obstacle) => dock.Obstacles[obstacle].Shape.NameAt(obstacle);
        foreach ((string end, (double metres, int obstacle)) in Ends(dock))
        {
            string gap = Words.Number(Math.Abs(metres), "0.###");
            if (metres < -DockReplay.SlackM / 2)
                throw Require.Fault(end, $"puts the hull {gap} m inside {Name(obstacle)}. Move one or the other.");
            if (metres < dock.MarginM - (DockReplay.SlackM / 2))
            {
                throw Require.Fault(end, $"puts the hull {gap} m from {Name(obstacle)}, within the margin of "
                    + $"{Words.Number(dock.MarginM)} m. Move it, or give a smaller marginM.");
            }
        }

        if (dock.GoalMotion.Velocity.SpeedMs > dock.MaxSpeedMs * (1 + 1e-9))
            throw Require.Fault("maxSpeedMs", "is less than the speed at the goal. Raise it.");
        int needed = dock.DurationIsFree ? 0 : 1 + ((dock.Boat.StableSteps(dock.DurationS!.Value) - 1) / FineSolver.MostSubsteps);
        if (needed > dock.Steps)
            throw Require.Fault("steps", $"is {dock.Steps}, so each is too long for this boat. Give at least {needed}, or less time.");
    }

    /// <summary>The reason, if even the straight line takes too long at the speed limit.</summary>
    public static Notice? OutOfReach(DockProblem dock)
    {
        double metres = (dock.Goal.At.Vector - dock.Start.At.Vector).Length;
        return dock.MaxSpeedMs is { } limitMs && metres > DockProblem.MaxDurationS * Math.Max(limitMs, dock.StartMotion.Velocity.SpeedMs)
            ? new Notice(Codes.CannotDock, $"maxSpeedMs, {Words.Number(limitMs)}, is too low to cover {Words.Number(metres, "0")} m in "
                + $"the {Words.Number(DockProblem.MaxDurationS)} s that a docking may take. Raise it, or start nearer.")
            : null;
    }

    public static List<Notice> About(DockPlan plan)
    {
        List<Notice> warnings = [];

        // A re-plan is feedback already.
        if (plan.Problem.StartS == 0 && plan.Replay.Arrives
            && !new DockReplay(plan.Problem with { Obstacles = [] }, plan.Replay.Thrusts, plan.DurationS, fineness: 2).Arrives)
        {
            warnings.Add(new Notice(Codes.NeedsFeedback, "the boat is so unstable on this plan that, without feedback, even a "
                + "simulator's rounding takes it off the goal. Steer by the feedback law, or plan again at each step."));
        }

        if (!plan.Replay.Passes)
            warnings.Add(new Notice(Codes.FallsShort, $"from here the best that was found {string.Join(", and ", Shortfalls(plan))}."));
        IEnumerable<(PlanePoint, double)> track = plan.Track.Select(point => (point.Pose.At, point.TimeS));
        warnings.AddRange(GriddedFlow.Beyond(plan.Problem.Current, "current", track));
        warnings.AddRange(GriddedFlow.Beyond(plan.Problem.Wind, "wind", track));
        return warnings;
    }

    public static Notice[] About(TrialResult result, bool wasFitted) => result.Touched == 0 ? [] :
    [
        new Notice(Codes.TrialTouches, $"in noisy current, {result.Touched} of {result.Runs} runs touch an obstacle. "
            + (wasFitted ? "No wider margin that fits helps: wait for less current." : "Fit the margin to the trial, or widen it.")),
    ];

    private static IEnumerable<string> Shortfalls(DockPlan plan)
    {
        (DockProblem dock, DockReplay replay, DockPoint end) = (plan.Problem, plan.Replay, plan.Track[^1]);
        static string Figure(double value) => Words.Number(Math.Abs(value), "0.###");
        static string Degrees(double value) => $"{Words.Number(Math.Abs(value), "0.#")}°";
        if (!replay.Arrives)
        {
            yield return $"ends {Figure(replay.MissM)} m and {Degrees(Earth.Signed(end.Pose.HeadingDeg - dock.Goal.HeadingDeg))} from "
                + $"the goal, at {Figure(end.Motion.Velocity.SpeedMs)} m/s and turning {Degrees(end.Motion.TurnDegS)} a second";
        }

        if (plan.ClearanceM < dock.MarginM - DockReplay.SlackM)
        {
            yield return plan.ClearanceM < 0 ? $"touches an obstacle by {Figure(plan.ClearanceM)} m"
                : $"comes {Figure(plan.ClearanceM)} m from an obstacle, inside the margin";
        }

        if (replay.ExcessesMs.Max() is > 0 and var excessMs)
            yield return $"breaks the speed limit by {Figure(excessMs)} m/s";
        if (plan.DurationS > dock.DurationS * (1 + 1e-9))
            yield return $"arrives {Figure(plan.DurationS - dock.DurationS!.Value)} s late";
    }

    /// <summary>If the duration is free, a moving obstacle may be anywhere by the end.</summary>
    private static (string Name, (double Metres, int Obstacle) Clearance)[] Ends(DockProblem dock)
    {
        Obstacle far = new(Shape.Circle(new(new Vector(1e9, 1e9)), 0));
        DockProblem atEnd = dock with { Obstacles = [.. dock.Obstacles.Select(one => one.Moves && dock.DurationIsFree ? far : one)] };
        return
        [
            ("start", BoatState.Of(dock.Start, default).Clearance(dock, dock.StartS)),
            ("goal", BoatState.Of(dock.Goal, default).Clearance(atEnd, dock.StartS + (dock.DurationS ?? 0))),
        ];
    }
}
