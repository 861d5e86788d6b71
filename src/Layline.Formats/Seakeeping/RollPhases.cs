using Layline.Formats.Scenarios;
using Layline.Seakeeping;

namespace Layline.Formats;

/// <summary>The words for uncertain phases of waves, in a scenario and beside figures of roll.</summary>
internal static class RollPhases
{
    public const string Peak = "A peak is what 19 passages in 20 stay within.";

    public static Notice OfForecast => new(Codes.PhasesUnknown, "a forecast does not say when each wave comes, so the figures of roll "
        + "are expected ones, over all the seas that fit it. One passage may roll more or less.");

    public static double? Read(Entry? error) =>
        error is { IsText: true } && error.Text().Trim().Equals("unknown", StringComparison.OrdinalIgnoreCase)
            ? RollProblem.UnknownPhasesDeg
            : error?.Number();

    public static string Known(RollProblem problem) =>
        problem.ArePhasesUnknown ? "phases unknown" : $"phases {Words.Number(problem.PhaseErrorDeg ?? 0)}° out";
}
