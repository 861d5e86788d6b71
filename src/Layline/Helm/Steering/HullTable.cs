using System.Runtime.CompilerServices;
using Layline.Geometry;
using Layline.Numerics;
using Layline.Vessels;

namespace Layline.Helm.Steering;

/// <summary>The speed that a polar's hull makes good, by wind speed and angle, with how it changes as the course turns.</summary>
internal sealed class HullTable
{
    private const int Angles = 73;
    private const double StepDeg = 180.0 / (Angles - 1);

    private readonly float[] _speedsKn;
    private readonly int _winds;

    /// <summary>A row for each knot of wind, with the polar's speeds multiplied by a share.</summary>
    public HullTable(Polar polar, double share = 1)
    {
        _winds = (int)Math.Ceiling(polar.WindsKn[^1]) + 2;
        _speedsKn = new float[_winds * Angles];
        for (int n = 0; n < _speedsKn.Length; n++)
        {
            (double sin, double cos) = double.SinCosPi(n % Angles * StepDeg / 180);
            _speedsKn[n] = (float)(share * polar.Hull.MadeGoodKn(n / Angles, new Vector(sin, cos), default));
        }
    }

    /// <summary>How far a course lies clockwise of the wind's eye, from −180 to 180.</summary>
    [MethodImpl(Lanes.Inline)]
    public static double OffWindDeg(Vector wind, Vector course) => Math.Atan2(wind.Cross(course), -wind.Dot(course)) / Earth.RadiansPerDeg;

    /// <summary>The angle may be on either side, and up to a turn.</summary>
    [MethodImpl(Lanes.Inline)]
    public double SpeedKn(double twsKn, double offWindDeg)
    {
        double angle = (180 - Math.Abs(180 - Math.Abs(offWindDeg))) * (1 / StepDeg), wind = double.MinNative(twsKn, _winds - 1.001);
        int row = (int)wind, column = Math.Min((int)angle, Angles - 2), at = (row * Angles) + column;
        return double.Lerp(double.Lerp(_speedsKn[at], _speedsKn[at + 1], angle - column),
            double.Lerp(_speedsKn[at + Angles], _speedsKn[at + Angles + 1], angle - column), wind - row);
    }

    /// <summary>The knots gained for each radian that the course turns clockwise.</summary>
    [MethodImpl(Lanes.Inline)]
    public double SlopeKn(double twsKn, double offWindDeg) =>
        (SpeedKn(twsKn, offWindDeg + StepDeg) - SpeedKn(twsKn, offWindDeg - StepDeg)) * (1 / (2 * StepDeg * Earth.RadiansPerDeg));
}
