using Layline.Geometry;
using Layline.Passage;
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
            (string name, Vector[] ends) = ($"{run.Kind}".ToLowerInvariant(), [run.Track[0].Body.At, run.Track[^1].Body.At]);
            (PlanePoint At, double Seconds)[] track = [.. run.Track.Chunk(50).Select(some => some[0]).Append(run.Track[^1])
                .Select(fix => (fix.Body.Pose.At, fix.TimeS))];
            PlaneWeather weather = run.Harbour.Weather(ends, run.Begins);
            warnings.AddRange(run.Harbour.Ground(ends, 1, 0).Doubts(track.Select(fix => fix.At)));
            warnings.AddRange(weather.CurrentLacks(track).Concat(passage.Forecast.HasWind ? weather.WindLacks(track) : [])
                .Select(lack => lack with { Message = $"in the {name}, {lack.Message}" }));
            if (run.Harbour.TideM > 0)
            {
                warnings.Add(new Notice(Codes.TideUsed, $"the {name} needs {Words.Number(run.Harbour.TideM, "0.#")} m of tide, which it "
                    + $"has on {Words.Time(run.Begins)}. Keep to that time. Weather can lower a tide by half a metre or more."));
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

        bool hasLimits = passage.Limits.Length > 0;
        warnings.Add(new Notice(Codes.Berth, "in harbour the plan knows of no other boat, moored or moving, and takes the forecast's wind "
            + $"and current with no shelter or eddies{(hasLimits ? ". The limits hold only between the hand-overs" : "")}. Its controls "
            + "are those of a model: steer by eye, or with feedback."));
        return warnings;
    }
}
