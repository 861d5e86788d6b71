using System.Text;
using System.Text.Json;
using Layline.Geometry;
using Layline.Passage;

namespace Layline.Formats.Requests;

/// <summary>How one boat did in a race.</summary>
internal sealed record Racer(string Name, TimeSpan? Duration, Distance Distance, bool Finishes);

/// <summary>The router's and a helm's routes, and the tracks beside them. It is written as an SVG chart.</summary>
internal sealed class RaceReport(PassageProblem passage, Route router, Route helm, SailedTrack[] tracks) : Report
{
    // A track whose last place is farther from the finish than this share of the route's length has not finished.
    // That allows for a lap whose last daily fix is a day from home.
    private const double FinishShare = 0.02;

    public Route Router => router;

    public Route Helm => helm;

    public Racer[] Others => Array.ConvertAll(tracks, track => new Racer(track.Name, track.Duration, track.Distance,
        track.Points[^1].DistanceTo(passage.Finish).NauticalMiles <= FinishShare * router.Distance.NauticalMiles));

    /// <summary>Why the times may not be compared, or nothing.</summary>
    public string Caveat => RaceChart.Caveat(passage, router, helm, tracks.Length > 0);

    internal override byte[] Render(string path, IReadOnlyList<Notice> warnings) =>
        Encoding.UTF8.GetBytes(RaceChart.Draw(passage, router, helm, tracks));

    private protected override void WriteFields(Utf8JsonWriter json)
    {
        foreach ((string name, Route route) in (ReadOnlySpan<(string, Route)>)[("router", router), ("helm", helm)])
        {
            json.WriteStartObject(name);
            RouteJson.WriteFields(json, route);
            json.WriteEndObject();
        }

        json.WriteRows("tracks",
        [
            new("name", row => row.Name),
            new("durationHours", row => Figures.Round(row.Duration?.TotalHours, 4)),
            new("distanceNm", row => Figures.Round(row.Distance.NauticalMiles, 1)),
            new Field<Racer>("finishes", row => row.Finishes),
        ], Others);
    }
}
