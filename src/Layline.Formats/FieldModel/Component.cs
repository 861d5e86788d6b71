namespace Layline.Formats.Forecasts;

/// <summary>What a route is planned in.</summary>
internal enum Quantity
{
    Wind,
    Current,
    Gust,
    WaveHeight,
    WavePeriod,
    WaveDirection,

    /// <summary>Anything else, which is read only to be inspected.</summary>
    Other,
}

/// <summary>Which half of a wind or current a field is. Gusts and waves count as east.</summary>
internal enum VectorPart
{
    East,
    North,
    Speed,
    Direction,
}

/// <summary>One component of wind or current, or one measure of the gusts or waves.</summary>
/// <param name="Quantity">What it is of.</param>
/// <param name="Part">Which half of it.</param>
/// <param name="Level">How far it is from the level or kind wanted: the least is used. For current, the depth in metres.</param>
internal sealed record Component(Quantity Quantity, VectorPart Part, double Level)
{
    /// <summary>The levels of wind: wave models give theirs at the "surface", which serves only when there is no other.</summary>
    public const double TenMetres = 0, Surface = 1;

    public static readonly Component Other = Measure(Quantity.Other);

    /// <summary>Whether a direction is against the custom, by which wind and waves come from one and a current goes towards it.</summary>
    public bool IsReversed { get; init; }

    public bool IsFlow => Quantity is Quantity.Wind or Quantity.Current;

    public bool IsDirection => Part == VectorPart.Direction || Quantity == Quantity.WaveDirection;

    public bool IsSpeed => (IsFlow || Quantity == Quantity.Gust) && !IsDirection;

    /// <summary>Nothing on earth is greater, in SI units. Converters that write no bitmap put 9999 or the like for no value.</summary>
    public double Most => IsDirection ? 361 : IsSpeed ? 200 : 60;

    public string Noun => Quantity switch
    {
        Quantity.Wind => "wind",
        Quantity.Current => "current",
        Quantity.Gust => "gust field",
        Quantity.Other => "field",
        _ => "wave field",
    };

    public string Description => (Quantity, Part) switch
    {
        (Quantity.Wind, VectorPart.East) => "the wind's east component",
        (Quantity.Wind, VectorPart.North) => "the wind's north component",
        (Quantity.Wind, VectorPart.Speed) => "the wind's speed",
        (Quantity.Wind, _) => "the wind's direction",
        (Quantity.Current, _) => "current",
        (Quantity.Gust, _) => "gusts",
        (Quantity.Other, _) => "a field",
        _ => "waves",
    };

    public static Component Measure(Quantity quantity, int rank = 0) => new(quantity, VectorPart.East, rank);
}
