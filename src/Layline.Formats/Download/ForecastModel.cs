namespace Layline.Formats.Download;

/// <summary>A weather model that is free to download, and its timetable. Each runs every six hours.</summary>
/// <param name="Name">As a setting gives it.</param>
/// <param name="GridsDeg">From the finest.</param>
/// <param name="Delay">How long after its hour a run may begin to appear.</param>
/// <param name="Credit">What must be said wherever its data is passed on.</param>
internal sealed record ForecastModel(string Name, double[] GridsDeg, TimeSpan Delay, string Credit)
{
    public const int RunHours = 6, MostMembers = 31;

    private const string Noaa = "The data is from NOAA's National Centers for Environmental Prediction, who do not endorse this use.";

    public static ForecastModel Gfs { get; } = new("gfs", [0.25, 0.5, 1], TimeSpan.FromHours(3.5), Noaa);

    public static ForecastModel Gefs { get; } = new("gefs", [0.5], TimeSpan.FromHours(3.75), Noaa);

    public static ForecastModel Ecmwf { get; } = new("ecmwf", [0.25], TimeSpan.FromHours(7),
        "The data is © the European Centre for Medium-Range Weather Forecasts (ECMWF), www.ecmwf.int, under CC BY 4.0 "
        + "(creativecommons.org/licenses/by/4.0). ECMWF accepts no liability for errors in it, or for its use.");

    public string Title => Name.ToUpperInvariant();

    public int LongestHours => this == Ecmwf ? 240 : 384;

    /// <summary>The hours after a run for which it has a file.</summary>
    public IEnumerable<int> Steps(DateTimeOffset run, double gridDeg)
    {
        (int fine, int until, int coarse) = this == Gfs ? (gridDeg < 0.5 ? 1 : 3, 120, 3) : (3, this == Gefs ? 240 : 144, 6);
        int last = this == Ecmwf && run.UtcDateTime.Hour % 12 != 0 ? 90 : LongestHours;
        return Enumerable.Range(0, last + 1).Where(hour => hour % (hour <= until ? fine : coarse) == 0);
    }
}
