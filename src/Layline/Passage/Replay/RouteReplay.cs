using Layline.Geometry;
using Layline.Sea;
using Layline.Vessels;

namespace Layline.Passage.Replay;

/// <summary>
/// Sails a track in double precision by the classical Runge-Kutta method, with none of the search's tables or kernels, and logs it.
/// Every figure of a <see cref="Route"/> is made here.
/// </summary>
internal sealed class RouteReplay
{
    // A sail stays up while it gives this share of the best one's speed, so that a boat on a crossover does not keep changing.
    private const double KeptSailShare = 0.98;

    // Forecasts are stored in single precision, so a wind that is exactly at a limit may read a little over.
    private const double Rounding = 1e-6;

    private readonly PassageProblem _passage;
    private readonly double _stepNm, _stepHours, _horizonHours, _windEndHours;
    private List<Waypoint> _waypoints = [];
    private double _side, _windwardness;
    private bool _isMotoring, _brokeLimit, _keepsLegsWhole;
    private Polar? _sail;
    private Moment _end;

    private RouteReplay(PassageProblem passage, double stepNm, double horizonHours)
    {
        Forecast forecast = passage.Forecast;
        double End(FlowField? field) => field is null ? 0 : field.Hours[^1] - field.HoursAt(passage.Departure);
        (_passage, _stepNm, _horizonHours) = (passage, stepNm, horizonHours);
        _windEndHours = (forecast.Wind.Ends - passage.Departure).TotalHours;
        SteadyHours = Math.Max(End(forecast.Wind), End(forecast.Current));
        if (passage.Limits.Length > 0 || passage.WaveLossPercent > 0)
            SteadyHours = Math.Max(SteadyHours, Math.Max(End(forecast.Waves), End(forecast.Gust)));
        _stepHours = Math.Min(Math.Min(forecast.Wind.ShortestIntervalHours, forecast.Current?.ShortestIntervalHours ?? 2), 2) / 4;
        Peaks = Array.ConvertAll(passage.Limits, set => new Reading(set.Limit, 0, passage.Start, passage.Departure));
    }

    public Route Route => new(_waypoints) { Peaks = Peaks };

    /// <summary>The hours for which a leg points into a no-go zone, and the first place where one does.</summary>
    public (double Hours, Position From) NoGo { get; private set; }

    /// <summary>The highest reading for each of the passage's limits.</summary>
    public Reading[] Peaks { get; private set; }

    /// <summary>The search that found the track, and the track, if a search did. Replay itself uses neither.</summary>
    public (Routing.Voyage Voyage, List<ChartPoint> Track)? Search { get; set; }

    /// <summary>The time so far.</summary>
    public double Hours { get; private set; }

    /// <summary>When the weather stops changing.</summary>
    public double SteadyHours { get; }

    /// <summary>
    /// The replay of a track, with any waits that its limits need. Null if the boat leaves the forecast, has not arrived by the horizon,
    /// runs out of fuel or cannot keep a limit. With whole legs, a change of tack, sail or engine along one gets no waypoint.
    /// </summary>
    public static RouteReplay? Sail(PassageProblem passage, Position[] track, double stepNm, double horizonHours, bool wholeLegs = false)
    {
        var start = new RouteReplay(passage, stepNm, horizonHours) { _keepsLegsWhole = wholeLegs };
        if (Moment.On(passage, new GreatCircle(track[0], track[0]), 0, 0) is not { } first || !start.Keeps(first with { GroundKn = 0 }))
            return null;
        start._end = first;
        RouteReplay direct = start.Fork();
        RouteReplay? replay = direct.Follow(track, new double[track.Length - 1])
            ?? (direct._brokeLimit ? Timetable.Sail(start, track) : null);
        return passage.Engine?.TankLitres is { } tank && replay?.Route.FuelLitres > tank ? null : replay;
    }

    /// <summary>The log, for <see cref="MarkCheck"/> to write the marks' names in.</summary>
    public List<Waypoint> Waypoints => _waypoints;

    /// <summary>A boat in the same state, with an empty log.</summary>
    public RouteReplay Fork()
    {
        var fork = (RouteReplay)MemberwiseClone();
        (fork._waypoints, fork.Peaks) = ([], [.. Peaks]);
        return fork;
    }

    /// <summary>Sails a whole track, and begins no leg before its hour.</summary>
    public RouteReplay? Follow(Position[] track, double[] leaves)
    {
        for (int n = 0; n < leaves.Length; n++)
        {
            if ((leaves[n] > Hours + Rounding && !Wait(track[n], track[n + 1], leaves[n])) || !SailLeg(track[n], track[n + 1]))
                return null;
        }

        _waypoints.Add(LegLog.WaypointAt(_passage, _end with { Position = track[^1] }));
        return this;
    }

    /// <summary>Holds the boat at the start of a leg until an hour. False if a limit is broken there meanwhile.</summary>
    public bool Wait(Position at, Position next, double untilHours)
    {
        var arc = new GreatCircle(at, next);
        for (LegLog? log = null; Moment.On(_passage, arc, 0, Hours) is { } free; Hours = Math.Min(Hours + _stepHours, untilHours))
        {
            Moment still = free with { Position = at, GroundKn = 0, EngineShare = 0 };
            if (!Keeps(still))
                return false;
            (log ??= new LegLog(_passage, still, 0, Manoeuvre.None, null)).Note(still);
            if (Hours < untilHours)
                continue;
            Close(log, 0, 0);
            return true;
        }

        return false;
    }

    public bool SailLeg(Position from, Position to)
    {
        var arc = new GreatCircle(from, to);
        double along = 0;
        Moment before = default;
        double firstSide = 0;
        for (LegLog? log = null; Hours < _horizonHours;)
        {
            if (Moment.On(_passage, arc, along, Hours) is not { } now || !Keeps(now))
                return false;
            log?.Count(before, now);
            log?.Note(now);
            if (along >= arc.LengthNm)
            {
                if (log is not null)
                    Close(log, arc.LengthNm, _keepsLegsWhole ? firstSide : _side);
                _end = now;
                return true;
            }

            // If the boat changes tack, sail or engine part-way along a leg, that place becomes a waypoint too.
            (double side, bool wasMotoring, Polar? sail) = (_side, _isMotoring, _sail);
            _isMotoring = now.EngineShare > (log is null ? 0.5 : _isMotoring ? 0.01 : 0.99);
            Manoeuvre manoeuvre = ChangeTack(now);
            ChangeSail(now);
            if (log is null || manoeuvre != Manoeuvre.None || _isMotoring != wasMotoring || _sail != sail)
            {
                if (log is null || !_keepsLegsWhole)
                {
                    if (log is not null)
                        Close(log, along, side);
                    log = new LegLog(_passage, log is null ? now with { Position = from } : now, along, manoeuvre, _sail?.Name);
                    log.Note(now);
                    firstSide = _side;
                }

                if (manoeuvre != Manoeuvre.None)
                    Hours += (manoeuvre == Manoeuvre.Tack ? _passage.TackCost : _passage.GybeCost).TotalHours;
                if (sail is not null && _sail != sail)
                    Hours += _passage.SailChangeCost.TotalHours;
            }

            double speed = Hours == now.Hours ? now.GroundKn : SpeedKn(arc, along, Hours), left = arc.LengthNm - along;
            if (double.IsNaN(speed))
                return false;
            bool changes = Hours < SteadyHours || _passage.NightPolarPercent is not null;
            double hours = Math.Min(Math.Min(_stepNm, 1.1 * left) / speed, changes ? _stepHours : _horizonHours);
            double run = Step(arc, along, speed, hours);
            if (run >= left)
            {
                // The last step is shortened, twice over, to end on the waypoint.
                hours *= left / run;
                hours *= Math.Min(left / Step(arc, along, speed, hours), run / left);
            }

            if (double.IsNaN(run + hours))
                return false;
            NoteNoGo(now, hours);
            (before, along, Hours) = (now with { Hours = Hours }, run >= left ? arc.LengthNm : along + run, Hours + hours);
        }

        return false;
    }

    private void Close(LegLog log, double alongNm, double side) => _waypoints.Add(log.Close(alongNm, Hours, side, Hours > _windEndHours));

    private bool Keeps(in Moment now)
    {
        for (int n = 0; n < Peaks.Length; n++)
        {
            (Limit limit, double most) = _passage.Limits[n];
            double value = now.Measure(_passage, limit);
            if (value > Peaks[n].Value * (1 + Rounding))
                Peaks[n] = new Reading(limit, value, now.Position, _passage.Departure.AddHours(now.Hours));
            if (value > most * (1 + Rounding))
            {
                _brokeLimit = true;
                return false;
            }
        }

        return true;
    }

    private double SpeedKn(in GreatCircle arc, double alongNm, double hours) =>
        double.IsNaN(alongNm) ? double.NaN : Moment.On(_passage, arc, alongNm, hours)?.GroundKn ?? double.NaN;

    private double Step(in GreatCircle arc, double alongNm, double speedKn, double hours)
    {
        double second = SpeedKn(arc, alongNm + (speedKn * hours / 2), Hours + (hours / 2));
        double third = SpeedKn(arc, alongNm + (second * hours / 2), Hours + (hours / 2));
        double fourth = SpeedKn(arc, alongNm + (third * hours), Hours + hours);
        return hours * (speedKn + (2 * (second + third)) + fourth) / 6;
    }

    private Manoeuvre ChangeTack(Moment now)
    {
        Vector heading = now.OffTheWind;
        if (now.EngineShare > 0.5 || Math.Abs(heading.X) <= TackRule.SideSine || now.GroundKn <= TackRule.SteerageKn)
            return Manoeuvre.None;
        Manoeuvre manoeuvre = heading.X * _side >= 0 ? Manoeuvre.None : heading.Y + _windwardness > 0 ? Manoeuvre.Tack : Manoeuvre.Gybe;
        (_side, _windwardness) = (heading.X, heading.Y);
        return manoeuvre;
    }

    private void ChangeSail(Moment now)
    {
        Polar polar = _passage.Polar;
        if (_isMotoring || polar.BestSail(now.Wind.Length, now.TwaDeg) is not { } best)
            return;
        if (_sail is null || polar.SpeedKn(_sail, now.Wind.Length, now.TwaDeg) < KeptSailShare * best.SpeedKn(now.Wind.Length, now.TwaDeg))
            _sail = best;
    }

    private void NoteNoGo(Moment now, double hours)
    {
        if (now.IsNoGo(_passage))
            NoGo = (NoGo.Hours + hours, NoGo.Hours > 0 ? NoGo.From : now.Position);
    }
}
