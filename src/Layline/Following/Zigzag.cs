using Layline.Geometry;
using Layline.Passage;
using Layline.Passage.Costing.Rules;
using Layline.Passage.Planning;

namespace Layline.Following;

/// <summary>The beat, or the run with gybes, that a boat has before it. Places are in miles from the boat.</summary>
/// <param name="Steerage">The boat and its weather.</param>
/// <param name="Turn">A tack or a gybe.</param>
/// <param name="TwaDeg">The best angle to the wind.</param>
internal sealed record Zigzag(Steerage Steerage, Manoeuvre Turn, double TwaDeg)
{
    // A leg this near the best angle is a board, or this near if it ends in a turn.
    private const double BoardDeg = 3, TurningDeg = 15;

    // A turn's cost may be set high to discourage it, and the boat does not drift for all that time.
    private const double MostTurnHours = 2.0 / 60;

    /// <summary>Its end, or its first waypoint that is beyond <see cref="ReachNm"/>. It stops before a mark, which has a side.</summary>
    public Vector Goal { get; private init; }

    /// <summary>Whether the route has the boat's own leg as a board.</summary>
    public bool HasBegun { get; private init; }

    public bool IsOneLeg { get; private init; }

    /// <summary>Whether the route has a waypoint for each turn, with time between them.</summary>
    public bool IsDrawn { get; private init; }

    /// <summary>How far the current takes the boat during a turn.</summary>
    public Vector Drift => Steerage.Set * Math.Min(TackRule.Hours(Steerage.Passage, Turn), MostTurnHours);

    /// <summary>How far a <see cref="BoardSearch"/> looks.</summary>
    public double ReachNm => BoardSearch.Steps * Math.Max(Step(Tack.Port).Length, Step(Tack.Starboard).Length);

    /// <summary>Null if the boat has no best angle short of dead downwind, or gains nothing by it, as in a foul tide.</summary>
    /// <param name="active">The route.</param>
    /// <param name="fix">Where the boat is.</param>
    /// <param name="steerage">The boat and its weather.</param>
    /// <param name="calling">The turns that are being called, if any are.</param>
    public static Zigzag? Ahead(ActiveRoute active, BoatFix fix, Steerage steerage, Manoeuvre calling)
    {
        (IReadOnlyList<Waypoint> points, int last) = (active.Route.Waypoints, active.At + 1);
        Vector Seen(int n) => new GreatCircle(fix.Position, points[n].Position).Offset;
        bool IsUnder(int boards, Leg leg) =>
            leg.Distance.NauticalMiles < boards * BoardSearch.LeastSteps * BoardSearch.StepS / 3600 * leg.BoatSpeedKn;

        // A brief leg, whichever way it points, only joins the boat to the next board.
        bool isUpwind = calling != Manoeuvre.None && IsUnder(2, steerage.Leg) ? calling == Manoeuvre.Tack : steerage.Leg.TwaDeg < 90;
        if ((isUpwind ? active.Angles(steerage.Wind).Beat : active.Angles(steerage.Wind).Run) is not { TwaDeg: < 180 - BoardDeg } best)
            return null;
        var zigzag = new Zigzag(steerage, isUpwind ? Manoeuvre.Tack : Manoeuvre.Gybe, best.TwaDeg);
        bool Turns(int n) => points[n].Manoeuvre == zigzag.Turn;
        bool IsBoard(int n) => points[n].Leg is { } leg && UnlaidLegs.IsUnderSail(active.Passage, leg)
            && ((isUpwind ? leg.TwaDeg - best.TwaDeg : best.TwaDeg - leg.TwaDeg) < (Turns(n + 1) ? TurningDeg : BoardDeg)
                || (IsUnder(2, leg) && IsBoard(n + 1)));
        bool IsHurried(int n) => n > active.At && Turns(n) && Turns(n + 1) && IsUnder(1, points[n].Leg!);
        while (Seen(last).Length < zigzag.ReachNm && IsBoard(last) && (points[last].Mark ?? points[last + 1].Mark) is null)
            last++;
        return (zigzag.Step(Tack.Port).Unit + zigzag.Step(Tack.Starboard).Unit).Dot(Seen(last)) <= 0 ? null : zigzag with
        {
            Goal = Seen(last),
            HasBegun = IsBoard(active.At),
            IsOneLeg = last == active.At + 1,
            IsDrawn = Enumerable.Range(active.At, last - active.At)
                .All(n => UnlaidLegs.IsSteerable(active.Passage, points[n]) && !IsHurried(n)),
        };
    }

    /// <summary>What a step of that search makes over the ground.</summary>
    public Vector Step(Tack tack) => Steerage.OverGround(Steerage.HeadingDeg(tack, TwaDeg)) * (BoardSearch.StepS / 3600);
}
