using Layline.Geometry;

namespace Layline.CoastBuilder;

/// <summary>Most of the source's points outline ponds that nobody routes across.</summary>
internal static class SmallLakes
{
    private const double SmallestKm2 = 25, KmPerDeg = Earth.RadiusM * Earth.RadiansPerDeg / 1000, CellsPerDeg = 10;

    /// <summary>The land without its small lakes, and without the islands in them, which would leave shores in dry land.</summary>
    public static List<Position[][]> Fill(List<Position[][]> land)
    {
        ILookup<(int, int), Position[][]> byCell = land.Where(polygon => IsSmall(polygon[0]))
            .ToLookup(polygon => (Cell(polygon[0][0].LatDeg), Cell(polygon[0][0].LonDeg)));
        var buried = new HashSet<Position[][]>();
        foreach (Position[] lake in land.SelectMany(polygon => polygon.Skip(1)).Where(IsSmall))
            buried.UnionWith(CellsUnder(lake).SelectMany(cell => byCell[cell]).Where(island => Encloses(lake, island[0])));
        return [.. land.Where(polygon => !buried.Contains(polygon)).Select(WithoutSmallLakes)];
    }

    private static Position[][] WithoutSmallLakes(Position[][] polygon) => [polygon[0], .. polygon.Skip(1).Where(lake => !IsSmall(lake))];

    private static int Cell(double degrees) => (int)Math.Floor(degrees * CellsPerDeg);

    private static IEnumerable<(int, int)> CellsUnder(Position[] ring)
    {
        int west = Cell(ring.Min(place => place.LonDeg)), east = Cell(ring.Max(place => place.LonDeg));
        for (int row = Cell(ring.Min(place => place.LatDeg)), north = Cell(ring.Max(place => place.LatDeg)); row <= north; row++)
        {
            for (int column = west; column <= east; column++)
                yield return (row, column);
        }
    }

    private static bool IsSmall(Position[] ring)
    {
        double squareDeg = CoastOutline.Area([.. ring.Select(place => new CoastOutline.OutlinePoint(place.LonDeg, place.LatDeg, true))]);
        return Math.Abs(squareDeg) * KmPerDeg * KmPerDeg * Math.Cos(ring[0].LatDeg * Earth.RadiansPerDeg) < SmallestKm2;
    }

    /// <summary>An island may touch its lake's shore, so most of its corners decide, and not one.</summary>
    private static bool Encloses(Position[] lake, Position[] island) => 2 * island.Count(corner => Encloses(lake, corner)) > island.Length;

    private static bool Encloses(Position[] ring, Position place)
    {
        bool inside = false;
        Position a = ring[^1];
        foreach (Position b in ring)
        {
            inside ^= (a.LatDeg <= place.LatDeg) != (b.LatDeg <= place.LatDeg)
                && double.Lerp(a.LonDeg, b.LonDeg, (place.LatDeg - a.LatDeg) / (b.LatDeg - a.LatDeg)) > place.LonDeg;
            a = b;
        }

        return inside;
    }
}
