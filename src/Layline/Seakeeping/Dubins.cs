using System.Runtime.CompilerServices;
using Layline.Geometry;
using Layline.Numerics;

namespace Layline.Seakeeping;

/// <summary>A stretch of path with a constant curvature, in radians a metre to port.</summary>
internal readonly record struct Bend(double LengthM, double Curvature);

/// <summary>Where a ship is, and its heading in radians anticlockwise from east.</summary>
internal readonly record struct ShipPose(Vector At, double Rad)
{
    public Vector Ahead => Math.SinCos(Rad) is var (sin, cos) ? new Vector(cos, sin) : default;

    [MethodImpl(Lanes.Inline)]
    public ShipPose After(Bend bend)
    {
        double half = bend.LengthM * bend.Curvature / 2, square = half * half;
        double chord = bend.LengthM * (square < 1e-3 ? 1 - (square / 6) + (square * square / 120) : Math.Sin(half) / half);
        return new ShipPose(At + (new ShipPose(At, Rad + half).Ahead * chord), Rad + (2 * half));
    }
}

/// <summary>Shortest paths under a least turning radius, after Dubins, "On Curves of Minimal Length".</summary>
internal static class Dubins
{
    /// <summary>To a place, on any heading: a turn and a straight, or two opposite turns if it is inside the turning circle.</summary>
    public static (Bend First, Bend Second) ToPlace(ShipPose from, Vector place, double radius) =>
        ToPlace(from.Ahead, place - from.At, radius);

    /// <summary>The same, from the heading's unit vector and the run to the place.</summary>
    [MethodImpl(Lanes.Hot)]
    public static (Bend First, Bend Second) ToPlace(Vector ahead, Vector run, double radius)
    {
        double x = run.Dot(ahead), y = Math.Abs(ahead.Cross(run)), towards = (ahead.Cross(run) < 0 ? -1 : 1) / radius;
        double square = (x * x) + (y * (y - (2 * radius)));
        if (square > -1e-9 * radius * radius)
        {
            double straight = Math.Sqrt(Math.Max(square, 0));
            double turn = Math.Atan2((x * radius) + ((y - radius) * straight), (x * straight) - ((y - radius) * radius));
            return (new Bend(radius * Positive(turn), towards), new Bend(straight, 0));
        }

        double far = new Vector(x, y + radius).Length;
        double away = Math.Atan2(x, y + radius) + Math.Acos(Math.Min(1, ((3 * radius * radius) + (far * far)) / (4 * radius * far)));
        Vector outwards = new(Math.Sin(away), Math.Cos(away)), spoke = new Vector(x, y + radius) - (outwards * (2 * radius));
        double back = Math.Atan2(spoke.Cross(outwards), -spoke.Dot(outwards));
        return (new Bend(radius * Positive(away), -towards), new Bend(radius * Positive(back), towards));
    }

    public static double LengthM(this (Bend First, Bend Second) path) => path.First.LengthM + path.Second.LengthM;

    public static double LengthM(this Bend[] path) => path.Sum(bend => bend.LengthM);

    /// <summary>The shortest turn, straight and turn. Three turns can be shorter, but only by way of more than a half circle.</summary>
    public static Bend[] ToFix(ShipPose from, ShipPose to, double radius)
    {
        Bend[]? best = null;
        foreach ((int first, int last) in (ReadOnlySpan<(int, int)>)[(1, 1), (-1, -1), (1, -1), (-1, 1)])
        {
            Vector centres = to.At - (to.Ahead.Right * (last * radius)) - (from.At - (from.Ahead.Right * (first * radius)));
            double offset = (first - last) * radius, square = centres.Dot(centres) - (offset * offset);
            if (square < 0)
                continue;
            double straight = Math.Sqrt(square), heading = Math.Atan2(centres.Y, centres.X) + Math.Atan2(offset, straight);
            Bend[] path =
            [
                new(radius * Positive(first * (heading - from.Rad)), first / radius),
                new(straight, 0),
                new(radius * Positive(last * (to.Rad - heading)), last / radius),
            ];
            if (best is null || path.LengthM() < best.LengthM())
                best = path;
        }

        return best!;
    }

    /// <summary>From 0 to a full turn, without letting a rounding error become one.</summary>
    private static double Positive(double radians) => Math.Max(0, radians - (Math.Tau * Math.Floor((radians + 1e-9) / Math.Tau)));
}
