using Layline.Passage.Costing;
using Layline.Search;

namespace Layline.Passage.Search;

/// <summary>
/// A track on its way from the graph's zigzag to the best of its kind. Each stage costs more than the last, and is given to fewer
/// candidates. It serves one thread at a time.
/// </summary>
internal sealed class Candidate(Voyage voyage, List<Stop> track, double roughHours)
{
    // A sketch's first thinning: the most legs that it replaces by one, and what a place must save, as a share of the time.
    private const int Span = 6;
    private const double PlacePrice = 2e-4;

    private const int MaxSketches = 8;

    private readonly LayeredSearch _search = new();
    private Schedule? _schedule;

    public List<Stop> Track { get; set; } = track;

    /// <summary>The time that the graph gave, which sizes steps and prices.</summary>
    public double RoughHours { get; } = roughHours;

    /// <summary>What the track costs on the hull.</summary>
    public double Cost { get; private set; } = roughHours;

    /// <summary>The time that it takes there.</summary>
    public double Hours { get; private set; } = roughHours;

    /// <summary>How many times shorter than usual its steps of integration are.</summary>
    public double Care { get; set; } = 1;

    /// <summary>Enough refinement to rank candidates.</summary>
    public void Sketch(int thread)
    {
        (RefinementStage stage, LegTable legs) = (voyage.Tuning.Sketch, voyage.Tables[thread]);
        Track = new Waits(voyage, thread, Steps(1)).FitLoosely(Track);
        (List<Stop> first, var schedule) = (Track, Schedule.Of(voyage, legs, Track, Steps(1)));
        if (schedule.Arrives)
            Track = new Thinning(voyage, legs, Track, schedule, Steps(1), Span).Thin(PlacePrice * RoughHours);
        Improve(legs, stage, first, schedule);
    }

    /// <summary>Sketches for as long as it pays, for a track that may be far from its best.</summary>
    public void SketchUntilSettled(int thread)
    {
        double before = double.PositiveInfinity;
        Sketch(thread);
        for (int round = 0; round < MaxSketches && Cost < before * (1 - voyage.Tuning.Sketch.Widths.Gain); round++)
        {
            before = Cost;
            Sketch(thread);
        }
    }

    /// <summary>Enough to tell close rivals apart. It follows a sketch.</summary>
    public void Converge(int thread)
    {
        (RefinementStage stage, LegTable legs) = (voyage.Tuning.Converge, voyage.Tables[thread]);
        Track = new Waits(voyage, thread, Steps(1)).FitLoosely(Track);
        Schedule schedule =
            Improve(legs, stage, Track, voyage.Conditions.IsLimited ? Schedule.Of(voyage, legs, Track, Steps(1)) : _schedule!);

        // Where the route races a weather system, a small delay grows, and so does a small error of integration.
        Care = Math.Clamp(Math.Sqrt(schedule.Weights.Average() / 1.5), 1, 2.5);
    }

    /// <summary>Steps that follow the forecast's grid and interval, within limits on their number, times a coarseness.</summary>
    public Integration Steps(double coarseness)
    {
        Tuning tuning = voyage.Tuning;
        double wanted = Math.Max(tuning.StepsPerCell * voyage.LengthNm / voyage.WeatherCellNm,
            tuning.StepsPerInterval * RoughHours / voyage.WeatherIntervalHours);
        double steps =
            Math.Clamp(wanted, tuning.LeastSteps, Math.Max(tuning.MostSteps, voyage.LengthNm / 5)) * Care * voyage.Care / coarseness;
        return voyage.Steps(voyage.LengthNm / steps, 1.3 * RoughHours / steps, patience: 0.04f);
    }

    /// <summary>Cuts the track into at least a stage's legs, refines it, and returns its schedule.</summary>
    public Schedule Refine(LegTable legs, RefinementStage stage, Integration how, LegPrice price = default, bool keepsLegs = false)
    {
        double legNm = 1.001 * voyage.LengthNm / (stage.Legs > 1 ? stage.Legs * voyage.Effort : 1);
        Track = keepsLegs ? Track : Stop.Subdivide(Track, Math.Min(legNm, LegBatch.LongestNm));
        var schedule = Schedule.Of(voyage, legs, Track, how);
        Refinement widths = stage.Widths with { MaxRounds = voyage.Tuning.RoundsAtWidth };
        for (double width = widths.FirstWidth; width >= widths.LastWidth && schedule.Arrives && Track.Count > 2; width *= widths.Narrowing)
        {
            List<Stop> moved = [.. Track];
            var corridor = new TrackCorridor(voyage, legs, moved, schedule.Copy(), how, Math.Min(legNm, voyage.LengthNm / 16), price);
            (widths with { FirstWidth = width, LastWidth = width }).Run(corridor, corridor.Start, _search, voyage.Cancellation);

            // The corridor prices by a surrogate, which can be wrong where a route only just catches a wind. So each width is checked.
            if (corridor.HasMoved && Schedule.Of(voyage, legs, moved, how) is var after && after.Cost(price) <= schedule.Cost(price))
                (Track, schedule) = (moved, after);
        }

        return schedule;
    }

    /// <summary>Refines the track in a stage's long steps. If short steps find it worse than it first was, that is kept instead.</summary>
    private Schedule Improve(LegTable legs, RefinementStage stage, List<Stop> first, Schedule before)
    {
        Refine(legs, stage, Steps(voyage.Conditions.IsLimited ? 1 : stage.Coarseness));
        var after = Schedule.Of(voyage, legs, Track, Steps(1));
        (Track, _schedule) = after.Cost() <= before.Cost() * (1 + voyage.Tuning.FineDoubt) ? (Track, after) : (first, before);
        (Cost, Hours) = (_schedule.Cost(), _schedule.Hours[^1]);
        return _schedule;
    }
}
