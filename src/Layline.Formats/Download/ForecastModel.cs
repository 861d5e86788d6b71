namespace Layline.Formats.Download;

/// <summary>A weather model that is free to download, and its timetable. Each runs every six hours.</summary>
/// <param name="Name">As a setting gives it.</param>
/// <param name="GridsDeg">From the finest.</param>
/// <param name="Delay">How long after its hour a run may begin to appear.</param>
/// <param name="Credit">What must be said wherever its data is passed on.</param>
internal sealed record ForecastModel(string Name, double[] GridsDeg, TimeSpan Delay, string Credit)
{
    public const int RunHours = 6, MostMembers = 31;

    /// <summary>The step up to which an ECMWF gust is the greatest of only the last hour.</summary>
    public const int HourlyGustsUntil = 90;

    /// <summary>The grid that every model has, whether or not it is offered.</summary>
    public const double FinestDeg = 0.25;

    private const string Noaa = "The data is from NOAA's National Centers for Environmental Prediction, who do not endorse this use.";

    public static ForecastModel Gfs { get; } = new("gfs", [0.25, 0.5, 1], TimeSpan.FromHours(3.5), Noaa);

    public static ForecastModel Gefs { get; } = new("gefs", [0.5], TimeSpan.FromHours(3.75), Noaa);

    public static ForecastModel Ecmwf { get; } = new("ecmwf", [0.25], TimeSpan.FromHours(7),
        "The data is © the European Centre for Medium-Range Weather Forecasts (ECMWF), www.ecmwf.int, under CC BY 4.0 "
        + "(creativecommons.org/licenses/by/4.0). ECMWF accepts no liability for errors in it, or for its use.");

    public string Title => Name.ToUpperInvariant();

    /// <summary>Whether a gust is the greatest of a period before its step, so that to skip a step may hide a gale.</summary>
    public bool HasGustPeriods => this == Ecmwf;

    /// <summary>The length of that period. Its name in the index is 10fg3 from 93 to 144 h, and otherwise 10fg.</summary>
    public static int GustHours(int step) => step <= HourlyGustsUntil ? 1 : step <= 144 ? 3 : 6;

    public int LongestHours(double gridDeg) => this == Ecmwf ? 360 : this == Gefs && gridDeg == FinestDeg ? 240 : 384;

    /// <summary>The hours after a run that have a file, as in EcmwfDomain.swift and GfsDomain.swift of open-meteo/open-meteo.</summary>
    public IEnumerable<int> Steps(DateTimeOffset run, double gridDeg)
    {
        (int fine, int until, int coarse) = this == Gfs ? (gridDeg < 0.5 ? 1 : 3, 120, 3) : (3, this == Gefs ? 240 : 144, 6);
        int last = this == Ecmwf && run.UtcDateTime.Hour % 12 != 0 ? until : LongestHours(gridDeg);
        return Enumerable.Range(0, last + 1).Where(hour => hour % (hour <= until ? fine : coarse) == 0);
    }
}
