using Layline.Geometry;
using Layline.Helm.Steering;
using Layline.Passage.Costing.Rules;
using Layline.Passage.Water;
using Layline.Sea;
using Layline.Vessels;

namespace Layline.Helm;

/// <summary>An episode at one step. It is all that is needed to draw the observation again, so a replay buffer keeps only this.</summary>
/// <param name="At">The boat.</param>
/// <param name="Mark">Its target.</param>
/// <param name="Hours">The time, after the wind's first step.</param>
/// <param name="HeadingDeg">Where it points.</param>
/// <param name="FirstRangeNm">How far off the target was at first.</param>
/// <param name="Steps">The steps taken.</param>
internal readonly record struct OceanState(ChartPoint At, ChartPoint Mark, double Hours, double HeadingDeg, double FirstRangeNm,
    long Steps);

/// <summary>
/// The ocean of E. Mannocci, Sailing Boat Route Finder with Deep Reinforcement Learning, sections 3.2 and 3.3. The thesis does not give the
/// step, the most steps or the arrival distance. Each thread needs its own.
/// </summary>
internal sealed class OceanRules(Forecast forecast, Polar polar, Coast coast)
{
    public const int Scalars = 7, Turns = 3, Inputs = WindPicture.Length + Scalars, MostSteps = 400;
    public const double TurnDeg = 22.5, StepHours = 1, ArrivalNm = 25;

    private const double FullBoatKn = 20 * Earth.KnotsPerMs;

    private readonly WindPicture _picture = new(forecast.Wind.Grid, coast);
    private Waters? _waters;

    /// <summary>Whether every ending earns the final reward, as in the thesis, and not only an arrival.</summary>
    public bool PaysEveryEnding { get; init; } = true;

    public static double Turned(double headingDeg, Turn turn) =>
        Earth.Compass(headingDeg + (turn == Turn.Clockwise ? TurnDeg : turn == Turn.Anticlockwise ? -TurnDeg : 0));

    public static double BearingDeg(Vector direction) => new Flow(direction.X, direction.Y).TowardsDeg;

    public OceanState Begin(OceanLeg leg)
    {
        ChartPoint from = ChartPoint.Of(leg.From, 0);
        return new OceanState(from, ChartPoint.Of(leg.To, from.Lon), forecast.Wind.HoursAt(leg.Departure), Earth.Compass(leg.HeadingDeg),
            leg.From.DistanceTo(leg.To).NauticalMiles, 0);
    }

    /// <summary>Turns, and sails for a step. A boat that would touch land or leave the forecast stays where it is.</summary>
    public (OceanState Next, float Reward, Ending Ending) Step(OceanState state, Turn turn)
    {
        double beforeNm = Line(state).LengthNm;
        state = state with { HeadingDeg = Turned(state.HeadingDeg, turn) };
        (Flow wind, Flow current) = Weather(state);
        ChartPoint to = state.At.Moved(RunNm(state.HeadingDeg, wind, current));
        _waters ??= OceanLeg.WatersOf(forecast, coast, SeaRoom.LeastNm);
        ChartPoint from = _waters.Area.Place(state.At.Position);
        bool isClear = to != state.At && _waters.IsClear(from, ChartPoint.Of(to.Position, from.Lon));
        state = state with { At = isClear ? to : state.At, Hours = state.Hours + StepHours, Steps = state.Steps + 1 };

        double rangeNm = Line(state).LengthNm;
        Ending ending = rangeNm < ArrivalNm ? Ending.Arrived : rangeNm > 2 * state.FirstRangeNm ? Ending.Strayed
            : state.Steps >= MostSteps ? Ending.OutOfSteps : Ending.None;
        double reward = ending == Ending.None ? (25 * (beforeNm - rangeNm) / state.FirstRangeNm) - (50.0 / MostSteps)
            : ending == Ending.Arrived || PaysEveryEnding ? 50 : 0;
        return (state, (float)reward, ending);
    }

    /// <summary>The miles east and north of a step on a heading. A boat with no way on holds its place in a current.</summary>
    public Vector RunNm(double headingDeg, Flow wind, Flow current)
    {
        Flow water = Flow.Towards(headingDeg, polar.SpeedKn(wind.SpeedKn, headingDeg - wind.FromDeg));
        return water.SpeedKn <= TackRule.SteerageKn ? default
            : new Vector(water.EastKn + current.EastKn, water.NorthKn + current.NorthKn) * StepHours;
    }

    public void Observe(in OceanState state, Span<float> picture, Span<float> scalars) =>
        Observe(state, new Sighting(forecast.Wind.Steps, state.Hours), Weather(state).Wind, picture, scalars);

    /// <summary>The same in a wind that is handed to it, with <paramref name="wind"/> over the water at the boat.</summary>
    public void Observe(in OceanState state, Sighting air, Flow wind, Span<float> picture, Span<float> scalars)
    {
        _picture.Draw(air, state.At, picture);
        GreatCircle line = Line(state);
        line.At(0, out double east, out double north);
        ReadOnlySpan<double> shares =
        [
            state.HeadingDeg / 360, BearingDeg(new Vector(east, north)) / 360, wind.FromDeg / 360, wind.SpeedKn / WindPicture.FullKn,
            line.LengthNm / state.FirstRangeNm, (double)state.Steps / MostSteps,
            polar.SpeedKn(wind.SpeedKn, state.HeadingDeg - wind.FromDeg) / FullBoatKn,
        ];
        for (int n = 0; n < Scalars; n++)
            scalars[n] = (float)Math.Min(shares[n], 1);
    }

    private static GreatCircle Line(in OceanState state) => new(state.At.Position, state.Mark.Position);

    private (Flow Wind, Flow Current) Weather(in OceanState state)
    {
        Flow air = forecast.Wind.At(state.At.Position, state.Hours) ?? default;
        Flow water = forecast.Current?.At(state.At.Position, forecast.Current.HoursAt(forecast.Wind.Times[0]) + state.Hours) ?? default;
        return (new Flow(air.EastKn - water.EastKn, air.NorthKn - water.NorthKn), water);
    }
}
