using Layline.Geometry;
using Layline.Sea;
using Layline.Vessels;

namespace Layline.Passage;

/// <summary>A passage to plan. It is immutable, and is checked as it is made.</summary>
public sealed partial record PassageProblem
{
    /// <summary>Routes keep within this latitude, where a degree of longitude still has a usable length.</summary>
    internal const double MaxLatDeg = 85;

    internal const double MaxClearanceNm = 50, MaxManoeuvreMinutes = 120;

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
        if (departure < wind.Times[0])
        {
            throw new InputException(Codes.ForecastTime, $"the departure, {Words.Time(departure)}, is before {wind.Name} begins "
                + $"({Words.Time(wind.Times[0])} to {Words.Time(wind.Times[^1])}). Leave within those times, or use an earlier forecast.");
        }

        (Start, Finish) = (Afloat("start", from), Afloat("finish", to));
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
        init => field = value.NauticalMiles is >= 0 and <= MaxClearanceNm ? value : throw new InputException(Codes.Setting,
            $"a clearance of {value} is out of range. Give 0 to {MaxClearanceNm} nm.");
    } = Distance.FromNauticalMiles(0.1);

    /// <summary>The time that a tack loses: a minute by default, and at most two hours.</summary>
    public TimeSpan TackCost { get; init => field = CheckCost("tack", value); } = TimeSpan.FromMinutes(1);

    /// <summary>The time that a gybe loses: a minute by default, and at most two hours.</summary>
    public TimeSpan GybeCost { get; init => field = CheckCost("gybe", value); } = TimeSpan.FromMinutes(1);

    /// <summary>Where the route begins: <see cref="From"/>, or the nearest water.</summary>
    internal Position Start { get; private init; }

    /// <summary>Where the route ends: <see cref="To"/>, or the nearest water.</summary>
    internal Position Finish { get; private init; }

    /// <summary>The same boat, weather and options between other places, from another time. These are checked as the first were.</summary>
    internal PassageProblem Between(Position from, Position to, DateTimeOffset departure)
    {
        var ends = new PassageProblem(from, to, departure, Polar, Forecast, Coast);
        return this with { From = from, To = to, Departure = ends.Departure, Start = ends.Start, Finish = ends.Finish };
    }

    private static TimeSpan CheckCost(string manoeuvre, TimeSpan cost) =>
        cost.TotalMinutes is >= 0 and <= MaxManoeuvreMinutes ? cost : throw new InputException(Codes.Setting,
            $"a {manoeuvre} cost of {Words.Number(cost.TotalMinutes)} minutes is out of range. Give 0 to {MaxManoeuvreMinutes}.");

    private Position Afloat(string end, Position position)
    {
        FlowField wind = Forecast.Wind;
        if (Math.Abs(position.LatDeg) > MaxLatDeg)
            throw new InputException(Codes.Position, $"the {end}, {position}, is too near a pole. Keep within {MaxLatDeg}° of latitude.");
        if (!wind.Grid.Contains(position))
        {
            throw new InputException(Codes.ForecastArea,
                $"the {end}, {position}, is outside {wind.Name} ({wind.Grid}). Check the position, or use a forecast that covers it.");
        }

        Position afloat = Landing.Afloat(Coast, ChartPoint.Of(position, 0))?.Position ?? throw new InputException(Codes.OnLand,
            $"the {end}, {position}, is on land, over a mile from any water on the coast in use ({Coast.Name}). "
            + "Give a position at sea, latitude first, with south and west negative.");
        return wind.At(afloat, Departure) is not null ? afloat : throw new InputException(Codes.ForecastArea,
            $"{wind.Name} has no wind at the {end}, {afloat}. Move it out to sea, or use a forecast that covers it.");
    }
}
