using Layline.Passage.Replay;

namespace Layline.Passage.Planning;

/// <summary>What is said of a passage or a track that cannot keep its limits.</summary>
internal static class LimitAdvice
{
    // Shares of the way from a limit to what the fastest route needs: how finely it is guessed, and what is added if that will not do.
    private const double Finest = 1.0 / 512, FirstStep = 1.0 / 32;

    /// <summary>The passage with limits that are measured but never reached, and no tank.</summary>
    public static PassageProblem Unbounded(PassageProblem passage) => FuelTank.Bottomless(passage) with
    {
        Limits = Array.ConvertAll(passage.Limits, set => (set.Limit, double.PositiveInfinity)),
    };

    /// <summary>Which limit or tank a track broke when it was sailed <see cref="Unbounded"/>, if it broke any.</summary>
    public static Notice? Breach(PassageProblem passage, RouteReplay replay, string track)
    {
        if (Broken(passage, replay.Route) is { Length: > 0 } broken)
            return new Notice(Codes.Limit, $"{Unmet(passage, broken)} on {track}: {Places(passage, broken)}.");
        return replay.Route.FuelLitres > passage.Engine?.TankLitres ? FuelTank.Dry(passage, replay.Route) : null;
    }

    /// <summary>
    /// The reason why a passage has no route: the limits that its fastest route breaks, or one of them alone if that will do, and the
    /// least values that give a route. Null if it is not the limits that stop it.
    /// </summary>
    /// <param name="passage">The passage.</param>
    /// <param name="fastest">Its route with no limits.</param>
    /// <param name="mayPass">A quick guess at whether a passage has a route.</param>
    /// <param name="plan">Its route, which takes longest to find where there only just is one.</param>
    public static Notice? Explain(PassageProblem passage, Route fastest, Func<PassageProblem, bool> mayPass,
        Func<PassageProblem, Route?> plan)
    {
        Reading[] broken = Broken(passage, fastest);
        foreach (Reading[] eased in broken.Length > 1 ? [.. broken.Select(peak => new[] { peak }), broken] : new[] { broken })
        {
            // The limits that lie a share of the way from those that were asked for to those that the fastest route keeps.
            Reading[] At(double share) => Array.ConvertAll(eased,
                peak => peak with { Value = RoundUp(double.Lerp(passage.Most(peak.Limit), 1.011 * peak.Value, share)) });
            (double low, double share) = (0, 1);
            while (share - low > Finest)
            {
                Reading[] middle = At((low + share) / 2);
                bool passes = middle.SequenceEqual(At(share)) || (!middle.SequenceEqual(At(low)) && mayPass(Eased(passage, middle)));
                (low, share) = passes ? (low, (low + share) / 2) : ((low + share) / 2, share);
            }

            Route? route = eased.Length == 0 ? null : plan(Eased(passage, At(share)));
            for (double step = FirstStep; route is null && share < 1; step *= 2)
            {
                Reading[] tried = At(share);
                share = Math.Min(share + step, 1);
                route = At(share).SequenceEqual(tried) ? null : plan(Eased(passage, At(share)));
            }

            if (route is null)
                continue;
            string places = Places(passage, route.Peaks.Where(peak => eased.Any(one => one.Limit == peak.Limit)));
            return new Notice(Codes.Limit, $"{Unmet(passage, eased)}: on the gentlest route found, {places}. "
                + $"The least that was found to work is {Settings(At(share))}. Allow that, or try another departure.");
        }

        return null;
    }

    /// <summary>To the next tenth.</summary>
    public static double RoundUp(double value) => Math.Ceiling((10 * value) - 1e-9) / 10;

    private static Reading[] Broken(PassageProblem passage, Route route) =>
        Array.FindAll(route.Peaks, peak => peak.Value > passage.Most(peak.Limit));

    private static PassageProblem Eased(PassageProblem passage, IEnumerable<Reading> to) => passage with
    {
        Limits = [.. passage.Limits.Where(set => to.All(peak => peak.Limit != set.Limit)), .. to.Select(peak => (peak.Limit, peak.Value))],
    };

    private static string Settings(IEnumerable<Reading> values) =>
        string.Join(" with ", values.Select(one => $"{LimitWords.Of(one.Limit).Setting} {Words.Number(one.Value)}"));

    private static string Unmet(PassageProblem passage, Reading[] broken) =>
        $"{Settings(broken.Select(peak => peak with { Value = passage.Most(peak.Limit) }))} cannot be kept";

    private static string Places(PassageProblem passage, IEnumerable<Reading> peaks) => string.Join(", and ", peaks.Select(peak =>
        $"{LimitWords.Of(peak.Limit).Subject} reaches {Words.Number(peak.Value, "0.#")} {LimitWords.Of(peak.Limit).Unit} "
        + $"at {peak.Position} on {Words.Time(peak.Time)}{MissingData.Doubt(passage, peak)}"));
}
