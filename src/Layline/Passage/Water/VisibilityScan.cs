using System.Runtime.CompilerServices;
using Layline.Geometry;
using Layline.Numerics;

namespace Layline.Passage.Water;

/// <summary>
/// Finds the corners that may be in sight from a place. It looks through the shore's trees from near to far, and notes how far it can
/// see on each bearing, so the cost follows what is in sight and not what lies behind. It may keep a hidden corner, but loses none.
/// </summary>
internal ref struct VisibilityScan
{
    private const int Bearings = 32;

    private readonly CornerGraph _graph;
    private readonly ChartPoint _eye;
    private readonly double _rangeDeg, _spareSine, _sin, _cos;
    private readonly List<CornerLink> _links = [];

    // The wedge in hand: its middle, the tangent of half its width, and how far ahead each slice of it may be clear.
    private Vector _ahead;
    private double _tangent, _perTangent;
    private Depths _depths;

    public VisibilityScan(CornerGraph graph, ChartPoint eye, double rangeNm, double spareSine)
    {
        (_graph, _eye, _rangeDeg, _spareSine) = (graph, eye, rangeNm / Earth.NmPerDeg, spareSine);
        (_sin, _cos) = Math.SinCos(eye.Lat * Earth.RadiansPerDeg);
    }

    /// <summary>Within an angle of a direction.</summary>
    public CornerLink[] Along(Vector ahead, double halfWidthSine)
    {
        Look(ahead, halfWidthSine / Math.Sqrt(1 - (halfWidthSine * halfWidthSine)));
        return [.. _links];
    }

    public CornerLink[] AllRound()
    {
        // Off the cardinal points, so that a shore that is drawn along them does not lie on the edge of two wedges.
        var ahead = new Vector(0.6, 0.8);
        for (int quarter = 0; quarter < 4; quarter++, ahead = ahead.Right)
            Look(ahead, 1);
        return [.. _links];
    }

    private void Look(Vector ahead, double tangent)
    {
        (_ahead, _tangent, _perTangent) = (ahead, tangent, Bearings / 2 / tangent);
        ((Span<float>)_depths).Fill((float)_rangeDeg);
        int first = _links.Count;

        // Tiles in rings outwards, so that the near ones cast their shadows first.
        (int column, int row) = ((int)Math.Floor(_eye.Lon), (int)Math.Floor(_eye.Lat));
        double wideDeg = Math.Min(_rangeDeg / ChartPoint.CosLat(Math.Min(Math.Abs(_eye.Lat) + _rangeDeg, 89)), 90);
        (int west, int east) = ((int)Math.Floor(_eye.Lon - wideDeg), (int)Math.Floor(_eye.Lon + wideDeg));
        (int south, int north) =
            (Math.Max((int)Math.Floor(_eye.Lat - _rangeDeg), -90), Math.Min((int)Math.Floor(_eye.Lat + _rangeDeg), 89));
        for (int ring = 0; ring <= Math.Max(Math.Max(column - west, east - column), Math.Max(row - south, north - row)); ring++)
        {
            for (int y = Math.Max(row - ring, south); y <= Math.Min(row + ring, north); y++)
            {
                for (int x = column - ring; x <= column + ring; x += Math.Abs(y - row) == ring ? 1 : 2 * ring)
                {
                    if (x >= west && x <= east && MayShow(new Vector(x + 0.5 - _eye.Lon, y + 0.5 - _eye.Lat), 0.5, 0.5)
                        && _graph.Offing.Coast.Shore(y, x) is { Boxes.Length: > 0 } shore)
                    {
                        Visit(shore, 0, y, x);
                    }
                }
            }
        }

        foreach (Corner rim in _graph.Rims)
            Offer(rim, rim.Place.Near(_eye.Lon).Lon);

        // Some were offered before the shore that hides them was seen.
        int kept = first;
        for (int n = first; n < _links.Count; n++)
        {
            if (Shows(_links[n].To, _links[n].To.Place.Near(_eye.Lon).Lon, out _))
                _links[kept++] = _links[n];
        }

        _links.RemoveRange(kept, _links.Count - kept);
    }

    private void Visit(ShoreTree shore, int at, int southDeg, int westDeg)
    {
        var origin = new Vector(westDeg - _eye.Lon, southDeg - _eye.Lat);
        ref ShoreTree.Box box = ref shore.Boxes[at];
        if (!MayShow(origin + new Vector(box.X, box.Y), box.HalfX, box.HalfY))
            return;
        if (box.Run >= 0)
        {
            Shade(shore.Vertices, shore.Runs[box.Run], origin);
            double turns = 360 * Math.Floor((westDeg + 180) * (1.0 / 360) + 1e-9);
            foreach (Corner corner in _graph.CornersOf(shore, box.Run, southDeg, westDeg))
                Offer(corner, corner.Place.Lon + turns);
            return;
        }

        ref ShoreTree.Box one = ref shore.Boxes[at + 1], other = ref shore.Boxes[one.After];
        bool isNearer = ((one.X - other.X) * _cos * _ahead.X) + ((one.Y - other.Y) * _ahead.Y) < 0;
        Visit(shore, isNearer ? at + 1 : one.After, southDeg, westDeg);
        Visit(shore, isNearer ? one.After : at + 1, southDeg, westDeg);
    }

    /// <summary>
    /// Degrees to the right and ahead, on a plane on which great circles through the eye are straight to the second order.
    /// </summary>
    [MethodImpl(Lanes.Inline)]
    private readonly Vector Seen(Vector offsetDeg)
    {
        double turn = offsetDeg.X * _sin * Earth.RadiansPerDeg;
        return new Vector((offsetDeg.X * _cos) - (turn * offsetDeg.Y), offsetDeg.Y + (turn * offsetDeg.X * _cos / 2)).Into(_ahead);
    }

    [MethodImpl(Lanes.Inline)]
    private readonly double Bearing(double right, double ahead) => (right / ahead * _perTangent) + (Bearings / 2);

    /// <summary>Whether any corner of the shore in a box may be in the wedge and unshaded.</summary>
    private readonly bool MayShow(Vector offsetDeg, double halfLon, double halfLat)
    {
        Vector middle = Seen(offsetDeg);
        double skew = (Math.Abs(offsetDeg.X) + Math.Abs(offsetDeg.Y) + halfLon + halfLat) * Earth.RadiansPerDeg;
        double spare = (skew * (halfLon + halfLat)) + (_graph.Offing.Room.ClearanceNm * (1.2 / Earth.NmPerDeg)), halfX = halfLon * _cos;
        double deep = (halfX * Math.Abs(_ahead.X)) + (halfLat * Math.Abs(_ahead.Y)) + spare, near = middle.Y - deep, far = middle.Y + deep;
        double broad = (halfX * Math.Abs(_ahead.Y)) + (halfLat * Math.Abs(_ahead.X)) + spare;
        if (Math.Abs(middle.X) - broad > far * _tangent || far < 0 || near > _rangeDeg)
            return false;
        if (near <= 0)
            return true;
        double left = middle.X - broad, right = middle.X + broad;
        int last = (int)double.MinNative(Bearing(right, right > 0 ? near : far), Bearings - 1);
        for (int bearing = (int)double.MaxNative(Bearing(left, left < 0 ? near : far), 0); bearing <= last; bearing++)
        {
            if (_depths[bearing] > near)
                return true;
        }

        return false;
    }

    /// <summary>Joined edges hide all that is beyond the farthest of them, on every bearing that they cover whole.</summary>
    private void Shade(Vector[] vertices, ShoreTree.Run run, Vector origin)
    {
        Vector from = Seen(origin + vertices[run.First]);
        double least = double.MaxValue, most = double.MinValue, depth = 0;
        for (int n = run.First + 1; n <= run.Last; n++)
        {
            Vector to = Seen(origin + vertices[n]);
            if (from.Y > 0 || to.Y > 0)
            {
                // An end that is abaft the beam is as good as far out on the side on which the edge passes.
                double behind = from.Cross(to) * (from.Y - to.Y) < 0 ? Bearings + 1 : -1;
                double one = from.Y > 0 ? Bearing(from.X, from.Y) : behind, other = to.Y > 0 ? Bearing(to.X, to.Y) : behind;
                (double low, double high) = (double.MinNative(one, other), double.MaxNative(one, other));
                if (high < 0 || low > Bearings || from.Y <= 0)
                    (least, most, depth) = (double.MaxValue, double.MinValue, 0);
                (least, most) = (double.MinNative(least, low), double.MaxNative(most, high));
                depth = double.MaxNative(depth, double.MaxNative(from.Y, to.Y));
                int end = (int)double.MinNative(double.MinNative(most, high + 1), Bearings);
                for (int bearing = (int)Math.Ceiling(Math.Clamp(double.MaxNative(least, low - 1), 0, Bearings)); bearing < end; bearing++)
                    _depths[bearing] = float.MinNative(_depths[bearing], (float)depth);
            }

            from = to;
        }
    }

    [MethodImpl(Lanes.Inline)]
    private readonly void Offer(Corner corner, double lon)
    {
        if (Shows(corner, lon, out Vector seen) && corner.IsTangentFrom(_eye, _spareSine))
            _links.Add(new CornerLink(corner, (float)(seen.Length * Earth.NmPerDeg)));
    }

    [MethodImpl(Lanes.Inline)]
    private readonly bool Shows(Corner corner, double lon, out Vector seen)
    {
        seen = Seen(new Vector(lon - _eye.Lon, corner.Place.Lat - _eye.Lat));
        return Math.Abs(seen.X) < seen.Y * _tangent && seen.Y > 1e-9 && seen.Dot(seen) < _rangeDeg * _rangeDeg
            && seen.Y < _depths[Math.Min((int)Bearing(seen.X, seen.Y), Bearings - 1)];
    }

    [InlineArray(Bearings)]
    private struct Depths
    {
        private float _first;
    }
}
