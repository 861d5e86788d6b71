using Layline.Geometry;
using Layline.Passage;
using Layline.Sea;

namespace Layline.Benchmarks;

/// <summary>
/// A whole plan of 120 nm among 120 islands of 400 corners each, against the same islands with 40. Each run makes its own coast, so
/// nothing that a plan learns of the shore is kept.
/// </summary>
public class CoastDetail
{
    private const int Columns = 12, Rows = 10, Corners = 40;
    private const double LengthDeg = 2, PitchDeg = 0.15;

    private readonly Forecast _forecast = Ocean.Forecast();
    private readonly Position[][][] _coarse = Islands(Corners), _fine = Islands(10 * Corners);

    [Benchmark(Baseline = true)]
    public Route CoarseCoast() => Plan(_coarse);

    [Benchmark]
    public Route TenTimesTheCorners() => Plan(_fine);

    internal static PassageProblem Passage() => Among(Islands(Corners), Ocean.Forecast());

    /// <summary>Staggered columns of islands, so that no way is straight. A finer drawing shows coves that a coarse one misses.</summary>
    private static Position[][][] Islands(int corners)
    {
        var random = new Random(1);
        Position[] Island(int column, int row)
        {
            double lon = (LengthDeg / 2) + (PitchDeg * (column - ((Columns - 1) / 2.0)));
            double lat = PitchDeg * (row - (Rows / 2.0) + (column % 2 / 2.0) + (0.1 * random.NextDouble()));
            (int Lobes, double Phase)[] ripples = [.. ((int[])[2, 3, 7, 13, 31, 71]).Select(lobes => (lobes, random.NextDouble()))];
            double Radius(double turns) =>
                PitchDeg * (0.33 + ripples.Sum(ripple => 0.12 / ripple.Lobes * double.SinPi(2 * ((ripple.Lobes * turns) + ripple.Phase))));
            return [.. Enumerable.Range(0, corners).Select(corner => (double)corner / corners).Select(turns =>
                new Position(lat + (Radius(turns) * double.SinPi(2 * turns)), lon + (Radius(turns) * double.CosPi(2 * turns))))];
        }

        return [.. Enumerable.Range(0, Columns * Rows).Select(n => new[] { Island(n / Rows, n % Rows) })];
    }

    private static PassageProblem Among(Position[][][] islands, Forecast forecast) =>
        new(new Position(0, 0), new Position(0, LengthDeg), Ocean.Departure, Ocean.Sloop, forecast, Coast.FromPolygons("islands", islands));

    private Route Plan(Position[][][] islands) => Ocean.Plan(Among(islands, _forecast));
}
