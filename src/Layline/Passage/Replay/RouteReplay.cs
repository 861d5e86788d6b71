using Layline.Geometry;
using Layline.Passage.Costing;
using Layline.Passage.Costing.Rules;
using Layline.Passage.Water;
using Layline.Sea;

namespace Layline.Passage.Replay;

/// <summary>
/// Sails a track in double precision by the classical Runge-Kutta method, with none of the search's tables or kernels, and logs it.
/// Every figure of a <see cref="Route"/> is made here.
/// </summary>
internal sealed partial class RouteReplay
{
    // A change of tack, sail or engine this near either end of a leg gets no waypoint of its own.
    private const double ShortestHours = 5.0 / 60;

    /// <summary>Forecasts are stored in single precision, so a wind that is exactly at a limit may read a little over.</summary>
    public const double Rounding = 1e-6;

    private readonly PassageProblem _passage;
    private readonly double _stepNm, _stepHours, _horizonHours, _windEndHours;
    private readonly List<Limit> _measured;
    private readonly bool _keepsLegsWhole;
    private readonly CancellationToken _cancellation;
    private BankCheck? _banks;
    private double[] _readings = new double[LimitWords.All.Length];
    private Vector _board;
    private bool _isMotoring, _brokeLimit;
    private int _sail;
    private Moment _end;
    private Position _berth;

    private RouteReplay(PassageProblem passage, double stepNm, double horizonHours, bool wholeLegs, CancellationToken cancellation)
    {
        Forecast forecast = passage.Forecast;
        (_passage, _stepNm, _horizonHours, _keepsLegsWhole, _cancellation) = (passage, stepNm, horizonHours, wholeLegs, cancellation);
        (_measured, _board) = (LegLog.Measured(passage), TackRule.FirstBoard(passage));
        _windEndHours = forecast.Climate is null ? (forecast.Wind.Ends - passage.Departure).TotalHours : double.PositiveInfinity;
        Needs needs = Tolls.Reads(passage) | LimitWords.NeedsOf(passage.Limits) | (passage.WaveLossPercent > 0 ? WaveLossRule.Reads : 0);
        needs |= passage.FuelCurve is null ? 0 : FuelRule.Reads(passage);
        SteadyHours = WeatherReader.SteadyHours(passage, needs);
        _stepHours = Math.Min(Math.Min(forecast.Wind.ShortestIntervalHours, forecast.Current?.ShortestIntervalHours ?? 2), 2) / 4;
        Peaks = Array.ConvertAll(passage.Limits, set => new Reading(set.Limit, 0, passage.Start, passage.Departure));
    }

    public Route Route => new(Waypoints)
    { Peaks = Peaks, DataGaps = DataGaps, Schemes = Schemes, LazyPlotted = Plotted(RhumbLegs, Waypoints, MostPoints) };

    /// <summary>The clearance that the track was held to, if that was eased anywhere.</summary>
    public SeaRoom? Room { get; set; }

    /// <summary>The most points that a plotter is to be given.</summary>
    public int MostPoints { get; set; } = int.MaxValue;

    /// <summary>The fewest points with which a plotter's rhumb lines keep the clearance.</summary>
    public int FewestPoints => RhumbLegs.Fewest(Waypoints);

    /// <summary>The stretches without data, which are looked for only on a route that is delivered.</summary>
    public IReadOnlyList<DataGap> DataGaps { get; set; } = [];

    /// <summary>Its stretches in traffic schemes, once they have been looked for.</summary>
    public IReadOnlyList<SchemePassing> Schemes { get; set; } = [];

    /// <summary>The hours for which a leg points into a no-go zone, and the first place where one does.</summary>
    public (double Hours, Position From) NoGo { get; private set; }

    /// <summary>The highest reading for each of the passage's limits.</summary>
    public Reading[] Peaks { get; private set; }

    /// <summary>The log, in which the names of marks may be written.</summary>
    public List<Waypoint> Waypoints { get; private set; } = [];

    /// <summary>The track that it followed, without the waypoints that it added.</summary>
    public Position[] Track { get; private set; } = [];

    /// <summary>The hour before which each leg of that was not to begin.</summary>
    public double[] Leaves { get; private set; } = [];

    /// <summary>The time so far.</summary>
    public double Hours { get; private set; }

    /// <summary>The time and the tolls, in which the best route is least.</summary>
    public double Cost => Hours + (Tolls.Apply(_passage) ? Route.Toll(_passage.RoughPrice) : 0);

    /// <summary>When the weather stops changing, and the tide need no longer be waited for.</summary>
    public double SteadyHours { get; private set; }

    /// <summary>Whether a leg may be barred by the tide, whose spells are short however long the forecast is.</summary>
    public bool IsTidal => _banks is not null;

    private RhumbLegs RhumbLegs => new(_passage.Obstacles, Room ?? SeaRoom.Of(_passage), _passage.ObeyedSchemes)
    { Banks = _passage.Banks, BankRoom = Room };

    /// <summary>
    /// The replay of a track, with any waits that its limits need. Null if the boat leaves the forecast, has not arrived by the horizon,
    /// runs out of fuel or cannot keep a limit. With whole legs, a change of tack, sail or engine along one gets no waypoint. No leg
    /// begins before its hour in <paramref name="leaves"/>.
    /// </summary>
    public static RouteReplay? Sail(PassageProblem passage, Position[] track, double stepNm, double horizonHours, bool wholeLegs = false,
        double[]? leaves = null, SeaRoom? room = null, CancellationToken cancellation = default)
    {
        var start = new RouteReplay(passage, stepNm, horizonHours, wholeLegs, cancellation) { Room = room };
        if (passage is { Tides: { } tides, IsAlwaysHighWater: false })
        {
            double tideHours = (tides.Until - passage.Departure).TotalHours;
            start._banks = new BankCheck(passage, tides, room);
            start.SteadyHours = passage.Limits.Length > 0 ? Math.Max(start.SteadyHours, tideHours) : tideHours;
        }

        if (Moment.On(passage, new GreatCircle(track[0], track[0]), 0, 0) is not { } first || !start.Keeps(first with { GroundKn = 0 }))
            return null;
        (start._end, start._berth) = (first, track[0]);
        leaves = leaves?[..(track.Length - 1)] ?? new double[track.Length - 1];
        RouteReplay direct = start.Fork();
        RouteReplay? replay = direct.Follow(track, leaves) ?? (direct._brokeLimit ? new LeavingTimes(start, track, leaves).Sail() : null);
        return passage.Engine?.TankLitres is { } tank && replay?.Route.FuelLitres > tank ? null : replay;
    }

    /// <summary>
    /// A like track in a like passage, in the same steps and with the same marks and room. It may wait longer than this could.
    /// </summary>
    public RouteReplay? Again(
        PassageProblem passage, Position[] track, double[] leaves, CancellationToken cancellation, bool wholeLegs = false)
    {
        double horizonHours = _horizonHours + ((passage.Tides?.Until - passage.Departure)?.TotalHours ?? 0);
        if (Sail(passage, track, _stepNm, horizonHours, _keepsLegsWhole || wholeLegs, leaves, Room, cancellation) is not { } again)
            return null;
        again.MostPoints = MostPoints;
        int next = 0;
        foreach (Waypoint named in Waypoints.FindAll(at => at.Mark is not null))
        {
            next = again.Waypoints.FindIndex(next, at => at.Position == named.Position);
            again.Waypoints[next] = again.Waypoints[next] with { Mark = named.Mark };
            next++;
        }

        return again;
    }

    /// <summary>A boat in the same state, with an empty log.</summary>
    public RouteReplay Fork()
    {
        var fork = (RouteReplay)MemberwiseClone();
        (fork.Waypoints, fork.Peaks, fork._readings) = ([], [.. Peaks], [.. _readings]);
        return fork;
    }

    /// <summary>Sails a whole track, and begins no leg before its hour.</summary>
    public RouteReplay? Follow(Position[] track, double[] leaves)
    {
        for (int n = 0; n < leaves.Length; n++)
        {
            if (!Wait(track[n], track[n + 1], leaves[n]) || !SailLeg(track[n], track[n + 1]))
                return null;
        }

        Waypoints.Add(LegLog.WaypointAt(_passage, _end with { Position = track[^1] }));
        (Track, Leaves) = (track, leaves);
        CountMilesToGo();
        return this;
    }

    /// <summary>Holds the boat at the start of a leg until an hour, if still to come. False if a limit is broken meanwhile.</summary>
    public bool Wait(Position at, Position next, double untilHours)
    {
        if (untilHours <= Hours + Rounding)
            return true;

        // At the start the boat is in her berth, which may dry.
        if (at != _berth && !Floats(at, next, 0, 0, untilHours))
            return false;
        var arc = new GreatCircle(at, next);
        for (LegLog? log = null; Moment.On(_passage, arc, 0, Hours) is { } free; Hours = Math.Min(Hours + _stepHours, untilHours))
        {
            Moment still = free with { Position = at, GroundKn = 0, EngineShare = 0 };
            if (!Keeps(still))
                return false;
            log ??= new LegLog(_passage, still, 0) { IsWait = true, IsSheltered = at == _berth && Tolls.IsSheltered(_passage, at) };
            log.Note(still, 0, _readings);
            if (Hours < untilHours)
                continue;
            Close(log, 0, 0);
            return true;
        }

        return false;
    }

    public bool SailLeg(Position from, Position to)
    {
        if (FollowsCanal(from, to))
            return true;
        var arc = new GreatCircle(from, to);
        double along = 0, startHours = Hours, side = 0;
        Moment before = default;
        for (LegLog? log = null; Hours < _horizonHours;)
        {
            if (Moment.On(_passage, arc, along, Hours) is not { } now || !Keeps(now))
                return false;
            log?.Count(before, now);
            log?.Note(now, along, _readings);
            double left = arc.LengthNm - along;
            if (left <= 0)
            {
                if (log is not null)
                    Close(log, arc.LengthNm, side);
                _end = now;
                return true;
            }

            // A change part-way along a leg makes a waypoint. Near the start it is the start's, and near the end it is left for the next.
            bool isLeftForNext = log is not null && !_keepsLegsWhole && left < now.GroundKn * ShortestHours;
            if (!isLeftForNext && (Trim(now, log is null, out Manoeuvre manoeuvre, out double lostHours) || log is null))
            {
                if (log is null || !_keepsLegsWhole)
                {
                    if (log is null || Hours - startHours >= ShortestHours)
                    {
                        if (log is not null)
                            Close(log, along, side);
                        log = new LegLog(_passage, log is null ? now with { Position = from } : now, along);
                        log.Note(now, along, _readings);
                    }

                    log.Manoeuvre = manoeuvre == Manoeuvre.None ? log.Manoeuvre : manoeuvre;
                    log.Sail = _sail > 0 ? _passage.Polar.Sails[_sail - 1].Name : null;
                    side = _board.X;
                }

                Hours += lostHours;
            }

            side = _keepsLegsWhole ? side : _board.X;
            double speed = Hours == now.Hours ? now.GroundKn : SpeedKn(arc, along, Hours);
            if (double.IsNaN(speed))
                return false;
            bool changes = Hours < SteadyHours || IsTidal || _passage.NightPolarPercent is not null || _passage.Rule is not null;
            double hours = Math.Min(Math.Min(_stepNm, 1.1 * left) / speed, changes ? _stepHours : _horizonHours);
            double engineShare = now.EngineShare;
            if (_passage.Engine?.Spells is { } spells)
            {
                // A spell may have begun or ended during a tack.
                hours = Math.Min(hours, spells.StepHours(_passage.Departure, Hours));
                engineShare = Hours == now.Hours ? engineShare : Moment.On(_passage, arc, along, Hours)!.Value.EngineShare;
            }

            double run = Step(arc, along, speed, hours);
            if (run >= left)
            {
                // The last step is shortened, twice over, to end on the waypoint.
                hours *= left / run;
                hours *= Math.Min(left / Step(arc, along, speed, hours), run / left);
            }

            if (double.IsNaN(run + hours) || !Floats(from, to, along, Math.Min(along + run, arc.LengthNm), Hours + hours))
                return false;
            NoteNoGo(now, hours);
            before = now with { Hours = Hours, EngineShare = engineShare };
            (along, Hours) = (run >= left ? arc.LengthNm : along + run, Hours + hours);
        }

        return false;
    }

    /// <summary>Static, so that a route does not keep its forecast in memory.</summary>
    private static Lazy<PlotterRoute> Plotted(RhumbLegs legs, List<Waypoint> waypoints, int most) => new(() => legs.Plot(waypoints, most));

    private void CountMilesToGo()
    {
        for (int n = Waypoints.Count - 2; n >= 0; n--)
        {
            double toGoNm = Waypoints[n].Leg!.Distance.NauticalMiles + Waypoints[n + 1].ToGo.NauticalMiles;
            Waypoints[n] = Waypoints[n] with { ToGo = Distance.FromNauticalMiles(toGoNm) };
        }
    }

    private void Close(LegLog log, double alongNm, double side) => Waypoints.Add(log.Close(alongNm, Hours, side, Hours > _windEndHours));

    /// <summary>Takes a moment's readings, and says whether they keep the limits. Every step comes through here.</summary>
    private bool Keeps(in Moment now)
    {
        _cancellation.ThrowIfCancellationRequested();
        foreach (Limit limit in _measured)
            _readings[(int)limit] = now.Measure(_passage, limit);
        for (int n = 0; n < Peaks.Length; n++)
        {
            (Limit limit, double most) = _passage.Limits[n];
            double value = _readings[(int)limit];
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

    /// <summary>Whether the tide gives enough water over a part of a leg, from now until an hour.</summary>
    private bool Floats(Position from, Position to, double fromNm, double toNm, double untilHours)
    {
        bool floats = _banks?.Floats(from, to, fromNm, toNm, Hours, untilHours) ?? true;
        _brokeLimit |= !floats;
        return floats;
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

    /// <summary>Sets the engine, the tack and the sail to suit a moment. Returns whether any of them changed.</summary>
    private bool Trim(in Moment now, bool beginsLeg, out Manoeuvre manoeuvre, out double lostHours)
    {
        (bool wasMotoring, int sail) = (_isMotoring, _sail);
        _isMotoring = now.EngineShare > (beginsLeg ? 0.5 : _isMotoring ? 0.01 : 0.99);
        manoeuvre = TackRule.Change(now, ref _board);
        if (!_isMotoring && !now.IsOnClimate && _passage.Polar.Sails.Length > 0)
            _sail = SailRule.Next(_passage.Polar, sail, now.Wind.Length, now.TwaDeg);
        lostHours = TackRule.Hours(_passage, manoeuvre) + SailRule.Hours(_passage, sail, _sail);
        return manoeuvre != Manoeuvre.None || _isMotoring != wasMotoring || _sail != sail;
    }

    private void NoteNoGo(Moment now, double hours)
    {
        if (now.IsNoGo(_passage))
            NoGo = (NoGo.Hours + hours, NoGo.Hours > 0 ? NoGo.From : now.Position);
    }
}
