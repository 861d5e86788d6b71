namespace Layline.Vessels;

/// <summary>What a boat's instruments read at one time: the wind over the water, its angle with either sign, and the speed.</summary>
internal readonly record struct LogSample(double TwsKn, double TwaDeg, double SpeedKn);

/// <summary>A polar made from a boat's log, with the number of samples behind each cell.</summary>
internal sealed class LoggedPolar
{
    // A sample counts if, over this many to each side, the angle keeps within a band and the speed within a share and a floor.
    private const int Neighbours = 7;
    private const double SteadyDeg = 30, SteadyShare = 0.2, SteadyKn = 0.3;

    // A boat that is slower is not under way. One that points higher, or is far faster than a light wind, is under engine.
    private const double LeastKn = 0.5, LeastDeg = 30, MostOverWind = 2;

    private static readonly double[] Winds = [4, 6, 8, 10, 12, 14, 16, 20, 25, 30, 35, 40];
    private static readonly double[] Angles = [35, 42, 50, 60, 70, 80, 90, 100, 110, 120, 130, 140, 150, 160, 170, 180];

    /// <summary>Each cell with enough samples gets a percentile of their speeds.</summary>
    /// <param name="name">What messages call the logs.</param>
    /// <param name="runs">Unbroken runs of samples.</param>
    /// <param name="percentile">From 0 to 100.</param>
    /// <param name="leastSamples">How many are enough.</param>
    /// <exception cref="InputException">Fewer than two angles have a cell with enough.</exception>
    public LoggedPolar(string name, IEnumerable<List<LogSample>> runs, double percentile, int leastSamples)
    {
        ILookup<(int Row, int Column), double> cells = runs.SelectMany(Steady)
            .ToLookup(one => (Nearest(Angles, Math.Abs(one.TwaDeg)), Nearest(Winds, one.TwsKn)), one => one.SpeedKn);
        (int Row, int Column)[] measured = [.. cells.Where(cell => cell.Count() >= leastSamples).Select(cell => cell.Key)];
        Used = cells.Sum(cell => cell.Count());
        if (measured.DistinctBy(cell => cell.Row).Count() < 2)
        {
            throw new InputException(Codes.Log, $"{name} has {Used} samples of steady sailing, and fewer than two wind angles with "
                + $"{leastSamples} in one cell. Give longer logs, or ask for fewer samples.");
        }

        int first = measured.Min(cell => cell.Row);
        int[] rows = [.. Enumerable.Range(first, measured.Max(cell => cell.Row) - first + 1)];
        int[] columns = [.. measured.Select(cell => cell.Column).Distinct().Order()];
        double[] angles = Array.ConvertAll(rows, row => Angles[row]), winds = Array.ConvertAll(columns, column => Winds[column]);
        Samples = Array.ConvertAll(rows, row => Array.ConvertAll(columns, column => cells[(row, column)].Count()));
        double[][] speeds = Array.ConvertAll(rows, row => Array.ConvertAll(columns, column =>
            measured.Contains((row, column)) ? Percentile([.. cells[(row, column)].Order()], percentile) : double.NaN));
        Fill(speeds, angles, winds);
        (Polar, LeastSamples) = (new Polar(name, winds, angles, speeds), leastSamples);
    }

    public Polar Polar { get; }

    /// <summary>For each angle and wind speed of the polar.</summary>
    public int[][] Samples { get; }

    /// <summary>A cell with fewer is filled in from others.</summary>
    public int LeastSamples { get; }

    /// <summary>The samples of steady sailing.</summary>
    public int Used { get; }

    private static IEnumerable<LogSample> Steady(List<LogSample> run)
    {
        for (int n = Neighbours; n < run.Count - Neighbours; n++)
        {
            LogSample sample = run[n];
            bool steady = sample.SpeedKn >= LeastKn && sample.SpeedKn <= Math.Min(MostOverWind * sample.TwsKn, Polar.MaxSpeedKn)
                && Math.Abs(sample.TwaDeg) >= LeastDeg && sample.TwsKn >= Winds[0] - 1 && sample.TwsKn <= Winds[^1] + 3;
            for (int near = n - Neighbours; steady && near <= n + Neighbours; near++)
            {
                steady = Math.Abs(Geometry.Earth.Signed(run[near].TwaDeg - sample.TwaDeg)) <= SteadyDeg
                    && Math.Abs(run[near].SpeedKn - sample.SpeedKn) <= SteadyKn + (SteadyShare * sample.SpeedKn);
            }

            if (steady)
                yield return sample;
        }
    }

    private static int Nearest(double[] axis, double value)
    {
        int index = 0;
        while (index < axis.Length - 1 && value > (axis[index] + axis[index + 1]) / 2)
            index++;
        return index;
    }

    private static double Percentile(double[] sorted, double percent)
    {
        double at = percent / 100 * (sorted.Length - 1);
        return Math.Round(double.Lerp(sorted[(int)at], sorted[(int)Math.Ceiling(at)], at - (int)at), 2);
    }

    /// <summary>
    /// Guesses low. Along a row, a gap is interpolated, a stronger wind gets no more speed than the strongest measured, and a lighter one
    /// loses speed in proportion. A row with nothing measured lies between its neighbours.
    /// </summary>
    private static void Fill(double[][] speeds, double[] angles, double[] winds)
    {
        static void Along(double[] values, double[] axis)
        {
            int[] known = [.. Enumerable.Range(0, values.Length).Where(n => !double.IsNaN(values[n]))];
            for (int n = 0; n < values.Length && known.Length > 0; n++)
            {
                (int low, int high) = (known.LastOrDefault(at => at <= n, -1), known.FirstOrDefault(at => at >= n, -1));
                values[n] = Math.Round(low < 0 ? values[high] * axis[n] / axis[high] : high <= low ? values[low]
                    : double.Lerp(values[low], values[high], (axis[n] - axis[low]) / (axis[high] - axis[low])), 2);
            }
        }

        foreach (double[] row in speeds)
            Along(row, winds);
        for (int column = 0; column < winds.Length; column++)
        {
            double[] down = Array.ConvertAll(speeds, row => row[column]);
            Along(down, angles);
            for (int row = 0; row < down.Length; row++)
                speeds[row][column] = down[row];
        }
    }
}
