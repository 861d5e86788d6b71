using Layline.Geometry;
using Layline.Hydrography;

namespace Layline.Passage;

/// <summary>A passage plan: waypoints joined by great circles. Every figure comes from replay.</summary>
public sealed class Route
{
    internal Route(IReadOnlyList<Waypoint> waypoints) => Waypoints = waypoints;

    /// <summary>From the start to the finish. When those are the same place there is one waypoint, and no leg.</summary>
    public IReadOnlyList<Waypoint> Waypoints { get; }

    /// <summary>When the passage begins, in UTC. The boat may wait at the start until <see cref="Leaves"/>.</summary>
    public DateTimeOffset Departure => Waypoints[0].Time;

    /// <summary>When the boat gets under way, in UTC: later than <see cref="Departure"/> if it first waits for weather or tide.</summary>
    public DateTimeOffset Leaves => Waypoints[0].Leg is { IsWait: true } ? Waypoints[1].Time : Departure;

    /// <summary>When it arrives, in UTC, tacks and gybes included.</summary>
    public DateTimeOffset Arrival => Waypoints[^1].Time;

    /// <summary>The time from the departure, waits included.</summary>
    public TimeSpan Duration => Arrival - Departure;

    /// <summary>The length over the ground.</summary>
    public Distance Distance => Distance.FromNauticalMiles(Waypoints.Sum(waypoint => waypoint.Leg?.Distance.NauticalMiles ?? 0));

    /// <summary>What <see cref="PassagePlanner.Analysis"/> asked for, or null.</summary>
    public RouteAnalysis? Analysis { get; internal set; }

    /// <summary>The number of tacks.</summary>
    public int Tacks => Waypoints.Count(waypoint => waypoint.Manoeuvre == Manoeuvre.Tack);

    /// <summary>The number of gybes.</summary>
    public int Gybes => Waypoints.Count(waypoint => waypoint.Manoeuvre == Manoeuvre.Gybe);

    /// <summary>The strongest wind over the water on any leg, but for a wait in harbour on a route for comfort.</summary>
    public double MaxTwsKn => Waypoints.Max(at => at.Leg is not { } leg ? at.Wind.SpeedKn : leg.IsInHarbour ? 0 : leg.MaxTwsKn);

    /// <summary>The same, or null if the forecast has no wind.</summary>
    internal double? KnownMaxTwsKn => HasWind ? MaxTwsKn : null;

    internal bool HasWind => Waypoints[0].HasWind;

    /// <summary>The highest significant wave height, likewise, or null if the forecast has no waves.</summary>
    public double? MaxWaveHeightM => Waypoints.Max(at => at.Leg is { IsInHarbour: false } leg ? leg.MaxWaveHeightM : null);

    /// <summary>The time under power.</summary>
    public TimeSpan EngineTime => Total(leg => leg.EngineTime);

    /// <summary>The time under way with the true wind forward of the beam.</summary>
    public TimeSpan UpwindTime => Total(leg => leg.UpwindTime);

    /// <summary>How uncomfortable it is, whether or not comfort was asked for.</summary>
    public Roughness Roughness => Waypoints.Aggregate(default(Roughness), (sum, at) => sum.Plus(at.Leg?.Roughness ?? default));

    /// <summary>Its rough hours, or null if the forecast has neither wind nor waves to judge them by.</summary>
    internal double? KnownRoughHours => HasWind || MaxWaveHeightM is not null ? Roughness.Hours : null;

    /// <summary>What its comfort cost and bought, if any was asked for.</summary>
    internal ComfortBargain? Comfort { get; set; }

    /// <summary>The time spent waiting for weather or tide, which is part of <see cref="Duration"/>.</summary>
    public TimeSpan WaitTime => Total(leg => leg.IsWait ? leg.Duration : TimeSpan.Zero);

    /// <summary>The fuel burnt, or null if the engine's burn is not known.</summary>
    public double? FuelLitres => Waypoints[0].Leg?.FuelLitres is null ? null : Waypoints.Sum(waypoint => waypoint.Leg?.FuelLitres);

    /// <summary>Its mass, or null unless there is a fuel curve or the kind of fuel was given. The kind is diesel by default.</summary>
    public double? FuelTonnes => FuelLitres is { } litres ? Fuel?.Tonnes(litres) : null;

    /// <summary>The CO₂ from burning it, likewise.</summary>
    public double? Co2Tonnes => FuelTonnes * Fuel?.Co2PerKg;

    internal Vessels.Fuel? Fuel => Waypoints[0].Fuel;

    /// <summary>Whether it was chosen to burn least by a deadline. It is then paced, or motor-sails at one least speed.</summary>
    internal bool SavesFuel { get; set; }

    /// <summary>Whether each leg has a speed through the water of its own, to be kept from end to end, so as to burn least.</summary>
    public bool IsPaced => Waypoints.Any(waypoint => waypoint.Leg is { IsPaced: true });

    /// <summary>
    /// On a route for least fuel, what the shortest way would burn at its best steady speed. Null if no steady speed gets there in time.
    /// </summary>
    public double? ShortestWayLitres { get; internal set; }

    /// <summary>What of it is sailed on climate, or null if none is.</summary>
    internal ClimateHours? Climate =>
        Waypoints.Aggregate((ClimateHours?)null, (sum, at) => at.Leg?.Climate is { } more ? sum?.Plus(more) ?? more : sum);

    /// <summary>The whole hours between which about eight in ten such passages arrive, if it is sailed on climate.</summary>
    internal (DateTimeOffset Earliest, DateTimeOffset Latest)? Arrivals => Climate?.Range is var (sooner, later)
        ? (WholeMinutes.Floor(Arrival.AddHours(-sooner), 60), WholeMinutes.Floor(Arrival.AddHours(later + 1), 60))
        : null;

    /// <summary>Whether its legs say what is known of their depths, as they do if there is a chart or a draught.</summary>
    internal bool IsSounded => Waypoints.Any(waypoint => waypoint.Leg is { Depths.Count: > 0 });

    /// <summary>Its depths, from end to end.</summary>
    internal IEnumerable<DepthRun> Depths => Waypoints.SelectMany(waypoint => waypoint.Leg?.Depths ?? []);

    /// <summary>The charts that those rest on.</summary>
    internal IEnumerable<NauticalChart> Charts => Depths.Select(run => run.Chart).OfType<NauticalChart>().Distinct();

    /// <summary>The search that it rests on, unless it was given.</summary>
    internal FullSearch? Search { get; set; }

    /// <summary>The highest reading for each of the passage's limits.</summary>
    internal Reading[] Peaks { get; init; } = [];

    /// <summary>Its points for a plotter, which are worked out when first needed.</summary>
    internal PlotterRoute Plotted => LazyPlotted?.Value ?? new PlotterRoute(Waypoints, 0);

    internal Lazy<PlotterRoute>? LazyPlotted { private get; init; }

    /// <summary>The stretches on which a field that the route read had no data, by field and then in order.</summary>
    internal IReadOnlyList<DataGap> DataGaps { get; set; } = [];

    /// <summary>Its stretches in traffic separation schemes, in order.</summary>
    internal IReadOnlyList<SchemePassing> Schemes { get; init; } = [];

    /// <summary>The hours for which some limit was not checked, for want of data.</summary>
    internal double UncheckedHours
    {
        get
        {
            (double hours, DateTimeOffset counted) = (0, Departure);
            foreach (DataGap gap in DataGaps.Where(gap => gap.Limits.Length > 0).OrderBy(gap => gap.Begins))
            {
                if (gap.Ends > counted)
                    (hours, counted) = (hours + Math.Min(gap.Hours, (gap.Ends - counted).TotalHours), gap.Ends);
            }

            return hours;
        }
    }

    /// <summary>The hours after it leaves for which the wind had no data, or the waves, if that is more.</summary>
    internal double UnseenHours => ((ForecastPart[])[ForecastPart.Wind, ForecastPart.WaveHeight]).Max(part =>
        DataGaps.Sum(gap => gap.Part == part ? Math.Clamp((gap.Ends - Leaves).TotalHours, 0, gap.Hours) : 0));

    /// <summary>What it costs beyond its time, in hours, at a price for each rough hour.</summary>
    internal double Toll(double roughPrice) =>
        Waypoints.Sum(at => at.Leg is { } leg ? (roughPrice * leg.Roughness.Hours) + leg.RuleCost : 0);

    private TimeSpan Total(Func<Leg, TimeSpan> of) => new(Waypoints.Sum(waypoint => waypoint.Leg is { } leg ? of(leg).Ticks : 0));
}
