using System.Runtime.CompilerServices;
using Layline.Geometry;
using Layline.Numerics;

namespace Layline.Passage.Routing;

/// <summary>A box in degrees.</summary>
internal readonly record struct Bounds(double West, double South, double East, double North)
{
    public static Bounds Empty => new(double.MaxValue, double.MaxValue, double.MinValue, double.MinValue);

    public Bounds With(ChartPoint place) =>
        new(Math.Min(West, place.Lon), Math.Min(South, place.Lat), Math.Max(East, place.Lon), Math.Max(North, place.Lat));

    public Bounds Widened(double nm)
    {
        double tall = nm / Earth.NmPerDeg, wide = tall / ChartPoint.CosLat((South + North) / 2);
        return new Bounds(West - wide, South - tall, East + wide, North + tall);
    }

    public Bounds Within(Bounds other) =>
        new(Math.Max(West, other.West), Math.Max(South, other.South), Math.Min(East, other.East), Math.Min(North, other.North));
}

/// <summary>
/// The graph of a first-arrival search: square cells on a Mercator chart, each node joined to the nearest node in every direction within
/// a reach, so that long edges give fine angles. The points of the pilot's way follow as extra nodes, the start first and the finish last.
/// </summary>
internal sealed class Lattice
{
    private readonly double _west, _southY, _stepDeg;
    private readonly double[] _rowLats;
    private readonly ChartPoint[] _extras;
    private readonly int[] _firstLink;
    private readonly List<int> _links = [0, 0];

    public Lattice(Bounds bounds, double stepDeg, int reach, ChartPoint[] extras)
    {
        // A border of closed nodes, as wide as the reach, saves a test on every edge.
        (Bounds, Reach, _stepDeg, _extras) = (bounds, reach, stepDeg, extras);
        double height = Mercator.Northing(bounds.North) - Mercator.Northing(bounds.South), width = bounds.East - bounds.West;
        (Columns, Rows) = ((int)(width / stepDeg) + 1 + (2 * reach), (int)(height / stepDeg) + 1 + (2 * reach));
        _west = bounds.West + ((width - ((Columns - 1) * stepDeg)) / 2);
        _southY = Mercator.Northing(bounds.South) + ((height - ((Rows - 1) * stepDeg)) / 2);
        _rowLats = new double[Rows];
        for (int row = 0; row < Rows; row++)
            _rowLats[row] = Mercator.Latitude(_southY + (row * stepDeg));
        Moves = Stencil(reach, Columns);
        _firstLink = new int[Count];
        for (int extra = Start; extra <= Finish; extra++)
            LinkIn(extra);
    }

    public Bounds Bounds { get; }

    public int Reach { get; }

    public int Columns { get; }

    public int Rows { get; }

    public int Start => Columns * Rows;

    public int Finish => Count - 1;

    public int Count => Start + _extras.Length;

    /// <summary>The edges from every node, shortest first.</summary>
    public Move[] Moves { get; }

    public double StepDeg => _stepDeg;

    public double CellNm(double latDeg) => _stepDeg * Earth.NmPerDeg * ChartPoint.CosLat(latDeg);

    public double RowLat(int row) => _rowLats[row];

    public double ColumnLon(int column) => _west + (column * _stepDeg);

    public double ColumnAt(double lon) => (lon - _west) / _stepDeg;

    public double RowAt(double lat) => (Mercator.Northing(lat) - _southY) / _stepDeg;

    [MethodImpl(Lanes.Inline)]
    public ChartPoint PlaceOf(int node) =>
        node >= Start ? _extras[node - Start] : new ChartPoint(ColumnLon(node % Columns), _rowLats[node / Columns]);

    public bool IsInsideBorder(int node) => Math.DivRem(node, Columns) is var (row, column)
        && row >= Reach && row < Rows - Reach && column >= Reach && column < Columns - Reach;

    /// <summary>The lattice node that is nearest to a node, or −1 for an extra node off the lattice.</summary>
    public int Snap(int node) => node < Start ? node : NodeAt(PlaceOf(node));

    public int NodeAt(ChartPoint place)
    {
        int column = (int)Math.Round(ColumnAt(place.Lon)), row = (int)Math.Round(RowAt(place.Lat));
        return column >= 0 && column < Columns && row >= 0 && row < Rows ? (row * Columns) + column : -1;
    }

    /// <summary>Edges to and from extra nodes are in linked lists, which end at zero.</summary>
    public int FirstLink(int node) => _firstLink[node];

    public int NextLink(int link) => _links[link];

    public int LinkedNode(int link) => _links[link + 1];

    private static Move[] Stencil(int reach, int columns)
    {
        var moves = new Move[((2 * reach) + 1) * ((2 * reach) + 1)];
        int count = 0;
        for (int square = 1; square <= (reach * reach) + 1; square++)
        {
            for (int cell = 0, side = (2 * reach) + 1; cell < side * side; cell++)
            {
                int east = (cell % side) - reach, north = (cell / side) - reach;
                if ((east * east) + (north * north) == square && Whole.GreatestCommonDivisor(Math.Abs(east), Math.Abs(north)) == 1)
                    moves[count++] = new Move(east, north, (north * columns) + east, MathF.Sqrt(square));
            }
        }

        Array.Resize(ref moves, count);
        return moves;
    }

    private void LinkIn(int extra)
    {
        if (extra > Start)
            Link(extra - 1, extra);
        ChartPoint place = PlaceOf(extra);
        double x = ColumnAt(place.Lon), y = RowAt(place.Lat), radius = extra == Start || extra == Finish ? Reach : 2.3;
        for (int row = Math.Max((int)(y - radius), Reach); row <= y + radius && row < Rows - Reach; row++)
        {
            for (int column = Math.Max((int)(x - radius), Reach); column <= x + radius && column < Columns - Reach; column++)
            {
                if (new Vector(column - x, row - y).Length <= radius)
                    Link(extra, (row * Columns) + column);
            }
        }
    }

    private void Link(int a, int b)
    {
        _links.AddRange([_firstLink[a], b, _firstLink[b], a]);
        (_firstLink[a], _firstLink[b]) = (_links.Count - 4, _links.Count - 2);
    }

    /// <summary>An edge of the stencil: cells east and north, the difference in node number, and the length in cells.</summary>
    internal readonly record struct Move(int East, int North, int Offset, float Cells);
}
