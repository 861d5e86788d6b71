using Layline.Passage;
using Layline.Passage.Costing;
using Layline.Passage.Costing.Rules;
using Layline.Passage.Planning;
using Layline.Vessels;

namespace Layline.Berthing;

/// <summary>Holds the manoeuvres to the tank and the weather limits, which the passage's search keeps only between hand-overs.</summary>
internal static class BerthLimits
{
    private const double Rounding = 1e-6;

    /// <summary>The first that a plan breaks, if any. A limit that goes by the heading is for the open sea, and is left out.</summary>
    public static Notice? Broken(PassageProblem passage, BerthPlan plan)
    {
        foreach ((Limit limit, double most) in passage.Limits.Where(set => LimitRule.Of(set.Limit).AppliesAtRest))
        {
            foreach (HarbourRun run in plan.Runs)
            {
                Moment worst = run.Track.Select(run.MomentAt).MaxBy(now => now.Measure(passage, limit));
                (LimitWords words, double value) = (LimitWords.Of(limit), worst.Measure(passage, limit));
                if (value > most * (1 + Rounding))
                {
                    return new(Codes.Limit, $"{words.Setting} {Words.Number(most)} is not kept in the {run.Name}: {words.Subject} reaches "
                        + $"{Words.Number(value, "0.##")} {words.Unit} at {worst.Position} on "
                        + $"{Words.Time(passage.Departure.AddHours(worst.Hours))}. Try another `depart`, or allow more.");
                }
            }
        }

        return plan.Route.FuelLitres > passage.Engine?.TankLitres + Rounding ? FuelTank.Dry(passage, plan.Route) : null;
    }

    /// <summary>Plans a passage on the fuel that some seconds of manoeuvres leave. One that cannot sail has none to ration.</summary>
    public static Outcome<Route> Sparing(PassageProblem passage, double seconds, Func<PassageProblem, Outcome<Route>> plan)
    {
        if (passage.Engine is not { TankLitres: { } tank } own || passage.Polar.Hull.IsUnderPower)
            return plan(FuelTank.Bottomless(passage));
        double keptLitres = own.LitresPerHour!.Value * seconds / 3600;
        Outcome<Route> outcome =
            plan(passage with { Engine = new Engine(own.SpeedKn, own.BelowKn, own.LitresPerHour, Math.Max(tank - keptLitres, 0)) });
        Notice Told(Notice notice) => notice.Code != Codes.FuelRationed
            && !notice.Message.Contains("`fuelTankLitres`", StringComparison.Ordinal) ? notice
            : notice with
            {
                Message = $"{notice.Message} Those figures leave out {Words.Number(keptLitres, "0.##")} litres that are kept for harbour.",
            };
        Notice[] warnings = [.. outcome.Warnings.Select(Told)];
        return outcome.HasPlan ? new(outcome.Plan, warnings) : new(Told(outcome.Reason), warnings);
    }
}
