using System.Text.Json;
using Layline.Docking;
using Layline.Formats.Missions;
using Layline.Formats.Scenarios;
using Layline.Vessels;
using static Layline.Formats.Figures;

namespace Layline.Formats;

/// <summary>A docking's plan, and what else is told with it.</summary>
/// <param name="Plan">The plan.</param>
/// <param name="Name">Its caption.</param>
internal sealed record DockResult(DockPlan Plan, string Name)
{
    // The boat is unstable going ahead, so rounded controls would not bring it to the goal.
    private static readonly Field<(DockPoint At, Thrust Held)>[] Controls =
    [
        new("t", step => step.At.TimeS),
        new("thrustN", step => step.Held.ThrustN + 0.0),
        new("angleDeg", step => step.Held.AngleDeg + 0.0),
        new("bowThrustN", step => step.Held.BowThrustN + 0.0),
    ];

    private static readonly Field<(DockPoint At, Thrust Held)>[] TwinControls =
        [.. Controls, new("portN", step => step.Held.PortN + 0.0), new("starboardN", step => step.Held.StarboardN + 0.0)];

    private static readonly Field<DockPlan>[] Totals =
    [
        new("cost", plan => plan.Cost),
        new("durationS", plan => plan.DurationS),
        new("distanceM", plan => Round(plan.DistanceM, 2)),
        new("clearanceM", plan => Clearance(plan.ClearanceM)),
    ];

    private static readonly Field<(DockTrial Settings, TrialResult Result)>[] TrialFields =
    [
        new("runs", trial => (double)trial.Result.Runs),
        new("seed", trial => (double)trial.Settings.Seed),
        new("touched", trial => (double)trial.Result.Touched),
        new("tubeM", trial => Round(trial.Result.TubeM, 3)),
        new("clearanceM", trial => Clearance(trial.Result.ClearanceM)),
        new("missM", trial => Round(trial.Result.MissM, 3)),
        new("speedMs", trial => Round(trial.Result.SpeedMs, 3)),
    ];

    public PlanSite Site { get; init; } = PlanSite.Nowhere;

    public SitedTrack Sited => new(Site, Name, Summary, plane => TimedTrack.Of(Plan, plane));

    public Field<DockPoint>[] Track =>
    [
        new("t", at => at.TimeS),
        .. Pose,
        new("speedMs", at => Round(at.Motion.Velocity.SpeedMs, 6)),
        new("eastMs", at => Round(Site.True(at.Motion.Velocity, at.Pose.At).EastMs, 6)),
        new("northMs", at => Round(Site.True(at.Motion.Velocity, at.Pose.At).NorthMs, 6)),
        new("turnDegS", at => Round(at.Motion.TurnDegS, 6)),
    ];

    /// <summary>A trial in noisy current, if one was run.</summary>
    public (DockTrial Settings, TrialResult Result)? Trial { get; init; }

    /// <summary>Whether JSON carries the feedback law.</summary>
    public bool HasGains { get; init; }

    /// <summary>The plan in a line: <c>75.0 s, 62 m, effort 2.98, 0.25 m clear</c>.</summary>
    public string Summary => $"{Fixed(Plan.DurationS, 1)} s, {Fixed(Plan.DistanceM, 0)} m, effort {Words.Number(Plan.Cost, "G4")}"
        + (double.IsFinite(Plan.ClearanceM) ? $", {Fixed(Plan.ClearanceM, 2)} m clear" : "");

    /// <summary>The trial in a line, if there was one.</summary>
    public string? TrialSummary => Trial is not var (_, result) ? null
        : $"{result.Touched} of {Count(result.Runs, "run")} in noisy current touch an obstacle; 99% stay within {Fixed(result.TubeM, 2)} m "
            + $"of the plan, and end within {Fixed(result.MissM, 2)} m of the goal";

    private Field<DockPoint>[] Pose =>
    [
        new("x", at => Round(at.Pose.At.X, 6)),
        new("y", at => Round(at.Pose.At.Y, 6)),
        .. Site.LatLon<DockPoint>(at => at.Pose.At),
        new("headingDeg", at => Bearing(Site.TrueDeg(at.Pose.HeadingDeg, at.Pose.At), 6)),
    ];

    public static Field<(DockPoint At, Thrust Held)>[] ControlsOf(Motorboat boat) =>
        boat.Drive == MotorboatDrive.Twin ? TwinControls : Controls;

    /// <summary>The controls, and on the earth the boat's pose as each step begins.</summary>
    public string Csv() => ControlsOf(Plan.Problem.Boat)
        .Concat(Site.Plane is null ? [] : Pose.Select(one => new Field<(DockPoint At, Thrust Held)>(one.Name, step => one.Of(step.At))))
        .ToArray().Csv(Plan.Track.Zip(Plan.Controls));

    public void WriteFields(Utf8JsonWriter json)
    {
        Site.WriteFields(json);
        json.WriteMembers(Totals, Plan);
        if (Trial is { } trial)
        {
            json.WriteStartObject("trial");
            json.WriteMembers(TrialFields, trial);
            json.WriteEndObject();
        }

        json.WriteRows("controls", ControlsOf(Plan.Problem.Boat), Plan.Track.Zip(Plan.Controls));
        json.WriteRows("track", Track, Plan.Track);
        if (HasGains)
            WriteGains(json);
    }

    /// <summary>A step's matrix is on one line, since a line for each number would be most of the output.</summary>
    private void WriteGains(Utf8JsonWriter json)
    {
        static string Listed(IEnumerable<string> items, string gap = " ") => $"[{string.Join($",{gap}", items)}]";
        IEnumerable<string> rows = Plan.Law.Gains.Select(gain => Words.Number(gain + 0.0, "G9")).Chunk(FeedbackLaw.States)
            .Select(row => Listed(row));
        json.WritePropertyName("gains");
        json.WriteRawValue(Listed(rows.Chunk(FeedbackLaw.Forces).Select(matrix => Listed(matrix)), "\n    "));
    }

    private static double? Clearance(double metres) => double.IsFinite(metres) ? Round(metres, 3) : null;
}
