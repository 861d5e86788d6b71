using Layline.Geometry;
using Layline.Hydrography;
using Layline.Hydrography.Schemes;
using Layline.Sea;
using Layline.Tides;
using Layline.Vessels;
using static Layline.Passage.PassageChecks;

namespace Layline.Passage;

/// <summary>A passage to plan. It is immutable, and is checked as it is made.</summary>
public sealed partial record PassageProblem
{
    /// <summary>Routes keep within this latitude, where a degree of longitude still has a usable length.</summary>
    internal const double MaxLatDeg = 85;

    internal const double MaxClearanceNm = 50, MaxManoeuvreMinutes = 120, LeastLimit = 0.1, MaxLimit = 200, MaxWaveLossPercent = 90;
    internal const double LeastPolarPercent = 10, MaxPolarPercent = 200, LeastRollPeriodS = 3, MaxRollPeriodS = 60;
    internal const double UsualClearanceNm = 0.1, UsualManoeuvreS = 60;
    internal const double MaxDraughtM = 30, UsualUnderKeelM = 0.5;
    internal const int MaxMarks = 200, MaxComfort = 10;

    // The route may wait for the highest tide in a day after the latest time at which a slow boat would come to a bank.
    private const double TideDayHours = 25, SlowKn = 3, LongestTideHours = 15 * 24;

    private readonly Waymark[] _via = [];

    /// <summary>A passage between two places.</summary>
    /// <param name="from">The start. If it is on land, the route starts from the nearest water within a mile.</param>
    /// <param name="to">The finish, likewise.</param>
    /// <param name="departure">When the boat leaves: at or after the forecast's first step.</param>
    /// <param name="polar">The boat.</param>
    /// <param name="forecast">The wind, which must cover both ends, and any current.</param>
    /// <param name="coast">The land to keep off.</param>
    /// <exception cref="InputException">An end is inland or outside the forecast, or the departure is before the forecast.</exception>
    public PassageProblem(Position from, Position to, DateTimeOffset departure, Polar polar, Forecast forecast, Coast coast)
    {
        ArgumentNullException.ThrowIfNull(polar);
        ArgumentNullException.ThrowIfNull(forecast);
        ArgumentNullException.ThrowIfNull(coast);
        (From, To, Departure, Polar, Forecast, Coast) = (from, to, departure.ToUniversalTime(), polar, forecast, coast);
        FlowField wind = forecast.Wind;
        if (!forecast.HasWind && !polar.IgnoresWind)
            throw new InputException(Codes.ForecastNoWind, $"{wind.Name} has no wind, which {polar.Name} needs. Add a forecast of it.");
        if (departure < wind.Times[0])
        {
            throw new InputException(Codes.ForecastTime, $"the departure, {Words.Time(departure)}, is before {wind.Name} begins "
                + $"({Words.Time(wind.Times[0])} to {Words.Time(wind.Times[^1])}). Leave within those times, or use an earlier forecast.");
        }

        (Start, Finish) = (Afloat(this, "start", from), Afloat(this, "finish", to));
    }

    /// <summary>The start.</summary>
    public Position From { get; private init; }

    /// <summary>The finish.</summary>
    public Position To { get; private init; }

    /// <summary>When the boat leaves, in UTC.</summary>
    public DateTimeOffset Departure { get; private init; }

    /// <summary>The boat.</summary>
    public Polar Polar { get; private init; }

    /// <summary>The wind and current.</summary>
    public Forecast Forecast { get; private init; }

    /// <summary>The land.</summary>
    public Coast Coast { get; }

    /// <summary>How far every leg keeps from land: 0.1 nm by default, and at most 50. It is eased round an end that lies closer.</summary>
    public Distance Clearance
    {
        get;
        init => field = Distance.FromNauticalMiles(InRange("clearanceNm", value.NauticalMiles, 0, MaxClearanceNm));
    } = Distance.FromNauticalMiles(UsualClearanceNm);

    /// <summary>The time that a tack loses: a minute by default, and at most two hours.</summary>
    public TimeSpan TackCost { get; init => field = Cost("tackCostS", value); } = TimeSpan.FromSeconds(UsualManoeuvreS);

    /// <summary>The time that a gybe loses: a minute by default, and at most two hours.</summary>
    public TimeSpan GybeCost { get; init => field = Cost("gybeCostS", value); } = TimeSpan.FromSeconds(UsualManoeuvreS);

    /// <summary>The engine, if it may be used. A motor vessel's gives only its fuel figures.</summary>
    public Engine? Engine { get; init => field = FuelCurve is null ? value : Fitting(FuelCurve, Polar, value); }

    /// <summary>What the vessel burns at each speed. It takes the place of the <see cref="Engine"/>'s one rate.</summary>
    /// <exception cref="InputException">It ends below the speed under power, or a motor vessel's polar changes with the wind.</exception>
    public FuelCurve? FuelCurve
    {
        get;
        init
        {
            field = value;
            if (value is not null)
                Fitting(value, Polar, Engine);
        }
    }

    /// <summary>
    /// The latest arrival. With a <see cref="FuelCurve"/>, the route and its speeds are then those that burn least, and the vessel's speed
    /// under power is its top speed.
    /// </summary>
    public DateTimeOffset? ArriveBy { get; init => field = value?.ToUniversalTime(); }

    /// <summary>
    /// Whether the boat must arrive between 30 minutes after sunrise and 30 minutes before sunset. If it would not, it leaves later or
    /// heaves to at sea.
    /// </summary>
    public bool ArriveInDaylight { get; init; }

    /// <summary>The share of the polar's speed that the boat makes: 100 by default, from 10 to 200.</summary>
    public double PolarPercent { get; init => field = InRange("polarPercent", value, LeastPolarPercent, MaxPolarPercent); } = 100;

    /// <summary>What takes the place of <see cref="PolarPercent"/> at night, if anything.</summary>
    public double? NightPolarPercent
    {
        get;
        init => field = value is { } percent ? InRange("nightPercent", percent, LeastPolarPercent, MaxPolarPercent) : null;
    }

    /// <summary>The share of its speed that the boat loses in a head sea of 2 m: none by default, and at most 90.</summary>
    public double WaveLossPercent
    {
        get;
        init => field = InRange("waveLossPercent", value, 0, MaxWaveLossPercent) > 0
            ? Needing(Forecast, "waveLossPercent", Needs.WaveHeight | Needs.WaveAngle, value)
            : 0;
    }

    /// <summary>The time that a change between the <see cref="Polar.OfSails">polar's sails</see> loses: none by default.</summary>
    public TimeSpan SailChangeCost { get; init => field = Cost("sailChangeCostS", value); }

    /// <summary>The boat's natural period of roll, 3 to 60 s. With it, each leg has an estimate of its roll.</summary>
    public double? RollPeriodS
    {
        get => Roll?.PeriodS;
        init => Roll = value is { } seconds
            ? new RollEstimate(Needing(Forecast, "rollPeriodS", Needs.WaveHeight | Needs.WaveAngle,
                InRange("rollPeriodS", seconds, LeastRollPeriodS, MaxRollPeriodS)))
            : null;
    }

    /// <summary>
    /// How much time the crew would give for less <see cref="Roughness"/>: from 0, the fastest route, to 10. At 5 it would sail an hour
    /// longer to be spared one rough hour.
    /// </summary>
    public int Comfort { get; init => field = (int)InRange("comfort", value, 0, MaxComfort); }

    /// <summary>A rule of your own, or null. The route is then the least in its time and that rule's cost together.</summary>
    public SailingRule? Rule { get; init; }

    /// <summary>Areas that the route keeps out of and lines that it does not cross, each by <see cref="Clearance"/>.</summary>
    /// <exception cref="InputException">An end, or a mark to pass through, is in one.</exception>
    public IReadOnlyList<Zone> Avoid
    {
        get;
        init
        {
            field = [.. value];
            Zones = field.Count > 0 ? Zone.Tile(field) : null;
            RefuseEndsInZones(this);
        }
    } = [];

    /// <summary>Marks and gates to take in order. With any, the finish may be the start.</summary>
    /// <exception cref="InputException">One is outside the forecast or repeats the last, or cannot be passed through.</exception>
    public IReadOnlyList<Waymark> Via
    {
        get => _via.AsReadOnly();
        init
        {
            _via = value.Count <= MaxMarks ? [.. value]
                : throw new InputException(Codes.Mark, $"{value.Count} marks are too many. Give at most {MaxMarks}.");
            for (int mark = 0; mark < _via.Length; mark++)
                CheckMark(this, mark);
            RefuseEndsInZones(this);
        }
    }

    /// <summary>Whether it asks for the least fuel, and so for a speed of its own on each leg.</summary>
    internal bool IsPaced => FuelCurve is not null && ArriveBy is not null;

    /// <summary>What the engine burns, if that was given.</summary>
    internal Fuel? Fuel { get; init; }

    /// <summary>The most speed through the water that a motor vessel with a fuel curve is to make, whatever her losses leave.</summary>
    internal double? SteadyKn { get; init; }

    /// <summary>Whether that, or a limit on her power, may slow her on a fastest route.</summary>
    internal bool IsHeldBack => FuelCurve is { } curve && (double.IsFinite(curve.MostLitresPerHour) || SteadyKn is not null);

    /// <summary>The depths, dangers and traffic schemes. Their shore is already in <see cref="Coast"/>.</summary>
    internal ChartSet Charts { get; init; } = ChartSet.None;

    /// <summary>What a rough hour costs in the search in hand, in hours.</summary>
    internal double RoughPrice { get; init; }

    /// <summary>Whether waves or a rule take a share of the boat's speed, under sail and power alike.</summary>
    internal bool IsSlowed => WaveLossPercent > 0 || Rule is not null;

    internal double? DraughtM { get; init; }

    internal double UnderKeelM { get; init; } = UsualUnderKeelM;

    /// <summary>Where the tide is known, whether or not the route uses it.</summary>
    internal ITideGauges? Gauges { get; init; }

    /// <summary>Whether a bank is open while the tide gives enough water over it.</summary>
    internal bool UsesTide { get; init; }

    /// <summary>Whether a bank that the tide ever opens is taken to be open at any hour, as it is while a track is sought.</summary>
    internal bool IsAlwaysHighWater { get; init; }

    /// <summary>Banks that are closed for the time being, as land.</summary>
    internal IReadOnlyList<Coast> Closures { get; init; } = [];

    /// <summary>The depth that the boat needs. With no draught, it only keeps off what dries.</summary>
    internal double NeededM => DraughtM + UnderKeelM ?? 0;

    /// <summary>The tide over the charts, if the route uses it.</summary>
    internal ChartTides? Tides { get; private init; }

    /// <summary>The land, the dangers, and the water that is too shallow at every tide that the route may use.</summary>
    internal Coast Ground => Charts.Ground(Coast, new DepthNeed(NeededM, Tides));

    /// <summary>All that the charts show to be too shallow at low water, if the route uses the tide.</summary>
    internal Coast? Banks => Tides is null ? null : Charts.Ground(Coast.None, new DepthNeed(NeededM, Tides.LowWater));

    internal LaneRule Lanes { get; init; }

    /// <summary>The canals that the route may follow.</summary>
    internal Canal[] OpenCanals { get; init; } = [];

    /// <summary>Those that it may not, and is told of if they would save much.</summary>
    internal Canal[] ClosedCanals { get; init; } = [];

    /// <summary>What messages call its ends, after "the".</summary>
    internal (string Start, string Finish) EndNames { get; init; } = ("start", "finish");

    /// <summary>Which of its ends are berths, which may lie beside a zone.</summary>
    internal (bool Start, bool Finish) Berthed { get; init; }

    /// <summary>The name of the place that it leaves, such as "Lymington", if it was named. It may be any text from a file.</summary>
    internal string? FromName { get; init; }

    /// <summary>That of the place that it is bound for, likewise.</summary>
    internal string? ToName { get; init; }

    /// <summary>Whether there are traffic schemes, and they are closed.</summary>
    internal bool AvoidsSchemes => Lanes == LaneRule.Avoid && !Charts.Schemes.IsEmpty;

    /// <summary>The traffic schemes, if there are any and the route keeps Rule 10 in them.</summary>
    internal TrafficSchemes? ObeyedSchemes => Lanes == LaneRule.Obey && Charts.Charts.Count > 0 && !Charts.Schemes.IsEmpty
        ? Charts.Schemes : null;

    /// <summary>Where the route begins: <see cref="From"/>, or the nearest water.</summary>
    internal Position Start { get; private init; }

    /// <summary>Where the route ends: <see cref="To"/>, or the nearest water.</summary>
    internal Position Finish { get; private init; }

    internal RollEstimate? Roll { get; private init; }

    /// <summary>The limits that are set. An infinite one is measured by replay, and ignored by the search.</summary>
    internal (Limit Limit, double Most)[] Limits { get; init; } = [];

    /// <summary>The zones alone, as a coast, if there are any.</summary>
    internal Coast? Zones { get; private init; }

    /// <summary>All that a leg must keep clear of: the ground, the zones, and any schemes that are closed.</summary>
    internal Coast Obstacles
    {
        get
        {
            Coast obstacles = Zones is null ? Ground : Ground.With(Zones);
            foreach (Coast closed in Closures)
                obstacles = obstacles.With(closed);
            return AvoidsSchemes ? Charts.Schemes.Closing(obstacles) : obstacles;
        }
    }

    /// <summary>A copy whose route keeps within a limit everywhere, the start and any waits included.</summary>
    /// <exception cref="InputException">The value is out of range, or the forecast lacks what is limited.</exception>
    public PassageProblem WithLimit(Limit limit, double most)
    {
        if (!Enum.IsDefined(limit))
            throw new ArgumentOutOfRangeException(nameof(limit));
        LimitWords words = LimitWords.Of(limit);
        if (limit == Limit.RollDeg && Roll is null)
            throw new InputException(Codes.Setting, $"{words.Setting} needs `rollPeriodS`. Give the seconds of one roll, there and back.");
        most = Needing(Forecast, words.Key, words.Needs, InRange(words.Key, most, LeastLimit, MaxLimit));
        return this with { Limits = [.. Limits.Where(other => other.Limit != limit), (limit, most)] };
    }

    /// <summary>A limit's value, or infinity.</summary>
    internal double Most(Limit limit) =>
        Array.FindIndex(Limits, set => set.Limit == limit) is >= 0 and var at ? Limits[at].Most : double.PositiveInfinity;

    internal string MarkName(int mark) => _via[mark].Name ?? $"{(_via[mark].OtherEnd is null ? "Mark" : "Gate")} {MarkNumber(mark)}";

    /// <summary>A mark as a message names it, after "the".</summary>
    internal string MarkWords(int mark) =>
        $"{(_via[mark].OtherEnd is null ? "mark" : "gate")} {(_via[mark].Name is { } name ? $"'{name}'" : $"number {MarkNumber(mark)}")}";

    /// <summary>Where a mark is. One to pass through is moved to water as an end is.</summary>
    internal Position MarkPlace(int mark) => _via[mark].IsPoint ? Afloat(this, MarkWords(mark), _via[mark].At) : _via[mark].At;

    /// <summary>The same boat, weather and options between other places, from another time. These are checked as the first were.</summary>
    internal PassageProblem Between(Position from, Position to, DateTimeOffset departure)
    {
        var ends = new PassageProblem(from, to, departure, Polar, Forecast, Coast);
        PassageProblem moved = this with { From = from, To = to, Departure = ends.Departure, Start = ends.Start, Finish = ends.Finish };
        moved = from == From ? moved : moved with { Tack = Tack.None, StartLine = null, Behind = null };
        return (to == To ? moved : moved with { FinishLine = null }).Sounded();
    }

    /// <summary>The same water and marks, for a motor vessel that no weather helps, slows or stops.</summary>
    internal PassageProblem InStillWater(double speedKn) => UnderPowerAt(speedKn) with
    {
        Forecast = new Forecast(Forecast.Wind) { HasWind = Forecast.HasWind },
        Engine = null,
        FuelCurve = null,
        Limits = [],
        PolarPercent = 100,
        NightPolarPercent = null,
        WaveLossPercent = 0,
    };

    /// <summary>The same water and marks from another time, for the least time in a wind and current that a helm has thought up.</summary>
    internal PassageProblem Imagined(DateTimeOffset departure, Polar polar, Forecast forecast) => this with
    {
        Departure = departure,
        Tack = departure == Departure ? Tack : Tack.None,
        Polar = polar,
        Forecast = forecast,
        FuelCurve = null,
        Limits = [],
        Roll = null,
        WaveLossPercent = 0,
    };

    /// <summary>The same passage for a motor vessel of another speed.</summary>
    internal PassageProblem UnderPowerAt(double speedKn) => this with { Polar = Polar.Motor(speedKn) };

    /// <summary>The same ends, water and tides from another time, which the forecast must cover.</summary>
    internal PassageProblem Leaving(DateTimeOffset departure) => this with { Departure = departure };

    /// <summary>
    /// The passage with its tides, and with its ends in water that is deep enough. It follows any change of chart or draught.
    /// </summary>
    /// <param name="movesEnds">False for a track that is sailed as it is given.</param>
    /// <exception cref="InputException">An end has no such water near it.</exception>
    internal PassageProblem Sounded(bool movesEnds = true)
    {
        if (!Charts.ShowsSeabed)
            return this;
        double lengthNm = Tracks.LengthNm(Tracks.Unwrap([From, .. _via.Select(mark => mark.At), To], 0));
        DateTimeOffset until = Departure.AddHours(Math.Min(Math.Ceiling(lengthNm / SlowKn) + TideDayHours, LongestTideHours));
        PassageProblem tidal = this with { Tides = UsesTide && Gauges is not null ? new ChartTides(Gauges, Departure, until) : null };
        return movesEnds ? tidal with { Start = Afloat(tidal, "start", From), Finish = Afloat(tidal, "finish", To), Via = Via } : tidal;
    }

    /// <summary>The same passage, with all its settings, at another time, in another boat or in another forecast.</summary>
    /// <exception cref="InputException">The forecast does not cover the departure, an end or a mark.</exception>
    internal PassageProblem Variant(DateTimeOffset departure, Polar polar, Forecast forecast)
    {
        var valid = new PassageProblem(From, To, departure, polar, forecast, Coast);
        return (this with { Departure = valid.Departure, Polar = polar, Forecast = forecast, Via = Via }).Sounded();
    }

    private int MarkNumber(int mark) => _via[mark].Number ?? mark + 1;
}
