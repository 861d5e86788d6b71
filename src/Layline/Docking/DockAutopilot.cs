using Layline.Docking.Replay;
using Layline.Geometry;

namespace Layline.Docking;

/// <summary>
/// Follows a plan by its feedback law, a step at a time. It tells how the current differs from the plan's by how the boat answers its
/// thrust, so give it filtered measurements. It serves one run.
/// </summary>
/// <param name="plan">The plan.</param>
public sealed class DockAutopilot(DockPlan plan)
{
    private readonly FeedbackLaw _law = plan.Law;
    private Thrust _thrust = plan.Problem.StartThrust;
    private BoatState _before;
    private Vector _currentError;
    private int _step;

    /// <summary>The thrust for the next step. Call it at the time of each point of the plan's track but the last.</summary>
    /// <exception cref="InvalidOperationException">The plan is over.</exception>
    public Thrust Steer(Pose pose, BoatMotion motion) => Steer(BoatState.Of(pose, motion));

    internal Thrust Steer(BoatState body)
    {
        if (_step == plan.Controls.Count)
            throw new InvalidOperationException("The plan has no more steps.");
        if (_step > 0)
            _currentError = _law.Feel(_step - 1, _before, _thrust, body, _currentError);
        (_thrust, _before) = (_law.Steer(_step++, body, _currentError, _thrust), body);
        return _thrust;
    }
}
