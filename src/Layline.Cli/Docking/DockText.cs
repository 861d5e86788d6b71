using Layline.Docking;
using Layline.Formats;
using Layline.Formats.Scenarios;
using Layline.Vessels;
using static Layline.Formats.Figures;

namespace Layline.Cli.Docking;

/// <summary>A docking for a person: the boat and its controls at every tenth of the way, then the summary.</summary>
internal static class DockText
{
    private const int Parts = 10;

    public static string Write(DockResult result, IReadOnlyList<string> written)
    {
        DockPlan plan = result.Plan;
        double share = plan.Controls.Max(held => Math.Abs(held.ThrustN) + Math.Abs(held.SplitN)) / plan.Problem.Boat.MaxThrustN;
        return $"""
            {Table(plan, result.Site)}
            Docking  {result.Summary}
            Thrust   up to {Fixed(100 * share, 0)}% of the limit, in {Count(plan.Controls.Count, "step")}
            {(result.TrialSummary is { } trial ? $"Trial    {trial}\n" : "")}{PlaceColumns.Origin(result.Site)}{Invocation.Wrote(written)}
            """;
    }

    private static string Table(DockPlan plan, PlanSite site)
    {
        var table = new TextTable<int>([.. Enumerable.Range(0, Parts + 1).Select(n => n * plan.Controls.Count / Parts).Distinct()]);
        Func<int, string> Held(Func<Thrust, string> cell) => step => step < plan.Controls.Count ? cell(plan.Controls[step]) : "";
        int decimals = plan.Problem.Boat.MaxThrustN < 100 ? 2 : 0;
        table.Right("Time s", step => Fixed(plan.Track[step].TimeS, 1));
        table.Places(site, step => plan.Track[step].Pose.At);
        table.Right("Heading", step => Compass(site.TrueDeg(plan.Track[step].Pose.HeadingDeg, plan.Track[step].Pose.At)));
        table.Right("Speed m/s", step => Fixed(plan.Track[step].Motion.Velocity.SpeedMs, 2));
        if (plan.Problem.Boat.Drive == MotorboatDrive.Twin)
        {
            table.Right("Port N", Held(held => Fixed(held.PortN, decimals)));
            table.Right("Starboard N", Held(held => Fixed(held.StarboardN, decimals)));
        }
        else
        {
            table.Right("Thrust N", Held(held => Fixed(held.ThrustN, decimals)));
            string angle = plan.Problem.Boat.Drive == MotorboatDrive.Rudder ? "Rudder" : "Angle";
            table.Right(angle, Held(held => $"{Fixed(held.AngleDeg, 0)}°"));
        }

        if (plan.Problem.Boat.MaxBowThrustN > 0)
            table.Right("Bow N", Held(held => Fixed(held.BowThrustN, decimals)));
        return table.ToString();
    }
}
