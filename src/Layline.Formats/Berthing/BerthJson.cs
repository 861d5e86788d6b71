using System.Text.Json;
using Layline.Berthing;
using Layline.Geometry;
using static Layline.Formats.Figures;

namespace Layline.Formats;

/// <summary>A route's manoeuvres in JSON and GeoJSON.</summary>
internal static class BerthJson
{
    // About a millimetre.
    private const int DegreeDecimals = 8;

    private static Field<HarbourRun>[] Totals =>
    [
        new("kind", run => BerthWords.Kind(run.Kind)),
        new("from", run => Iso(run.Begins)),
        new("to", run => Iso(run.Ends)),
        new("durationS", run => Round(run.DurationS, 3)),
        new("assumedS", run => Round(run.Gathering?.Seconds ?? 0, 3)),
        new("distanceM", run => Round(run.DistanceM, 2)),
        new("clearanceM", run => double.IsFinite(run.ClearanceM) ? Round(run.ClearanceM, 3) : null),
        new("leastTideM", run => run.Harbour.TideM > 0 ? Round(run.Harbour.TideM, 2) : null),
        new("lengthM", run => run.Harbour.Whole.Boat.LengthM),
        new("beamM", run => run.Harbour.Whole.Boat.BeamM),
    ];

    public static void WriteFields(Utf8JsonWriter json, HarbourRun[] runs)
    {
        json.WriteStartArray("manoeuvres");
        foreach (HarbourRun run in runs)
        {
            json.WriteStartObject();
            json.WriteMembers(Totals, run);
            json.WriteRows("track", Track(run), run.Track);
            json.WriteRows("controls", DockResult.Controls, run.Stages.SelectMany(stage => stage.Track.Zip(stage.Controls)));
            json.WritePropertyName("obstacles");
            json.WriteRawValue(RouteGeoJson.Text(run.Obstacles.Select(shape =>
                (IReadOnlyList<Position>)[.. shape.Corners.Append(shape.Corners[0]).Select(run.Harbour.PlaceOf)])));
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    /// <summary>A line for each, with every step.</summary>
    public static void WriteFeatures(Utf8JsonWriter json, HarbourRun[] runs)
    {
        foreach (HarbourRun run in runs)
            RouteGeoJson.WriteLines(json, [run.Track.ConvertAll(run.PlaceOf)], () => json.WriteMembers(Totals, run));
    }

    private static Field<HarbourFix>[] Track(HarbourRun run) =>
    [
        new("t", fix => fix.TimeS),
        new("time", fix => Iso(run.TimeOf(fix))),
        new("lat", fix => Round(run.PlaceOf(fix).LatDeg, DegreeDecimals)),
        new("lon", fix => Round(run.PlaceOf(fix).LonDeg, DegreeDecimals)),
        new("headingDeg", fix => Bearing(run.HeadingDeg(fix), 3)),
        new("speedMs", fix => Round(fix.Body.Velocity.Length, 4)),
        new("eastMs", fix => Round(run.VelocityMs(fix).X, 4)),
        new("northMs", fix => Round(run.VelocityMs(fix).Y, 4)),
        new("turnDegS", fix => Round(fix.Body.Motion.TurnDegS, 4)),
    ];
}
