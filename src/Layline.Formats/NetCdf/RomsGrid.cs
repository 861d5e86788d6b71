using Layline.Geometry;

namespace Layline.Formats.NetCdf;

/// <summary>
/// The staggered grid of ROMS, an Arakawa C grid: u lies half-way from each rho point to the next along xi, and v along eta. Land is given
/// by a mask for each set of points, since the values there may be zero, or anything.
/// </summary>
internal static class RomsGrid
{
    /// <summary>The plane of u or v by way of the rho points, for a file that leaves out its own coordinates or blanks them.</summary>
    public static CfPlane? PlaneOf(NetCdfFile file, NetCdfVariable variable)
    {
        (int across, int up) = variable.Dimensions switch
        {
            [.., "eta_u" or "eta_rho", "xi_u"] => (1, 0),
            [.., "eta_v", "xi_v" or "xi_rho"] => (0, 1),
            _ => (0, 0),
        };
        NetCdfVariable? Rho(string name) => file.Variables.Find(other => other.Name == name && other.Shape is [> 1, > 1]
            && (uint)(other.Shape[0] - variable.Shape[^2]) <= up && (uint)(other.Shape[1] - variable.Shape[^1]) <= across);
        return across + up == 1 && Rho("lat_rho") is { } lats && Rho("lon_rho") is { } lons && lats.Shape.SequenceEqual(lons.Shape)
            ? new CfPlane(variable.Shape.Length - 2, variable.Shape.Length - 1, lats, lons) { Stagger = (across, up) }
            : null;
    }

    /// <summary>The rho points' latitudes or longitudes, moved to a plane's own points. The last may lie beyond them.</summary>
    public static double[] Staggered(double[] rho, CfPlane plane, int columns, int rows)
    {
        (int width, int stride) = (plane.Lats.Shape[1], plane.Stagger.Across + (plane.Stagger.Up * plane.Lats.Shape[1]));
        double[] moved = new double[columns * rows];
        for (int point = 0; point < moved.Length; point++)
        {
            (int row, int column) = Math.DivRem(point, columns);
            int at = (row * width) + column;
            bool isLast = column + plane.Stagger.Across == width || row + plane.Stagger.Up == plane.Lats.Shape[0];
            moved[point] = rho[at] + (Earth.Signed(isLast ? rho[at] - rho[at - stride] : rho[at + stride] - rho[at]) / 2);
        }

        return moved;
    }

    /// <summary>The mask of a variable's points, if the file has one: 0 on land and 1 at sea.</summary>
    public static NetCdfVariable? MaskOf(NetCdfFile file, NetCdfVariable variable) => file.Variables.Find(other =>
        other.Name is "mask_rho" or "mask_u" or "mask_v" && other.Dimensions.SequenceEqual(variable.Dimensions.AsSpan(^2))
        && other.Shape.SequenceEqual(variable.Shape.AsSpan(^2)));
}
