namespace Layline.Formats.Grib;

/// <summary>What a route is planned in.</summary>
internal enum Quantity
{
    Wind,
    Current,
    Gust,
    WaveHeight,
    WavePeriod,
    WaveDirection,
}

/// <summary>One component of wind or current, or one measure of the gusts or waves.</summary>
/// <param name="Quantity">What it is of.</param>
/// <param name="IsNorth">Whether it is v rather than u.</param>
/// <param name="Level">How far it is from the level or kind wanted: the least is used. For current, the depth in metres.</param>
internal sealed record Component(Quantity Quantity, bool IsNorth, double Level)
{
    /// <summary>The levels of wind: wave models give theirs at the "surface", which serves only when there is no other.</summary>
    public const double TenMetres = 0, Surface = 1;

    public bool IsFlow => Quantity is Quantity.Wind or Quantity.Current;

    /// <summary>From the file's unit to Layline's: speeds become knots.</summary>
    public float Scale => IsFlow || Quantity == Quantity.Gust ? 3600f / 1852 : 1;

    /// <summary>Nothing on earth is greater. Converters that write no bitmap put 9999 or the like where they have no value.</summary>
    public float Most => Quantity switch { Quantity.WaveDirection => 361, Quantity.WaveHeight or Quantity.WavePeriod => 60, _ => 200 };

    public string Noun => Quantity switch
    {
        Quantity.Wind => "wind",
        Quantity.Current => "current",
        Quantity.Gust => "gust field",
        _ => "wave field",
    };

    public string Description => (Quantity, IsNorth) switch
    {
        (Quantity.Wind, false) => "the wind's east component",
        (Quantity.Wind, true) => "the wind's north component",
        (Quantity.Current, _) => "current",
        (Quantity.Gust, _) => "gusts",
        _ => "waves",
    };

    public static Component Measure(Quantity quantity, int rank = 0) => new(quantity, IsNorth: false, rank);
}

/// <summary>Names for the fields that are not used, so that a message can say what a file does hold.</summary>
internal static class Parameters
{
    public const string Other = "fields of other kinds";

    private const string Aloft = "wind at other heights", SpeedAndDirection = "wind speed or direction", Gusts = "gusts";
    private const string Waves = "waves", Pressure = "pressure", Temperature = "temperature", Rain = "rain or humidity", Cloud = "cloud";

    /// <summary>Edition 1, by the WMO's table 2.</summary>
    public static string Name(int parameter) => parameter switch
    {
        1 or 2 or 7 => Pressure,
        11 or 15 or 16 or 17 or 80 => Temperature,
        31 or 32 => SpeedAndDirection,
        33 or 34 => Aloft,
        52 or 59 or 61 => Rain,
        71 => Cloud,
        >= 100 and <= 110 => Waves,
        180 => Gusts,
        _ => Other,
    };

    /// <summary>Edition 2, by code table 4.2.</summary>
    public static string Name(int discipline, int category, int number) => (discipline, category, number) switch
    {
        (0, 0, _) or (10, 3, 0) => Temperature,
        (0, 1, _) => Rain,
        (0, 2, 0 or 1) => SpeedAndDirection,
        (0, 2, 2 or 3) => Aloft,
        (0, 2, 22) => Gusts,
        (0, 3, _) => Pressure,
        (0, 6, _) => Cloud,
        (10, 0, _) => Waves,
        _ => Other,
    };
}
