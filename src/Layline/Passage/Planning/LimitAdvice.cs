using Layline.Passage.Replay;

namespace Layline.Passage.Planning;

/// <summary>What is said of a passage or a track that cannot keep its limits.</summary>
internal static class LimitAdvice
{
    /// <summary>The passage with limits that are measured but never reached, and no tank.</summary>
    public static PassageProblem Unbounded(PassageProblem passage) => FuelTank.Bottomless(passage) with
    {
        Limits = Array.ConvertAll(passage.Limits, set => (set.Limit, double.PositiveInfinity)),
    };

    /// <summary>Which limit or tank a track broke when it was sailed <see cref="Unbounded"/>, if it broke any.</summary>
    public static Notice? Breach(PassageProblem passage, RouteReplay replay, string track)
    {
        if (Broken(passage, replay.Route) is { Length: > 0 } broken)
            return new Notice(Codes.Limit, $"{Unmet(passage, broken)} on {track}: {Places(broken)}.");
        return replay.Route.FuelLitres > passage.Engine?.TankLitres ? FuelTank.Dry(passage, replay.Route) : null;
    }

    /// <summary>
    /// The reason why a passage has no route: the limits that its fastest route breaks, or one of them alone if that will do, and the
    /// least values that give a route. Null if it is not the limits that stop it.
    /// </summary>
    public static Notice? Explain(PassageProblem passage, Route fastest, Func<PassageProblem, Route?> plan)
    {
        Reading[] broken = Broken(passage, fastest);
        foreach (Reading[] eased in broken.Length > 1 ? [.. broken.Select(peak => new[] { peak }), broken] : new[] { broken })
        {
            Reading[] enough = Array.ConvertAll(eased, peak => peak with { Value = RoundUp(1.011 * peak.Value) });
            if (eased.Length == 0 || plan(Eased(passage, enough)) is not { } route)
                continue;
            Reading[] lacking = Array.ConvertAll(eased, peak => peak with { Value = passage.Most(peak.Limit) });
            for (Reading[] middle; !(middle = [.. lacking.Zip(enough, Between)]).SequenceEqual(enough);)
            {
                Route? tried = plan(Eased(passage, middle));
                (lacking, enough, route) = tried is null ? (middle, enough, route) : (lacking, middle, tried);
            }

            string places = Places(route.Peaks.Where(peak => eased.Any(one => one.Limit == peak.Limit)));
            return new Notice(Codes.Limit, $"{Unmet(passage, eased)}: on the gentlest route found, {places}. "
                + $"The least found to do is {Options(enough)}. Allow that, or try another departure.");
        }

        return null;

        static Reading Between(Reading low, Reading high) => high with { Value = RoundUp((low.Value + high.Value) / 2) };
    }

    /// <summary>To the next tenth.</summary>
    public static double RoundUp(double value) => Math.Ceiling((10 * value) - 1e-9) / 10;

    private static Reading[] Broken(PassageProblem passage, Route route) =>
        Array.FindAll(route.Peaks, peak => peak.Value > passage.Most(peak.Limit));

    private static PassageProblem Eased(PassageProblem passage, IEnumerable<Reading> to) => passage with
    {
        Limits = [.. passage.Limits.Where(set => to.All(peak => peak.Limit != set.Limit)), .. to.Select(peak => (peak.Limit, peak.Value))],
    };

    private static string Options(IEnumerable<Reading> values) =>
        string.Join(" with ", values.Select(one => $"{LimitWords.Of(one.Limit).Option} {Words.Number(one.Value)}"));

    private static string Unmet(PassageProblem passage, Reading[] broken) =>
        $"{Options(broken.Select(peak => peak with { Value = passage.Most(peak.Limit) }))} cannot be kept";

    private static string Places(IEnumerable<Reading> peaks) => string.Join(", and ", peaks.Select(peak =>
        $"{LimitWords.Of(peak.Limit).Subject} reaches {Words.Number(peak.Value, "0.#")} {LimitWords.Of(peak.Limit).Unit} "
        + $"at {peak.Position} on {Words.Time(peak.Time)}"));
}
