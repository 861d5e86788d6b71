using Layline.Geometry;

namespace Layline.Course;

/// <summary>A mark of a course.</summary>
/// <param name="At">Where it is.</param>
/// <param name="Leave">The side to leave it on.</param>
public sealed record Mark(PlanePoint At, Rounding Leave = Rounding.Through)
{
    /// <summary>How far the track keeps from a mark that is left to one side, on every leg: 5 m by default.</summary>
    public double RoomM { get; init => field = Require.Between(value, 0.1, 1000, "roomM"); } = 5;
}
