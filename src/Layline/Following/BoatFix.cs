using Layline.Geometry;
using Layline.Sea;

namespace Layline.Following;

/// <summary>Where the boat was, by its own receiver's clock, and what else its instruments said then. Directions are true.</summary>
internal sealed record BoatFix(DateTimeOffset Time, Position Position)
{
    /// <summary>Over the ground.</summary>
    public double? CourseDeg { get; init; }

    /// <summary>Over the ground.</summary>
    public double? SpeedKn { get; init; }

    public double? HeadingDeg { get; init; }

    /// <summary>Over the ground, as a forecast's is.</summary>
    public Flow? Wind { get; init; }
}
