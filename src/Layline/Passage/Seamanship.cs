using Layline.Passage.Replay;
using Layline.Vessels;

namespace Layline.Passage;

/// <summary>Keeps a plan within its fuel and its limits by searching again, and says what would do when it cannot.</summary>
/// <param name="search">One search, whose replay enforces the limits.</param>
internal sealed class Seamanship(Func<PassageProblem, Outcome<Route>> search)
{
    private const int FuelHalvings = 7;

    public Outcome<Route> Plan(PassageProblem passage)
    {
        passage.CheckFields();
        Outcome<Route> outcome = WithinTank(passage);
        return outcome.HasPlan || passage.Limits.Length == 0 || !IsWeatherBound(outcome) ? outcome : Explain(passage, outcome);
    }

    /// <summary>Which limit or tank stops a given track from being sailed, if one does.</summary>
    public static Notice? Refusal(PassageProblem passage, Func<PassageProblem, RouteReplay?> sail)
    {
        return sail(Unbounded(passage)) is { } replay ? Breach(passage, replay, "this track, even by waiting") : null;
    }

    /// <summary>Which limit or tank a track broke when it was sailed <see cref="Unbounded"/>, if it broke any.</summary>
    public static Notice? Breach(PassageProblem passage, RouteReplay replay, string track)
    {
        if (replay.Peaks.Where(peak => peak.Value > passage.Most(peak.Limit)).ToArray() is { Length: > 0 } broken)
            return new Notice(Codes.Limit, $"{Unmet(passage, broken)} on {track}: {Places(broken)}.");
        return replay.Route.FuelLitres > passage.Engine?.TankLitres ? Dry(passage, replay.Route) : null;
    }

    private static bool IsWeatherBound(Outcome<Route> outcome) => outcome.Reason?.Code is Codes.Becalmed or Codes.NoRoute;

    private static PassageProblem Motoring(PassageProblem passage, double belowKn) =>
        passage with { Engine = new Engine(passage.Engine!.SpeedKn, belowKn, passage.Engine.LitresPerHour) };

    /// <summary>The passage with limits that are measured but never reached, and no tank.</summary>
    public static PassageProblem Unbounded(PassageProblem passage) =>
        (passage.Engine is { } engine ? Motoring(passage, engine.BelowKn) : passage) with
        {
            Limits = Array.ConvertAll(passage.Limits, set => (set.Limit, double.PositiveInfinity)),
            SearchIgnoresLimits = true,
        };

    private static PassageProblem Eased(PassageProblem passage, IEnumerable<Reading> to) => passage with
    {
        Limits = [.. passage.Limits.Where(set => to.All(peak => peak.Limit != set.Limit)), .. to.Select(peak => (peak.Limit, peak.Value))],
    };

    private static double RoundUp(double value) => Math.Ceiling((10 * value) - 1e-9) / 10;

    private static string Options(IEnumerable<Reading> values) =>
        string.Join(" with ", values.Select(one => $"{LimitWords.Of(one.Limit).Option} {Words.Number(one.Value)}"));

    private static string Unmet(PassageProblem passage, Reading[] broken) =>
        $"{Options(broken.Select(peak => peak with { Value = passage.Most(peak.Limit) }))} cannot be kept";

    private static string Places(IEnumerable<Reading> peaks) => string.Join(", and ", peaks.Select(peak =>
        $"{LimitWords.Of(peak.Limit).Subject} reaches {Words.Number(peak.Value, "0.#")} {LimitWords.Of(peak.Limit).Unit} "
        + $"at {peak.Position} on {Words.Time(peak.Time)}"));

    private static Notice Dry(PassageProblem passage, Route route)
    {
        double left = passage.Engine!.TankLitres!.Value;
        Waypoint last = route.Waypoints.First(at => at.Leg is null || (left -= at.Leg.FuelLitres!.Value) < 0);
        return new Notice(Codes.Limit, $"--fuel-tank {Words.Number(passage.Engine.TankLitres.Value)} is not enough: it runs dry on the leg "
            + $"that leaves {last.Position} on {Words.Time(last.Time)}. The least found to do is "
            + $"--fuel-tank {Words.Number(RoundUp(route.FuelLitres!.Value))}.");
    }

    /// <summary>
    /// The search waits only for weather that is already easing. Failing that, replay may still find when to sail the fastest track.
    /// </summary>
    private Outcome<Route> WithinLimits(PassageProblem passage)
    {
        if (passage.Limits.Length == 0)
            return search(passage);
        if (RouteReplay.Sail(passage, [passage.Start], 1, 1) is null)
            return new Outcome<Route>(new Notice(Codes.NoRoute, "the weather at the start is over a limit."), Cautions.About(passage));
        Outcome<Route> outcome = search(passage);
        return IsWeatherBound(outcome) && !passage.SearchIgnoresLimits ? search(passage with { SearchIgnoresLimits = true }) : outcome;
    }

    /// <summary>Lowers the speed below which the boat motors, by bisection, until the fuel fits.</summary>
    private Outcome<Route> WithinTank(PassageProblem passage)
    {
        if (passage.Engine is not { TankLitres: { } tank } engine)
            return WithinLimits(passage);
        Outcome<Route> free = WithinLimits(Motoring(passage, engine.BelowKn));
        if (!free.HasPlan || free.Plan.FuelLitres <= tank)
            return free;
        (Route thriftiest, Outcome<Route>? best, double bestKn) = (free.Plan, null, 0);

        // A search that knows the engine seeks out slow headings on which it may motor. That wastes fuel, so both kinds are tried.
        foreach (bool forSails in passage.Polar.Hull.IsUnderPower ? [] : (bool[])[false, true])
        {
            double low = 0, high = engine.BelowKn;
            for (int halving = forSails ? 1 : 0; halving <= FuelHalvings; halving++)
            {
                double belowKn = halving == 0 ? 0 : (low + high) / 2;
                Outcome<Route> tried = WithinLimits(Motoring(passage, belowKn) with { SearchIgnoresEngine = forSails });
                (low, high) = tried.Plan?.FuelLitres > tank ? (low, belowKn) : (belowKn, high);
                thriftiest = tried.Plan?.FuelLitres < thriftiest.FuelLitres ? tried.Plan! : thriftiest;
                if (tried.Plan?.FuelLitres <= tank && !(best?.Plan!.Duration < tried.Plan!.Duration))
                    (best, bestKn) = (tried, belowKn);
            }
        }

        return best is null ? new Outcome<Route>(Dry(passage, thriftiest), Cautions.About(passage)) : new Outcome<Route>(best.Plan!,
        [
            .. best.Warnings,
            new Notice(Codes.FuelRationed, $"motoring below {Words.Number(engine.BelowKn)} kn would burn "
                + $"{Words.Number(free.Plan.FuelLitres!.Value, "0.#")} litres, and the tank holds {Words.Number(tank)}. "
                + (bestKn > 0 ? $"This route motors only below {Words.Number(bestKn)} kn." : "This route does not motor.")),
        ]);
    }

    /// <summary>Eases the limits that the fastest route breaks, one alone if that will do, to the least that gives a route.</summary>
    private Outcome<Route> Explain(PassageProblem passage, Outcome<Route> failure)
    {
        Outcome<Route> fastest = WithinTank(Unbounded(passage) with { Engine = passage.Engine });
        if (!fastest.HasPlan)
            return fastest;
        Reading[] broken = [.. fastest.Plan.Peaks.Where(peak => peak.Value > passage.Most(peak.Limit))];
        foreach (Reading[] eased in broken.Length > 1 ? [.. broken.Select(peak => new[] { peak }), broken] : new[] { broken })
        {
            Reading[] enough = Array.ConvertAll(eased, peak => peak with { Value = RoundUp(1.001 * peak.Value) });
            if (eased.Length == 0 || WithinTank(Eased(passage, enough)).Plan is not { } route)
                continue;
            Reading[] lacking = Array.ConvertAll(eased, peak => peak with { Value = passage.Most(peak.Limit) });
            for (Reading[] middle; !(middle = [.. lacking.Zip(enough, Between)]).SequenceEqual(enough);)
            {
                Route? tried = WithinTank(Eased(passage, middle)).Plan;
                (lacking, enough, route) = tried is null ? (middle, enough, route) : (lacking, middle, tried);
            }

            string places = Places(route.Peaks.Where(peak => eased.Any(one => one.Limit == peak.Limit)));
            return new Outcome<Route>(new Notice(Codes.Limit, $"{Unmet(passage, eased)}: on the gentlest route found, {places}. "
                + $"The least found to do is {Options(enough)}. Allow that, or try another departure."), failure.Warnings);
        }

        return failure;

        static Reading Between(Reading low, Reading high) => high with { Value = RoundUp((low.Value + high.Value) / 2) };
    }
}
