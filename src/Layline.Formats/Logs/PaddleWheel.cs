using Layline.Geometry;

namespace Layline.Formats.Logs;

/// <summary>Sets a log's speed through the water beside its speed over the ground, to find a wheel that is fouled or badly set.</summary>
internal sealed class PaddleWheel
{
    private const int Sectors = 8, LeastSamples = 20;

    // A boat that is slower says little of its wheel, and a wheel that is slower has stopped, which gives no sample.
    private const double LeastGroundKn = 2, LeastWaterKn = 0.5;

    // A cross current of half the boat's speed adds 12% over the ground, on a course and on its opposite.
    private const double OnEveryCourse = 0.15;

    // Where the courses cannot rule out a current, the difference must be greater than most tides make, for some share of the log.
    private const double OnAnyCourse = 0.3, LeastShare = 0.1;

    private readonly List<Sample> _samples = [];

    public void Add(double waterKn, double groundKn, double? courseDeg)
    {
        if (waterKn >= LeastWaterKn && Math.Max(waterKn, groundKn) >= LeastGroundKn && groundKn >= LeastWaterKn)
            _samples.Add(new Sample(waterKn, groundKn, courseDeg is { } known ? (int)(Earth.Compass(known) / 360 * Sectors) : null));
    }

    /// <summary>What is amiss, in words that follow the log's name, or null.</summary>
    public string? Doubt()
    {
        if (AgreeOnEveryCourse())
            return $"{Reads(_samples)} on every course, which no steady current explains";
        foreach (int side in (int[])[1, -1])
        {
            List<Sample> off = _samples.FindAll(sample => side * sample.Shortfall > OnAnyCourse);
            if (!AreEnough(off.Count))
                continue;

            // A current that helps on one course or tide hinders about as much on another.
            double gapKn = Median(off, sample => side * sample.GapKn);
            if (!AreEnough(_samples.Count(sample => -side * sample.GapKn > gapKn / 3)))
                return $"{Reads(off)} in {Percent((double)off.Count / _samples.Count)} of its samples, which few currents explain";
        }

        return null;
    }

    private static double Median(IEnumerable<Sample> samples, Func<Sample, double> value)
    {
        double[] sorted = [.. samples.Select(value).Order()];
        return sorted[sorted.Length / 2];
    }

    private static string Percent(double share) => $"{Words.Number(100 * share, "0")}%";

    private static string Reads(List<Sample> samples) =>
        $"has a speed through the water that is {Percent(Median(samples, one => one.WaterKn / one.GroundKn))} of the speed over the ground";

    private bool AreEnough(int count) => count >= Math.Max(LeastSamples, LeastShare * _samples.Count);

    /// <summary>Whether the wheel is out in the same way on all the courses sailed, of which two are nearly opposite.</summary>
    private bool AgreeOnEveryCourse()
    {
        (int Sector, double Shortfall)[] courses = [.. _samples.Where(sample => sample.Sector is not null).GroupBy(sample => sample.Sector)
            .Where(course => course.Count() >= LeastSamples).Select(course => (course.Key!.Value, Median(course, one => one.Shortfall)))];
        return courses.Any(one => courses.Any(other => other.Sector - one.Sector is >= (Sectors / 2) - 1 and <= (Sectors / 2) + 1))
            && (courses.All(course => course.Shortfall > OnEveryCourse) || courses.All(course => course.Shortfall < -OnEveryCourse));
    }

    private readonly record struct Sample(double WaterKn, double GroundKn, int? Sector)
    {
        public double GapKn => GroundKn - WaterKn;

        /// <summary>The gap as a share of the greater speed.</summary>
        public double Shortfall => GapKn / Math.Max(GroundKn, WaterKn);
    }
}
