using Layline.Geometry;

namespace Layline.Sea;

/// <summary>The velocity of air or water.</summary>
/// <param name="EastKn">Knots towards the east.</param>
/// <param name="NorthKn">Knots towards the north.</param>
public readonly record struct Flow(double EastKn, double NorthKn)
{
    /// <summary>The speed in knots.</summary>
    public double SpeedKn => Math.Sqrt((EastKn * EastKn) + (NorthKn * NorthKn));

    /// <summary>Where it comes from, as wind is named.</summary>
    public double FromDeg => Earth.Compass(TowardsDeg + 180);

    /// <summary>Where it goes to, as current is named.</summary>
    public double TowardsDeg => Earth.Compass(Math.Atan2(EastKn, NorthKn) / Earth.RadiansPerDeg);

    /// <summary>A wind of a speed, from a direction.</summary>
    public static Flow From(double fromDeg, double speedKn) => Towards(fromDeg, -speedKn);

    /// <summary>A current of a speed, towards a direction.</summary>
    public static Flow Towards(double towardsDeg, double speedKn)
    {
        (double sin, double cos) = double.SinCosPi(towardsDeg / 180);
        return new Flow(speedKn * sin, speedKn * cos);
    }
}
