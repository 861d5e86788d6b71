using Layline.Geometry;
using Layline.Search;

namespace Layline.Course.Splines;

/// <summary>The paper's experiments: a search with two refinements and no polish, with the surrogate or without it.</summary>
internal static class PaperExperiment
{
    /// <summary>As the planner does it, on nested grids and with the simulator at the contenders only.</summary>
    public static (double BestS, long Evaluations) Planned(CourseProblem course, int threads, CourseDevice? device = null)
    {
        using var pool = new WorkerPool(threads, default);
        List<SplineSearch> searches = [.. SplineMethod.Nested(Search(course, pool, device))];
        return (searches.Min(search => search.BestS), searches.Sum(search => search.Evaluations));
    }

    /// <summary>As published: on the one grid, with the simulator at every node.</summary>
    public static SplineSearch Assisted(CourseProblem course, int threads) => Run(course, threads, (search, _) => search.Costs);

    /// <summary>By the base model.</summary>
    public static SplineSearch Simulated(CourseProblem course, int threads) => Run(course, threads, (search, pool) =>
    {
        search.Exploring = search.Final = Screening.Trusting;
        return new FullSimulation(search.Costs, pool);
    });

    /// <summary>As published, under an audit.</summary>
    public static SurrogateAudit Audited(CourseProblem course, int threads, int stride, int bits)
    {
        SurrogateAudit? audit = null;
        Run(course, threads, (search, _) => audit = new SurrogateAudit(course, search.Costs, stride, bits));
        return audit!;
    }

    private static SplineSearch Run(CourseProblem course, int threads, Func<SplineSearch, WorkerPool, ISegmentCosts> costs)
    {
        using var pool = new WorkerPool(threads, default);
        var search = new SplineSearch(Search(course, pool, null), SplineGrid.Given(course, SplineMethod.BoatOf(course)), isWhole: true);
        search.Run(costs(search, pool));
        return search;
    }

    private static CourseSearch Search(CourseProblem course, WorkerPool pool, CourseDevice? device) =>
        new(course, new CoursePlanner { Refinements = 2, Polish = false, Device = device }, new Fairway(course), pool, default);
}

/// <summary>The paper's base model, which the surrogate is judged against: the simulator on every segment.</summary>
internal sealed class FullSimulation(SailingCosts costs, WorkerPool pool) : PlainCosts(pool)
{
    public override Arrival Evaluate(int layer, in Curve segment, Arrival entry, int worker) =>
        costs.Evaluate(layer, segment, entry, worker);

    public override bool Allows(in Curve segment) => costs.Allows(segment);
}
