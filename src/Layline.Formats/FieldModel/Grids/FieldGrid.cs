using Layline.Geometry;
using Layline.Sea;

namespace Layline.Formats.Forecasts.Grids;

/// <summary>Where a field's points are, in the order that its file stores them, and how they become the nodes of a route's grid.</summary>
internal abstract class FieldGrid
{
    /// <summary>The most points that are decoded at once.</summary>
    public const int MaxPoints = 32_000_000;

    /// <exception cref="NotSupportedException">There are too many points. Like every refusal, it completes "the wind is".</exception>
    protected FieldGrid(double count) => Count = Limited(count);

    public int Count { get; }

    /// <summary>Why no route can be planned on it, if that is so. It then has no <see cref="Nodes"/>.</summary>
    public string? Fault { get; protected init; }

    /// <summary>Its kind and size, as <c>Lambert, 93 × 65</c>.</summary>
    public abstract string Description { get; }

    /// <summary>The regular grid that a route uses: this one, or one as fine that covers it.</summary>
    public abstract LatLonGrid Nodes { get; }

    /// <summary>A point's place in degrees. The longitude may be off by whole turns.</summary>
    public abstract (double Lat, double Lon) Place(int point);

    /// <summary>Puts stored values onto <see cref="Nodes"/>, with NaN beyond the grid. Spoils <paramref name="stored"/>.</summary>
    public abstract void Arrange(Span<float> stored, Span<float> nodes);

    /// <summary>The point nearest to a place, and how far off it is.</summary>
    public (int Point, double Nm) Nearest(Position to)
    {
        (int best, double leastDeg) = (0, 180);
        double cosine = double.CosPi(to.LatDeg / 180);
        static double Haversine(double degrees) => double.SinPi(degrees / 360) is var sine ? sine * sine : 0;

        // A thin pass first, so that the full one rejects most points by their latitude alone.
        foreach (int stride in (int[])[997, 1])
        {
            for (int point = 0; point < Count; point += stride)
            {
                (double lat, double lon) = Place(point);
                if (!(Math.Abs(lat - to.LatDeg) < leastDeg))
                    continue;
                double chord = Math.Sqrt(Haversine(lat - to.LatDeg) + (cosine * double.CosPi(lat / 180) * Haversine(lon - to.LonDeg)));
                if (360 * double.AsinPi(Math.Min(chord, 1)) is var degrees && degrees < leastDeg)
                    (best, leastDeg) = (point, degrees);
            }
        }

        return (best, leastDeg * Earth.NmPerDeg);
    }

    /// <exception cref="NotSupportedException">There are too many points.</exception>
    /// <exception cref="InvalidDataException">There are none.</exception>
    public static int Limited(double count) =>
        count > MaxPoints ? throw new NotSupportedException($"on a grid of over {MaxPoints / 1_000_000} million points")
        : count >= 1 ? (int)count : throw new InvalidDataException("a grid has no points");

    /// <exception cref="InvalidDataException">The place is not on the earth.</exception>
    public static void RequireOnEarth((double Lat, double Lon) place)
    {
        if (!(Math.Abs(place.Lat) <= 90 && Math.Abs(place.Lon) <= 720))
            throw new InvalidDataException("a grid lies off the earth");
    }

    protected static string NoArea(int columns, int rows) => $"on a grid of {columns} by {rows} points that covers no area";

    /// <summary>Nodes over an area at about the given steps, or as much coarser as keeps them in proportion to the points.</summary>
    protected LatLonGrid Cover(double south, double north, double latStep, double west, double width, double lonStep)
    {
        double most = Math.Min((6.0 * Count) + 1000, 0.9 * LatLonGrid.MaxNodes), side = Math.Min(most / 4, 40_000);
        (double up, double across) = (Math.Clamp((north - south) / latStep, 1, side), Math.Clamp(width / lonStep, 1, side));
        double coarser = Math.Max(1, Math.Sqrt(up * across / most));
        (int rows, int columns) = ((int)Math.Ceiling((up / coarser) - 0.01) + 1, (int)Math.Ceiling((across / coarser) - 0.01) + 1);
        (rows, columns, west) = (Math.Max(rows, 2), Math.Max(columns, 3), Earth.Signed(west));
        return width < 360
            ? new LatLonGrid(south, north, rows, west, west + width, columns)
            : new LatLonGrid(south, north, rows, west, west + 360 - (360.0 / (columns - 1)), columns - 1);
    }
}
