using Layline.Geometry;

namespace Layline.Passage;

/// <summary>A mark or a gate that a passage must take on its way.</summary>
public sealed record Waymark
{
    /// <summary>A mark to pass through, or to leave to one side. One that is left to a side may be on land: a cape or an island.</summary>
    public Waymark(Position at, Rounding leave = Rounding.Through) =>
        (At, Leave) = (at, Enum.IsDefined(leave) ? leave : throw new ArgumentOutOfRangeException(nameof(leave)));

    /// <summary>The mark, or one end of the gate.</summary>
    public Position At { get; internal init; }

    /// <summary>The gate's other end, or null for a mark.</summary>
    public Position? OtherEnd { get; private init; }

    /// <summary>The side to leave it on.</summary>
    public Rounding Leave { get; }

    /// <summary>What the route calls it. By default that is its kind and number, such as "Mark 2".</summary>
    public string? Name { get; init; }

    internal bool IsPoint => Leave == Rounding.Through && OtherEnd is null;

    /// <summary>The mark, or the middle of the gate.</summary>
    internal Position Middle => Along(0.5);

    /// <summary>1 if a boat goes anticlockwise round it, and otherwise −1.</summary>
    internal int Turn => Leave == Rounding.Port ? 1 : -1;

    /// <summary>Its number in the whole course, if a passage has only a part of that.</summary>
    internal int? Number { get; init; }

    /// <summary>
    /// The angle to sweep round it, to within half a turn, if its neighbours in a passage are not those of the whole course.
    /// </summary>
    internal double? AboutDeg { get; init; }

    /// <summary>That angle on the whole course, likewise.</summary>
    internal double? WholeDeg { get; init; }

    /// <summary>A gate: a line that the route must reach somewhere between its ends, from either side. They may be on land.</summary>
    public static Waymark Gate(Position oneEnd, Position otherEnd) => new(oneEnd) { OtherEnd = otherEnd };

    /// <summary>The place at a share of the way along a gate, which is straight in latitude and longitude.</summary>
    internal Position Along(double share) => OtherEnd is { } end && ChartPoint.Of(end, At.LonDeg) is var other
        ? new ChartPoint(double.Lerp(At.LonDeg, other.Lon, share), double.Lerp(At.LatDeg, other.Lat, share)).Position
        : At;
}
