using Layline.Geometry;
using Layline.Passage;
using Layline.Passage.Planning;
using Layline.Sea;

namespace Layline.Following;

/// <summary>What to steer, or else why there is nothing.</summary>
/// <param name="Guidance">The heading.</param>
/// <param name="Warning">What is amiss ahead.</param>
/// <param name="Turn">The next tack or gybe.</param>
internal readonly record struct HelmOrder(Guidance? Guidance, Notice? Warning = null, Coming<Manoeuvre>? Turn = null);

/// <summary>
/// Chooses the tack. In open water that is the route's. Near the shore a route may leave its tacks undrawn, or the wind may have headed
/// it, and they are then called from the chart. This outlasts each plan, so a new one cannot turn the boat back.
/// </summary>
internal sealed class ShortTacks
{
    // Where there is no room to gybe, a boat runs square if that loses under this share of its speed.
    private const double SquareLoss = 0.5;

    private Position? _turnedAt;
    private Tack _seen;
    private Manoeuvre _calling;

    /// <summary>The tack that was last advised.</summary>
    public Tack Tack { get; private set; }

    /// <summary>When that began.</summary>
    public DateTimeOffset Since { get; private set; }

    /// <param name="active">The route, on whatever leg the fix has put it.</param>
    /// <param name="fix">Where the boat is.</param>
    /// <param name="sailing">The tack that it is on, if that can be told.</param>
    /// <param name="wind">Over the water.</param>
    /// <param name="current">The current.</param>
    public HelmOrder Advise(ActiveRoute active, BoatFix fix, Tack sailing, Flow wind, Flow current)
    {
        // A crew that tacks before the call may have seen what the chart does not show. Downwind, a mere yaw looks like a gybe.
        if (_calling == Manoeuvre.Tack && _seen == Tack && sailing == Other(Tack))
            (Tack, Since, _turnedAt) = (sailing, fix.Time, null);
        _seen = sailing == Tack.None ? _seen : sailing;
        if (active.Leg is not { IsWait: false, Canal: null } leg)
        {
            (Tack, _calling) = (Tack.None, Manoeuvre.None);
            return new HelmOrder(null, Turn: active.NextTurn);
        }

        // Boards keep off the shore's edges, and from the wrong side of one they would keep the boat there.
        if (active.Passage.Obstacles.IsLand(fix.Position))
            return new HelmOrder(null, FollowNotices.Ashore, active.NextTurn);

        // A leg that is dead to windward has no tack of its own, so the boat keeps the one that it has.
        Tack tack = !UnlaidLegs.IsUnderSail(active.Passage, leg) ? Tack.None
            : leg.Tack != Tack.None || UnlaidLegs.IsSteerable(active.Passage, active.Route.Waypoints[active.At]) ? leg.Tack
            : Tack != Tack.None ? Tack
            : Earth.Signed((fix.HeadingDeg ?? fix.CourseDeg ?? leg.HeadingDeg) - wind.FromDeg) > 0 ? Tack.Port : Tack.Starboard;
        var steerage = new Steerage(active.Passage, leg, tack, wind, new Vector(current.EastKn, current.NorthKn));
        Guidance? plain = active.Steer(fix, steerage);
        if (steerage.Sails && Call(active, fix, steerage, plain) is { } called)
            return called;
        _calling = Manoeuvre.None;
        Take(tack, fix);
        return new HelmOrder(plain, plain is null ? FollowNotices.Foul : null, active.NextTurn);
    }

    private void Take(Tack tack, BoatFix fix)
    {
        if (tack != Tack)
            (Tack, Since, _turnedAt) = (tack, fix.Time, fix.Position);
    }

    /// <summary>Null if the route's own advice will do.</summary>
    private HelmOrder? Call(ActiveRoute active, BoatFix fix, Steerage steerage, Guidance? plain)
    {
        if (Zigzag.Ahead(active, fix, steerage, _calling) is not { } zigzag || (plain is { IsHeaded: false } && !zigzag.HasBegun))
            return null;

        // A turn that the route draws on the edge of the clearance leaves no room to be late, or to drift.
        (double lateS, double driftNm) = active.Ahead.First().Manoeuvre == zigzag.Turn ? (BoardSearch.StepS, zigzag.Drift.Length) : default;
        if (_calling == Manoeuvre.None && zigzag.IsDrawn && plain is not null
            && active.Clears(fix, steerage, plain, active.KeptNm + driftNm, lateS))
        {
            return null;
        }

        PassageProblem passage = active.Passage;
        double clearanceNm = Math.Max(passage.Clearance.NauticalMiles, BoardSearch.LeastNm);
        if (passage.Banks?.IsLand(fix.Position) == true)
            return zigzag.IsDrawn ? null : new HelmOrder(null, FollowNotices.NoBoard);
        if (ShoreRound(passage, fix.Position, zigzag.ReachNm + clearanceNm) is not [_, ..] shore)
            return null;

        BoardCall? Search(Tack on, int owed) =>
            new BoardSearch(shore, [zigzag.Step(on), zigzag.Step(Other(on))], zigzag.Drift, zigzag.Goal).Find(clearanceNm, owed);
        Tack tack = Tack == Tack.None ? steerage.Tack : Tack;
        if (zigzag.Turn == Manoeuvre.Gybe && Square(active, fix, steerage, ActiveRoute.ShorePinch, active.KeptNm) is { } deep
            && deep.Tack == tack)
        {
            Take(tack, fix);
            return new HelmOrder(deep);
        }

        BoardCall? found = Search(tack, Owed(fix, zigzag)) ?? Search(tack, 0);
        if (found is { TurnInS: 0 })
            (tack, found) = (Other(tack), Search(Other(tack), BoardSearch.LeastSteps) ?? found.Value with { TurnInS = null });

        // A boat that can hold the route as it is drawn, or by running square, needs no more room than that.
        bool isTight = found is not { IsTrapped: false };
        if (isTight && zigzag.IsDrawn && plain is { IsHeaded: false })
            return null;
        if (isTight && zigzag.Turn == Manoeuvre.Gybe && Square(active, fix, steerage, SquareLoss, 0) is { } square)
            return new HelmOrder(square);
        if (found is not { } call)
            return new HelmOrder(null, FollowNotices.NoBoard);

        Take(tack, fix);
        _calling = call.TurnInS is not null || tack != steerage.Tack || !zigzag.IsOneLeg ? zigzag.Turn : Manoeuvre.None;
        double headingDeg = call.Lays ? steerage.Along(zigzag.Goal.Unit).HeadingDeg : steerage.HeadingDeg(tack, zigzag.TwaDeg);
        return new HelmOrder(active.On(fix, steerage, headingDeg, isHeaded: !call.Lays || !zigzag.IsOneLeg),
            call.IsTrapped ? FollowNotices.NoRoom : null,
            call.TurnInS is not { } inS ? null
                : new(zigzag.Turn, fix.Time.AddSeconds(inS), zigzag.Step(tack).Length * inS / BoardSearch.StepS));
    }

    /// <summary>The steps that the boat has still to sail before its board is long enough.</summary>
    private int Owed(BoatFix fix, Zigzag zigzag)
    {
        if (Tack == Tack.None || _turnedAt is not { } turnedAt)
            return 0;
        Vector step = zigzag.Step(Tack), sailed = new GreatCircle(turnedAt, fix.Position).Offset;
        return (int)Math.Clamp(Math.Round(BoardSearch.LeastSteps - (sailed.Dot(step) / step.Dot(step))), 0, BoardSearch.LeastSteps);
    }

    private static Tack Other(Tack tack) => tack == Tack.Port ? Tack.Starboard : Tack.Port;

    /// <summary>Straight down the leg, if that loses little enough of the speed and keeps a distance off the shore.</summary>
    private static Guidance? Square(ActiveRoute active, BoatFix fix, Steerage steerage, double mostLoss, double keptNm)
    {
        (double headingDeg, _, double loss) = steerage.Along(active.Aim(fix));
        Guidance square = active.On(fix, steerage, headingDeg, isHeaded: false);
        return loss < mostLoss && active.Clears(fix, steerage, square, keptNm) ? square : null;
    }

    private static List<(Vector From, Vector To)> ShoreRound(PassageProblem passage, Position boat, double withinNm)
    {
        (ChartPoint at, List<(ChartPoint From, ChartPoint To)> edges) = (ChartPoint.Of(boat, 0), []);
        ShoreEdges.Near(passage.Obstacles, at, at, withinNm, edges);

        // Only the route itself has been timed over the banks that need the tide.
        if (passage.Banks is { } banks)
            ShoreEdges.Near(banks, at, at, withinNm, edges);
        return edges.ConvertAll(edge => (ShoreEdges.Plane(at, edge.From), ShoreEdges.Plane(at, edge.To)));
    }
}
