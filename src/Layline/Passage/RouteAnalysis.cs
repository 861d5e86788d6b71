using Layline.Geometry;

namespace Layline.Passage;

/// <summary>What to work out besides the route. Each part takes further searches, and none is made by default.</summary>
public sealed record AnalysisRequest
{
    internal const int MaxAlternatives = 10;
    internal const double MaxCorridorPercent = 25, LeastCorridorPercent = 0.5, LeastIntervalHours = 0.01, MaxIntervalHours = 10_000;

    /// <summary>The time between isochrones.</summary>
    public TimeSpan? Isochrones { get; init => field = CheckInterval(value); }

    /// <summary>The time between reverse isochrones.</summary>
    public TimeSpan? ReverseIsochrones { get; init => field = CheckInterval(value); }

    /// <summary>How much slower than the best a route in the corridor may be: 0.5 to 25.</summary>
    public double? CorridorPercent
    {
        get;
        init => field = value is null or (>= LeastCorridorPercent and <= MaxCorridorPercent) ? value : throw Refuse(
            $"a corridor of {Words.Number(value.Value)}%", $"{Words.Number(LeastCorridorPercent)} to {MaxCorridorPercent}");
    }

    /// <summary>The most alternatives to give: 0 to 10.</summary>
    public int Alternatives
    {
        get;
        init => field = value is >= 0 and <= MaxAlternatives ? value : throw Refuse($"{value} alternatives", $"0 to {MaxAlternatives}");
    }

    private static TimeSpan? CheckInterval(TimeSpan? interval) =>
        interval?.TotalHours is null or (>= LeastIntervalHours and <= MaxIntervalHours) ? interval : throw Refuse(
            $"{Words.Number(interval!.Value.TotalHours, "0.####")} hours between isochrones",
            $"{Words.Number(LeastIntervalHours)} to {MaxIntervalHours}");

    private static InputException Refuse(string what, string range) => new(Codes.Setting, $"{what} is out of range. Give {range}.");
}

/// <summary>How a route stands among the others that the boat could take. A part that was not asked for is empty.</summary>
public sealed class RouteAnalysis
{
    internal RouteAnalysis(AnalysisRequest request) => Request = request;

    /// <summary>What was asked for.</summary>
    public AnalysisRequest Request { get; }

    /// <summary>How far the boat can have got at each time, in order.</summary>
    public IReadOnlyList<Isochrone> Isochrones { get; internal init; } = [];

    /// <summary>Where the boat must be at each time to arrive when the route does, in order.</summary>
    public IReadOnlyList<Isochrone> ReverseIsochrones { get; internal init; } = [];

    /// <summary>
    /// Closed rings round the places through which a route is nearly the fastest. A hole winds the other way from the ring round it, and
    /// the rings of a passage with marks may overlap.
    /// </summary>
    public IReadOnlyList<IReadOnlyList<Position>> Corridor { get; internal init; } = [];

    /// <summary>Routes that differ in kind from the best and from each other, fastest first. Each has passed replay.</summary>
    public IReadOnlyList<Route> Alternatives { get; internal init; } = [];
}

/// <summary>A line of equal time, in pieces where land or the forecast's edge breaks it.</summary>
public sealed class Isochrone
{
    internal Isochrone(DateTimeOffset time, IReadOnlyList<IReadOnlyList<Position>> lines) => (Time, Lines) = (time, lines);

    /// <summary>The time, in UTC.</summary>
    public DateTimeOffset Time { get; }

    /// <summary>The pieces. One that is closed ends where it begins.</summary>
    public IReadOnlyList<IReadOnlyList<Position>> Lines { get; }
}
