using Layline.Geometry;

namespace Layline.Passage.Water;

/// <summary>
/// A straight line on the chart on which a track must have a place, its joint: a gate, or a ray from a mark that is left to one side. For
/// a mark to pass through it has no length. A joint slides along it, no nearer to its first end than the share <paramref name="Least"/>.
/// </summary>
internal sealed record Pin(int Mark, ChartPoint From, ChartPoint To, double Least = 0)
{
    // A millimetre. Joints are put on the line exactly, and other places are there only by chance.
    private const double OnLineNm = 5e-7;

    private readonly Vector _along = ShoreEdges.Plane(From, To);

    public bool Slides => From != To;

    public double LengthNm => _along.Length;

    public ChartPoint At(double share) => new(double.Lerp(From.Lon, To.Lon, share), double.Lerp(From.Lat, To.Lat, share));

    public bool Holds(ChartPoint place)
    {
        Vector offset = ShoreEdges.Plane(From, place);
        return (offset.NearestOn(default, _along) - offset).Length < OnLineNm;
    }

    /// <summary>Whether a place is to the left of the line, were that endless.</summary>
    public bool HasOnLeft(ChartPoint place) => _along.Cross(ShoreEdges.Plane(From, place)) > 0;

    /// <summary>How far along the line a place is abreast: 0 to 1 between the ends.</summary>
    public double ShareAt(ChartPoint place) => ShoreEdges.Plane(From, place).Dot(_along) / _along.Dot(_along);

    public ChartPoint Slid(ChartPoint joint, double nm) => At(Math.Clamp(ShareAt(joint) + (nm / LengthNm), Least, 1));
}
