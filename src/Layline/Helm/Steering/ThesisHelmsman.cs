using Layline.Geometry;
using Layline.Passage;
using Layline.Sea;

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
            ? last with { At = now.At }
            : new OceanState(now.At, now.Mark, 0, headingDeg, now.RangeNm, 0);
        (Flow wind, Flow current) = (new(now.Wind.X, now.Wind.Y), new(now.Current.X, now.Current.Y));
        _rules.Observe(state, now.Watch.Air, wind, _seen.AsSpan(..WindPicture.Length), _seen.AsSpan(WindPicture.Length..));
        ReadOnlySpan<float> worths = network.Run(_seen);
        headingDeg =
            OceanRules.Turned(headingDeg, (Turn)(worths[0] >= Math.Max(worths[1], worths[2]) ? 0 : worths[1] >= worths[2] ? 1 : 2));
        state = state with { HeadingDeg = headingDeg, Steps = state.Steps + 1 };

        for (int tried = 0; tried < 360 / OceanRules.TurnDeg; tried++)
        {
            int turns = (tried + 1) / 2 * (tried % 2 == 0 ? 1 : -1);
            _state = state with { HeadingDeg = Earth.Compass(headingDeg + (turns * OceanRules.TurnDeg)) };
            Vector run = _rules.RunNm(_state.Value.HeadingDeg, wind, current);
            var order = new Order(run.Unit, run.Length);
            if (order.Nm == 0 ? tried == 0 : guardAllows(order))
                return order;
        }

        _state = state;
        return new Order(now.ToMark, 1);
    }
}
