using Layline.Formats;
using Layline.Seakeeping;
using static Layline.Formats.Figures;
using static Layline.Formats.RollResult;

namespace Layline.Cli.Seakeeping;

/// <summary>A least-roll plan for a person: its figures beside the direct path's, and what becomes of the gain.</summary>
internal static class RollText
{
    public static string Write(RollResult result, IReadOnlyList<string> written)
    {
        RollPlan plan = result.Plan;
        var table = new TextTable<(string Name, Transit Path)>(
        [
            ("Plan", plan.Path), ("Direct", plan.Direct),
            .. result.TradeOff.Select(other => ($"Within {Percent(other.LimitPercent)}", other.Path)),
        ]);
        table.Left("Path", row => row.Name);
        table.Right("Time s", row => Fixed(row.Path.DurationS, 1));
        table.Right("RMS roll", row => $"{Fixed(row.Path.RmsRollDeg, 2)}°");
        table.Right("Most roll", row => $"{Fixed(row.Path.MaxRollDeg, 2)}°");
        table.Right("Sum of squares", row => Fixed(row.Path.SquaredRoll, 1));
        string With(double errorDeg) => Percent(plan.RollChangePercentWith(errorDeg));
        string phases = plan.Path == plan.Direct ? "No path was found that rolls less than the direct one."
            : $"Phases   roll {With(20)} if wave phases are 20° out, {With(45)} if 45° out, {With(double.PositiveInfinity)} if unknown";
        return $"""
            {table}
            Plan     {result.Summary}, of {Fixed(plan.LimitS, 1)} s allowed
            {phases}
            {Invocation.Wrote(written)}
            """;
    }
}
