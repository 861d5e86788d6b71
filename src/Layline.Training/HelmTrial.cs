using Layline.Geometry;
using Layline.Helm;
using Layline.Passage;
using Layline.Sea;
using Layline.Vessels;

namespace Layline.Training;

/// <summary>Sails the same seeded legs with the router and with helms, all by the same model and replay.</summary>
internal static class HelmTrial
{
    /// <summary>A helm has arrived if it takes at most this many times as long as the router.</summary>
    public const double Patience = 3;

    /// <summary>Legs from each forecast in turn.</summary>
    public static PassageProblem[] Legs(Forecast[] forecasts, Polar polar, Coast coast, LegKind kind, int count, ulong seed)
    {
        OceanLeg[][] legs = [.. forecasts.Select((forecast, n) =>
            OceanLeg.Draw(forecast, coast, (count + forecasts.Length - 1) / forecasts.Length,
                SeededRandom.For(~seed, n), kind))];
        return [.. Enumerable.Range(0, count)
            .Select(n => (Forecast: forecasts[n % forecasts.Length], Leg: legs[n % legs.Length][n / legs.Length]))
            .Select(one => new PassageProblem(one.Leg.From, one.Leg.To, one.Leg.Departure, polar, one.Forecast, coast))];
    }

    /// <summary>The hours for each leg, which are infinite where there is no plan.</summary>
    public static double[] Hours(PassageProblem[] legs, Func<PassageProblem, Outcome<Route>> plan) =>
        Array.ConvertAll(legs, leg => plan(leg).Plan?.Duration.TotalHours ?? double.PositiveInfinity);
}

/// <summary>One helm's hours on each leg of a trial, beside the router's and the greedy helm's.</summary>
internal sealed record HelmScore(string Name, double[] Hours, double[] RouterHours, double[] GreedyHours)
{
    private IEnumerable<int> Legs => Enumerable.Range(0, Hours.Length);

    public double ArrivedPercent => 100.0 * Legs.Count(leg => Arrives(Hours, leg)) / Hours.Length;

    /// <summary>Over the legs on which it arrived.</summary>
    public double? MeanHours => Legs.Where(leg => Arrives(Hours, leg)).Average(leg => (double?)Hours[leg]);

    /// <summary>Of the time for the legs on which it and the greedy helm both arrived.</summary>
    public double? OverGreedyPercent => Legs.Where(leg => Arrives(Hours, leg) && Arrives(GreedyHours, leg)).ToArray() is [_, ..] both
        ? 100 * ((both.Sum(leg => Hours[leg]) / both.Sum(leg => GreedyHours[leg])) - 1)
        : null;

    public double BeatsGreedyPercent => 100.0 * Legs.Count(leg => Hours[leg] < GreedyHours[leg]) / Hours.Length;

    /// <summary>A quantile of the time over the router's, by the nearest rank. A leg with no plan ranks last.</summary>
    public double? OverRouterPercent(double quantile)
    {
        double[] ratios = [.. Legs.Where(leg => double.IsFinite(RouterHours[leg])).Select(leg => Hours[leg] / RouterHours[leg]).Order()];
        return ratios.Length > 0 && ratios[(int)Math.Ceiling(quantile * ratios.Length) - 1] is < double.PositiveInfinity and var ratio
            ? 100 * (ratio - 1)
            : null;
    }

    private bool Arrives(double[] hours, int leg) => double.IsFinite(hours[leg]) && hours[leg] <= HelmTrial.Patience * RouterHours[leg];
}
