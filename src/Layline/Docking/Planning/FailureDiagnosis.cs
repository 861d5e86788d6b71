using Layline.Docking.Replay;
using Layline.Geometry;
using Layline.Search;
using Layline.Vessels;

namespace Layline.Docking.Planning;

/// <summary>Says why a docking failed, by easing one constraint at a time. Whatever it says would do has passed replay.</summary>
internal sealed class FailureDiagnosis(DockProblem dock, WorkerPool pool, SearchBudget budget, CancellationToken cancellation)
{
    private const string GaveUp = "no docking was found before the search gave up, though there may be one. Start nearer, "
        + "give fewer steps, or ease the margin or the time.";

    /// <summary>The reason, given the plan in the strongest share of the current and wind that was found, if any.</summary>
    public Notice Assign(ReplayedPath? weaker, SolverPath? nearest)
    {
        string doubt = budget.IsSpent ? "The search gave up there, so there may be a plan in more. " : "";
        (string Constraint, string Remedy)? eased = Steps() ?? Rates() ?? Duration() ?? Margin() ?? Speed();
        if (weaker is null)
            return new Notice(Codes.CannotDock, eased is var (constraint, remedy) ? $"{constraint}; {remedy}." : Obstacles(nearest));
        string flow = dock.Wind is null ? "current" : dock.HasCurrent ? "current and wind" : "wind";

        // Air pushes about as hard as water at 3% of its speed.
        (Vector goal, double seconds, double share) = (dock.Goal.At.Vector, weaker.Replay.TimeOf(dock.Steps), weaker.Replay.Dock.Strength);
        Vector set = dock.Current.At(goal, seconds) + (dock.Wind?.At(goal, seconds) * 0.03 ?? default);
        bool isAcross = eased is null && Math.Abs(set.Cross(BoatState.Of(dock.Goal, default).Ahead)) > 0.3 * set.Length;
        return new Notice(Codes.CannotDock, $"cannot {(isAcross ? "stop across" : "reach the goal in")} this {flow}; feasible "
            + (share > 0 ? $"up to {Words.Number(share)} of it. " : "without it. ") + doubt
            + (eased is var (_, other) ? $"In all of it, {other}." : Thrusters() ?? "Wait for it to ease, or point the berth into it."));
    }

    private static string Up(double value) => Words.Number(Math.Ceiling(value * 10) / 10);

    private ReplayedPath? Try(DockProblem eased) => new DockSearch(eased, pool, budget, cancellation).Find();

    private (string, string)? Steps() =>
        new DockPace(dock).Steps is var enough && dock.Steps <= enough / 2 && Try(dock with { Steps = enough }) is not null
            ? ($"steps, {dock.Steps}, holds the controls for too long", $"{enough} steps would do")
            : null;

    private (string, string)? Duration()
    {
        if (dock.DurationS is not { } allowed)
            return null;
        DockProblem open = dock with { DurationS = null };
        open = open with { Steps = new DockPace(open).Steps };
        ReplayedPath? docked = Try(open with { Minimise = DockObjective.Time }) ?? Try(open with { Minimise = DockObjective.Effort });
        string limits = dock.MaxSpeedMs is null ? "thrust" : "thrust and speed limit";
        return docked?.Attempt.DurationS is { } needed && needed > allowed
            ? ($"durationS, {Words.Number(allowed)}, is too short for this {limits}", $"{Up(needed)} s would do")
            : null;
    }

    private (string, string)? Margin()
    {
        if (dock.MarginM == 0 || Try(dock with { MarginM = 0 }) is null)
            return null;
        (double fits, double fails) = (0, dock.MarginM);
        for (int halving = 0; halving < 3; halving++)
        {
            double middle = Math.Floor(50 * (fits + fails)) / 100;
            (fits, fails) = Try(dock with { MarginM = middle }) is null ? (fits, middle) : (middle, fails);
        }

        return ($"marginM, {Words.Number(dock.MarginM)}, leaves too little room", $"a margin of {Words.Number(fits)} m would do");
    }

    private (string, string)? Speed() => dock.MaxSpeedMs is { } limitMs && Try(dock with { MaxSpeedMs = null }) is not null
        ? ($"maxSpeedMs, {Words.Number(limitMs)}, is too low", "lifting the speed limit would do")
        : null;

    private (string, string)? Rates() => (dock.Boat.MaxThrustRateNs ?? dock.Boat.MaxAngleRateDegS) is not null
        && Try(dock with { Boat = dock.Boat with { MaxThrustRateNs = null, MaxAngleRateDegS = null } }) is not null
        ? ("the thrust or its angle cannot change fast enough", "lifting the rate limits would do")
        : null;

    private string? Thrusters()
    {
        Motorboat boat = dock.Boat;
        double bowN = boat.MaxBowThrustN > 0 ? 3 * boat.MaxBowThrustN : boat.MaxThrustN;
        return Try(dock with { Boat = boat with { MaxBowThrustN = Math.Min(bowN, 1e8) } }) is null
            ? null
            : $"In all of it, a bow thruster of {Words.Number(bowN)} N would do.";
    }

    private string Obstacles(SolverPath? nearest)
    {
        if (new DockPace(dock).IsFar && new MidChannel(dock).Find(dock.Start.At.Vector, dock.Goal.At.Vector) is null)
            return "no water wide enough for the hull and its margin was found between the start and the goal. Check the obstacles.";
        if (dock.Obstacles.Count == 0 || nearest is null || Try(dock with { Obstacles = [] }) is null)
        {
            return budget.IsSpent || nearest is null ? GaveUp
                : "the boat cannot come to rest on the goal with this thrust, in these steps and this time. Give it more of each.";
        }

        (double _, int obstacle, Vector at) = Enumerable.Range(1, nearest.Problem.Stages).Select(stage =>
        {
            var body = new BoatState(new Vector(nearest[stage][0], nearest[stage][1]), nearest[stage][2], default, 0);
            (double metres, int which) = body.Clearance(dock, dock.StartS + (stage * nearest.DurationS / nearest.Problem.Stages));
            return (metres, which, body.At);
        }).MinBy(step => step.metres);
        string name = dock.Obstacles[obstacle].Shape.NameAt(obstacle);
        return $"no way was found past the obstacles; the best try is stopped by {name}, near {new PlanePoint(at)}. "
            + (Try(dock with { Obstacles = [.. dock.Obstacles.Where((_, n) => n != obstacle)] }) is null
                ? "It can be done in open water."
                : "It can be done without that one.");
    }
}
