using Layline.Sea;
using Layline.Vessels;

namespace Layline.Course.Grid;

/// <summary>The scales of a course's boat and flows, as the layer step needs them. A device reads the same fields, in this order.</summary>
/// <param name="CarryM">The distance in which a boat with no drive loses 63% of its energy.</param>
/// <param name="TopMs">A speed over the ground that the boat never passes.</param>
/// <param name="StepM">The longest step of a simulation, by the size of the flows' features.</param>
/// <param name="StepS">Likewise in time.</param>
/// <param name="NoGoRad">How far either side of the wind a boat from a polar coasts in a turn.</param>
/// <param name="TurnLoss">The logarithm of the speed that it loses in a radian of turn.</param>
/// <param name="CoastLoss">What it loses besides, in a radian of coasting.</param>
internal readonly record struct GridScales(
    float CarryM, float TopMs, float StepM, float StepS, float NoGoRad, float TurnLoss, float CoastLoss)
{
    /// <summary>Stands for no limit, where infinity would make a NaN.</summary>
    public const float Endless = 1e9f;

    public static GridScales Of(CourseProblem course, CourseTables tables)
    {
        double longestM = 0, stepM = Endless, stepS = Endless;
        for (int leg = 0; leg < course.Marks.Count; leg++)
            longestM = Math.Max(longestM, (course.Marks[leg].At.Vector - course.LegStart(leg)).Length);
        foreach (PlaneFlow flow in (ReadOnlySpan<PlaneFlow>)[course.Wind, course.Current])
        {
            stepM = flow.IsUniform ? stepM : Math.Min(stepM, Step(flow.FeatureM, longestM));
            stepS = flow.IsSteady ? stepS : Math.Min(stepS, Step(flow.FeatureS, tables.SpanS / course.Marks.Count));
        }

        float setMs = tables.Current.MostMs;
        float topMs = (1.01f * Math.Max(tables.Boat.TopMs(tables.Wind.MostMs + setMs), (float)course.StartSpeedMs)) + setMs + 1e-3f;
        var scales = new GridScales(0, topMs, (float)stepM, (float)stepS, 0, 0, 0);
        return course.Boat is not PolarBoat boat ? scales with { CarryM = 0.5f / tables.Boat.Drag } : scales with
        {
            CarryM = (float)boat.CarryM,
            NoGoRad = (float)double.DegreesToRadians(boat.Polar.AnglesDeg[0]),
            TurnLoss = (float)(boat.TurnDragM / boat.TurnRadiusM),
            CoastLoss = (float)(boat.TurnRadiusM / (2 * boat.CarryM)),
        };
    }

    /// <summary>
    /// How much later than a boat with some way another may arrive and still be worth following. Losing all way costs 1.4 times the time
    /// to sail the carry, and the rest allows for a slower segment ahead.
    /// </summary>
    public float WindowS(float wayMs) => 4 * CarryM / Math.Max(wayMs, 0.05f * TopMs);

    private static double Step(double feature, double span) =>
        double.IsFinite(feature) ? Math.Clamp(feature / 4, span / 512, span / 16) : span / 64;
}
