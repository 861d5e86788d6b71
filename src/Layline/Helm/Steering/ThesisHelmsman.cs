using Layline.Geometry;
using Layline.Passage;

namespace Layline.Helm.Steering;

/// <summary>
/// The thesis's agent on a passage. Each mark is an episode, and the guard's refusal turns it to the nearest clear heading.
/// </summary>
internal sealed class ThesisHelmsman(PassageProblem passage, Network network) : IHelmsman
{
    private readonly OceanRules _rules = new(passage.Forecast, passage.Polar, passage.Coast);
    private readonly float[] _seen = new float[OceanRules.Inputs];
    private OceanState? _state;

    public double CloseNm => OceanRules.ArrivalNm;

    public Order Steer(in Situation now, Func<Order, bool> guardAllows)
    {
        double headingDeg = _state?.HeadingDeg ?? OceanRules.BearingDeg(now.ToMark);
        OceanState state = _state is { Steps: < OceanRules.MostSteps } last && last.Mark == now.Mark
            ? last with { At = now.At, Hours = now.Hours }
            : new OceanState(now.At, now.Mark, now.Hours, headingDeg, now.RangeNm, 0);
        _rules.Observe(state, _seen);
        ReadOnlySpan<float> worths = network.Run(_seen);
        headingDeg =
            OceanRules.Turned(headingDeg, (Turn)(worths[0] >= Math.Max(worths[1], worths[2]) ? 0 : worths[1] >= worths[2] ? 1 : 2));
        state = state with { HeadingDeg = headingDeg, Steps = state.Steps + 1 };

        for (int tried = 0; tried < 360 / OceanRules.TurnDeg; tried++)
        {
            int turns = (tried + 1) / 2 * (tried % 2 == 0 ? 1 : -1);
            _state = state with { HeadingDeg = Earth.Compass(headingDeg + (turns * OceanRules.TurnDeg)) };
            Vector run = _rules.RunNm(_state.Value);
            var order = new Order(run.Unit, run.Length);
            if (order.Nm == 0 ? tried == 0 : guardAllows(order))
                return order;
        }

        _state = state;
        return new Order(now.ToMark, 1);
    }
}
