using Layline.Geometry;

namespace Layline.Hydrography;

/// <summary>Water between two depths below the chart's datum. A negative depth dries by that much.</summary>
/// <param name="Where">An area.</param>
/// <param name="LeastM">Null if it is unsurveyed, or no depth is given.</param>
/// <param name="MostM">Null if none is given.</param>
internal sealed record DepthArea(Footprint Where, double? LeastM, double? MostM = null);

/// <summary>One measured depth.</summary>
internal readonly record struct Sounding(Position At, float DepthM);

internal enum DangerKind
{
    Rock,
    Wreck,
    Obstruction,
    Reef,

    /// <summary>A lighthouse or a beacon, which stands on something. A buoy is none.</summary>
    Light,

    /// <summary>A platform, a turbine, a pile, a pier, a fish farm or the like.</summary>
    Structure,
}

/// <summary>Something to keep clear of, unless there is enough water over it.</summary>
/// <param name="Kind">What it is.</param>
/// <param name="Where">A point, a line or an area.</param>
/// <param name="DepthM">The water over it at the chart's datum, negative if it dries. Null if unknown, or if it is never covered.</param>
/// <param name="Name">Its name on the chart, which is a user's text.</param>
internal sealed record Danger(DangerKind Kind, Footprint Where, double? DepthM = null, string? Name = null)
{
    /// <summary>A point or a line is taken to reach this far, since it has a size and its place is not exact.</summary>
    public const double BerthM = 25;

    /// <summary>Whether it is no wider than a pile or a finger pier, where it is drawn as a point or a line.</summary>
    public bool IsSlim { get => field || Kind == DangerKind.Light || (Kind, Where.Extent) is (DangerKind.Structure, Extent.Line); init; }

    public bool Bars(double neededM) => !(DepthM >= neededM);
}

internal enum TrafficKind
{
    /// <summary>An area with a direction, as S-57 has it, or a centre line that is drawn along the flow, as OpenStreetMap has.</summary>
    Lane,

    /// <summary>A separation zone.</summary>
    Zone,

    /// <summary>A separation line.</summary>
    Line,

    /// <summary>The outer limit of a scheme.</summary>
    Boundary,
    Roundabout,

    /// <summary>Where lanes cross or meet, or a precautionary area.</summary>
    Crossing,
    InshoreZone,
}

/// <summary>A part of a traffic separation scheme.</summary>
/// <param name="Kind">What it is.</param>
/// <param name="Where">A line or an area. A zone that is drawn as a closed line is an area.</param>
/// <param name="FlowDeg">The true direction of the traffic in a lane that is an area.</param>
/// <param name="Name">Its name on the chart, which is a user's text.</param>
internal sealed record TrafficPart(TrafficKind Kind, Footprint Where, double? FlowDeg = null, string? Name = null);
