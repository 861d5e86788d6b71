using Layline.Formats.Forecasts.Grids;
using Layline.Geometry;

namespace Layline.Formats.NetCdf;

/// <summary>The grid mappings of the CF conventions' appendix F, for a file that lists no latitudes and longitudes.</summary>
internal static class CfMappings
{
    /// <exception cref="NotSupportedException">The mapping is not read, or lacks a figure.</exception>
    public static FieldGrid Grid(CfPlane plane, Scan scan, double[] ys, double[] xs)
    {
        NetCdfVariable mapping = plane.Mapping!;
        string kind = mapping.Text("grid_mapping_name") ?? mapping.Name;
        double Figure(string name) => mapping.Number(name) ?? throw new NotSupportedException($"on a {kind} grid without its {name}");
        if (kind == "rotated_latitude_longitude" && (mapping.Number("north_pole_grid_longitude") ?? 0) == 0)
        {
            (double, double) southPole = (-Figure("grid_north_pole_latitude"), Figure("grid_north_pole_longitude") - 180);
            return new MappedGrid("rotated", scan, (column, row) => Projection.Unrotate((ys[row], xs[column]), southPole));
        }

        double major = mapping.Number("earth_radius") ?? mapping.Number("semi_major_axis") ?? 6_371_229;
        var earth = new Spheroid(major, mapping.Number("semi_minor_axis")
            ?? (mapping.Number("inverse_flattening") is { } inverse and > 0 ? major * (1 - (1 / inverse)) : major));
        (string name, Projection projection) = kind switch
        {
            "lambert_conformal_conic" => ("Lambert", Projection.Lambert(earth, Figure("standard_parallel"),
                mapping.Numbers("standard_parallel")[^1], Figure("longitude_of_central_meridian"))),
            "polar_stereographic" => ("polar stereographic",
                Projection.Polar(earth, Figure("standard_parallel"), Figure("straight_vertical_longitude_from_pole"))),
            "mercator" => ("Mercator", Projection.Mercator(earth, Figure("standard_parallel"), Figure("longitude_of_projection_origin"))),
            _ => throw new NotSupportedException($"on a {kind} grid without latitudes and longitudes"),
        };
        Vector origin = kind == "lambert_conformal_conic"
            ? projection.Project((Figure("latitude_of_projection_origin"), Figure("longitude_of_central_meridian")))
            : default;
        double metres = plane.Lons.Unit switch
        {
            "m" or "meter" or "meters" or "metre" or "metres" => 1,
            "km" => 1000,
            var unit => throw new NotSupportedException($"on a {kind} grid in the unit '{unit}'"),
        };
        origin -= new Vector(mapping.Number("false_easting") ?? 0, mapping.Number("false_northing") ?? 0) * metres;
        return new MappedGrid(name, scan,
            (column, row) => projection.Place(origin.X + (metres * xs[column]), origin.Y + (metres * ys[row])));
    }
}
