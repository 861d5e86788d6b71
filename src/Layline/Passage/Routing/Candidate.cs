using Layline.Geometry;
using Layline.Passage.Sailing;
using Layline.Search;

namespace Layline.Passage.Routing;

/// <summary>
/// One candidate, on its way from a lattice's zigzag to a route that a crew can steer. Each stage costs more than the last, and is given
/// to fewer candidates. Widths are in legs, and prices and gains are shares of the passage's time. It serves one thread at a time.
/// </summary>
internal sealed class Candidate(Voyage voyage, List<ChartPoint> track, double roughHours)
{
    // The most legs that thinning replaces by one.
    private const int Span = 12;

    private const int MaxSketches = 8;

    // A route round marks gets as many legs for each stretch as a passage does, up to this many stretches.
    private const int MaxStretches = 4;

    private static readonly Refinement Rough = new(FirstWidth: 0.12, LastWidth: 0.02, Narrowing: 0.45, Gain: 3e-4);
    private static readonly Refinement Close = new(FirstWidth: 0.1, LastWidth: 0.015, Narrowing: 0.4, Gain: 1.5e-4);
    private static readonly Refinement Fine = new(FirstWidth: 0.08, LastWidth: 0.02, Narrowing: 0.4, Gain: 1e-4);
    private static readonly Refinement Steered = new(FirstWidth: 0.05, LastWidth: 0.005, Narrowing: 0.35, Gain: 1e-4);
    private static readonly Refinement Final = new(FirstWidth: 0.04, LastWidth: 0.003, Narrowing: 0.35, Gain: 1e-4);

    private readonly LayeredSearch _search = new();
    private readonly double _roughHours = roughHours;
    private double _care = 1;
    private float _marginDeg = 0.05f;

    public List<ChartPoint> Track { get; private set; } = track;

    /// <summary>The fast path's time for the track: on the hull, until it is completed.</summary>
    public double Hours { get; private set; } = roughHours;

    /// <summary>Enough refinement to rank candidates.</summary>
    public void Sketch(LegTable legs)
    {
        Integration how = Steps(coarseness: 2.5);
        Thin(legs, how, Span / 2, price: 2e-4);
        Refine(legs, how, Rough, count: 24);
        Hours = Schedule.Of(voyage, legs, Track, Steps(1)).Hours[^1];
    }

    /// <summary>Sketches for as long as it pays, for a track that may be far from its best.</summary>
    public void SketchUntilSettled(LegTable legs)
    {
        double before = double.PositiveInfinity;
        Sketch(legs);
        for (int round = 0; round < MaxSketches && Hours < before * (1 - Rough.Gain); round++)
        {
            before = Hours;
            Sketch(legs);
        }
    }

    /// <summary>Enough to tell close rivals apart.</summary>
    public void Converge(LegTable legs)
    {
        Refine(legs, Steps(coarseness: 1.5), Close, count: 64);
        var schedule = Schedule.Of(voyage, legs, Track, Steps(1));
        Hours = schedule.Hours[^1];

        // Where the route races a weather system, a small delay grows, and so does a small error of integration.
        _care = Math.Clamp(Math.Sqrt(schedule.MeanWeight() / 1.5), 1, 2.5);
    }

    /// <summary>Spells out the tacks, and keeps only the waypoints that pay.</summary>
    public void Complete(LegTable legs)
    {
        Integration hull = Steps(1), steady = hull with { Steady = true, MarginDeg = _marginDeg };
        Refine(legs, hull, Fine, count: 160);
        Track = Tacking.MakeRoom(voyage, legs, Track, steady);

        // If thinning takes most of the places, its span was the limit, as on a short beat, and another round may take more.
        for (int before = int.MaxValue; Track.Count < 0.35 * before;)
        {
            before = Track.Count;
            Thin(legs, steady, Span, price: 1e-5);
        }

        _marginDeg += Tacking.ShiftDeg(voyage, legs, Track, steady);
        steady = steady with { MarginDeg = _marginDeg };
        double cost = Refine(legs, steady, Steered, count: 32);
        List<ChartPoint> unswapped = [.. Track];
        if (BoardSwaps.Improve(voyage, legs, Track, steady))
        {
            double swappedCost = Refine(legs, steady, Steered, count: 32);
            (Track, cost) = swappedCost < cost ? (Track, swappedCost) : (unswapped, cost);
        }

        Pare(legs, steady, cost);
    }

    /// <summary>Moves the waypoints of a thinned track, for a boat that holds each heading or that may tack along a leg.</summary>
    public void Settle(LegTable legs, bool isSteady)
    {
        foreach (Refinement refinement in (Refinement[])[Rough, Final])
            Hours = Refine(legs, Steps(1) with { Steady = isSteady, MarginDeg = _marginDeg }, refinement, count: 1);
    }

    /// <summary>Refines a completed track again, in much shorter steps.</summary>
    public void RefineWithMoreCare(LegTable legs)
    {
        _care *= 3;
        Hours = Refine(legs, Steps(1) with { Steady = true, MarginDeg = _marginDeg }, Steered, count: 1);
    }

    /// <summary>
    /// Steps short enough that refinement gains nothing by placing its samples on the forecast's peaks, times a coarseness. They follow
    /// the forecast's grid and interval, within limits on their number.
    /// </summary>
    private Integration Steps(double coarseness)
    {
        double wanted = Math.Max(5 * voyage.LengthNm / voyage.WeatherCellNm, 8 * _roughHours / voyage.WeatherIntervalHours);
        double steps = Math.Clamp(wanted, 300, Math.Max(1200, voyage.LengthNm / 5)) * _care / coarseness;
        return voyage.Steps(voyage.LengthNm / steps, 1.3 * _roughHours / steps, patience: 0.04f);
    }

    /// <summary>Cuts the track into at least a count of legs, refines it, and returns its cost.</summary>
    private double Refine(LegTable legs, Integration how, Refinement refinement, int count)
    {
        count *= count > 1 && voyage.Marks is { } marks ? Math.Min(marks.Count + 1, MaxStretches) : 1;
        double legNm = 1.001 * voyage.LengthNm / count;
        List<ChartPoint> before = Tracks.Subdivide(Track, Math.Min(legNm, LegBatch.LongestNm));
        var schedule = Schedule.Of(voyage, legs, before, how);
        double cost = schedule.Cost();
        if (!schedule.Arrives)
            return cost;
        List<ChartPoint> after = [.. before];
        var corridor = new TrackCorridor(voyage, legs, after, schedule, how, Math.Min(legNm, voyage.LengthNm / 16));
        refinement.Run(corridor, default, _search, voyage.Cancellation);

        // The corridor prices by a surrogate, which can be wrong where a route only just catches a wind.
        double refined = Schedule.Of(voyage, legs, after, how).Cost();
        Track = refined <= cost ? after : before;
        return Math.Min(refined, cost);
    }

    private void Thin(LegTable legs, Integration how, int span, double price)
    {
        if (Schedule.Of(voyage, legs, Track, how with { Steady = false }) is { Arrives: true } schedule)
            Track = new Thinning(voyage, legs, Track, schedule, how, span).Thin(price * _roughHours);
    }

    /// <summary>Thins at the highest price, of a falling series, that costs the route no more than a thousandth of its time.</summary>
    private void Pare(LegTable legs, Integration steady, double fullCost)
    {
        List<ChartPoint> full = Track, roomy = Tacking.MakeRoom(voyage, legs, full, steady), best = full;
        double price = Math.Min(1e-4, 5e-3 / full.Count), least = 1.003 * fullCost;
        for (int attempt = 0; attempt < 3 && least > 1.001 * fullCost; attempt++, price /= 3)
        {
            Track = roomy;
            Thin(legs, steady, Span, price);
            double cost = Refine(legs, steady, Final, count: 1);
            (best, least) = cost < least ? (Track, cost) : (best, least);
        }

        (Track, Hours) = (best, best == full ? fullCost : least);
    }
}
