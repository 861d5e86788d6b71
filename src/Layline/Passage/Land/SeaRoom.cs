using Layline.Geometry;

namespace Layline.Passage.Land;

/// <summary>A circle round one end of a passage within which less clearance will do.</summary>
internal readonly record struct Harbour(ChartPoint Centre, double RadiusNm, double ClearanceNm);

/// <summary>How far from land a route must keep.</summary>
internal sealed record SeaRoom(double ClearanceNm, Harbour[] Harbours)
{
    /// <summary>Under 4 m, kept even at a clearance of zero, so that no rounding can put a leg ashore.</summary>
    public const double LeastNm = 0.002;

    /// <summary>A harbour's rim is found to within this.</summary>
    public const double RimNm = 0.02;
}
