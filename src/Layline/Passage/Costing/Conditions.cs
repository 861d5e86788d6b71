using System.Runtime.CompilerServices;
using Layline.Geometry;
using Layline.Hydrography.Schemes;
using Layline.Numerics;
using Layline.Passage.Costing.Rules;
using Layline.Sea;
using Layline.Vessels;

namespace Layline.Passage.Costing;

/// <summary>
/// A passage's weather, boat and rules as the fast path sees them. A rule that the passage does not have is null. Hours count from the
/// departure.
/// </summary>
internal sealed class Conditions
{
    // Hardly any current helps by more than this all the way.
    private const double FairCurrentKn = 3;

    private readonly float _sailChangeHours;

    public Conditions(PassageProblem passage)
    {
        Passage = passage;
        Table = passage.Polar.Table;
        Sails = !passage.Polar.Hull.IsUnderPower;
        Tacks = new TackRule(passage);
        WaveLoss = WaveLossRule.Of(passage);
        (Rule, Comfort) = (UserRule.Of(passage), ComfortRule.Of(passage));
        Percent = PercentRule.Of(passage);
        Engine = EngineRule.Of(passage);
        Power = passage.IsHeldBack ? PowerRule.Of(passage) : null;
        Climate = ClimateRule.Of(passage, hasEngine: Engine is not null);
        SailChanges = SailRule.Of(passage);
        Limits = LimitSet.Of(passage);
        Schemes = passage.ObeyedSchemes;
        Headings = Schemes is null ? null : new LaneHeadings(passage);
        IsPlain = WaveLoss is null && Power is null && Percent is null && Climate is null && !HasTolls && !HasExtras && !IsLimited;
        _sailChangeHours = (float)passage.SailChangeCost.TotalHours;

        Needs needs = Tolls.Reads(passage) | (Limits?.Needs ?? 0) | (WaveLoss is null ? 0 : WaveLossRule.Reads);
        needs |= Power is null ? 0 : FuelRule.Reads(passage);
        Weather = new WeatherReader(passage, needs);
        SteadyHours = WeatherReader.SteadyHours(passage, needs);
        double topPercent = Math.Max(passage.PolarPercent, passage.NightPolarPercent ?? 0);
        double waterKn = Math.Max(passage.Polar.TopSpeedKn() * (topPercent / 100), Engine is null ? 0 : passage.Engine!.SpeedKn);
        LikelyTopKn = Math.Max(waterKn, 0.1) + (Weather.HasCurrent ? FairCurrentKn : 0);
        TopSpeedKn = Weather.HasCurrent ? double.PositiveInfinity : waterKn;
    }

    public PassageProblem Passage { get; }

    public WeatherReader Weather { get; }

    public SpeedTable Table { get; }

    public TackRule Tacks { get; }

    public WaveLossRule? WaveLoss { get; }

    public UserRule? Rule { get; }

    public ComfortRule? Comfort { get; }

    public PercentRule? Percent { get; }

    public EngineRule? Engine { get; }

    public PowerRule? Power { get; }

    public ClimateRule? Climate { get; }

    public SailRule? SailChanges { get; }

    public LimitSet? Limits { get; }

    public TrafficSchemes? Schemes { get; }

    public LaneHeadings? Headings { get; }

    /// <summary>Whether tacks are its only rule, so that the kernel skips all the others.</summary>
    public bool IsPlain { get; }

    /// <summary>Whether any limit is finite.</summary>
    public bool IsLimited => Limits is not null;

    /// <summary>Whether a strict leg that is not steady can have extra hours or a sail.</summary>
    public bool HasExtras => Engine is not null || SailChanges is not null;

    /// <summary>Whether a leg can have a toll, so that the best route may not be the fastest.</summary>
    public bool HasTolls => Comfort is not null || Rule is not null;

    /// <summary>Whether a limit depends on the course, so that the best route may turn sharply in open water.</summary>
    public bool TurnsSharply => Limits?.DependsOnCourse == true;

    /// <summary>False for a vessel under power.</summary>
    public bool Sails { get; }

    /// <summary>When the forecasts that matter stop changing. Day and night go on.</summary>
    public double SteadyHours { get; }

    /// <summary>A bound on the speed over the ground. In a current, whose steps load only as they are needed, none is known.</summary>
    public double TopSpeedKn { get; }

    /// <summary>A speed over the ground that no long stretch is likely to beat.</summary>
    public double LikelyTopKn { get; }

    /// <summary>How the boat is sailing as the passage begins.</summary>
    public Rig FirstRig => new(Tacks.StartingSide, 0);

    public float TackHours => Tacks.TackHours;

    public float GybeHours => Tacks.GybeHours;

    /// <summary>The time to go from one rig to another: a tack or gybe, and a change of sail.</summary>
    [MethodImpl(Lanes.Inline)]
    public float ChangeHours(Rig from, Rig to) =>
        Tacks.Hours(from.Side, to.Side) + (from.Sail != to.Sail && from.Sail * to.Sail > 0 ? _sailChangeHours : 0);

    /// <summary>The wind over the water, and the current. Both are zero outside the forecast.</summary>
    public (Vector Wind, Vector Current) At(ChartPoint place, double hours)
    {
        Vector Sample(FlowField? field) => field?.At(place.Position, field.HoursAt(Passage.Departure) + hours) is { } flow
            ? new Vector(flow.EastKn, flow.NorthKn)
            : default;
        Vector current = Sample(Passage.Forecast.Current);
        return (Sample(Passage.Forecast.Wind) - current, current);
    }
}
