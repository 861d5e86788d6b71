using Layline.Geometry;
using Layline.Helm;
using Layline.Numerics;
using Layline.Sea;
using Layline.Vessels;

namespace Layline.Training.QLearning;

/// <summary>An episode, and which of the forecasts it is in.</summary>
internal readonly record struct Episode(OceanState State, long Forecast);

/// <summary>The thesis's ocean in several forecasts, with the legs from which episodes are drawn.</summary>
internal sealed class OceanWorld(Forecast[] forecasts, Polar polar, Coast coast, (int Forecast, OceanLeg Leg)[] legs, bool paysEveryEnding)
    : IWorld<Episode>
{
    private readonly OceanRules[] _rules =
        Array.ConvertAll(forecasts, forecast => new OceanRules(forecast, polar, coast) { PaysEveryEnding = paysEveryEnding });

    public Episode Begin(ref SplitMix random)
    {
        (int forecast, OceanLeg leg) = legs[random.Below(legs.Length)];
        return new Episode(_rules[forecast].Begin(leg with { HeadingDeg = random.Between(0, 360) }), forecast);
    }

    public Result<Episode> Act(Episode state, int action)
    {
        (OceanState next, float reward, Ending ending) = _rules[state.Forecast].Step(state.State, (Turn)action);
        return new(state with { State = next }, reward, ending != Ending.None, ending != Ending.None, ending == Ending.Arrived);
    }

    public void Observe(Episode state, Span<float> picture, Span<float> scalars) =>
        _rules[state.Forecast].Observe(state.State, picture, scalars);
}
