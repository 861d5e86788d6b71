using Layline.Formats.Download;
using Layline.Formats.Forecasts;
using Layline.Sea;

namespace Layline.Formats;

/// <summary>Whose data some forecast files are, from the files themselves, so that it is known however they came aboard.</summary>
internal static class ForecastCredits
{
    private const int LongestName = 80, MostCredits = 8;

    public static Credit[] Of(IEnumerable<ForecastIndex> files) => [.. files.Where(file => file.Fields.Count > 0)
        .SelectMany(file => file.Centres.Select(OfCentre).Append(Named(file.Institution))).OfType<Credit>().Distinct().Take(MostCredits)];

    /// <summary>All of a forecast's credits in whole sentences, or null if it has none.</summary>
    public static string? Text(Forecast forecast) =>
        forecast.Credits.Count > 0 ? string.Join(' ', forecast.Credits.Select(credit => credit.Full)) : null;

    /// <summary>The weather services of the WMO's common code table C-11, as ecCodes has it in definitions/common/c-11.table.</summary>
    private static Credit? OfCentre(int centre) => centre switch
    {
        7 => new Credit("NOAA", ForecastModel.Gfs.Credit),
        98 => new Credit("© ECMWF, CC BY 4.0", ForecastModel.Ecmwf.Credit),
        _ => Named(centre switch
        {
            1 => "Australia's Bureau of Meteorology",
            34 => "the Japan Meteorological Agency",
            54 => "the Meteorological Service of Canada",
            58 => "the US Navy's FNMOC",
            74 => "the UK Met Office",
            78 => "Deutscher Wetterdienst",
            82 => "SMHI",
            84 or 85 => "Météo-France",
            86 => "the Finnish Meteorological Institute",
            88 => "MET Norway",
            94 => "the Danish Meteorological Institute",
            99 => "KNMI",
            214 => "AEMET",
            215 => "MeteoSwiss",
            _ => null,
        }),
    };

    private static Credit? Named(string? maker)
    {
        string name = PlainText.Line(maker ?? "").Trim().TrimEnd('.');
        name = name.Length > LongestName ? $"{name[..LongestName]}…" : name;
        return name.Length == 0 ? null : new Credit(name, $"Forecast data from {name}.");
    }
}
