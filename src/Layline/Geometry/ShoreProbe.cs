using System.Runtime.CompilerServices;
using Layline.Numerics;

namespace Layline.Geometry;

/// <summary>A parabola on the chart, which stands for a short great circle, and the distance within which shore touches it.</summary>
/// <param name="From">Where it begins.</param>
/// <param name="Span">Degrees of longitude and latitude to its end.</param>
/// <param name="Bow">Degrees from the middle of its chord to its own middle.</param>
/// <param name="WithinNm">The distance.</param>
internal readonly record struct ShoreProbe(ChartPoint From, Vector Span, Vector Bow, double WithinNm)
{
    [MethodImpl(Lanes.Hot)]
    public bool Touches(Coast coast)
    {
        double tall = (WithinNm * (1 / Earth.NmPerDeg)) + Math.Abs(Bow.Y);
        double south = From.Lat + double.MinNative(Span.Y, 0) - tall, north = From.Lat + double.MaxNative(Span.Y, 0) + tall;
        double wide = (tall / ChartPoint.CosLat(double.MinNative(double.MaxNative(-south, north), 89))) + Math.Abs(Bow.X);
        double west = From.Lon + double.MinNative(Span.X, 0) - wide, east = From.Lon + double.MaxNative(Span.X, 0) + wide;
        for (int y = (int)Math.Floor(south); y <= north; y++)
        {
            for (int x = (int)Math.Floor(west); x <= east; x++)
            {
                if (coast.Shore(y, x) is not { Boxes.Length: > 0 } shore)
                    continue;
                var start = new Vector(From.Lon - x, From.Lat - y);
                if (Span.X == 0 && Span.Y == 0 ? DiscTouches(shore, start) : Touches(shore, start, wide, tall))
                    return true;
            }
        }

        return false;
    }

    [MethodImpl(Lanes.Inline)]
    private static double Share(double value) => double.MinNative(double.MaxNative(value, 0), 1);

    [MethodImpl(Lanes.Inline)]
    private static double SquareGap(Vector place, Vector a, Vector b)
    {
        Vector along = b - a, off = place - a;
        off -= along * Share(off.Dot(along) / (along.Dot(along) + 1e-300));
        return off.Dot(off);
    }

    /// <summary>A probe with no length is a disc. A box wholly outside it is passed over, and one wholly inside is enough.</summary>
    [MethodImpl(Lanes.Hot)]
    private bool DiscTouches(ShoreTree shore, Vector centre)
    {
        (ShoreTree.Box[] boxes, Vector[] vertices) = (shore.Boxes, shore.Vertices);
        double cos = ChartPoint.CosLat(From.Lat), reach = WithinNm * (1 / Earth.NmPerDeg), square = reach * reach;
        for (int at = 0; at < boxes.Length;)
        {
            ref ShoreTree.Box box = ref boxes[at];
            double x = Math.Abs(box.X - centre.X), y = Math.Abs(box.Y - centre.Y);
            var near = new Vector(double.MaxNative(x - box.HalfX, 0) * cos, double.MaxNative(y - box.HalfY, 0));
            if (near.Dot(near) >= square)
            {
                at = box.After;
                continue;
            }

            var far = new Vector((x + box.HalfX) * cos, y + box.HalfY);
            if (far.Dot(far) < square)
                return true;
            at++;
            if (box.Run < 0)
                continue;
            ShoreTree.Run run = shore.Runs[box.Run];
            for (int n = run.First; n < run.Last; n++)
            {
                Vector a = vertices[n] - centre, b = vertices[n + 1] - centre;
                if (SquareGap(default, a with { X = a.X * cos }, b with { X = b.X * cos }) < square)
                    return true;
            }
        }

        return false;
    }

    /// <summary>A box or an edge is passed over if an axis, or the chord's normal, parts it from the widened chord.</summary>
    [MethodImpl(Lanes.Hot)]
    private bool Touches(ShoreTree shore, Vector start, double wide, double tall)
    {
        (ShoreTree.Box[] boxes, Vector[] vertices, Vector span) = (shore.Boxes, shore.Vertices, Span);
        Vector middle = start + (span * 0.5);
        double spanX = Math.Abs(span.X), spanY = Math.Abs(span.Y), halfX = wide + (spanX / 2), halfY = tall + (spanY / 2);
        double aside = (wide * spanY) + (tall * spanX);
        for (int at = 0; at < boxes.Length;)
        {
            ref ShoreTree.Box box = ref boxes[at];
            double x = box.X - middle.X, y = box.Y - middle.Y;
            if (Math.Abs(x) > halfX + box.HalfX || Math.Abs(y) > halfY + box.HalfY
                || Math.Abs((x * span.Y) - (y * span.X)) > aside + (box.HalfX * spanY) + (box.HalfY * spanX))
            {
                at = box.After;
                continue;
            }

            at++;
            if (box.Run < 0)
                continue;
            ShoreTree.Run run = shore.Runs[box.Run];
            for (int n = run.First; n < run.Last; n++)
            {
                Vector a = vertices[n], b = vertices[n + 1], centre = ((a + b) * 0.5) - middle, half = (b - a) * 0.5;
                if (Math.Abs(centre.Cross(span)) <= aside + Math.Abs(half.Cross(span)) && Math.Abs(centre.X) <= halfX + Math.Abs(half.X)
                    && Math.Abs(centre.Y) <= halfY + Math.Abs(half.Y) && TouchesEdge(a - start, b - start))
                {
                    return true;
                }
            }
        }

        return false;
    }

    /// <summary>The edge is short, so it is moved by the bow abreast of it, and measured from the chord at the scale there.</summary>
    private bool TouchesEdge(Vector a, Vector b)
    {
        double cos = ChartPoint.CosLat(From.Lat + (Span.Y / 2));
        double reach = WithinNm * (1 / Earth.NmPerDeg);
        var perSpan = new Vector(Span.X * cos * cos, Span.Y);
        perSpan *= 1 / (perSpan.Dot(Span) + 1e-300);

        // The parabola goes on a little beyond its ends, or an edge that lies across an end would be bent there.
        double first = Math.Clamp(a.Dot(perSpan), -0.25, 1.25), second = Math.Clamp(b.Dot(perSpan), -0.25, 1.25);
        a -= Bow * (4 * first * (1 - first));
        b -= Bow * (4 * second * (1 - second));
        if (Span.Cross(a) > 0 != Span.Cross(b) > 0 && a.Cross(b) > 0 != (a - Span).Cross(b - Span) > 0)
            return true;

        cos = ChartPoint.CosLat(From.Lat + (Span.Y * Share((first + second) / 2)));
        (a, b) = (a with { X = a.X * cos }, b with { X = b.X * cos });
        Vector end = Span with { X = Span.X * cos };
        return double.MinNative(double.MinNative(SquareGap(a, default, end), SquareGap(b, default, end)),
            double.MinNative(SquareGap(default, a, b), SquareGap(end, a, b))) < reach * reach;
    }
}
