using System.Runtime.CompilerServices;
using Layline.Geometry;
using Layline.Numerics;
using Layline.Sea;
using Layline.Vessels;

namespace Layline.Passage.Sailing;

/// <summary>A passage's weather and boat as the fast path sees them. Hours count from the departure.</summary>
internal sealed class Conditions
{
    public Conditions(PassageProblem passage)
    {
        (FlowField wind, FlowField? current) = (passage.Forecast.Wind, passage.Forecast.Current);
        Passage = passage;
        Wind = new FlowSampler(wind, passage.Departure);
        Current = current is null ? null : new FlowSampler(current, passage.Departure);
        Table = passage.Polar.Table;
        Handling = Handling.Of(passage);
        double polarKn = passage.Polar.TopSpeedKn();
        TopSpeedKn = current is null ? Handling?.TopSpeedKn(polarKn) ?? polarKn : double.PositiveInfinity;
        bool sails = !passage.Polar.Hull.IsUnderPower;
        (TackHours, GybeHours) = sails ? ((float)passage.TackCost.TotalHours, (float)passage.GybeCost.TotalHours) : (0, 0);
    }

    public PassageProblem Passage { get; }

    public FlowSampler Wind { get; }

    public FlowSampler? Current { get; }

    public SpeedTable Table { get; }

    public Handling? Handling { get; }

    /// <summary>A bound on the speed over the ground. In a current, whose steps load only as they are needed, none is known.</summary>
    public double TopSpeedKn { get; }

    public float TackHours { get; }

    public float GybeHours { get; }

    /// <summary>What it costs to go from one side to another. See <see cref="Sailed"/> for how a side is written.</summary>
    [MethodImpl(Lanes.Inline)]
    public float ManoeuvreHours(float from, float to) => from * to >= 0 ? 0 : Math.Abs(from - to) > 4 ? TackHours : GybeHours;

    /// <summary>The wind over the water, and the current. Both are zero outside the forecast.</summary>
    public (Vector Wind, Vector Current) At(ChartPoint place, double hours)
    {
        Vector Sample(FlowField? field) => field?.At(place.Position, field.HoursAt(Passage.Departure) + hours) is { } flow
            ? new Vector(flow.EastKn, flow.NorthKn)
            : default;
        Vector current = Sample(Passage.Forecast.Current);
        return (Sample(Passage.Forecast.Wind) - current, current);
    }
}
