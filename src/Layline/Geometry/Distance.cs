namespace Layline.Geometry;

/// <summary>A length.</summary>
public readonly record struct Distance
{
    private Distance(double nauticalMiles) => NauticalMiles = nauticalMiles;

    /// <summary>The length in nautical miles.</summary>
    public double NauticalMiles { get; }

    /// <summary>The length in metres.</summary>
    public double Metres => NauticalMiles * Earth.MetresPerNm;

    /// <summary>A length given in nautical miles.</summary>
    public static Distance FromNauticalMiles(double nauticalMiles) => new(nauticalMiles);

    /// <summary>A length given in metres.</summary>
    public static Distance FromMetres(double metres) => new(metres / Earth.MetresPerNm);

    /// <summary>The length as <c>12.5 nm</c>.</summary>
    public override string ToString() => $"{Words.Number(NauticalMiles)} nm";
}
