using Layline.Passage;
using Layline.Passage.Planning;
using static Layline.Formats.Requests.RouteSettings;

namespace Layline.Formats.Requests;

/// <summary>A route with the curve that it lies on: time against fuel, or else against discomfort.</summary>
internal static class TradeOffJob
{
    /// <exception cref="InputException">A setting cannot go with a trade-off.</exception>
    public static void Check(SettingValues values)
    {
        if (values.Has(RouteSettings.Helm))
            throw new InputException(Codes.Usage, $"{TradeOff} needs the router, since `helm` sails only one route. Leave one out.");
        if (values.FirstOf(OfAnalysis) is { } odd)
            throw new InputException(Codes.Usage, $"{odd} is for the fastest route, and {TradeOff} gives slower ones. Leave one out.");
    }

    /// <summary>The passage whose needs a download must meet. Discomfort counts the waves.</summary>
    public static PassageProblem Neediest(PassageProblem passage) =>
        IsOfFuel(passage) ? passage : passage with { Comfort = PassageProblem.MaxComfort };

    /// <summary>Plans the curve. The report is of the point that the passage's deadline or comfort asks for, or the first.</summary>
    /// <param name="planner">What plans each route.</param>
    /// <param name="passage">The passage.</param>
    /// <param name="job">The job.</param>
    /// <param name="describe">Makes the report of a route, and gives a job any warnings of its own.</param>
    public static Outcome<RouteReport> Run(
        PassagePlanner planner, PassageProblem passage, Job job, Func<Route, PassageProblem, Job, RouteReport> describe)
    {
        if (IsOfFuel(passage) && passage.Tides is not null)
        {
            throw new InputException(Codes.Usage, $"{TradeOff} against fuel cannot be planned over banks that need the tide. Leave out "
                + $"{PassageSettings.UseTide}, for routes that have water at any hour.");
        }

        if (passage.HasLines && new LineEnds(planner, passage).Fix(job.Cancellation) is var ends)
            return ends.HasPlan ? Run(planner, ends.Plan, job, describe) : new(ends.Reason, job.Warnings);
        List<Notice> common = [.. job.Warnings];
        return job.Search(() => Plan(planner, passage, job.Cancellation), curve =>
        {
            (PassageProblem chosen, Outcome<Route> outcome) = curve.Plans[curve.Chosen];
            RouteReport whole = describe(outcome.Plan!, chosen, job);
            whole.TradeOff = curve.Plans.ConvertAll(plan =>
            {
                var alone = new Job(job.Runner with { Warned = null }, job.Cancellation);
                RouteReport report = describe(plan.Outcome.Plan!, plan.Passage, alone);
                report.Warnings = [.. common.Union(plan.Outcome.Warnings).Union(alone.Warnings)];
                return new TradeOffPoint(report);
            });
            WarnOfOtherRows(whole.TradeOff, job);
            return whole;
        });
    }

    /// <summary>Tells once of each kind of warning that only the other routes have. A gale is flagged on each row.</summary>
    private static void WarnOfOtherRows(IReadOnlyList<TradeOffPoint> points, Job job)
    {
        foreach (IGrouping<string, (int Row, Notice Warning)> same in points
            .SelectMany((point, n) => point.Report.Warnings.Select(warning => (Row: n + 1, Warning: warning)))
            .GroupBy(one => one.Warning.Code))
        {
            if (same.Key is Codes.FullSpeed or Codes.Gale || job.Warnings.Any(told => told.Code == same.Key))
                continue;
            int rows = same.DistinctBy(one => one.Row).Count();
            job.Warn(new(same.Key, $"on {(rows > 1 ? $"{rows} rows, as on " : "")}row {same.First().Row}: {same.First().Warning.Message}"));
        }
    }

    /// <summary>Least fuel cannot go with comfort, so whoever asks for comfort gets that curve.</summary>
    private static bool IsOfFuel(PassageProblem passage) => passage is { FuelCurve: not null, Comfort: 0 };

    private static Outcome<Planned> Plan(PassagePlanner planner, PassageProblem passage, CancellationToken cancellation)
    {
        FuelLadder? ladder = IsOfFuel(passage) ? new(planner, passage, cancellation) : null;
        List<(PassageProblem Passage, Outcome<Route> Outcome)> plans =
            ladder?.Climb().ConvertAll(rung => (passage with { ArriveBy = rung.Due }, rung.Outcome))
            ?? ComfortLadder.TradeOff(planner, passage, cancellation)
                .ConvertAll(one => (passage with { Comfort = one.Level }, one.Outcome));
        if (plans[0].Outcome is { HasPlan: false } none)
            return new(none.Reason, none.Warnings);
        int chosen = ladder is null ? plans.FindLastIndex(plan => plan.Passage.Comfort <= passage.Comfort)
            : passage.ArriveBy is null ? 0 : plans.Count - 1;

        // That the earliest arrival needs full speed is no news.
        List<Notice> warnings =
            [.. plans[chosen].Outcome.Warnings.Where(told => told.Code != Codes.FullSpeed || passage.ArriveBy is not null)];
        if ((plans.Count == 1 ? WhyOne(passage, plans[0].Outcome.Plan!) : ladder?.IsCutShort == true ? CutShort() : null) is { } remark)
            warnings.Add(new(Codes.TradeOff, remark));
        return new(new Planned(plans, chosen), warnings);
    }

    private static string CutShort() =>
        $"the curve stops at about eight times the fastest passage, and more time may save more. Give {PassageSettings.ArriveBy} to go on.";

    private static string WhyOne(PassageProblem passage, Route route) => "there is only one route, and so no curve: "
        + (IsOfFuel(passage) ? route.FuelLitres is null or 0 ? "the earliest that was found burns no fuel."
                : "no slower one was found that burns less."
            : route.KnownRoughHours is null ? "the forecast has neither wind nor waves to judge comfort by."
            : $"it has {Figures.Fixed(route.Roughness.Hours, 1)} rough hours, and no gentler one was found that is worth its time.")
        + (passage.ArriveBy is not null ? $" A later {PassageSettings.ArriveBy} may give more."
            : passage.FuelCurve is null && route.EngineTime > TimeSpan.Zero ? $" For time against fuel, give {PassageSettings.FuelCurve}."
            : "");

    private sealed record Planned(List<(PassageProblem Passage, Outcome<Route> Outcome)> Plans, int Chosen);
}
