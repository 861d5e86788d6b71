using Layline.Vessels;

namespace Layline.Passage.Planning;

/// <summary>Keeps a plan within its fuel, by lowering the speed below which the boat motors.</summary>
internal static class FuelTank
{
    private const int Halvings = 7;

    /// <summary>The passage with no limit on its fuel, and perhaps with another threshold.</summary>
    public static PassageProblem Bottomless(PassageProblem passage, double? belowKn = null) => passage.Engine is not { } engine ? passage
        : passage with { Engine = new Engine(engine.SpeedKn, belowKn ?? engine.BelowKn, engine.LitresPerHour) };

    public static Outcome<Route> Plan(PassageProblem passage, Func<PassageProblem, Outcome<Route>> search)
    {
        Outcome<Route> free = search(Bottomless(passage));
        if (passage.Engine is not { TankLitres: { } tank } engine || !free.HasPlan || free.Plan.FuelLitres <= tank)
            return free;

        (Route thriftiest, Outcome<Route>? best, double bestKn) = (free.Plan, null, 0);
        double low = 0, high = engine.BelowKn;
        for (int halving = 0; halving <= Halvings && !passage.Polar.Hull.IsUnderPower; halving++)
        {
            double belowKn = halving == 0 ? 0 : (low + high) / 2;
            Outcome<Route> tried = search(Bottomless(passage, belowKn));
            (low, high) = tried.Plan?.FuelLitres > tank ? (low, belowKn) : (belowKn, high);
            thriftiest = tried.Plan?.FuelLitres < thriftiest.FuelLitres ? tried.Plan! : thriftiest;
            if (tried.Plan?.FuelLitres <= tank && !(best?.Plan!.Duration < tried.Plan!.Duration))
                (best, bestKn) = (tried, belowKn);
        }

        return best is null ? new Outcome<Route>(Dry(passage, thriftiest), Cautions.About(passage)) : new Outcome<Route>(best.Plan!,
        [
            .. best.Warnings,
            new Notice(Codes.FuelRationed, $"motoring below {Words.Number(engine.BelowKn)} kn would burn "
                + $"{Words.Number(free.Plan.FuelLitres!.Value, "0.#")} litres, and the tank holds {Words.Number(tank)}. "
                + (bestKn > 0 ? $"This route motors only below {Words.Number(bestKn)} kn." : "This route does not motor.")),
        ]);
    }

    /// <summary>Where a route runs out of fuel, and the tank that it needs.</summary>
    public static Notice Dry(PassageProblem passage, Route route)
    {
        double left = passage.Engine!.TankLitres!.Value;
        Waypoint last = route.Waypoints.First(at => at.Leg is null || (left -= at.Leg.FuelLitres!.Value) < 0);
        return new Notice(Codes.Limit,
            $"`fuelTankLitres` {Words.Number(passage.Engine.TankLitres.Value)} is not enough: it runs dry on the leg "
            + $"that leaves {last.Position} on {Words.Time(last.Time)}. The least that was found to work is "
            + $"`fuelTankLitres` {Words.Number(LimitAdvice.RoundUp(route.FuelLitres!.Value))}.");
    }
}
