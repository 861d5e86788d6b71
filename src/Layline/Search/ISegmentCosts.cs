using System.Runtime.CompilerServices;
using Layline.Geometry;
using Layline.Numerics;

namespace Layline.Search;

/// <summary>The segments between two layers of a multi-spline, and the best arrival at each knot of the first.</summary>
/// <param name="Layer">The number of the second.</param>
/// <param name="From">The first.</param>
/// <param name="To">The second.</param>
/// <param name="Entries">The arrivals. The array may be longer than the layer.</param>
internal readonly record struct KnotCrossing(int Layer, KnotLayer From, KnotLayer To, Arrival[] Entries)
{
    /// <summary>Whether this sweep only finds the <see cref="Contenders"/>, for which a coarse surrogate will do.</summary>
    public bool IsRough { get; init; }

    /// <summary>Which nodes of the second layer are to be reached, if not all.</summary>
    public bool[]? Wanted { get; init; }

    [MethodImpl(Lanes.Inline)]
    public bool Wants(int to) => Wanted is null || Wanted[to];

    /// <summary>Whether a segment exists, its start has been reached and its end is wanted.</summary>
    [MethodImpl(Lanes.Inline)]
    public bool Has(int from, int to) => double.IsFinite(Entries[from].Cost) && Wants(to) && To.Joins(From.Knots[from], to);

    public Curve Segment(int from, int to) => From.Knots[from].To(To.Knots[to]);
}

/// <summary>What a <see cref="MultiSpline"/> asks of a problem.</summary>
internal interface ISegmentCosts
{
    /// <summary>Lists the edges into each node that the surrogate finds cheapest. It may use the search's threads.</summary>
    void Estimate(KnotCrossing crossing, Shortlist shortlist);

    /// <summary>The true arrival over one segment. <paramref name="worker"/> is as in <see cref="WorkerPool.Work"/>.</summary>
    Arrival Evaluate(int layer, in Curve segment, Arrival entry, int worker);

    /// <summary>A test too dear for every edge. It is put only to those that would be evaluated or chosen.</summary>
    bool Allows(in Curve segment);
}

/// <summary>Costs with no vector kernel, whose surrogate is put to every segment in turn.</summary>
internal abstract class PlainCosts(WorkerPool pool) : ISegmentCosts
{
    public void Estimate(KnotCrossing crossing, Shortlist shortlist) => pool.Run(crossing.To.Count, (to, worker) =>
    {
        for (int from = 0; from < crossing.From.Count; from++)
        {
            if (crossing.Has(from, to) && crossing.Segment(from, to) is var segment && Allows(segment))
                shortlist.Add(to, from, Estimate(crossing.Layer, segment, crossing.Entries[from], worker));
        }
    });

    public abstract Arrival Evaluate(int layer, in Curve segment, Arrival entry, int worker);

    public virtual bool Allows(in Curve segment) => true;

    /// <summary>The surrogate, which by default is the true cost.</summary>
    protected virtual Arrival Estimate(int layer, in Curve segment, Arrival entry, int worker) => Evaluate(layer, segment, entry, worker);
}
