using System.Runtime.CompilerServices;
using Layline.Geometry;
using Layline.Numerics;

namespace Layline.Passage.Land;

/// <summary>
/// A quadtree of the forecast's area, split only where a search asks. A cell is open when no shore comes near it. Land inland is open
/// too, but a walk from open cell to open cell can never get there from the water.
/// </summary>
internal sealed class WaterTree
{
    private const double RootDeg = 4, LeastCellNm = 1e-4;

    private readonly Waters _waters;
    private readonly ChartPoint _start, _finish;
    private readonly int _columns, _rows;
    private readonly Cell?[] _roots;

    public WaterTree(Waters waters, ChartPoint start, ChartPoint finish)
    {
        (_waters, _start, _finish) = (waters, start, finish);
        ForecastArea area = waters.Area;
        (_columns, _rows) = ((int)Math.Ceiling((area.East - area.West) / RootDeg), (int)Math.Ceiling((area.North - area.South) / RootDeg));
        _roots = new Cell[_columns * _rows];
    }

    /// <summary>The open cell that holds an end of the passage, or null if it has no room.</summary>
    public Cell? CellAt(ChartPoint place)
    {
        Cell cell = Root(Math.Clamp((int)Column(place.Lon), 0, _columns - 1), Math.Clamp((int)Row(place.Lat), 0, _rows - 1));
        while (!cell.IsOpen && cell.RadiusNm > LeastCellNm)
            cell = Quarter(cell, (place.Lon >= cell.Middle.Lon ? 1 : 0) + (place.Lat >= cell.Middle.Lat ? 2 : 0));
        return cell.IsOpen ? cell : null;
    }

    /// <summary>
    /// Adds the open cells along a cell's sides, down to those that are <paramref name="fineness"/> times smaller than their range from
    /// the nearer end. Returns whether finer ones were left unexamined.
    /// </summary>
    public bool Neighbours(Cell cell, double fineness, List<Cell> found) => Neighbours(cell, fineness, 0, found);

    /// <summary>Adds cells that line a cell's sides with no gap: those that are open, and others once they are under a radius.</summary>
    public void RoughNeighbours(Cell cell, double roughNm, List<Cell> found) => Neighbours(cell, double.PositiveInfinity, roughNm, found);

    [MethodImpl(Lanes.Hot)]
    private bool Neighbours(Cell cell, double fineness, double roughNm, List<Cell> found)
    {
        bool skipped = false;
        for (int side = 0; side < 4; side++)
        {
            // A line just outside the side, and just shorter.
            const double Hair = 1e-8;
            double lon = side == 0 ? cell.West - Hair : cell.East + Hair, lat = side == 2 ? cell.South - Hair : cell.North + Hair;
            (ChartPoint low, ChartPoint high) = side < 2
                ? (new ChartPoint(lon, cell.South + Hair), new ChartPoint(lon, cell.North - Hair))
                : (new ChartPoint(cell.West + Hair, lat), new ChartPoint(cell.East - Hair, lat));
            Cell? round = cell.Whole;
            while (round is not null && !(low.Lon > round.West && low.Lon < round.East && low.Lat > round.South && low.Lat < round.North))
                round = round.Whole;
            if (round is not null)
                skipped |= Collect(round, low, high, fineness, roughNm, found);
            else if (Column(low.Lon) is >= 0 and var column && column < _columns && Row(low.Lat) is >= 0 and var row && row < _rows)
                skipped |= Collect(Root((int)column, (int)row), low, high, fineness, roughNm, found);
        }

        return skipped;
    }

    private double Column(double lon) => (lon - _waters.Area.West) / (_waters.Area.East - _waters.Area.West) * _columns;

    private double Row(double lat) => (lat - _waters.Area.South) / (_waters.Area.North - _waters.Area.South) * _rows;

    [MethodImpl(Lanes.Hot)]
    private bool Collect(Cell cell, ChartPoint low, ChartPoint high, double fineness, double roughNm, List<Cell> found)
    {
        if (cell.IsOpen || cell.RadiusNm < roughNm)
        {
            found.Add(cell);
            return false;
        }

        // A gap that only a smaller cell would fit has next to no width left beyond the clearance.
        double least = Math.Min(_waters.ClearanceRound(cell.Middle, 0) / 4, cell.RangeNm / 4);
        if (roughNm == 0 && cell.RadiusNm < Math.Max(least, LeastCellNm))
            return false;
        if (cell.RadiusNm * fineness < cell.RangeNm)
            return true;
        bool skipped = false;
        ChartPoint middle = cell.Middle;
        for (int quarter = 0; quarter < 4; quarter++)
        {
            if (((quarter & 1) == 0 ? low.Lon < middle.Lon : high.Lon > middle.Lon)
                && (quarter < 2 ? low.Lat < middle.Lat : high.Lat > middle.Lat))
                skipped |= Collect(Quarter(cell, quarter), low, high, fineness, roughNm, found);
        }

        return skipped;
    }

    private Cell Root(int column, int row)
    {
        ForecastArea area = _waters.Area;
        double wide = (area.East - area.West) / _columns, tall = (area.North - area.South) / _rows;
        return _roots[(row * _columns) + column] ??= Make(area.West + (column * wide), area.South + (row * tall), wide, tall, null);
    }

    [MethodImpl(Lanes.Inline)]
    private Cell Quarter(Cell cell, int quarter)
    {
        double wide = (cell.East - cell.West) / 2, tall = (cell.North - cell.South) / 2;
        return cell.Quarters[quarter] ??= Make(cell.West + ((quarter & 1) * wide), cell.South + ((quarter >> 1) * tall), wide, tall, cell);
    }

    [MethodImpl(Lanes.Hot)]
    private Cell Make(double west, double south, double wide, double tall, Cell? whole)
    {
        var middle = new ChartPoint(west + (wide / 2), south + (tall / 2));
        double widest = ChartPoint.CosLat(Math.Max(Math.Abs(middle.Lat) - (tall / 2), 0));
        double radius = 0.51 * Earth.NmPerDeg * new Vector(wide * widest, tall).Length;
        return new Cell(west, south, west + wide, south + tall)
        {
            Whole = whole,
            RadiusNm = radius,
            RangeNm = Math.Min(middle.OffsetTo(_start).Length, middle.OffsetTo(_finish).Length),
            IsOpen = _waters.IsOpen(middle, radius),
        };
    }

    [InlineArray(4)]
    internal struct Children
    {
        private Cell? _first;
    }

    /// <summary>A box of the tree, with the notes of the last walk that reached it.</summary>
    internal sealed class Cell(double west, double south, double east, double north)
    {
        public Children Quarters;

        public double West => west;

        public double South => south;

        public double East => east;

        public double North => north;

        public ChartPoint Middle => new((west + east) / 2, (south + north) / 2);

        /// <summary>The cell that this is a quarter of.</summary>
        public Cell? Whole { get; init; }

        public double RadiusNm { get; init; }

        /// <summary>The distance to the nearer end of the passage.</summary>
        public double RangeNm { get; init; }

        public bool IsOpen { get; init; }

        public int Walk { get; set; }

        public bool IsSettled { get; set; }

        public Cell? Parent { get; set; }

        public ChartPoint Entrance { get; set; }

        public double TravelledNm { get; set; }

        /// <summary>Whether a place is in the box, or outside it only by rounding.</summary>
        public bool Holds(ChartPoint place) =>
            place.Lon >= west - 1e-8 && place.Lon <= east + 1e-8 && place.Lat >= south - 1e-8 && place.Lat <= north + 1e-8;
    }
}
