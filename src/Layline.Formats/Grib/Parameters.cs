using Layline.Formats.Forecasts;

namespace Layline.Formats.Grib;

/// <summary>The kinds of the fields that are not used, so that a message can say what a file does hold.</summary>
internal static class Parameters
{
    public const string Statistics = "statistics such as deviations and extremes";

    private const string Aloft = "wind at other heights", Gusts = "gusts";
    private const string Waves = "waves", Pressure = "pressure", Temperature = "temperature", Rain = "rain or humidity", Cloud = "cloud";

    /// <summary>Edition 1, by the WMO's table 2.</summary>
    public static string Kind(int parameter) => parameter switch
    {
        1 or 2 or 7 => Pressure,
        11 or 15 or 16 or 17 or 80 => Temperature,
        >= 31 and <= 34 => Aloft,
        52 or 59 or 61 => Rain,
        71 => Cloud,
        >= 100 and <= 110 => Waves,
        180 => Gusts,
        _ => ForecastIndex.OtherKinds,
    };

    /// <summary>Edition 2, by code table 4.2.</summary>
    public static string Kind(int discipline, int category, int number) => (discipline, category, number) switch
    {
        (0, 0, _) or (10, 3, 0) => Temperature,
        (0, 1, _) => Rain,
        (0, 2, <= 3) => Aloft,
        (0, 2, >= 22 and <= 24) => Gusts,
        (0, 3, _) => Pressure,
        (0, 6, _) => Cloud,
        (10, 0, _) => Waves,
        _ => ForecastIndex.OtherKinds,
    };
}
