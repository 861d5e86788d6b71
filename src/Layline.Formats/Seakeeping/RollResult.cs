using System.Text;
using System.Text.Json;
using Layline.Formats.Missions;
using Layline.Formats.Scenarios;
using Layline.Seakeeping;
using static Layline.Formats.Figures;

namespace Layline.Formats;

/// <summary>Writes a least-roll plan as one kind of file.</summary>
internal delegate byte[] RollFormat(RollResult result, IReadOnlyList<Notice> warnings);

/// <summary>A least-roll plan and what else is told with it, as CSV, JSON or a picture.</summary>
/// <param name="Plan">The plan.</param>
/// <param name="Name">Its caption.</param>
/// <param name="TradeOff">The plans for other limits on time, if they were asked for.</param>
internal sealed record RollResult(RollPlan Plan, string Name, IReadOnlyList<RollPlan> TradeOff)
{
    public static readonly string[] Kinds = ["csv", "json", "svg", .. TrackFiles.Kinds];

    public static readonly double[] PhaseErrorsDeg = [10, 20, 30, 45, 60, 90, 180];

    private static readonly Field<Transit>[] Totals =
    [
        new("rmsRollDeg", path => Round(path.RmsRollDeg, 6)),
        new("maxRollDeg", path => Round(path.MaxRollDeg, 4)),
        new("squaredRollDeg2", path => Round(path.SquaredRoll, 4)),
        new("durationS", path => Round(path.DurationS, 6)),
    ];

    private static readonly Field<RollPlan>[] Changes =
    [
        new("limitS", plan => Round(plan.LimitS, 3)),
        new("extraTimePercent", plan => Round(plan.ExtraTimePercent, 2)),
        new("rollChangePercent", plan => Round(plan.RollChangePercent, 2)),
        new("maxRollChangePercent", plan => Round(plan.MaxRollChangePercent, 2)),
    ];

    public PlanSite Site { get; init; } = PlanSite.Nowhere;

    /// <summary>Its straight lines may lie a hundredth of the turning radius from it.</summary>
    public SitedTrack Sited => new(Site, Name, Summary, plane =>
        [.. Plan.Path.Track.Select(at => new TimedFix(plane.ToEarth(new(at.At)), at.TimeS, Plan.Problem.Ship.TurnRadiusM / 100))]);

    private Field<RollPoint>[] Track =>
    [
        new("t", at => Round(at.TimeS, 6)),
        new("x", at => Round(at.At.X, 3)),
        new("y", at => Round(at.At.Y, 3)),
        .. Site.LatLon<RollPoint>(at => new(at.At)),
        new("headingDeg", at => Bearing(Site.TrueDeg(at.HeadingDeg, new(at.At)), 4)),
        new("rollDeg", at => Round(at.RollDeg, 4)),
        .. Spread,
    ];

    /// <summary>The plan in a line: <c>RMS roll 2.10° (-60%) and peak 5.31° (-48%) in 250.0 s (+14%)</c>.</summary>
    public string Summary => $"{(Plan.Problem.ArePhasesUncertain ? "Expected " : "")}RMS roll {Fixed(Plan.Path.RmsRollDeg, 2)}° "
        + $"({Percent(Plan.RollChangePercent)}) and peak {Fixed(Plan.Path.MaxRollDeg, 2)}° ({Percent(Plan.MaxRollChangePercent)}) "
        + $"in {Fixed(Plan.Path.DurationS, 1)} s ({Percent(Plan.ExtraTimePercent)})";

    private Field<RollPoint>[] Spread => Plan.Problem.ArePhasesUncertain ? [new("rollSpreadDeg", at => Round(at.SpreadDeg, 4))] : [];

    public static string Percent(double change) => $"{Words.Number(Round(change, 0), "+0;-0;0")}%";

    public static RollFormat FormatOf(string path) => Path.GetExtension(path).ToLowerInvariant() switch
    {
        ".csv" => (result, _) => Encoding.UTF8.GetBytes(result.Track.Csv(result.Plan.Path.Track)),
        ".json" => (result, warnings) => JsonResult.Of("ok", warnings, result.WriteFields),
        ".svg" => (result, _) => Encoding.UTF8.GetBytes(RollChart.Draw(result)),
        _ when TrackFiles.Writes(path) => (result, warnings) =>
            TrackFiles.Render(path, result.Sited, result.Track, result.Plan.Path.Track, warnings),
        _ => throw OutputFiles.UnknownKind(path, OutputFiles.Listed(Kinds)),
    };

    public void WriteFields(Utf8JsonWriter json)
    {
        Site.WriteFields(json);
        json.WriteMembers(Totals, Plan.Path);
        json.WriteMembers(Changes, Plan);
        json.WriteBoolean("expected", Plan.Problem.ArePhasesUncertain);
        json.WriteNumber("phaseErrorDeg", Plan.Problem.PhaseErrorDeg ?? 0);
        json.WriteStartObject("direct");
        json.WriteMembers(Totals, Plan.Direct);
        json.WriteEndObject();
        json.WriteRows<double>("phaseErrors",
        [
            new("phaseErrorDeg", error => error),
            new("rmsRollDeg", error => Round(Plan.Path.RmsRollDegWith(error), 6)),
            new("rollChangePercent", error => Round(Plan.RollChangePercentWith(error), 2)),
        ], Plan.Problem.ArePhasesUnknown ? [] : PhaseErrorsDeg);
        if (TradeOff.Count > 0)
        {
            json.WriteRows("tradeOff",
                [.. Changes, .. Totals.Select(total => new Field<RollPlan>(total.Name, plan => total.Of(plan.Path)))], TradeOff);
        }

        json.WriteRows("track", Track, Plan.Path.Track);
    }
}
