using Layline.Geometry;
using Layline.Sea;

namespace Layline.Passage;

/// <summary>The side that the wind comes over.</summary>
public enum Tack
{
    /// <summary>Neither: the vessel is under power, or has the wind dead astern from the start.</summary>
    None,

    /// <summary>Wind from the left.</summary>
    Port,

    /// <summary>Wind from the right.</summary>
    Starboard,
}

/// <summary>A change of tack.</summary>
public enum Manoeuvre
{
    /// <summary>At most a change of course.</summary>
    None,

    /// <summary>The bow passes through the wind.</summary>
    Tack,

    /// <summary>The stern passes through the wind.</summary>
    Gybe,
}

/// <summary>What a boat does in harbour, at an end of a route that has a berth.</summary>
internal enum HarbourMove
{
    Departure,
    Docking,

    /// <summary>From one berth to another, with no passage between.</summary>
    Shift,
}

/// <summary>A corner of a route, and the leg that leaves it.</summary>
public sealed record Waypoint
{
    internal Waypoint()
    {
    }

    /// <summary>Where it is.</summary>
    public Position Position { get; internal init; }

    /// <summary>The name of the mark or gate that the route takes here, if any.</summary>
    public string? Mark { get; internal init; }

    /// <summary>When the boat gets there, in UTC.</summary>
    public DateTimeOffset Time { get; internal init; }

    /// <summary>The wind over the water there and then: the forecast wind less the current.</summary>
    public Flow Wind { get; internal init; }

    /// <summary>False if the forecast has no wind, so that every figure of it, here and on the leg, is zero and means nothing.</summary>
    internal bool HasWind { get; init; } = true;

    /// <summary>What the leg's litres are of, if that was given, or is assumed for a fuel curve.</summary>
    internal Vessels.Fuel? Fuel { get; init; }

    /// <summary>The current there and then.</summary>
    public Flow Current { get; internal init; }

    /// <summary>What the boat does there. Its cost is part of the leg that follows.</summary>
    public Manoeuvre Manoeuvre { get; internal init; }

    /// <summary>The length of the route from here to the finish.</summary>
    public Distance ToGo { get; internal init; }

    /// <summary>The leg to the next waypoint, or null at the finish.</summary>
    public Leg? Leg { get; internal init; }
}

/// <summary>The great circle from one waypoint to the next.</summary>
public sealed record Leg
{
    internal Leg()
    {
    }

    /// <summary>The length over the ground.</summary>
    public Distance Distance { get; internal init; }

    /// <summary>The time to the next waypoint.</summary>
    public TimeSpan Duration { get; internal init; }

    /// <summary>The true course over the ground as the leg begins.</summary>
    public double CourseDeg { get; internal init; }

    /// <summary>The true course over the ground as the leg ends. It turns along a great circle.</summary>
    public double EndCourseDeg { get; internal init; }

    /// <summary>The true heading through the water as the leg begins, which allows for the current.</summary>
    public double HeadingDeg { get; internal init; }

    /// <summary>The speed through the water as the leg begins.</summary>
    public double BoatSpeedKn { get; internal init; }

    /// <summary>The mean speed over the ground.</summary>
    public double MeanSpeedKn => Duration > TimeSpan.Zero ? Distance.NauticalMiles / Duration.TotalHours : 0;

    /// <summary>The true wind angle off the bow as the leg begins, 0 to 180.</summary>
    public double TwaDeg { get; internal init; }

    /// <summary>The mean of that angle over the time under way.</summary>
    public double MeanTwaDeg => (Canal is null ? Trace.MeanTwaDeg : null) ?? TwaDeg;

    /// <summary>The side that the wind comes over.</summary>
    public Tack Tack { get; internal init; }

    /// <summary>Where the mean wind over the water on the leg comes from.</summary>
    public double MeanTwdDeg => Trace.MeanTwdDeg;

    /// <summary>The lightest wind over the water on the leg.</summary>
    public double MinTwsKn => Trace.MinTwsKn;

    /// <summary>The strongest wind over the water on the leg.</summary>
    public double MaxTwsKn { get; internal init; }

    /// <summary>The highest significant wave height on the leg, or null if the forecast has no waves.</summary>
    public double? MaxWaveHeightM { get; internal init; }

    /// <summary>The strongest gust on the leg, or null if gusts are not limited.</summary>
    public double? MaxGustKn { get; internal init; }

    /// <summary>The highest estimate of RMS roll on the leg, or null if the boat's roll period is not known.</summary>
    public double? RmsRollDeg { get; internal init; }

    /// <summary>Whether the boat holds its place to let weather pass. The next waypoint is then in the same place.</summary>
    public bool IsWait => Distance.NauticalMiles == 0;

    /// <summary>Whether its speed through the water was chosen, and is kept from end to end.</summary>
    internal bool IsPaced { get; init; }

    /// <summary>Whether most of the leg is under power.</summary>
    internal bool IsMotoring => EngineTime > Duration / 2;

    /// <summary>The name of the sail that is set, or null if the polar is not made of sails, or the boat motors or waits.</summary>
    public string? Sail { get; internal init; }

    /// <summary>The fuel burnt, or null if the engine's burn is not known.</summary>
    public double? FuelLitres { get; internal init; }

    /// <summary>The time under power.</summary>
    public TimeSpan EngineTime { get; internal init; }

    /// <summary>The time under way with the true wind forward of the beam.</summary>
    public TimeSpan UpwindTime { get; internal init; }

    /// <summary>How uncomfortable it is. A canal is not, nor is a wait at a start within 5 nm of the shore.</summary>
    public Roughness Roughness { get; internal init; }

    /// <summary>What the passage's rule has charged for it, in hours.</summary>
    internal double RuleCost { get; init; }

    /// <summary>Whether it is a wait in harbour on a route for comfort, whose weather the boat does not meet.</summary>
    internal bool IsInHarbour { get; init; }

    /// <summary>Whether some of the leg is sailed after the forecast's last step, which is held, or on climate.</summary>
    public bool BeyondForecast { get; internal init; }

    /// <summary>What of it is sailed on climate, or null if none is.</summary>
    internal ClimateHours? Climate { get; init; }

    /// <summary>Whether most of it is.</summary>
    internal bool IsOnClimate => Climate?.Hours > Duration.TotalHours / 2;

    /// <summary>The depths under it, from end to end. Empty if the passage has neither a chart nor a draught.</summary>
    internal IReadOnlyList<DepthRun> Depths { get; init; } = [];

    /// <summary>The shallowest of those that has a depth.</summary>
    internal DepthRun? Shallowest => Depths.Count == 0 ? null : Depths.Where(run => run.DepthM is not null).MinBy(run => run.DepthM);

    /// <summary>
    /// The name of the canal that the boat follows on this leg, or null. Such a leg is only a sketch of the canal, and has no course,
    /// heading or wind angle: those are zero.
    /// </summary>
    public string? Canal { get; internal init; }

    /// <summary>The manoeuvre that it is a piece of, or null at sea. Such a leg is only a sketch: the boat may go astern on it.</summary>
    internal HarbourMove? Harbour { get; init; }

    /// <summary>What replay found along it.</summary>
    internal LegTrace Trace { get; init; } = LegTrace.Still;
}
