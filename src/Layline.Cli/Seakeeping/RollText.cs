using Layline.Formats;
using Layline.Seakeeping;
using static Layline.Formats.Figures;
using static Layline.Formats.RollResult;

namespace Layline.Cli.Seakeeping;

/// <summary>A least-roll plan for a person: its figures beside the direct path's, and what becomes of the gain.</summary>
internal static class RollText
{
    private const int Parts = 10;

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
        table.Right("Peak roll", row => $"{Fixed(row.Path.MaxRollDeg, 2)}°");
        table.Right("Sum of squares", row => Fixed(row.Path.SquaredRoll, 1));
        string way = result.Site.Plane is null ? "" : $"{Way(result)}\n";
        return $"""
            {way}{table}
            Plan     {result.Summary}, of {Fixed(plan.LimitS, 1)} s allowed
            {string.Join('\n', Notes(plan))}
            {PlaceColumns.Origin(result.Site)}{Invocation.Wrote(written)}
            """;
    }

    private static IEnumerable<string> Notes(RollPlan plan)
    {
        RollProblem problem = plan.Problem;
        string With(double errorDeg) => Percent(plan.RollChangePercentWith(errorDeg));
        if (problem.ArePhasesUncertain)
            yield return $"Figures  expected ones, with {RollPhases.Known(problem)}. {RollPhases.Peak}";
        if (problem.MaxRollDeg is { } limit)
            yield return $"Limit    {Words.Number(limit)}°, which the direct path {(plan.Direct.MaxRollDeg > limit ? "breaks" : "keeps")}";
        else if (plan.MaxRollChangePercent >= 0.5)
            yield return "Peak     higher than the direct path's. Give the scenario a maxRollDeg to limit it.";
        yield return plan.Path == plan.Direct
            ? $"No path{(problem.MaxRollDeg is null ? "" : " within the limit")} was found that rolls less than the direct one."
            : problem.ArePhasesUnknown ? "Phases   unknown, so the gain is from the headings, and the turns need no timing"
            : $"Phases   roll {With(20)} if wave phases are 20° out, {With(45)} if 45° out, {With(180)} if unknown";
    }

    /// <summary>The ship at every tenth of the way.</summary>
    private static string Way(RollResult result)
    {
        RollPoint[] track = result.Plan.Path.Track;
        var table = new TextTable<RollPoint>(
            [.. Enumerable.Range(0, Parts + 1).Select(n => track[n * (track.Length - 1) / Parts]).Distinct()]);
        table.Right("Time s", at => Fixed(at.TimeS, 1));
        table.Places(result.Site, at => new(at.At));
        table.Right("Heading", at => Compass(result.Site.TrueDeg(at.HeadingDeg, new(at.At))));
        return table.ToString();
    }
}
