using Layline.Geometry;

namespace Layline.Helm.Steering;

/// <summary>All that a helm is told, besides the wind round the boat at this hour.</summary>
/// <param name="At">The boat.</param>
/// <param name="Hours">The time, after the wind's first step.</param>
/// <param name="Mark">What it steers for, which is in sight.</param>
/// <param name="ToMark">The unit vector of the great circle to that.</param>
/// <param name="RangeNm">How far that is.</param>
/// <param name="Course">The unit vector of the present course, or zero before the first leg.</param>
/// <param name="Wind">The wind over the water.</param>
/// <param name="Current">The current.</param>
internal readonly record struct Situation(
    ChartPoint At, double Hours, ChartPoint Mark, Vector ToMark, double RangeNm, Vector Course, Vector Wind, Vector Current);

/// <summary>A unit course over the ground, and how far to hold it. With no distance, the boat lies still for an hour.</summary>
internal readonly record struct Order(Vector Course, double Nm);

/// <summary>One helm on one passage.</summary>
internal interface IHelmsman
{
    /// <summary>Within this distance a mark counts as made, and the boat goes straight to it.</summary>
    double CloseNm { get; }

    /// <summary>The next order: one that the guard allows, or one straight for the mark.</summary>
    Order Steer(in Situation now, Func<Order, bool> guardAllows);
}
