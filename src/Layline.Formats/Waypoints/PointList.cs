using Layline.Geometry;

namespace Layline.Formats;

/// <summary>What a list of points was made from.</summary>
internal enum ListKind
{
    Route,

    /// <summary>One segment of a track.</summary>
    Track,

    /// <summary>All the file's loose waypoints, in order.</summary>
    Waypoints,

    /// <summary>The outer ring of a polygon.</summary>
    Area,
}

/// <summary>A point of a list, with the side to leave it on if the file says.</summary>
internal readonly record struct ListedPoint(Position Position, DateTimeOffset? Time, string? Name, Rounding Leave = Rounding.Through)
{
    /// <summary>Whether a plotter put it between two waypoints, to shape the leg.</summary>
    public bool IsShaping { get; init; }

    /// <summary>Whether the file says that the leg to it is a rhumb line.</summary>
    public bool EndsRhumbLine { get; init; }
}

/// <summary>At least one point, under the name of their route, track or area, if it has one.</summary>
internal sealed record PointList(ListKind Kind, string? Name, IReadOnlyList<ListedPoint> Points)
{
    /// <summary>When it is planned to start, if the file says so apart from its points' times.</summary>
    public DateTimeOffset? Departure { get; init; }

    /// <summary>An area's holes.</summary>
    public List<Position[]> Holes { get; init; } = [];

    /// <summary>Whether it is an area to keep inside, and not out of.</summary>
    public bool IsKeptInside { get; init; }

    /// <summary>Whether its times are right only beside each other, since the file has no date.</summary>
    public bool IsUndated { get; init; }

    /// <summary>Why it has no times, if they could not be read. Marks and zones do without them.</summary>
    public string? TimeFault { get; init; }

    public Position[] Places => [.. Points.Select(point => point.Position)];
}
