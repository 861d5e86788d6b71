using System.Runtime.CompilerServices;
using Layline.Docking.Replay;
using Layline.Geometry;
using Layline.Numerics;
using Layline.Vessels;

namespace Layline.Berthing;

/// <summary>The distance between a hull and a straight edge, written plainly and apart from the docking's own.</summary>
internal static class HullGap
{
    /// <summary>Minus one if they meet.</summary>
    public static double To(BoatState body, Motorboat boat, Vector from, Vector to) =>
        To((from - body.At).Into(body.Ahead), (to - body.At).Into(body.Ahead), new Vector(boat.BeamM / 2, boat.LengthM / 2));

    [MethodImpl(Lanes.Hot)]
    private static double To(Vector from, Vector to, Vector half)
    {
        Vector along = to - from;
        bool meet = Math.Min(from.X, to.X) <= half.X && Math.Max(from.X, to.X) >= -half.X
            && Math.Min(from.Y, to.Y) <= half.Y && Math.Max(from.Y, to.Y) >= -half.Y
            && Math.Abs(along.Cross(from)) <= (Math.Abs(along.X) * half.Y) + (Math.Abs(along.Y) * half.X);
        if (meet)
            return -1;
        double Outside(Vector at) => new Vector(Math.Max(Math.Abs(at.X) - half.X, 0), Math.Max(Math.Abs(at.Y) - half.Y, 0)).Length;
        double least = Math.Min(Outside(from), Outside(to));
        for (int n = 0; n < 4; n++)
        {
            Vector corner = new(n < 2 ? half.X : -half.X, n % 2 == 0 ? half.Y : -half.Y);
            least = Math.Min(least, (corner - corner.NearestOn(from, to)).Length);
        }

        return least;
    }
}
