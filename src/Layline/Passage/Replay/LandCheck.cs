using Layline.Geometry;
using Layline.Passage.Water;

namespace Layline.Passage.Replay;

/// <summary>
/// Replay's own test of a leg against the shore: short chords against every edge nearby, in double precision, with no index.
/// </summary>
internal static class LandCheck
{
    private const double StretchNm = 30;

    // A chord is within this of its arc, and a metre is allowed for it.
    private const double BowNm = 0.0002, AllowanceNm = 0.0005;

    public static bool IsClear(Coast coast, SeaRoom room, ChartPoint from, ChartPoint to)
    {
        var arc = new GreatCircle(from.Position, to.Position);
        return IsClear(coast, room, from, arc.LengthNm, alongNm => arc.At(alongNm));
    }

    public static bool IsClear(Coast coast, SeaRoom room, RhumbLine line)
    {
        double lengthNm = line.LengthNm;
        return IsClear(coast, room, ChartPoint.Of(line.At(0), 0), lengthNm, alongNm => line.At(alongNm / lengthNm));
    }

    private static bool IsClear(Coast coast, SeaRoom room, ChartPoint from, double wholeNm, Func<double, Position> placeAt)
    {
        List<(ChartPoint From, ChartPoint To)> edges = [];
        int stretches = (int)Math.Ceiling(wholeNm / StretchNm);
        ChartPoint start = from;
        for (int stretch = 0; stretch < stretches; stretch++)
        {
            double lengthNm = wholeNm / stretches;
            ChartPoint end = ChartPoint.Of(placeAt((stretch + 1) * lengthNm), start.Lon);

            // A line that is straight in latitude and longitude bends by under 2 tan(latitude) / R.
            double slope = Math.Tan((Math.Max(Math.Abs(start.Lat), Math.Abs(end.Lat)) + 0.5) * Earth.RadiansPerDeg);
            double bowNm = slope * lengthNm * lengthNm / (4 * Earth.RadiusNm);
            edges.Clear();
            ShoreEdges.Near(coast, start, end, room.ClearanceNm + bowNm, edges);
            int chords = edges.Count == 0 ? 0 : (int)Math.Ceiling(Math.Sqrt(bowNm / BowNm));
            for (int chord = 1; chord <= chords; chord++)
            {
                ChartPoint next = ChartPoint.Of(placeAt((stretch + ((double)chord / chords)) * lengthNm), start.Lon);
                if (!ChordIsClear(room, start, next, edges))
                    return false;
                start = next;
            }

            start = end;
        }

        return true;
    }

    private static bool ChordIsClear(SeaRoom room, ChartPoint from, ChartPoint to, List<(ChartPoint From, ChartPoint To)> edges)
    {
        Vector origin = default, end = ShoreEdges.Plane(from, to);
        double needed = room.ClearanceNm;
        foreach (Harbour harbour in room.Harbours)
        {
            Vector centre = ShoreEdges.Plane(from, ChartPoint.Of(harbour.Centre.Position, from.Lon));
            if ((centre.NearestOn(origin, end) - centre).Length < (1.1 * harbour.RadiusNm) + SeaRoom.RimNm)
                needed = Math.Min(needed, harbour.ClearanceNm);
        }

        needed = (0.995 * needed) - AllowanceNm;
        double tall = needed / Earth.NmPerDeg, south = Math.Min(from.Lat, to.Lat) - tall, north = Math.Max(from.Lat, to.Lat) + tall;
        double wide = tall / ChartPoint.CosLat(from.Lat), west = Math.Min(from.Lon, to.Lon) - wide;
        double east = Math.Max(from.Lon, to.Lon) + wide;
        foreach ((ChartPoint p, ChartPoint q) in edges)
        {
            if ((p.Lat < south && q.Lat < south) || (p.Lat > north && q.Lat > north) || (p.Lon < west && q.Lon < west)
                || (p.Lon > east && q.Lon > east))
                continue;
            Vector a = ShoreEdges.Plane(from, p), b = ShoreEdges.Plane(from, q);
            if (end.Cross(a) > 0 != end.Cross(b) > 0 && (b - a).Cross(origin - a) > 0 != (b - a).Cross(end - a) > 0)
                return false;
            if (IsWithin(a, origin, end) || IsWithin(b, origin, end) || IsWithin(origin, a, b) || IsWithin(end, a, b))
                return false;
        }

        return true;

        bool IsWithin(Vector point, Vector a, Vector b) => (point.NearestOn(a, b) - point).Length < needed;
    }
}
