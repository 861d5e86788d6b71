using Layline.Geometry;
using Layline.Passage;
using Layline.Passage.Replay;
using Layline.Passage.Water;
using Layline.Sea;
using Layline.Vessels;

namespace Layline.Following;

/// <summary>The route that is being followed: which leg the boat is on, how late it is, and what to steer.</summary>
/// <param name="route">From where the boat was when it was planned.</param>
/// <param name="passage">What it was planned for.</param>
internal sealed class ActiveRoute(Route route, PassageProblem passage)
{
    // Close to a waypoint its bearing swings with each fix, so the boat aims at least this far along the leg.
    private const double LeastAimNm = 0.03;

    // The way ahead is checked for this long, which is several plans.
    private const double LookoutHours = 5.0 / 60;

    // Pinching gives up at most this share of the speed made good to save two tacks, since a small header would then stop the boat,
    // and this to keep off the shore.
    private const double MarkPinch = 0.03;
    public const double ShorePinch = 0.15;

    // A leg this short that turns by this much only joins the boat to a waypoint that it has missed by a length or two.
    private const double JogNm = 0.02, JogDeg = 45;

    private BestAngles? _angles;

    public Route Route => route;

    public PassageProblem Passage => passage;

    /// <summary>The number of the waypoint that begins the boat's leg.</summary>
    public int At { get; private set; }

    /// <summary>Null if the route has no length.</summary>
    public Leg? Leg => route.Waypoints[At].Leg;

    /// <summary>How far behind the route's times the boat is.</summary>
    public TimeSpan Late { get; private set; }

    public double CrossTrackNm { get; private set; }

    public double ToGoNm { get; private set; }

    /// <summary>Whether the boat has run past the end of the last leg.</summary>
    public bool IsOverrun { get; private set; }

    public IEnumerable<Waypoint> Ahead => route.Waypoints.Skip(At + 1);

    /// <summary>The next tack or gybe that the route draws.</summary>
    public Coming<Manoeuvre>? NextTurn =>
        Ahead.FirstOrDefault(at => at.Manoeuvre != Manoeuvre.None) is { } turn ? Coming(turn, turn.Manoeuvre) : null;

    /// <summary>The route runs along the very edge of the clearance, so a boat that holds to it is asked to keep only this much.</summary>
    public double KeptNm => 0.8 * passage.Clearance.NauticalMiles;

    private Waypoint From => route.Waypoints[At];

    private Waypoint To => route.Waypoints[At + 1];

    /// <summary>Moves on to the leg that a fix is on.</summary>
    public void Move(BoatFix fix)
    {
        for (; Leg is { } leg; At++)
        {
            double lengthNm = leg.Distance.NauticalMiles;
            (double alongNm, CrossTrackNm) = leg.IsWait ? (0, 0) : Place(fix.Position);
            double share = Math.Clamp(leg.IsWait ? (fix.Time - From.Time) / leg.Duration : alongNm / lengthNm, 0, 1);
            (Late, ToGoNm) = (fix.Time - (From.Time + (leg.Duration * share)), To.ToGo.NauticalMiles + (lengthNm * (1 - share)));
            IsOverrun = share == 1 && To.Leg is null;
            double? comingDeg = At > 0 ? route.Waypoints[At - 1].Leg!.EndCourseDeg : fix.CourseDeg;
            bool isJog = lengthNm is > 0 and < JogNm && Math.Abs(Earth.Signed(leg.CourseDeg - comingDeg ?? 0)) > JogDeg;
            if (To.Leg is null || (share < 1 && !isJog))
                return;
        }
    }

    /// <summary>A waypoint ahead, as the boat will come to it.</summary>
    public Coming<T> Coming<T>(Waypoint at, T what) => new(what, at.Time + Late, ToGoNm - at.ToGo.NauticalMiles);

    /// <summary>What to steer on the leg's own tack. Null if that would put the boat on land, a shoal or a zone.</summary>
    public Guidance? Steer(BoatFix fix, Steerage steerage)
    {
        (double directDeg, double groundKn, double loss) = steerage.Along(Aim(fix));
        Guidance direct = On(fix, steerage, directDeg, isHeaded: false);
        if (!steerage.Sails || BestHeading(directDeg, steerage) is not { } bestDeg)
            return Clears(fix, steerage, direct, 0) ? direct : null;

        // To lay a mark or a headland, pinching may lose less than two more tacks would.
        TimeSpan turn = Leg!.TwaDeg < 90 ? passage.TackCost : passage.GybeCost;
        bool mayPinch = direct.Tack == steerage.Tack && loss < ShorePinch && Clears(fix, steerage, direct, 0);
        if (mayPinch && loss < MarkPinch && (To.Mark is not null || To.Manoeuvre == Manoeuvre.None)
            && loss * direct.RangeNm / groundKn < 2 * turn.TotalHours)
        {
            return direct;
        }

        Guidance best = On(fix, steerage, bestDeg, isHeaded: true);
        return Clears(fix, steerage, best, mayPinch ? KeptNm : 0) ? best : mayPinch ? direct : null;
    }

    /// <summary>The course to the leg's end.</summary>
    public Vector Aim(BoatFix fix) => Towards(fix.Position, IsOverrun || fix.Position.DistanceTo(To.Position).NauticalMiles > LeastAimNm
        ? To.Position : new GreatCircle(From.Position, To.Position).At(Place(fix.Position).AlongNm + LeastAimNm));

    /// <summary>A heading, as advice for this leg.</summary>
    public Guidance On(BoatFix fix, Steerage steerage, double headingDeg, bool isHeaded)
    {
        var arc = new GreatCircle(From.Position, To.Position);
        arc.At(Math.Clamp(Place(fix.Position).AlongNm, 0, arc.LengthNm), out double east, out double north);
        double rangeNm = fix.Position.DistanceTo(To.Position).NauticalMiles;
        return new(To.Position, Degrees(new Vector(east, north)), Degrees(Towards(fix.Position, To.Position)), rangeNm, CrossTrackNm)
        {
            HeadingDeg = Earth.Compass(headingDeg),
            CourseDeg = Degrees(steerage.OverGround(headingDeg)),
            SpeedKn = steerage.SpeedKn(headingDeg),
            Tack = steerage.TackOn(headingDeg),
            TwaDeg = steerage.Sails ? steerage.TwaDeg(headingDeg) : null,
            IsHeaded = isHeaded,
        };
    }

    /// <summary>Whether a course keeps a distance off the shore for some minutes, or to the leg's end and a little beyond.</summary>
    public bool Clears(BoatFix fix, Steerage steerage, Guidance guidance, double clearanceNm, double beyondS = 0)
    {
        double groundKn = Math.Max(steerage.OverGround(guidance.HeadingDeg).Length, 1);
        double lookNm = Math.Min(guidance.RangeNm + (groundKn * beyondS / 3600), groundKn * LookoutHours);
        Position end = GreatCircle.Ahead(fix.Position, guidance.CourseDeg, lookNm);
        if (!IsOff(passage.Obstacles, clearanceNm, fix.Position, end))
            return false;

        // A bank that needs the tide is shore too, unless the course only makes for the waypoint or the route was timed over one here.
        if ((!guidance.IsHeaded && clearanceNm == 0) || passage.Banks is not { } banks || IsOff(banks, clearanceNm, fix.Position, end))
            return true;
        var arc = new GreatCircle(From.Position, To.Position);
        Position OnLeg(double aheadNm) => arc.At(Math.Clamp(Place(fix.Position).AlongNm + aheadNm, 0, arc.LengthNm));
        return !IsOff(banks, 0, OnLeg(0), OnLeg(lookNm));
    }

    public BestAngles Angles(Flow wind) =>
        _angles = Math.Abs(_angles?.TwsKn - wind.SpeedKn ?? 1) > 0.2 ? BestAngles.Of(passage.Polar, wind.SpeedKn) : _angles!;

    private static bool IsOff(Coast shore, double clearanceNm, Position from, Position to) => !shore.IsLand(from)
        && LandCheck.IsClear(shore, new SeaRoom(clearanceNm, []), ChartPoint.Of(from, 0), ChartPoint.Of(to, from.LonDeg));

    private static double Degrees(Vector direction) => new Flow(direction.X, direction.Y).TowardsDeg;

    private static Vector Towards(Position from, Position to)
    {
        new GreatCircle(from, to).At(0, out double east, out double north);
        return new Vector(east, north);
    }

    /// <summary>The best beat or run on the leg's tack, if a heading is beyond it.</summary>
    private double? BestHeading(double headingDeg, Steerage steerage)
    {
        BestAngles angles = Angles(steerage.Wind);
        double offDeg = (steerage.Tack == Tack.Port ? 1 : -1) * Earth.Signed(headingDeg - steerage.Wind.FromDeg);
        double twaDeg = offDeg < -90 ? offDeg + 360 : offDeg;
        double bestDeg = Math.Min(Math.Max(twaDeg, angles.Beat?.TwaDeg ?? twaDeg), angles.Run?.TwaDeg ?? 180);
        return bestDeg == twaDeg || (bestDeg == 180 && twaDeg > 180) ? null : steerage.HeadingDeg(steerage.Tack, bestDeg);
    }

    /// <summary>How far along the leg's great circle a place is, and how far to starboard of it.</summary>
    private (double AlongNm, double AcrossNm) Place(Position boat)
    {
        Vector off = Towards(From.Position, boat).Into(Towards(From.Position, To.Position));
        (double sin, double cos) = Math.SinCos(From.Position.DistanceTo(boat).NauticalMiles / Earth.RadiusNm);
        return (Earth.RadiusNm * Math.Atan2(sin * off.Y, cos), Earth.RadiusNm * Math.Asin(sin * off.X));
    }
}
