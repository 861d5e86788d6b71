using Layline.Geometry;
using Layline.Sea;

namespace Layline.Passage.Replay;

/// <summary>
/// Sails a track in double precision by the classical Runge-Kutta method, with none of the search's tables or kernels, and logs it.
/// Every figure of a <see cref="Route"/> is made here.
/// </summary>
internal sealed class RouteReplay
{
    // One heading is taken to sail a course if it gives this share of the hull's speed.
    private const double SteerableShare = 0.9;

    private readonly PassageProblem _passage;
    private readonly double _stepNm, _stepHours, _horizonHours, _windEndHours, _steadyHours;
    private readonly List<Waypoint> _waypoints = [];
    private double _hours, _side, _windwardness;

    // The leg in hand.
    private (Moment Start, double Hours, double AlongNm, Manoeuvre Manoeuvre) _leg;
    private double _maxTwsKn, _upwindHours;

    private RouteReplay(PassageProblem passage, double stepNm, double horizonHours)
    {
        double End(FlowField? field) => field is null ? 0 : field.Hours[^1] - field.HoursAt(passage.Departure);
        (_passage, _stepNm, _horizonHours) = (passage, stepNm, horizonHours);
        _windEndHours = (passage.Forecast.Wind.Ends - passage.Departure).TotalHours;
        _steadyHours = Math.Max(End(passage.Forecast.Wind), End(passage.Forecast.Current));
        _stepHours = Math.Min(Math.Min(passage.Forecast.Wind.ShortestIntervalHours, passage.Forecast.Current?.ShortestIntervalHours ?? 2),
            2) / 4;
    }

    public Route Route => new(_waypoints);

    /// <summary>The hours for which a leg points into a no-go zone, and the first place where one does.</summary>
    public (double Hours, Position From) NoGo { get; private set; }

    /// <summary>The replay of a track, or null if the boat leaves the forecast or has not arrived by the horizon.</summary>
    public static RouteReplay? Sail(PassageProblem passage, Position[] track, double stepNm, double horizonHours)
    {
        var replay = new RouteReplay(passage, stepNm, horizonHours);
        Moment? moment = Moment.On(passage, new GreatCircle(track[0], track[0]), 0, 0);
        for (int n = 1; n < track.Length && moment is not null; n++)
            moment = replay.SailLeg(track[n - 1], track[n]);
        if (moment is not { } last)
            return null;
        replay._waypoints.Add(replay.WaypointAt(last with { Position = track[^1] }, replay._hours));
        return replay;
    }

    /// <summary>The log, for <see cref="MarkCheck"/> to write the marks' names in.</summary>
    public List<Waypoint> Waypoints => _waypoints;

    private static double CompassDeg(Vector direction) => new Flow(direction.X, direction.Y).TowardsDeg;

    private Moment? SailLeg(Position from, Position to)
    {
        var arc = new GreatCircle(from, to);
        double along = 0;
        for (bool first = true; _hours < _horizonHours; first = false)
        {
            if (Moment.On(_passage, arc, along, _hours) is not { } now)
                return null;
            if (along >= arc.LengthNm)
            {
                _maxTwsKn = Math.Max(_maxTwsKn, now.Wind.Length);
                CloseLeg(arc.LengthNm, _side);
                return now;
            }

            // If the wind shifts across the boat part-way along a leg, that place becomes a waypoint too.
            double side = _side;
            Manoeuvre manoeuvre = ChangeTack(now);
            if (first || manoeuvre != Manoeuvre.None)
            {
                if (!first)
                    CloseLeg(along, side);
                (_leg, _maxTwsKn, _upwindHours) = ((first ? now with { Position = from } : now, _hours, along, manoeuvre), 0, 0);
                if (manoeuvre != Manoeuvre.None)
                    _hours += (manoeuvre == Manoeuvre.Tack ? _passage.TackCost : _passage.GybeCost).TotalHours;
            }

            _maxTwsKn = Math.Max(_maxTwsKn, now.Wind.Length);
            double speed = manoeuvre == Manoeuvre.None ? now.GroundKn : SpeedKn(arc, along, _hours), left = arc.LengthNm - along;
            if (double.IsNaN(speed))
                return null;
            double hours = Math.Min(Math.Min(_stepNm, 1.1 * left) / speed, _hours < _steadyHours ? _stepHours : _horizonHours);
            double run = Step(arc, along, speed, hours);
            if (run >= left)
            {
                // The last step is shortened, twice over, to end on the waypoint.
                hours *= left / run;
                hours *= Math.Min(left / Step(arc, along, speed, hours), run / left);
            }

            if (double.IsNaN(run + hours))
                return null;
            NoteNoGo(now, hours);
            _upwindHours += now.GroundKn > 0 && now.TwaDeg < 90 ? hours : 0;
            (along, _hours) = (run >= left ? arc.LengthNm : along + run, _hours + hours);
        }

        return null;
    }

    private double SpeedKn(in GreatCircle arc, double alongNm, double hours) =>
        double.IsNaN(alongNm) ? double.NaN : Moment.On(_passage, arc, alongNm, hours)?.GroundKn ?? double.NaN;

    private double Step(in GreatCircle arc, double alongNm, double speedKn, double hours)
    {
        double second = SpeedKn(arc, alongNm + (speedKn * hours / 2), _hours + (hours / 2));
        double third = SpeedKn(arc, alongNm + (second * hours / 2), _hours + (hours / 2));
        double fourth = SpeedKn(arc, alongNm + (third * hours), _hours + hours);
        return hours * (speedKn + (2 * (second + third)) + fourth) / 6;
    }

    private Manoeuvre ChangeTack(Moment now)
    {
        Vector heading = now.OffTheWind;
        if (_passage.Polar.Hull.IsUnderPower || Math.Abs(heading.X) <= TackRule.SideSine || now.GroundKn <= TackRule.SteerageKn)
            return Manoeuvre.None;
        Manoeuvre manoeuvre = heading.X * _side >= 0 ? Manoeuvre.None : heading.Y + _windwardness > 0 ? Manoeuvre.Tack : Manoeuvre.Gybe;
        (_side, _windwardness) = (heading.X, heading.Y);
        return manoeuvre;
    }

    private void NoteNoGo(Moment now, double hours)
    {
        if (_passage.Polar.SpeedKn(now.Wind.Length, now.TwaDeg) < SteerableShare * now.Water.Length)
            NoGo = (NoGo.Hours + hours, NoGo.Hours > 0 ? NoGo.From : now.Position);
    }

    private void CloseLeg(double alongNm, double side)
    {
        Moment start = _leg.Start;
        _waypoints.Add(WaypointAt(start, _leg.Hours) with
        {
            Manoeuvre = _leg.Manoeuvre,
            Leg = new Leg
            {
                Distance = Distance.FromNauticalMiles(alongNm - _leg.AlongNm),
                Duration = TimeAt(_hours) - TimeAt(_leg.Hours),
                CourseDeg = CompassDeg(start.Course),
                HeadingDeg = CompassDeg(start.Heading),
                BoatSpeedKn = start.Water.Length,
                TwaDeg = start.TwaDeg,
                Tack = side > 0 ? Tack.Port : side < 0 ? Tack.Starboard : Tack.None,
                MaxTwsKn = _maxTwsKn,
                EngineTime = _passage.Polar.Hull.IsUnderPower ? TimeAt(_hours) - TimeAt(_leg.Hours) : TimeSpan.Zero,
                UpwindTime = TimeSpan.FromHours(_upwindHours),
                BeyondForecast = _hours > _windEndHours,
            },
        });
    }

    private DateTimeOffset TimeAt(double hours) => _passage.Departure.AddHours(hours);

    private Waypoint WaypointAt(Moment moment, double hours) => new()
    {
        Position = moment.Position,
        Time = TimeAt(hours),
        Wind = new Flow(moment.Wind.X, moment.Wind.Y),
        Current = new Flow(moment.Current.X, moment.Current.Y),
    };
}
