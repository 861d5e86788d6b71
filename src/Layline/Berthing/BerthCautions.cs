using Layline.Geometry;
using Layline.Passage;
using Layline.Passage.Costing.Rules;
using Layline.Passage.Planning;
using Layline.Sea;

namespace Layline.Berthing;

/// <summary>What a navigator should be told about the manoeuvres at a passage's ends.</summary>
internal static class BerthCautions
{
    public static List<Notice> About(BerthedPassage whole, BerthPlan plan)
    {
        (PassageProblem passage, Route route) = (whole.Passage, plan.Route);
        List<Notice> warnings = [];
        foreach (HarbourRun run in plan.Runs)
        {
            (string name, Vector[] ends) = (run.Name, [run.Track[0].Body.At, run.Track[^1].Body.At]);
            (PlanePoint At, double Seconds)[] track = [.. run.Track.Chunk(50).Select(some => some[0]).Append(run.Track[^1])
                .Select(fix => (fix.Body.Pose.At, fix.TimeS))];
            PlaneWeather weather = run.Harbour.Weather(ends, run.Begins);
            warnings.AddRange(run.Harbour.Ground(ends, 1, 0).Doubts(track.Select(fix => fix.At)));
            warnings.AddRange(weather.CurrentLacks(track).Concat(passage.Forecast.HasWind ? weather.WindLacks(track) : [])
                .Select(lack => lack with { Message = $"in the {name}, {lack.Message}" }));
            if (run.Harbour.TideM > 0)
            {
                warnings.Add(new Notice(Codes.TideUsed, $"the {name} needs {Words.Number(run.Harbour.TideM, "0.#")} m of tide, which it "
                    + $"has on {Words.Time(run.Begins)}. Keep to that time. Weather can lower a tide by half a metre or more."
                    + (IsShoal(whole, run) ? " At low water the berth itself has less depth than the boat needs." : "")));
            }
        }

        if (passage.Coast == Coast.None && !passage.Charts.ShowsSeabed && passage.Avoid.Count == 0)
        {
            warnings.Add(new Notice(Codes.CoastCoarse, "there is no coast, so the berths are taken to lie in open water. Give the "
                + "harbour's `chart`, or its outline as `coast`."));
        }

        if (passage.ArriveInDaylight && whole.To is { } berth && !DaylightSpan.Holds(berth.At, route.Arrival))
        {
            warnings.Add(new Notice(Codes.Daylight, $"the boat is not in her berth until {Words.Time(route.Arrival)}, which is in the "
                + $"dark or within {DaylightSpan.MarginMinutes} min of sunrise or sunset."));
        }

        string[] atSeaOnly =
        [
            .. passage.Limits.Where(set => !LimitRule.Of(set.Limit).AppliesAtRest).Select(set => LimitWords.Of(set.Limit).Setting),
            .. passage.ObeyedSchemes is not null || passage.AvoidsSchemes ? ["the rules of traffic lanes"] : (string[])[],
        ];
        warnings.Add(new Notice(Codes.Berth, "in harbour the plan knows of no other boat, moored or moving, and takes the forecast's wind "
            + "and current with no shelter or eddies. Its controls are those of a model: steer by eye, or with feedback."
            + (atSeaOnly.Length > 0 ? $" It does not keep {string.Join(" or ", atSeaOnly)} there." : "")
            + Speeding(whole, plan.Runs)
            + (plan.Runs[0].Gathering is var (seconds, _) ? $" The last {Words.Number(seconds, "0.#")} s of the departure are assumed, "
                + "and have no controls: the passage begins faster than the boat can manoeuvre." : "")));
        return warnings;
    }

    /// <summary>Whether a manoeuvre has a berth that is too shallow at the charts' datum.</summary>
    private static bool IsShoal(BerthedPassage whole, HarbourRun run) =>
        ((Berth?[])[run.Kind == HarbourMove.Docking ? null : whole.From, run.Kind == HarbourMove.Departure ? null : whole.To])
            .OfType<Berth>().Any(berth => !BerthFaults.Fits(new Surroundings(whole, berth, 0)));

    /// <summary>A sentence on where the speed limit is passed, if it is.</summary>
    private static string Speeding(BerthedPassage whole, HarbourRun[] runs)
    {
        const double Slack = 1.02;
        static double Knots(HarbourFix fix) => fix.Body.Velocity.Length * Earth.KnotsPerMs;
        string[] over =
        [
            .. from run in runs
               let metres = run.Track.Zip(run.Track.Skip(1)).Where(step => Math.Max(Knots(step.First), Knots(step.Second))
                   > Slack * whole.SpeedKn).Sum(step => (step.Second.Body.At - step.First.Body.At).Length)
               where metres > 0
               select $"for {Math.Ceiling(metres)} m of the {run.Name}, at up to {Words.Number(run.Track.Max(Knots), "0.#")} kn",
        ];
        string limit = $" `harbourSpeedKn` {Words.Number(whole.SpeedKn)}";
        return over.Length > 0 ? $"{limit} is passed {string.Join(", and ", over)}. It does not hold beyond a hand-over."
            : runs[0].Kind == HarbourMove.Shift ? "" : $"{limit} does not hold beyond a hand-over.";
    }
}
