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
    private const double MarkPinch = 0.03, ShorePinch = 0.15;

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

    /// <summary>What to steer on a leg that is sailed. Null if that would put the boat on land, a shoal or a zone.</summary>
    /// <param name="fix">Where the boat is.</param>
    /// <param name="wind">Over the water.</param>
    /// <param name="current">The current.</param>
    public Guidance? Steer(BoatFix fix, Flow wind, Flow current)
    {
        var arc = new GreatCircle(From.Position, To.Position);
        double alongNm = Place(fix.Position).AlongNm, rangeNm = fix.Position.DistanceTo(To.Position).NauticalMiles;
        arc.At(Math.Clamp(alongNm, 0, arc.LengthNm), out double east, out double north);
        Position aim = IsOverrun || rangeNm > LeastAimNm ? To.Position : arc.At(alongNm + LeastAimNm);
        var set = new Vector(current.EastKn, current.NorthKn);
        bool sails = passage.Forecast.HasWind && Leg is { Tack: not Tack.None, IsMotoring: false, IsOnClimate: false };
        double Twa(double headingDeg) => Math.Abs(Earth.Signed(headingDeg - wind.FromDeg));
        double Speed(double headingDeg) =>
            sails ? passage.Polar.SpeedKn(wind.SpeedKn, Twa(headingDeg)) * passage.PolarPercent / 100 : Leg!.BoatSpeedKn;
        Guidance On(double headingDeg, bool isHeaded) =>
            new(To.Position, Degrees(new Vector(east, north)), Degrees(Towards(fix.Position, To.Position)), rangeNm, CrossTrackNm)
            {
                HeadingDeg = Earth.Compass(headingDeg),
                CourseDeg = Degrees((Vector.Towards(headingDeg) * Math.Max(Speed(headingDeg), 0.01)) + set),
                SpeedKn = Speed(headingDeg),
                Tack = !sails ? Tack.None : Earth.Signed(headingDeg - wind.FromDeg) > 0 ? Tack.Port : Tack.Starboard,
                TwaDeg = sails ? Twa(headingDeg) : null,
                IsHeaded = isHeaded,
            };

        // The hull gives the speed over the ground along any course, and so the velocity through the water.
        Vector course = Towards(fix.Position, aim), eye = Vector.Towards(wind.FromDeg);
        double share = passage.PolarPercent / 100, across = course.Cross(set), throughKn = Leg!.BoatSpeedKn;
        double groundKn = sails ? share * passage.Polar.Hull.MadeGoodKn(wind.SpeedKn, course.Into(eye), set.Into(eye) * (1 / share))
            : course.Dot(set) + Math.Sqrt(Math.Max((throughKn * throughKn) - (across * across), 0));
        Vector water = groundKn > 0 ? (course * groundKn) - set : course;
        double directDeg = Degrees(water), lookNm = Math.Min(rangeNm, Math.Max(groundKn, 1) * LookoutHours);
        bool IsClear(Guidance guidance, double clearanceNm) => Clears(fix.Position, guidance.CourseDeg, lookNm, clearanceNm);
        Guidance direct = On(directDeg, isHeaded: false);
        if (!sails || BestHeading(directDeg, wind) is not { } bestDeg)
            return IsClear(direct, 0) ? direct : null;

        // To lay a mark or a headland, pinching may lose less than two more tacks would.
        double loss = direct.Tack == Leg.Tack && groundKn > 0 ? 1 - (direct.SpeedKn / water.Length) : 1;
        TimeSpan turn = Leg.TwaDeg < 90 ? passage.TackCost : passage.GybeCost;
        bool mayPinch = loss < ShorePinch && IsClear(direct, 0);
        if (mayPinch && loss < MarkPinch && (To.Mark is not null || To.Manoeuvre == Manoeuvre.None)
            && loss * rangeNm / groundKn < 2 * turn.TotalHours)
        {
            return direct;
        }

        Guidance best = On(bestDeg, isHeaded: true);
        return IsClear(best, mayPinch ? passage.Clearance.NauticalMiles / 2 : 0) ? best : mayPinch ? direct : null;
    }

    private static double Degrees(Vector direction) => new Flow(direction.X, direction.Y).TowardsDeg;

    private static Vector Towards(Position from, Position to)
    {
        new GreatCircle(from, to).At(0, out double east, out double north);
        return new Vector(east, north);
    }

    /// <summary>The best beat or run on the leg's tack, if a heading is beyond it. Only a new plan changes the tack.</summary>
    private double? BestHeading(double headingDeg, Flow wind)
    {
        if (_angles is null || Math.Abs(_angles.TwsKn - wind.SpeedKn) > 0.2)
            _angles = BestAngles.Of(passage.Polar, wind.SpeedKn);
        double side = Leg!.Tack == Tack.Port ? 1 : -1, offDeg = side * Earth.Signed(headingDeg - wind.FromDeg);
        double twaDeg = offDeg < -90 ? offDeg + 360 : offDeg;
        double bestDeg = Math.Min(Math.Max(twaDeg, _angles.Beat?.TwaDeg ?? twaDeg), _angles.Run?.TwaDeg ?? 180);
        return bestDeg == twaDeg || (bestDeg == 180 && twaDeg > 180) ? null : wind.FromDeg + (side * bestDeg);
    }

    private bool Clears(Position from, double courseDeg, double lengthNm, double clearanceNm)
    {
        Position end = GreatCircle.Ahead(from, courseDeg, lengthNm);
        return LandCheck.IsClear(passage.Obstacles, new SeaRoom(clearanceNm, []), ChartPoint.Of(from, 0), ChartPoint.Of(end, from.LonDeg));
    }

    /// <summary>How far along the leg's great circle a place is, and how far to starboard of it.</summary>
    private (double AlongNm, double AcrossNm) Place(Position boat)
    {
        Vector off = Towards(From.Position, boat).Into(Towards(From.Position, To.Position));
        (double sin, double cos) = Math.SinCos(From.Position.DistanceTo(boat).NauticalMiles / Earth.RadiusNm);
        return (Earth.RadiusNm * Math.Atan2(sin * off.Y, cos), Earth.RadiusNm * Math.Asin(sin * off.X));
    }
}
