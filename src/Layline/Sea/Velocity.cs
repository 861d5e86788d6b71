using Layline.Geometry;

namespace Layline.Sea;

/// <summary>The motion of air or water over a plane, in metres a second.</summary>
/// <param name="EastMs">Towards the east.</param>
/// <param name="NorthMs">Towards the north.</param>
public readonly record struct Velocity(double EastMs, double NorthMs)
{
    internal const double MaxMs = 100;

    /// <summary>How fast it moves.</summary>
    public double SpeedMs => Vector.Length;

    /// <summary>Where it comes from, as a wind is named: clockwise from north.</summary>
    public double FromDeg => new Flow(EastMs, NorthMs).FromDeg;

    /// <summary>Where it goes, as a current is named.</summary>
    public double TowardsDeg => new Flow(EastMs, NorthMs).TowardsDeg;

    internal Vector Vector => new(EastMs, NorthMs);

    /// <summary>A wind.</summary>
    public static Velocity From(double fromDeg, double speedMs) => Towards(fromDeg + 180, speedMs);

    /// <summary>A current.</summary>
    public static Velocity Towards(double towardsDeg, double speedMs)
    {
        (double sin, double cos) = double.SinCosPi(towardsDeg / 180);
        return new Velocity(speedMs * sin, speedMs * cos);
    }
}
