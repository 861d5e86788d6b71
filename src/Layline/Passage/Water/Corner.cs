using System.Runtime.CompilerServices;
using Layline.Geometry;
using Layline.Numerics;

namespace Layline.Passage.Water;

/// <summary>
/// A place at which a taut line can bend round the shore, just outside the clearance. A line that only touches the land there runs
/// within half the corner's turn of its axis, either way.
/// </summary>
internal sealed class Corner(ChartPoint place, Vector axis, double halfTurnSine)
{
    /// <summary>Its longitude is in or near −180 to 180.</summary>
    public ChartPoint Place { get; } = place;

    public Vector Axis { get; } = axis;

    public double HalfTurnSine { get; } = halfTurnSine;

    /// <summary>Whether any line may bend at it.</summary>
    public bool IsFree => HalfTurnSine >= 1;

    public static Corner Free(ChartPoint place) => new(place.Near(0), new Vector(0, 1), 1);

    /// <summary>What has been seen along its axis, and the other way. <see cref="CornerGraph.LinksOf"/> fills them in.</summary>
    public LinksInRange? Ahead { get; set; }

    public LinksInRange? Astern { get; set; }

    /// <summary>Whether the great circle from a place only touches the land here, or misses that by a small angle, as a sine.</summary>
    [MethodImpl(Lanes.Inline)]
    public bool IsTangentFrom(ChartPoint from, double spareSine)
    {
        double spanLon = Place.Near(from.Lon).Lon - from.Lon, spanLat = Place.Lat - from.Lat;
        double cos = ChartPoint.CosLat(from.Lat + (spanLat / 2)), sin = double.CopySign(Math.Sqrt(Math.Abs(1 - (cos * cos))), from.Lat);

        // The course at the end differs from that at the middle by half the convergence of the meridians.
        var course = new Vector(spanLon * cos, spanLat);
        course += course.Right * (spanLon * sin * (Earth.RadiansPerDeg / 2));
        double aside = Axis.Cross(course), most = HalfTurnSine + spareSine;
        return aside * aside <= most * most * course.Dot(course);
    }
}

/// <summary>The links from a corner that are within a range.</summary>
internal sealed record LinksInRange(CornerLink[] Links, double RangeNm);

/// <summary>A line to a corner that may be in sight. Most are never needed, so each is tested against the shore only when it is.</summary>
internal struct CornerLink(Corner to, float lengthNm)
{
    private bool _isClear, _isBlocked;

    public readonly Corner To => to;

    public readonly float LengthNm => lengthNm;

    public readonly bool IsKnownBlocked => _isBlocked;

    /// <summary>Threads may race to test it, and find the same.</summary>
    public bool IsClear(ShoreClearance offing, ChartPoint from)
    {
        if (_isClear || _isBlocked)
            return _isClear;
        if (offing.IsClear(from, to.Place.Near(from.Lon)))
            return _isClear = true;
        _isBlocked = true;
        return false;
    }
}
