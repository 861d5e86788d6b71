using Layline.Geometry;
using Layline.Passage;
using Layline.Passage.Water;

namespace Layline.Benchmarks;

/// <summary>
/// A re-plan against a fresh search, for a boat a fifth of the way along its route: on it and on time, or off it and late by 0.3% of what
/// is left. Both have the corners that the first plan found.
/// </summary>
public class WarmPlan
{
    private const double Stray = 0.003;

    private readonly PassagePlanner _planner = new() { Threads = 1 };
    private Route _first = null!;
    private PassageProblem _rest = null!;

    /// <summary>3,000 nm with no land, or 120 nm among islands.</summary>
    [Params("ocean", "coastal")]
    public string Waters { get; set; } = "";

    [Params(false, true)]
    public bool HasStrayed { get; set; }

    [GlobalSetup]
    public void SailAFifth()
    {
        PassageProblem whole = Waters == "ocean" ? Ocean.Eastwards(Ocean.LongDeg, Ocean.Forecast()) : CoastDetail.Passage();
        _first = Ocean.Plan(whole);
        Waypoint at = _first.Waypoints.First(at => at.Time >= _first.Departure + (_first.Duration / 5));
        double stray = HasStrayed ? Stray : 0;
        ChartPoint on = ChartPoint.Of(at.Position, 0);
        var offing = new ShoreClearance(whole.Coast, SeaRoom.Of(whole));
        ChartPoint boat = Enumerable.Range(0, 8).Select(n => on.Moved(Vector.Towards(45 * n) * (stray * at.ToGo.NauticalMiles)))
            .First(place => stray == 0 || offing.IsClear(on, place));
        _rest = whole.UnderWay(boat.Position, at.Time + ((_first.Arrival - at.Time) * stray), 0, at.Leg!.Tack);
    }

    [Benchmark(Baseline = true)]
    public Route FreshSearch() => Ocean.Plan(_rest);

    [Benchmark]
    public Route Replan() => _planner.Replan(_rest, _first).Best.Plan ?? throw new InvalidOperationException("The re-plan found no route.");
}
