using Layline.Geometry;
using Layline.Passage.Costing;

namespace Layline.Passage.Planning;

/// <summary>
/// Replay sails a leg that points too high or too deep as if short tacks were free, and a boat must either pinch along it or turn twice
/// more. So an old route's time is too good once the wind has headed it.
/// </summary>
internal static class UnlaidLegs
{
    /// <summary>The hours that the legs from some waypoints leave out.</summary>
    public static double Hours(PassageProblem passage, IEnumerable<Waypoint> waypoints) => waypoints
        .Select(at => at.Leg).OfType<Leg>().Where(leg => IsUnderSail(passage, leg)).Sum(leg => Math.Min(
            leg.Duration.TotalHours * leg.Trace.Mean(step => 1 - Steered(passage, step.Wind.Length, LegTrace.TwaDeg(step) ?? 90)),
            2 * (leg.TwaDeg < 90 ? passage.TackCost : passage.GybeCost).TotalHours));

    /// <summary>Whether a forecast wind drives the boat along a leg. One that is dead to windward or to leeward has no tack.</summary>
    public static bool IsUnderSail(PassageProblem passage, Leg leg) => passage.Forecast.HasWind
        && leg is { IsMotoring: false, IsWait: false, IsOnClimate: false, Canal: null }
        && (leg.Tack != Tack.None || (leg.EngineTime == TimeSpan.Zero && !passage.Polar.Hull.IsUnderPower));

    /// <summary>Whether one heading sails the leg from a waypoint, as it begins.</summary>
    public static bool IsSteerable(PassageProblem passage, Waypoint from) =>
        from.Leg is not { } leg || !IsUnderSail(passage, leg) || Steered(passage, from.Wind.SpeedKn, leg.TwaDeg) >= Moment.SteerableShare;

    /// <summary>The share of the speed that tacking along a heading would give, which the heading itself gives.</summary>
    private static double Steered(PassageProblem passage, double twsKn, double twaDeg) =>
        passage.Polar.Hull.MadeGoodKn(twsKn, Vector.Towards(twaDeg), default) is > 0 and var hullKn
            ? Math.Min(passage.Polar.SpeedKn(twsKn, twaDeg) / hullKn, 1)
            : 1;
}
