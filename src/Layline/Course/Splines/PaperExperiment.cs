using Layline.Geometry;
using Layline.Search;

namespace Layline.Course.Splines;

/// <summary>The paper's experiments: a search with two refinements and no polish, with the surrogate or without it.</summary>
internal static class PaperExperiment
{
    /// <summary>As the planner does it.</summary>
    public static SplineSearch Assisted(CourseProblem course, int threads, CourseDevice? device = null) =>
        Run(course, threads, device, (search, _) => search.Costs);

    /// <summary>By the base model.</summary>
    public static SplineSearch Simulated(CourseProblem course, int threads) => Run(course, threads, null, (search, pool) =>
    {
        search.Exploring = search.Final = Screening.Trusting;
        return new FullSimulation(search.Costs, pool);
    });

    /// <summary>As the planner does it, under an audit.</summary>
    public static SurrogateAudit Audited(CourseProblem course, int threads, int stride, int bits)
    {
        SurrogateAudit? audit = null;
        Run(course, threads, null, (search, _) => audit = new SurrogateAudit(course, search.Costs, stride, bits));
        return audit!;
    }

    private static SplineSearch Run(
        CourseProblem course, int threads, CourseDevice? device, Func<SplineSearch, WorkerPool, ISegmentCosts> costs)
    {
        using var pool = new WorkerPool(threads, default);
        var planner = new CoursePlanner { Refinements = 2, Polish = false, Device = device };
        var search = new SplineSearch(new CourseSearch(course, planner, new Fairway(course), pool, default));
        search.Run(costs(search, pool));
        return search;
    }
}

/// <summary>The paper's base model, which the surrogate is judged against: the simulator on every segment.</summary>
internal sealed class FullSimulation(SailingCosts costs, WorkerPool pool) : PlainCosts(pool)
{
    public override Arrival Evaluate(int layer, in Curve segment, Arrival entry, int worker) =>
        costs.Evaluate(layer, segment, entry, worker);

    public override bool Allows(in Curve segment) => costs.Allows(segment);
}
