using System.Text.Json;
using Layline.Geometry;
using Layline.Sea;

namespace Layline.Formats.Scenarios;

/// <summary>Where and when on the earth a plan on a plane is, as far as its scenario says.</summary>
/// <param name="Plane">Null for a scenario in x and y alone.</param>
internal sealed record PlanSite(LocalPlane? Plane)
{
    // A tenth of a millimetre, so that a track's places agree with its x and y.
    private const int Decimals = 9;

    public static PlanSite Nowhere { get; } = new(Plane: null);

    /// <summary>The time of its zero.</summary>
    public DateTimeOffset? Start { get; init; }

    /// <summary>Whose forecast, charts and coast it rests on.</summary>
    public IReadOnlyList<Credit> Credits { get; init; } = [];

    /// <summary>Those in whole sentences, or null if there are none.</summary>
    public string? Credit => Credits.Count > 0 ? string.Join(' ', Credits.Select(credit => credit.Full)) : null;

    /// <summary>The line under a picture's title.</summary>
    public string Caption(string name) => Plane is null ? Svg.Brief(name, 130)
        : string.Join("; ", [Svg.Brief(name, Credits.Count > 0 ? 60 : 95), $"origin {Plane.Origin}", .. Credits.Select(one => one.Brief)]);

    /// <summary>A direction on the plane, as the true one at a place.</summary>
    public double TrueDeg(double planeDeg, PlanePoint at) => Plane?.ToTrueDeg(planeDeg, at) ?? planeDeg;

    /// <summary>Likewise for a velocity.</summary>
    public Velocity True(Velocity onPlane, PlanePoint at) =>
        Plane?.ToTrue(onPlane.Vector, at) is { } turned ? new Velocity(turned.X, turned.Y) : onPlane;

    /// <summary>A row's <c>lat</c> and <c>lon</c>, if it has them.</summary>
    public Field<TRow>[] LatLon<TRow>(Func<TRow, PlanePoint> at) => Plane is not { } plane ? [] :
    [
        new("lat", row => Figures.Round(plane.ToEarth(at(row)).LatDeg, Decimals)),
        new("lon", row => Figures.Round(plane.ToEarth(at(row)).LonDeg, Decimals)),
    ];

    public void WriteFields(Utf8JsonWriter json)
    {
        if (Plane is null)
            return;
        json.WriteStartObject("origin");
        json.WriteMembers(LatLon<PlanePoint>(at => at), default);
        json.WriteEndObject();
        if (Start is { } start)
            json.WriteString("departure", Figures.Iso(start));
        if (Credit is not null)
            json.WriteString("credit", Credit);
    }
}
