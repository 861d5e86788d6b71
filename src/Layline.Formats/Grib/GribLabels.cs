using Layline.Formats.Forecasts;

namespace Layline.Formats.Grib;

/// <summary>What a listing calls the parameters and levels that sailors meet. The short names are those in common use.</summary>
internal static class GribLabels
{
    /// <summary>Each with its number in edition 2, in edition 1's WMO table, and in ECMWF's tables.</summary>
    private static readonly (string Name, string Description, string Unit, string Codes)[] Known =
    [
        ("u", "wind, east", "m/s", "0.2.2 33 128.131 128.165"),
        ("v", "wind, north", "m/s", "0.2.3 34 128.132 128.166"),
        ("ws", "wind speed", "m/s", "0.2.1 32 128.207 140.245"),
        ("wdir", "wind direction", "°", "0.2.0 31 140.249"),
        ("gust", "gusts", "m/s", "0.2.22 180 128.49 128.123 228.28 228.29 253.228"),
        ("ugust", "gusts, east", "m/s", "0.2.23 253.162"),
        ("vgust", "gusts, north", "m/s", "0.2.24 253.163"),
        ("ucurr", "current, east", "m/s", "10.1.2 10.1.5 10.3.14 10.3.16 10.4.23 10.4.25 49 151.131"),
        ("vcurr", "current, north", "m/s", "10.1.3 10.1.6 10.3.15 10.3.17 10.4.24 10.4.26 50 151.132"),
        ("spc", "current speed", "m/s", "10.1.1 48"),
        ("dirc", "current direction", "°", "10.1.0 47"),
        ("swh", "significant wave height", "m", "10.0.3 100 140.229"),
        ("mwp", "mean wave period", "s", "10.0.15 140.232"),
        ("mp1", "mean wave period", "s", "140.220"),
        ("mp2", "zero-crossing wave period", "s", "10.0.28 140.221"),
        ("mwd", "mean wave direction", "°", "10.0.14 140.230"),
        ("pp1d", "peak wave period", "s", "10.0.34 140.231"),
        ("perpw", "primary wave period", "s", "10.0.11 108"),
        ("dirpw", "primary wave direction", "°", "10.0.10 107"),
        ("shww", "wind sea height", "m", "10.0.5 102 140.234"),
        ("mpww", "wind sea period", "s", "10.0.6 103 140.236"),
        ("wvdir", "wind sea direction", "°", "10.0.4 101 140.235"),
        ("swell", "swell height", "m", "10.0.8 105 140.237"),
        ("swper", "swell period", "s", "10.0.9 106 140.239"),
        ("swdir", "swell direction", "°", "10.0.7 104 140.238"),
        ("pres", "pressure", "Pa", "0.3.0 1 128.134"),
        ("prmsl", "pressure at sea level", "Pa", "0.3.1 2 128.151"),
        ("gh", "geopotential height", "m", "0.3.5 7 128.156"),
        ("z", "geopotential", "m²/s²", "0.3.4 6 128.129"),
        ("t", "temperature", "K", "0.0.0 11 128.130 128.167"),
        ("tmax", "highest temperature", "K", "0.0.4 15"),
        ("tmin", "lowest temperature", "K", "0.0.5 16"),
        ("dpt", "dew point", "K", "0.0.6 17 128.168"),
        ("sst", "sea temperature", "K", "10.3.0 80 128.34"),
        ("r", "relative humidity", "%", "0.1.1 52 128.157"),
        ("prate", "rate of rain", "kg/m²/s", "0.1.7 59"),
        ("tp", "rain", "kg/m²", "0.1.8 61"),
        ("tcc", "cloud cover", "%", "0.6.1 71"),
        ("cape", "convective energy", "J/kg", "0.7.6 157 128.59"),
        ("vis", "visibility", "m", "0.19.0 20"),
        ("icec", "ice cover", "0 to 1", "10.2.0 91 128.31"),
    ];

    private static readonly Dictionary<string, FieldLabel> ByCode = Known
        .SelectMany(known => known.Codes.Split(' ').Select(code => (code, new FieldLabel(known.Name, known.Description, known.Unit))))
        .ToDictionary();

    /// <summary>A parameter that is not known is named by its code.</summary>
    public static FieldLabel Of(string code, string? level, Component component)
    {
        FieldLabel label = ByCode.GetValueOrDefault(code) ?? new FieldLabel($"p{code}", null, null);
        return component is { Quantity: Quantity.Wind, Level: Component.TenMetres }
            ? label with { Name = component.Part <= VectorPart.North ? $"10{label.Name}" : label.Name, Level = "10 m" }
            : label with { Level = level };
    }

    /// <summary>Code table 3.</summary>
    public static string? FirstEditionLevel(int type, long value) => type switch
    {
        100 => Level(100, 100 * value),
        102 => Level(101, value),
        103 or 105 => Level(103, value),
        1 or 160 => Level(type, value),
        _ => Level(-type, value),
    };

    /// <summary>Code table 4.5.</summary>
    public static string? Level(int type, double value) => type switch
    {
        1 => "surface",
        100 => $"{Words.Number(value / 100)} hPa",
        101 => "sea level",
        102 or 103 => $"{Words.Number(value)} m",
        160 => $"{Words.Number(value)} m deep",
        0 or 255 or -255 => null,
        _ => value == 0 ? $"type {Math.Abs(type)}" : $"type {Math.Abs(type)}, {Words.Number(value, "G6")}",
    };
}
