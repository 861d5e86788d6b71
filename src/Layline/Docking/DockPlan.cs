using Layline.Docking.Planning;
using Layline.Docking.Replay;
using Layline.Sea;

namespace Layline.Docking;

/// <summary>The controls that bring a boat to its berth, and where they take it. Every figure comes from running them open loop.</summary>
public sealed class DockPlan
{
    internal DockPlan(ReplayedPath docked)
    {
        (Attempt, Replay) = docked;
        Controls = [.. Replay.Thrusts];
        Track = [.. Replay.Bodies.Select((body, step) => new DockPoint(Replay.TimeOf(step), body))];
    }

    /// <summary>What was planned. A re-plan has its own start.</summary>
    public DockProblem Problem => Replay.Dock;

    /// <summary>The thrust that is held from each point of the track to the next.</summary>
    public IReadOnlyList<Thrust> Controls { get; }

    /// <summary>The boat as each step begins, and at the end.</summary>
    public IReadOnlyList<DockPoint> Track { get; }

    /// <summary>The time from the start to the berth.</summary>
    public double DurationS => Attempt.DurationS;

    /// <summary>The effort, by the problem's <see cref="DockProblem.Costs"/>, even if it was the time that was made least.</summary>
    public double Cost => Replay.Effort;

    /// <summary>How far the boat's centre travels.</summary>
    public double DistanceM => Replay.DistanceM;

    /// <summary>The least distance from the hull to an obstacle, between steps too. Infinity if there is none.</summary>
    public double ClearanceM => Replay.ClearancesM.Min();

    internal SolverPath Attempt { get; }

    internal DockReplay Replay { get; }

    internal FeedbackLaw Law => field ??= new FeedbackLaw(Replay);

    /// <summary>The feedback law: the thrust that brings a boat back to the plan, within the boat's limits.</summary>
    /// <param name="step">The step that is about to begin.</param>
    /// <param name="pose">Where the boat is.</param>
    /// <param name="motion">How it is moving.</param>
    /// <param name="before">The thrust in the step before, which matters only if its rates are limited.</param>
    /// <param name="currentError">The current less the plan's, if it is known. <see cref="DockAutopilot"/> estimates it.</param>
    public Thrust Steer(int step, Pose pose, BoatMotion motion, Thrust before, Velocity currentError = default)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(step);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(step, Controls.Count);
        return Law.Steer(step, BoatState.Of(pose, motion), currentError.Vector, before);
    }
}

/// <summary>A docking boat at one instant.</summary>
public sealed record DockPoint
{
    internal DockPoint(double timeS, BoatState body) => (TimeS, Pose, Motion) = (timeS, body.Pose, body.Motion);

    /// <summary>Seconds from the start. A re-plan keeps the clock of the plan before it.</summary>
    public double TimeS { get; }

    /// <summary>Where it is.</summary>
    public Pose Pose { get; }

    /// <summary>How it is moving.</summary>
    public BoatMotion Motion { get; }
}
