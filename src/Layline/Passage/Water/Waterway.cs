using Layline.Geometry;

namespace Layline.Passage.Water;

/// <summary>The waters that a passage may use, and one way through them from the start to the finish.</summary>
internal sealed record Waterway(Waters Waters, List<ChartPoint> Way)
{
    public double LengthNm { get; } = Tracks.LengthNm(Way);
}
