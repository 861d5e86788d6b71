namespace Layline.Geometry;

/// <summary>Lays polygons flat in longitude and latitude: unbroken across 180°, with land on the left and shore marked.</summary>
internal static class CoastOutline
{
    /// <summary>A ring that goes once round the world beyond this latitude encloses the pole. Any other has one very long edge.</summary>
    private const double PolarLatDeg = 45;

    public static List<List<OutlinePoint>> Rings(IEnumerable<IReadOnlyList<IReadOnlyList<Position>>> polygons)
    {
        var rings = new List<List<OutlinePoint>>();
        foreach (IReadOnlyList<IReadOnlyList<Position>> polygon in polygons)
        {
            for (int n = 0; n < polygon.Count; n++)
            {
                List<OutlinePoint> ring = Unwrap(polygon[n]);
                if (ring.Count < 2)
                    continue;
                if ((Area(ring) > 0) != (n == 0))
                    ring.Reverse();
                rings.Add(ring);
            }
        }

        List<(double From, double To)> seams = [];
        foreach (List<OutlinePoint> ring in rings)
        {
            for (int n = 0; n < ring.Count; n++)
            {
                if (OnSeam(ring[n], ring[(n + 1) % ring.Count]))
                    seams.Add((ring[n].Y, ring[(n + 1) % ring.Count].Y));
            }
        }

        return rings.ConvertAll(ring => MarkShore(ring, seams));
    }

    /// <summary>Square degrees, positive if the ring runs anticlockwise.</summary>
    public static double Area(List<OutlinePoint> ring)
    {
        double twice = 0;
        OutlinePoint a = ring[^1];
        foreach (OutlinePoint b in ring)
        {
            twice += (a.X - b.X) * (a.Y + b.Y - (2 * ring[0].Y));
            a = b;
        }

        return twice / 2;
    }

    private static List<OutlinePoint> Unwrap(IReadOnlyList<Position> places)
    {
        var ring = new List<OutlinePoint>(places.Count);
        foreach (Position place in places)
        {
            var corner = new OutlinePoint(place.LonDeg, place.LatDeg, true);
            if (ring.Count == 0 || corner != ring[^1])
                ring.Add(corner);
        }

        if (ring.Count > 1 && ring[0] == ring[^1])
            ring.RemoveAt(ring.Count - 1);
        var unwrapped = new List<OutlinePoint>(ring.Count);
        double shift = 0;
        for (int n = 0; n < ring.Count; n++)
        {
            unwrapped.Add(ring[n] with { X = ring[n].X + shift });
            shift += Jump(ring, n);
        }

        if (shift == 0)
            return unwrapped;
        double pole = Math.CopySign(90, ring[0].Y);
        if (ring.Exists(corner => corner.Y * Math.Sign(pole) < PolarLatDeg))
            return ring;

        // The way to the pole and back is one meridian. Taking it from the corner nearest the pole keeps it on land.
        int nearest = ring.IndexOf(ring.MaxBy(corner => Math.Abs(corner.Y)));
        List<OutlinePoint> cap =
            [.. unwrapped[nearest..], .. unwrapped[..(nearest + 1)].Select(corner => corner with { X = corner.X + shift })];
        return [.. cap, cap[^1] with { Y = pole }, cap[0] with { Y = pole }];
    }

    /// <summary>What to add to longitudes after an edge, so that it takes the short way.</summary>
    private static double Jump(List<OutlinePoint> ring, int edge)
    {
        OutlinePoint a = ring[edge], b = ring[(edge + 1) % ring.Count];
        if (Math.Abs(b.X - a.X) <= 180 || AtPole(a, b))
            return 0;

        // The long side of a band round the whole world has the seam before and after it.
        bool band = OnSeam(ring[(edge + ring.Count - 1) % ring.Count], a) && OnSeam(b, ring[(edge + 2) % ring.Count]);
        return band ? 0 : Math.CopySign(360, a.X - b.X);
    }

    private static bool AtPole(OutlinePoint a, OutlinePoint b) => a.Y == b.Y && Math.Abs(a.Y) == 90;

    private static bool OnSeam(OutlinePoint a, OutlinePoint b) => a.X == b.X && Math.Abs(a.X % 360) == 180;

    /// <summary>Files cut land in two at 180°. An edge there is no shore as far as another runs the opposite way beside it.</summary>
    private static List<OutlinePoint> MarkShore(List<OutlinePoint> ring, List<(double From, double To)> seams)
    {
        var marked = new List<OutlinePoint>(ring.Count);
        for (int n = 0; n < ring.Count; n++)
        {
            OutlinePoint a = ring[n], b = ring[(n + 1) % ring.Count];
            if (OnSeam(a, b))
                marked.AddRange(SplitSeam(a, b, seams));
            else
                marked.Add(a with { StartsShore = !AtPole(a, b) });
        }

        return marked;
    }

    private static IEnumerable<OutlinePoint> SplitSeam(OutlinePoint a, OutlinePoint b, List<(double From, double To)> seams)
    {
        static bool Within(double y, double from, double to) => (y - from) * (to - y) > 0;
        List<(double From, double To)> facing = seams.FindAll(seam => (seam.To > seam.From) != (b.Y > a.Y));
        IEnumerable<double> ends = facing.SelectMany(seam => new[] { seam.From, seam.To }).Where(y => Within(y, a.Y, b.Y));
        double[] stops = [a.Y, .. ends.Distinct().OrderBy(y => Math.Abs(y - a.Y)), b.Y];
        bool Faced(double y) => facing.Exists(seam => Within(y, seam.From, seam.To));
        return stops.Zip(stops[1..], (from, to) => new OutlinePoint(a.X, from, !Faced((from + to) / 2)));
    }

    /// <summary>A longitude, which may lie beyond ±180°, a latitude, and whether the edge to the next corner is real shore.</summary>
    internal readonly record struct OutlinePoint(double X, double Y, bool StartsShore);
}
