using Layline.Geometry;

namespace Layline.Sea;

/// <summary>Evenly spaced nodes, in rows from south to north, each from west to east.</summary>
public sealed record LatLonGrid
{
    /// <summary>The most nodes in a grid: the search numbers them in single precision. A global grid at 0.1° has 6.5 million.</summary>
    internal const int MaxNodes = 16_000_000;

    /// <summary>A grid by its outermost nodes. It runs east from <paramref name="westDeg"/>, across 180° if need be.</summary>
    /// <exception cref="InputException">The grid has no area, or too many nodes.</exception>
    public LatLonGrid(double southDeg, double northDeg, int rows, double westDeg, double eastDeg, int columns)
    {
        double width = eastDeg - westDeg + (eastDeg < westDeg ? 360 : 0);
        if (!(rows >= 2 && columns >= 2 && southDeg >= -90 && northDeg > southDeg && northDeg <= 90 && width is > 0 and <= 360))
            throw new InputException(Codes.ForecastArea, "the grid covers no area. Use a forecast of at least 2 by 2 points.");
        if ((long)rows * columns > MaxNodes)
            throw new InputException(Codes.FileTooLarge, $"the grid has over {MaxNodes / 1_000_000} million points. Use a smaller area.");
        (SouthDeg, NorthDeg, Rows, WestDeg, Columns) = (southDeg, northDeg, rows, Earth.Signed(westDeg), columns);
        (LatStepDeg, LonStepDeg) = ((northDeg - southDeg) / (rows - 1), width / (columns - 1));
        Wraps = Math.Abs(width + LonStepDeg - 360) < LonStepDeg / 2;
        LonStepDeg = Wraps ? 360.0 / columns : LonStepDeg;
        WidthDeg = Wraps ? 360 : width;
    }

    /// <summary>The latitude of the first row.</summary>
    public double SouthDeg { get; }

    /// <summary>The latitude of the last row.</summary>
    public double NorthDeg { get; }

    /// <summary>The longitude of the first column, in −180 to 180.</summary>
    public double WestDeg { get; }

    /// <summary>The degrees of longitude covered: 360 for a global grid.</summary>
    public double WidthDeg { get; }

    /// <summary>The number of rows.</summary>
    public int Rows { get; }

    /// <summary>The number of columns.</summary>
    public int Columns { get; }

    internal double LatStepDeg { get; }

    internal double LonStepDeg { get; }

    /// <summary>Whether a cell joins the last column to the first.</summary>
    internal bool Wraps { get; }

    /// <summary>Whether a place is within the grid's outline.</summary>
    public bool Contains(Position position) => Locate(position, out _, out _);

    /// <summary>The area, as <c>31°N to 55°N, 33°W to 13°E</c>.</summary>
    public override string ToString()
    {
        static string Degrees(double value, char positive, char negative) =>
            $"{Words.Number(Math.Abs(value))}°{(value < 0 ? negative : positive)}";
        return $"{Degrees(SouthDeg, 'N', 'S')} to {Degrees(NorthDeg, 'N', 'S')}, "
            + (WidthDeg >= 360
            ? "all longitudes" : $"{Degrees(WestDeg, 'E', 'W')} to {Degrees(Earth.Signed(WestDeg + WidthDeg), 'E', 'W')}");
    }

    /// <summary>The nearest place in the grid, so that the values at its edge hold beyond it.</summary>
    internal Position Nearest(ChartPoint place)
    {
        double half = WidthDeg / 2, east = Math.Clamp(Earth.Signed(place.Lon - WestDeg - half), -half, half);
        return new ChartPoint(WestDeg + half + east, Math.Clamp(place.Lat, SouthDeg, NorthDeg)).Position;
    }

    /// <summary>A place in fractional columns and rows. False if it is outside by more than rounding.</summary>
    internal bool Locate(Position position, out double column, out double row)
    {
        const double Rounding = 1e-9;
        double east = Earth.Compass(position.LonDeg - WestDeg + Rounding) - Rounding, north = position.LatDeg - SouthDeg;
        (column, row) = (Math.Max(east, 0) / LonStepDeg, Math.Max(north, 0) / LatStepDeg);
        return east <= WidthDeg + Rounding && north >= -Rounding && position.LatDeg <= NorthDeg + Rounding;
    }
}
