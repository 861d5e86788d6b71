using Layline.Geometry;
using Layline.Numerics;
using Layline.Passage.Analysis;
using Layline.Passage.Land;
using Layline.Passage.Marks;
using Layline.Passage.Replay;
using Layline.Passage.Routing;
using Layline.Passage.Sailing;
using Layline.Search;

namespace Layline.Passage;

/// <summary>Finds the fastest route for a passage.</summary>
public sealed class PassagePlanner
{
    /// <summary>How many threads one plan may use: all cores by default. The route does not depend on it.</summary>
    public int Threads { get; init => field = Crew.CheckSize(value); } = Environment.ProcessorCount;

    /// <summary>Told the fraction of the work that is done, from 0 to 1.</summary>
    public IProgress<double>? Progress { get; init; }

    /// <summary>What to work out besides the route, for <see cref="Route.Analysis"/>. The passage must have no marks.</summary>
    public AnalysisRequest? Analysis { get; init; }

    /// <summary>The most waypoints that a route may have, for a plotter. One with more is thinned, and replayed again.</summary>
    public int MaxWaypoints
    {
        get;
        init => field = value >= 2 ? value : throw new ArgumentOutOfRangeException(nameof(value), "A route has two ends.");
    } = int.MaxValue;

    /// <summary>The width of the SIMD vectors: 128, or more if the processor has it.</summary>
    internal int VectorBits { get; init; } = Lanes.WidestBits;

    /// <summary>Returns the route, or the reason why there is none.</summary>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    /// <exception cref="InputException">A step of the forecast, decoded when first needed, turns out to be damaged.</exception>
    /// <exception cref="InputException"><see cref="Analysis"/> does not suit the passage.</exception>
    public Outcome<Route> Plan(PassageProblem passage, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(passage);
        if (Analysis is not null)
            Analyst.RefuseMarks(passage);
        Outcome<Route> outcome = new Seamanship(variant => Search(variant, cancellation)).Plan(passage);
        if (outcome.Reason?.Code is Codes.NoWaterway or Codes.MarkUnreachable && passage.Forecast.Whole is { } whole)
            return Plan(passage.Variant(passage.Departure, passage.Polar, whole), cancellation);
        if (Analysis is not null && outcome.HasPlan)
            outcome.Plan.Analysis = Analyst.Of(passage, outcome.Plan, Analysis, Threads, VectorBits, cancellation);
        return outcome;
    }

    private Outcome<Route> Search(PassageProblem passage, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        if (passage.Via.Count == 0 && passage.Start.DistanceTo(passage.Finish).Metres < 1)
            return Deliver(passage, RouteReplay.Sail(passage, [passage.Start], 1, 1)!, Cautions.About(passage));
        var area = new ForecastArea(passage);
        Outcome<Route> outcome = PlanIn(passage, area, cancellation);
        if (outcome.HasPlan || outcome.Reason.Code is Codes.NoWaterway or Codes.MarkUnreachable)
            return outcome;
        var narrower = new ForecastArea(passage, everyStep: true);
        return narrower.MaskedCells > area.MaskedCells ? PlanIn(passage, narrower, cancellation) : outcome;
    }

    private Outcome<Route> PlanIn(PassageProblem passage, ForecastArea area, CancellationToken cancellation)
    {
        List<Notice> warnings = Cautions.About(passage);
        if (passage.Via.Count > 0)
            return PlanRoundMarks(passage, area, warnings, cancellation);
        ChartPoint start = area.Place(passage.Start), finish = area.Place(passage.Finish);
        if (Waterway.Find(passage, area, start, finish, VectorBits, warnings, cancellation) is not { } waterway)
            return new Outcome<Route>(warnings[^1], warnings[..^1]);
        Progress?.Report(0.05);

        using var crew = new Crew(Threads, cancellation);
        var voyage = new Voyage(new Conditions(passage), waterway, crew, VectorBits, cancellation);
        List<Candidate> candidates = GlobalSearch.FindCandidates(voyage);
        if (candidates.Count == 0)
            return new Outcome<Route>(Cautions.Becalmed(passage, voyage.HorizonHours), warnings);
        Progress?.Report(0.35);

        if (RouteSearch.Choose(voyage, candidates, Progress) is { } replay)
            return Deliver(passage, replay, warnings);
        return new Outcome<Route>(new Notice(Codes.NoRoute, "no route that was found held in replay. Try another departure."), warnings);
    }

    private Outcome<Route> PlanRoundMarks(PassageProblem passage, ForecastArea area, List<Notice> warnings, CancellationToken cancellation)
    {
        using var crew = new Crew(Threads, cancellation);
        return new MarkSearch(passage, area, crew, VectorBits, warnings, Progress, cancellation).Run() is { } replay
            ? Deliver(passage, replay, warnings)
            : new Outcome<Route>(warnings[^1], warnings[..^1]);
    }

    private Outcome<Route> Deliver(PassageProblem passage, RouteReplay replay, List<Notice> warnings)
    {
        if (replay.Waypoints.Count > MaxWaypoints)
        {
            Outcome<RouteReplay> thinned = WaypointBudget.Fit(replay, MaxWaypoints);
            if (!thinned.HasPlan)
                return new Outcome<Route>(thinned.Reason, warnings);
            replay = thinned.Plan;
            warnings.AddRange(thinned.Warnings);
        }

        if (ForecastEnd.Refusal(passage.Forecast.Wind, replay.Route) is { } tooLong)
            return new Outcome<Route>(tooLong, warnings);
        Cautions.AddFor(passage, replay, warnings);
        Progress?.Report(1);
        return new Outcome<Route>(replay.Route, warnings);
    }
}
