using System.Runtime.CompilerServices;
using Layline.Geometry;
using Layline.Numerics;
using Layline.Vessels;

namespace Layline.Docking.Planning;

/// <summary>
/// What the solver's three controls mean to a drive. They are the thrust as a share of its limit, the angle in radians, and the bow
/// thrust as a share. With twin screws the first two are the port and the starboard thrust, each as a share of its own limit.
/// </summary>
internal sealed class DriveControls(Motorboat boat)
{
    // The wash fades out as the thrust falls through this share of its limit.
    private const double WashRounding = 0.02;

    private readonly double _thrustN = boat.MaxThrustN;

    public bool IsTwin { get; } = boat.Drive == MotorboatDrive.Twin;

    /// <summary>The newtons in a bow thrust of one. A thruster that is only lent is as strong as the stern's.</summary>
    public double BowN { get; } = boat.MaxBowThrustN > 0 ? boat.MaxBowThrustN : boat.MaxThrustN;

    /// <summary>The limit of the second control.</summary>
    public double MostSecond => IsTwin ? 1 : boat.MaxAngleDeg * Earth.RadiansPerDeg;

    /// <summary>The limits of the first two controls' changes in a second.</summary>
    public double? FirstRate => boat.MaxThrustRateNs / _thrustN;

    public double? SecondRate => IsTwin ? FirstRate : boat.MaxAngleRateDegS * Earth.RadiansPerDeg;

    /// <summary>The first two controls of a thrust.</summary>
    public double[] Of(Thrust thrust) => IsTwin
        ? [2 * thrust.PortN / _thrustN, 2 * thrust.StarboardN / _thrustN]
        : [thrust.ThrustN / _thrustN, thrust.AngleDeg * Earth.RadiansPerDeg];

    public Thrust ThrustOf(double first, double second, double bow) => IsTwin
        ? new Thrust((first + second) * _thrustN / 2, 0, bow * BowN) { SplitN = (first - second) * _thrustN / 2 }
        : new Thrust(first * _thrustN, second / Earth.RadiansPerDeg, bow * BowN);

    [MethodImpl(Lanes.Inline)]
    public DrivePush<T> Push<T>(T first, T second, T bow)
        where T : struct, IReal<T>
    {
        if (IsTwin)
        {
            T couple = (first - second) * (_thrustN * boat.ScrewSpacingM / (4 * boat.LengthM));
            return new((first + second) * (_thrustN / 2), 0 - couple, (bow * BowN) + couple, 0, 1);
        }

        ((T sin, T cos), T thrust) = (T.SinCos(second), first * _thrustN);
        if (boat.Drive == MotorboatDrive.Thruster)
            return new(thrust * cos, thrust * sin, bow * BowN, sin, cos);
        T wash = thrust * ((first / T.Sqrt((first * first) + (WashRounding * WashRounding))) + 1) * 0.5;
        return new(thrust - (wash * sin * sin), (wash * sin * cos) + ((thrust - wash) * boat.PropWalk), bow * BowN, sin, cos);
    }

    /// <summary>Controls well inside their limits that come near to some forces, which are shares of the thrust's limit.</summary>
    public (double First, double Second, double Bow) Near(double ahead, double stern, double bow)
    {
        const double Most = 0.8;
        if (IsTwin)
        {
            double split = -2 * stern * boat.LengthM / boat.ScrewSpacingM;
            return (Math.Clamp(ahead + split, -Most, Most), Math.Clamp(ahead - split, -Most, Most), (stern + bow) * _thrustN / BowN);
        }

        double sign = ahead < 0 ? -1 : 1;
        return (sign * Math.Min(double.Hypot(ahead, stern), Most),
            Math.Clamp(Math.Atan2(sign * stern, sign * ahead), -Most * MostSecond, Most * MostSecond), bow * _thrustN / BowN);
    }
}
