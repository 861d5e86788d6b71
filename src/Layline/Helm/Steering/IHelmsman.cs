using Layline.Geometry;

namespace Layline.Helm.Steering;

/// <summary>All that a helm knows of the weather, since the passage that it is given has none.</summary>
/// <param name="At">The boat.</param>
/// <param name="Time">The present.</param>
/// <param name="Air">The wind everywhere, now and before.</param>
/// <param name="Water">Likewise the current, if there is any.</param>
internal readonly record struct Watch(ChartPoint At, DateTimeOffset Time, Sighting Air, Sighting? Water);

/// <summary>All that a helm is told when it is to give an order.</summary>
/// <param name="Watch">The place, the time and the weather.</param>
/// <param name="Mark">What it steers for, which is in sight.</param>
/// <param name="ToMark">The unit vector of the great circle to that.</param>
/// <param name="RangeNm">How far that is.</param>
/// <param name="Course">The unit vector of the present course, or zero before the first leg.</param>
/// <param name="Wind">The wind over the water.</param>
/// <param name="Current">The current.</param>
internal readonly record struct Situation(
    Watch Watch, ChartPoint Mark, Vector ToMark, double RangeNm, Vector Course, Vector Wind, Vector Current)
{
    public ChartPoint At => Watch.At;

    /// <summary>Whether the boat has to get to the mark itself: it is the end of a stretch, or land hides what follows.</summary>
    public bool MustFetch { get; init; }

    /// <summary>The farthest place of the way that is in sight, which is the mark or lies beyond it.</summary>
    public ChartPoint Far { get; init; }
}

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
