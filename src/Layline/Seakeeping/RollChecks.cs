using Layline.Seakeeping.Network;
using static Layline.Words;

namespace Layline.Seakeeping;

/// <summary>What can be said of a least-roll problem before any search.</summary>
internal static class RollChecks
{
    private const int MostSteps = 20_000, MostPlays = 20_000;

    // A roll period of this many times a random sea's shortest loses up to a fifth of its roll to the cut-off.
    private const double QuickRoll = 4.0 / 3;

    public static Notice? WhyLate(RollProblem problem)
    {
        if (problem.MaxDurationS is not { } limit || problem.DirectS <= limit + 1e-6)
            return null;
        string cause = problem.Direct[1].Curvature != 0
            ? $"the goal is inside the turning circle of {Number(problem.Ship.TurnRadiusM)} m radius, so the ship must go round, which"
            : $"the shortest path is {Number(problem.Direct.LengthM(), "0")} m long, and at {Number(problem.Ship.SpeedMs)} m/s it";
        return new Notice(Codes.TooLate, $"{cause} takes {Number(Math.Ceiling(100 * problem.DirectS) / 100)} s, but maxDurationS is "
            + $"{Number(limit)}. Allow more time, or move the goal.");
    }

    /// <summary>Why there is no plan, given the path with the lowest peak of those that were tried.</summary>
    public static Notice WhyRolling(RollProblem problem, Transit lowest, Transit direct)
    {
        static string Degrees(Transit path) => Number(Math.Ceiling(100 * path.MaxRollDeg) / 100);
        string odds = problem.ArePhasesUncertain ? " on 19 passages in 20" : "";
        string remedy = lowest.Worst.TimeS < problem.Ship.RollPeriodS
            ? "The roll is worst at the start, before a turn can ease it. Start on another heading"
            : "Allow more time";
        return new Notice(Codes.TooMuchRoll, $"no path was found that keeps within maxRollDeg, {Number(problem.MaxRollDeg!.Value)}°{odds}. "
            + $"The lowest peak found is {Degrees(lowest)}°, and the direct path's is {Degrees(direct)}°. {remedy}, try another speed, "
            + $"or raise maxRollDeg to {Degrees(lowest)}.");
    }

    public static void CheckSize(RollProblem problem, RollPlanner planner, double limitS, double stepS)
    {
        if (problem.DirectS < 2 || (problem.Goal.Vector - problem.Start.Vector).Length <= problem.ArrivalM)
            throw Require.Fault("goal", "is at the start, or under 2 s from it. Move it farther away.");
        if (limitS > MostSteps * stepS)
        {
            throw Require.Fault("goal", $"may take {Number(limitS, "0")} s to reach, and the most for this ship and sea is "
                + $"{Number(MostSteps * stepS)} s. Bring it nearer, or allow less time.");
        }

        double legs = limitS * problem.Ship.SpeedMs / WaypointGrid.LegM(problem.Ship.TurnRadiusM);
        if (planner.Method == RollMethod.Sfp && planner.Iterations * legs > MostPlays)
        {
            throw new InputException(Codes.Setting, $"{planner.Iterations} iterations on paths of {Number(legs, "0")} legs are too many: "
                + $"iterations × legs may be {MostPlays}. Give fewer, allow less time, or use the default method.");
        }
    }

    public static IEnumerable<Notice> Warnings(RollProblem problem)
    {
        if (problem.Ship.Response is not { } table)
        {
            if (problem.Sea.CutOffS is { } shortest && problem.Ship.RollPeriodS < QuickRoll * shortest)
            {
                yield return new Notice(Codes.ShortWavesMissing, $"this sea has no waves of under {Number(shortest, "0.0")} s, and a boat "
                    + $"whose roll period is {Number(problem.Ship.RollPeriodS)} s feels those too. It may roll twice as much "
                    + "as is shown, and be calmest on other headings. To include them, give the sea as sea.waves.");
            }

            yield break;
        }

        if (table.SpeedMs is { } speed && Math.Abs(speed - problem.Ship.SpeedMs) > 0.1 * problem.Ship.SpeedMs)
        {
            yield return new Notice(Codes.BeyondResponse, $"the response table's nearest speed is {Number(speed)} m/s, and is used for "
                + $"the ship's {Number(problem.Ship.SpeedMs)} m/s. Add rows for that speed.");
        }

        double outside = problem.Sea.Waves.Where(wave => !table.Covers(wave.Frequency)).Sum(wave => 8 * wave.AmplitudeM * wave.AmplitudeM)
            / Math.Pow(problem.Sea.HeightM, 2);
        if (outside > 0.01)
        {
            yield return new Notice(Codes.BeyondResponse, $"{Number(100 * outside, "0")}% of the sea's energy is outside the response "
                + "table's frequencies, and is taken to cause no roll. Add rows that cover it.");
        }
    }
}
