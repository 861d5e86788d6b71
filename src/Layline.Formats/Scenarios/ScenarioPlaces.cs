using Layline.Geometry;
using Layline.Sea;

namespace Layline.Formats.Scenarios;

/// <summary>Reads a scenario's places, which are in metres or in degrees, onto its plane.</summary>
internal sealed class ScenarioPlaces
{
    // No area round an origin within this latitude holds a pole.
    private const double MaxLatDeg = 85;

    private readonly bool _takesMetres;

    /// <summary>The plane is laid round the <c>origin</c>, or else round a start that is in degrees.</summary>
    public ScenarioPlaces(Entry root)
    {
        Entry? origin = root.Optional("origin")?.With("lat", "lon"), start = root.Optional("start");
        Entry? centre = origin ?? (start is not null && IsInDegrees(start) ? start : null);
        Plane = centre is null ? null : new LocalPlane(PositionOf(centre));
        if (Plane is not null && Math.Abs(Plane.Origin.LatDeg) > MaxLatDeg)
            throw centre!["lat"].Fault($"is beyond {MaxLatDeg}°, too near a pole. Check that lat and lon are the right way round.");
        _takesMetres = origin is not null || Plane is null;
    }

    /// <summary>Null if the scenario is nowhere on the earth.</summary>
    public LocalPlane? Plane { get; }

    /// <summary>The keys of an object that has a place and some other members.</summary>
    public static string[] KeysWith(params string[] others) => ["x", "y", "lat", "lon", .. others];

    /// <summary>The place of an object that may have other members too.</summary>
    public PlanePoint Of(Entry entry)
    {
        if (!IsInDegrees(entry))
            return InMetres(entry, () => new PlanePoint(entry["x"].Number(), entry["y"].Number()));
        if ((entry.Optional("x") ?? entry.Optional("y")) is { } metres)
            throw metres.Fault("is given with lat or lon. Give one pair or the other.");
        Position place = PositionOf(entry);
        return Plane is null ? throw entry.Fault("is in lat and lon, and the start is in x and y. Give both alike, or give an origin.")
            : Plane.Holds(place) ? Plane.ToPlane(place)
            : throw entry.Fault($"is at {place}, over {LocalPlane.MaxReachM / 1000} km from {Plane.Origin}. Check its lat and lon, or plan "
                + "it as a passage.");
    }

    /// <summary>A circle or a polygon. The object may have some other members too.</summary>
    public Shape ShapeOf(Entry entry, params string[] others)
    {
        if (entry.With(KeysWith(["radiusM", "polygon", .. others])).Optional("polygon") is not { } polygon)
            return entry.Make(() => Shape.Circle(Of(entry), entry["radiusM"].Number()));
        return entry.With(["polygon", .. others]).Make(() => Shape.Polygon(polygon.List(Corner)));
    }

    /// <summary>A true direction at a place, on the plane.</summary>
    public double Along(double trueDeg, PlanePoint at) => Plane?.ToPlaneDeg(trueDeg, at) ?? trueDeg;

    /// <summary>Likewise for a velocity.</summary>
    public Velocity Along(Velocity velocity, PlanePoint at) =>
        Plane?.ToPlane(velocity.Vector, at) is { } turned ? new Velocity(turned.X, turned.Y) : velocity;

    private static bool IsInDegrees(Entry entry) => (entry.Optional("lat") ?? entry.Optional("lon")) is not null;

    private static Position PositionOf(Entry entry)
    {
        static double Degrees(Entry value, bool isLatitude) =>
            (value.IsText ? PositionText.Degrees(value.Text(), isLatitude) : value.Number()) is { } degrees
            && Math.Abs(degrees) <= (isLatitude ? 90 : 360) ? degrees
            : throw value.Fault(isLatitude ? "is no latitude. Give -90 to 90, south negative, or text such as \"46 24.0N\"."
                : "is no longitude. Give -180 to 180, west negative, or text such as \"2 00.0W\".");
        return new Position(Degrees(entry["lat"], isLatitude: true), Degrees(entry["lon"], isLatitude: false));
    }

    private PlanePoint Corner(Entry entry) => !entry.IsList ? Of(entry.With(KeysWith()))
        : entry.Children is [var x, var y] ? InMetres(entry, () => new PlanePoint(x.NumberIn("m"), y.NumberIn("m")))
        : throw entry.Fault("is not a corner. Give [x, y].");

    /// <summary>Among places in degrees, a bare pair is likelier to be degrees than metres, and could be in either order.</summary>
    private PlanePoint InMetres(Entry entry, Func<PlanePoint> read)
    {
        if (!_takesMetres)
            throw entry.Fault("has no lat and lon, as the start has. Give it as {\"lat\": …, \"lon\": …}, or give an origin for x and y.");
        PlanePoint at = entry.Make(read);
        return Plane is null || at.Vector.Length <= LocalPlane.MaxReachM ? at
            : throw entry.Fault($"is over {LocalPlane.MaxReachM / 1000} km from the origin. Move the origin nearer.");
    }
}
