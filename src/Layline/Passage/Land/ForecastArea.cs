using System.Runtime.CompilerServices;
using Layline.Geometry;
using Layline.Numerics;
using Layline.Sea;

namespace Layline.Passage.Land;

/// <summary>
/// Where a route may go, land apart: the wind's grid, less the cells that are masked. It fixes the run of longitudes that the search
/// works in, which for a global forecast is centred on the passage.
/// </summary>
internal sealed class ForecastArea
{
    private readonly LatLonGrid _grid;
    private readonly bool[]? _holes;
    private readonly int _cellColumns;
    private double _gridWest;

    /// <summary>A mask seldom moves, so by default only the step at the departure is looked at.</summary>
    public ForecastArea(PassageProblem passage, bool everyStep = false)
        : this(passage.Forecast.Wind, passage.Departure, passage.From.LonDeg + (Earth.Signed(passage.To.LonDeg - passage.From.LonDeg) / 2),
            everyStep)
    {
    }

    /// <summary>The area of a wind from a time on. A global one is centred on the longitude <paramref name="middle"/>.</summary>
    public ForecastArea(FlowField wind, DateTimeOffset departure, double middle, bool everyStep = false)
    {
        _grid = wind.Grid;
        West = _grid.WidthDeg >= 360 ? middle - 180 : _grid.WestDeg;
        (East, _gridWest) = (West + _grid.WidthDeg, _grid.WestDeg - (_grid.WidthDeg >= 360 ? 720 : 0));
        (South, North) = (Math.Max(_grid.SouthDeg, -PassageProblem.MaxLatDeg), Math.Min(_grid.NorthDeg, PassageProblem.MaxLatDeg));
        _cellColumns = (wind.RowLength / 2) - 1;
        int first = wind.StepAt(wind.HoursAt(departure));
        for (int step = first; step < (everyStep ? wind.Hours.Length : first + 1); step++)
            _holes = AddHoles(_holes, wind, step);
    }

    public int MaskedCells => _holes.AsSpan().Count(true);

    public double West { get; private set; }

    public double East { get; private set; }

    public double South { get; }

    public double North { get; }

    public bool IsGlobal => _grid.WidthDeg >= 360;

    /// <summary>
    /// The same area, with a global forecast's longitudes centred between two others. They span one turn of the globe, or if
    /// <paramref name="lapped"/> half a turn beyond each of the two.
    /// </summary>
    public ForecastArea Round(double westLon, double eastLon, bool lapped = true)
    {
        if (!IsGlobal)
            return this;
        var area = (ForecastArea)MemberwiseClone();
        double middle = (westLon + eastLon) / 2, half = 180 + (lapped ? (eastLon - westLon) / 2 : 0);
        (area.West, area.East, area._gridWest) = (middle - half, middle + half, _gridWest + (360 * Math.Floor((middle - half) / 360)));
        return area;
    }

    public ChartPoint Place(Position position) => ChartPoint.Of(position, (West + East) / 2);

    [MethodImpl(Lanes.Inline)]
    public bool Holds(ChartPoint place) =>
        place.Lon >= West - 1e-9 && place.Lon <= East + 1e-9 && place.Lat >= South - 1e-9 && place.Lat <= North + 1e-9;

    /// <summary>Whether a straight line, widened by some degrees each way, touches a masked cell.</summary>
    [MethodImpl(Lanes.Inline)]
    public bool TouchesHole(ChartPoint a, ChartPoint b, double wideDeg, double tallDeg) =>
        _holes is not null && TouchesHole(_holes, a, b, wideDeg, tallDeg);

    private bool TouchesHole(bool[] holes, ChartPoint a, ChartPoint b, double wideDeg, double tallDeg)
    {
        Vector from = InCells(a), along = InCells(b) - from, middle = from + (along * 0.5);
        var spread = new Vector((wideDeg / _grid.LonStepDeg) + 0.5, (tallDeg / _grid.LatStepDeg) + 0.5);
        Vector half = spread + new Vector(Math.Abs(along.X) / 2, Math.Abs(along.Y) / 2);
        int firstRow = Math.Max((int)Math.Ceiling(middle.Y - half.Y - 0.5), 0);
        for (int row = firstRow; row + 0.5 < middle.Y + half.Y && row < _grid.Rows - 1; row++)
        {
            for (int column = Math.Max((int)Math.Ceiling(middle.X - half.X - 0.5), 0); column + 0.5 < middle.X + half.X; column++)
            {
                if (holes[(row * _cellColumns) + (_grid.WidthDeg >= 360 ? column % _cellColumns : Math.Min(column, _cellColumns - 1))]
                    && Math.Abs(along.Cross(new Vector(column + 0.5, row + 0.5) - middle)) <= (Math.Abs(along.X) * spread.Y)
                    + (Math.Abs(along.Y) * spread.X))
                {
                    return true;
                }
            }
        }

        return false;
    }

    private Vector InCells(ChartPoint place) =>
        new((place.Lon - _gridWest) / _grid.LonStepDeg, (place.Lat - _grid.SouthDeg) / _grid.LatStepDeg);

    private bool[]? AddHoles(bool[]? holes, FlowField wind, int step)
    {
        wind.Load(step, step);
        if (!wind.HasMaskedNodes(step))
            return holes;
        ReadOnlySpan<float> values = wind.Values.AsSpan(wind.Offset(step), wind.StepLength);
        holes ??= new bool[_cellColumns * (_grid.Rows - 1)];
        for (int cell = 0; cell < holes.Length; cell++)
        {
            int corner = (cell / _cellColumns * wind.RowLength) + (2 * (cell % _cellColumns));
            for (int n = 0; n < 4; n++)
                holes[cell] |= float.IsNaN(values[corner + n] + values[corner + wind.RowLength + n]);
        }

        return holes;
    }
}
