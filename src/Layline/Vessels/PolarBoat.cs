using System.Runtime.CompilerServices;
using Layline.Geometry;
using Layline.Numerics;

namespace Layline.Vessels;

/// <summary>
/// A boat from a polar and a displacement. Drag is quadratic, and the sails give the drag of the polar's speed V, so v² relaxes towards V²
/// over a fixed distance. A turn adds the induced drag of the keel's side force, which grows as the square of the curvature.
/// </summary>
internal sealed class PolarBoat : Sailboat
{
    /// <summary>Beyond the polar's first and last angles the sails lose their drive over this angle, not all at once.</summary>
    public const double LuffDeg = 10;

    // Lengths, as multiples of the cube root of the displaced volume. They are estimates for a typical keelboat, and not measurements.
    private const double Carry = 15, TurnDrag = 0.6, TightestTurn = 5;

    private const double SeaWaterKgM3 = 1025;

    public PolarBoat(Polar polar, double displacementKg)
    {
        double sizeM = Math.Cbrt(Require.Between(displacementKg, 1, 1e7, "displacementKg") / SeaWaterKgM3);
        (Polar, CarryM, TurnDragM, TurnRadiusM) = (polar, Carry * sizeM, TurnDrag * sizeM, TightestTurn * sizeM);
    }

    public Polar Polar { get; }

    /// <summary>The distance in which a boat with no drive loses 63% of its energy.</summary>
    public double CarryM { get; }

    /// <summary>A turn of curvature κ takes this × κ² of the speed in each metre.</summary>
    public double TurnDragM { get; }

    /// <summary>A corner costs what an arc of this radius would.</summary>
    public double TurnRadiusM { get; }

    [MethodImpl(Lanes.Hot)]
    internal override double Acceleration(double speedMs, double twsMs, double twaRad, double curvature)
    {
        double steady = SteadyMs(twsMs, twaRad), square = speedMs * speedMs;
        return (((steady * steady) - square) / (2 * CarryM)) - (TurnDragM * curvature * curvature * square);
    }

    internal override double KeptInTurn(double twaRad, double turnRad)
    {
        // The part of the turn that is made without drive, head to wind.
        double noGo = Polar.AnglesDeg[0] * Earth.RadiansPerDeg, low = Math.Min(twaRad, twaRad + turnRad), high = low + Math.Abs(turnRad);
        double coasted = 0;
        for (int turns = -1; turns <= 1; turns++)
            coasted += Math.Max(0, Math.Min(high, (turns * Math.Tau) + noGo) - Math.Max(low, (turns * Math.Tau) - noGo));
        return Math.Exp((-TurnDragM / TurnRadiusM * Math.Abs(turnRad)) - (coasted * TurnRadiusM / (2 * CarryM)));
    }

    [MethodImpl(Lanes.Inline)]
    internal override double SteadyMs(double twsMs, double twaRad)
    {
        double angle = twaRad / Earth.RadiansPerDeg, within = Math.Clamp(angle, Polar.AnglesDeg[0], Polar.AnglesDeg[^1]);
        return Polar.SpeedKn(twsMs * Earth.KnotsPerMs, within) / Earth.KnotsPerMs * Math.Max(0, 1 - (Math.Abs(angle - within) / LuffDeg));
    }
}
