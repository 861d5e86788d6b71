using Layline.Geometry;
using Layline.Numerics;
using Layline.Passage.Analysis;
using Layline.Passage.Planning;
using Layline.Passage.Replay;
using Layline.Passage.Search;
using Layline.Passage.Shaping;
using Layline.Passage.Water;
using Layline.Search;
using Layline.Tides;

namespace Layline.Passage;

/// <summary>Finds the fastest route for a passage.</summary>
public sealed class PassagePlanner
{
    /// <summary>How many threads one plan may use: all cores by default. The route does not depend on it.</summary>
    public int Threads { get; init => field = WorkerPool.CheckSize(value); } = Environment.ProcessorCount;

    /// <summary>Told the fraction of the work that is done, from 0 to 1.</summary>
    public IProgress<double>? Progress { get; init; }

    /// <summary>What to work out besides the route, for <see cref="Route.Analysis"/>.</summary>
    public AnalysisRequest? Analysis { get; init; }

    /// <summary>
    /// The most waypoints that a route may have, for a plotter, with those that keep its rhumb lines clear. One with more is
    /// thinned, and replayed again.
    /// </summary>
    public int MaxWaypoints
    {
        get;
        init => field = value >= 2 ? value : throw new ArgumentOutOfRangeException(nameof(value), "A route has two ends.");
    } = int.MaxValue;

    /// <summary>The width of the SIMD vectors: 128, or more if the processor has it.</summary>
    internal int VectorBits { get; init; } = Lanes.WidestBits;

    internal Tuning Tuning { get; init; } = Tuning.Default;

    /// <summary>Returns the route, or the reason why there is none.</summary>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    /// <exception cref="InputException">A step of the forecast, decoded when first needed, turns out to be damaged.</exception>
    /// <exception cref="InputException"><see cref="Analysis"/> does not suit the passage.</exception>
    public Outcome<Route> Plan(PassageProblem passage, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(passage);
        cancellation.ThrowIfCancellationRequested();
        PassageChecks.CheckFields(passage);
        Deadline.Check(passage, Analysis);
        return passage.HasLines ? new LineEnds(this, passage).Plan(cancellation)
            : passage.Comfort > 0 ? ComfortLadder.Plan(this, passage, cancellation)
            : passage.ArriveInDaylight ? new DaylightArrival(this, passage, cancellation).Plan()
            : PlanAtAnyHour(passage, [], cancellation);
    }

    /// <summary>Plans the rest of a passage with the help of an earlier route for it, and says what holding to that would give.</summary>
    internal Replanned Replan(PassageProblem passage, Route previous, CancellationToken cancellation = default) =>
        new Replanning(this, passage, previous, cancellation).Plan();

    /// <summary>Plans with no regard to daylight, and keeps the draft of each route that it makes.</summary>
    internal Outcome<Route> PlanAtAnyHour(PassageProblem passage, Dictionary<Route, Draft> drafts, CancellationToken cancellation) =>
        Deadline.Hold(passage, passage.OpenCanals.Length > 0
            ? CanalSearch.Plan(this, Deadline.Unbound(passage), drafts, cancellation)
            : PlanAtSea(Deadline.Unbound(passage), drafts, cancellation));

    /// <summary>Shares a tank among the stages or the waits of a plan. The analysis is for the use of the engine that is chosen.</summary>
    internal Outcome<Route> OnOneTank(PassageProblem passage, Dictionary<Route, Draft> drafts,
        Func<PassagePlanner, PassageProblem, Outcome<Route>> plan, CancellationToken cancellation)
    {
        int plans = 0;
        Outcome<Route> outcome = FuelTank.Plan(
            this, passage, drafts, fuelled => plan(plans++ == 0 ? this : Like(MaxWaypoints, Progress, null), fuelled), cancellation);
        if (Analysis is null || outcome.Plan is not { } route || drafts[route].Passage.Engine is not { Shortfall: not null } rationed)
            return outcome;
        Outcome<Route> analysed = plan(Like(MaxWaypoints, null, Analysis with { Alternatives = 0 }),
            FuelTank.Bottomless(passage with { Engine = rationed }));
        route.Analysis = analysed.Plan?.Analysis ?? new RouteAnalysis(Analysis);
        return new(route, [.. outcome.Warnings.Union(analysed.Warnings.Where(told => told.Code == Codes.TideUsed))]);
    }

    /// <summary>Plans without canals, and keeps the draft of each route that it makes.</summary>
    internal Outcome<Route> PlanAtSea(PassageProblem passage, Dictionary<Route, Draft> drafts, CancellationToken cancellation)
    {
        Outcome<Route> outcome = passage.Tides is not { } tides ? PlanAnywhere(passage, drafts, cancellation)
            : OnOneTank(passage, drafts, (by, fuelled) =>
                TidalBudget.Fit(MaxWaypoints, drafts, most => by.PlanWithTide(fuelled, tides, most, drafts, cancellation)), cancellation);
        return outcome.Plan?.Analysis is { Alternatives: [_, ..] others }
            ? new(outcome.Plan, [.. outcome.Warnings, .. DepthCautions.OfAlternatives(passage, outcome.Plan, others)])
            : outcome;
    }

    internal PassagePlanner Like(int most, IProgress<double>? progress, AnalysisRequest? analysis) => new()
    { Threads = Threads, MaxWaypoints = most, VectorBits = VectorBits, Tuning = Tuning, Progress = progress, Analysis = analysis };

    private static bool IsWeatherBound(Outcome<Route> outcome) => outcome.Reason?.Code is Codes.Becalmed or Codes.NoRoute;

    /// <summary>Its tracks have at most so many waypoints before the waits are added.</summary>
    private Outcome<Route> PlanWithTide(
        PassageProblem passage, ChartTides tides, int most, Dictionary<Route, Draft> drafts, CancellationToken cancellation)
    {
        Outcome<Route> first = Like(most, Progress, Analysis).PlanAnywhere(passage with { IsAlwaysHighWater = true }, drafts, cancellation);
        if (!first.HasPlan)
            return first;
        PassagePlanner plain = Like(most, null, null);
        Draft? DraftOf(Outcome<Route> outcome) => outcome.HasPlan ? drafts[outcome.Plan] : null;
        var search = new TidalSearch(passage, tides, variant => DraftOf(plain.PlanAnywhere(variant, drafts, cancellation)), cancellation);
        if (search.From(DraftOf(first)!) is not { } best)
            return new Outcome<Route>(search.NoWindow(), Cautions.About(passage));
        List<Notice> warnings = [.. best.Warnings];
        if (search.IsPartial)
        {
            warnings.Add(new Notice(Codes.ChannelsUnsearched, "the route meets many banks, and not every one was weighed against a way "
                + "round it. If you know of a quicker way, add a mark on it."));
        }

        RouteAnalysis? analysis = first.Plan.Analysis is { } atHighWater ? search.Holding(atHighWater, best, warnings) : null;
        best.Replay.MostPoints = MaxWaypoints;
        Outcome<Route> outcome = Deliver(best.Passage, best.Replay, warnings, drafts);
        outcome.Plan?.Analysis = analysis;
        return outcome;
    }

    /// <summary>Plans in the part of the forecast that was read, then in all of it, or clear of every step's masked wind.</summary>
    private Outcome<Route> PlanAnywhere(PassageProblem passage, Dictionary<Route, Draft> drafts, CancellationToken cancellation)
    {
        var area = new ForecastArea(passage);
        Outcome<Route> outcome = PlanIn(passage, area, drafts, cancellation);
        if (outcome.Reason?.Code is Codes.NoWaterway or Codes.MarkUnreachable && passage.Forecast.Whole is { } whole
            && passage.Closures.Count == 0)
            return PlanAnywhere(passage.Variant(passage.Departure, passage.Polar, whole), drafts, cancellation);
        return IsWeatherBound(outcome) && new ForecastArea(passage, everyStep: true) is var narrower
            && narrower.MaskedCells > area.MaskedCells
            ? PlanIn(passage, narrower, drafts, cancellation)
            : outcome;
    }

    private Outcome<Route> PlanIn(
        PassageProblem passage, ForecastArea area, Dictionary<Route, Draft> drafts, CancellationToken cancellation)
    {
        List<Notice> warnings = Cautions.About(passage);
        using var pool = new WorkerPool(Threads, cancellation);
        var ways = new Stretches(passage, area, cancellation, pool);

        // A polar makes its table when first asked, which takes about as long as most ways by water.
        List<Waterway>? laid = null;
        pool.Run(2, (job, _) => GC.KeepAlive(job == 0 ? laid = ways.Lay(warnings) : passage.Polar.Table));
        List<Notice> hints = new CanalAdvice(passage, area, cancellation).Closed(laid);
        if (laid is not { } stretches)
            return new Outcome<Route>(warnings[^1], [.. warnings[..^1], .. hints]);
        warnings.AddRange(hints);
        Progress?.Report(0.05);

        SearchContext ContextOf(PassageProblem variant) =>
            new(variant, ways.Layout, stretches, pool, VectorBits, cancellation) { Tuning = Tuning };
        Outcome<Route> WithinTank(PassageProblem variant) =>
            FuelTank.Plan(this, variant, drafts, fuelled => Search(ContextOf(fuelled), [.. warnings], drafts), cancellation);

        if (passage.IsPaced && new PacedPlanner(this, passage, ContextOf).Plan(warnings, drafts) is { } paced)
            return paced;
        Outcome<Route> outcome = WithinTank(passage);
        if (outcome.HasPlan && Analysis is not null)
            outcome.Plan.Analysis = AnalysisBuilder.Of(ContextOf(drafts[outcome.Plan].Passage), outcome.Plan, Analysis);
        if (passage.Limits.Length == 0 || !IsWeatherBound(outcome))
            return outcome;
        Outcome<Route> fastest = WithinTank(LimitAdvice.Unbounded(passage) with { Engine = passage.Engine });
        if (!fastest.HasPlan)
            return fastest;
        bool MayPass(PassageProblem eased) => new GlobalSearch(ContextOf(FuelTank.Bottomless(eased)), Tuning).MayPass();
        Notice? reason = LimitAdvice.Explain(passage, fastest.Plan, MayPass, eased => WithinTank(eased).Plan);
        return reason is null ? outcome : new(reason, warnings);
    }

    private Outcome<Route> Search(SearchContext context, List<Notice> warnings, Dictionary<Route, Draft> drafts)
    {
        PassageProblem passage = context.Conditions.Passage;
        if (RouteReplay.Sail(passage, [passage.Start], 1, 1) is not { } atStart)
            return new Outcome<Route>(new Notice(Codes.NoRoute, "the weather at the start is over a limit."), warnings);
        if (context.LengthNm * Earth.MetresPerNm < 1)
            return Deliver(passage, atStart, warnings, drafts);

        var search = new RouteSearch(context, Progress);
        List<Candidate> candidates = search.Candidates(warnings);
        if (candidates.Count == 0)
            return new Outcome<Route>(Cautions.Becalmed(passage, context.HorizonHours), warnings);
        Progress?.Report(0.35);
        if (search.Choose(candidates) is not { } best)
        {
            if (context.Breaches.MinBy(passing => (passing.BrokenNm, passing.Begins)) is { } breach)
                return new Outcome<Route>(SchemeNotices.Refusal(breach), warnings);
            string remedy = "Try another departure"
                + (passage.Via.Count > 0 ? ", check the marks' sides, and add a mark where land hides one from the next." : ".");
            return new Outcome<Route>(new Notice(Codes.NoRoute, $"no route that was found held in replay. {remedy}"), warnings);
        }

        if (MaxWaypoints == int.MaxValue)
        {
            Outcome<Route> outcome = Deliver(passage, best.Replay, warnings, drafts);
            outcome.Plan?.Search = new FullSearch(
                outcome.Plan.Waypoints, new(passage.Forecast), [.. warnings.FindAll(told => told.Code == Codes.ChannelsUnsearched)]);
            return outcome;
        }

        Outcome<ProvenTrack> thinned = new WaypointBudget(context, best).Fit(MaxWaypoints);
        return thinned.HasPlan ? Deliver(passage, thinned.Plan.Replay, [.. warnings, .. thinned.Warnings], drafts)
            : new(thinned.Reason, warnings);
    }

    internal Outcome<Route> Deliver(PassageProblem passage, RouteReplay replay, List<Notice> warnings, Dictionary<Route, Draft> drafts)
    {
        if (ForecastEnd.Refusal(passage.Forecast, replay.Route) is { } tooLong)
            return new Outcome<Route>(tooLong, warnings);
        var draft = new Draft(passage, replay, [.. warnings]);
        Cautions.AddFor(passage, replay, warnings);
        Progress?.Report(1);
        Route route = replay.Route;
        drafts[route] = draft;
        return new Outcome<Route>(route, warnings);
    }
}
