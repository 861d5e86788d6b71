using System.Runtime.CompilerServices;
using Layline.Geometry;
using Layline.Numerics;

namespace Layline.Search;

/// <summary>
/// Which of a node's shortlisted edges are evaluated in full: Algorithm 2 of Dębski and Dreżewski's <i>Adaptive surrogate-assisted
/// optimal sailboat path search using onboard computers</i>.
/// </summary>
/// <param name="Best">The paper's k: this many of the surrogate's best are. With none, the surrogate is believed.</param>
/// <param name="CutOff">Its C_M: so is any other whose estimate is within this many times the widest gap that those k showed.</param>
internal readonly record struct Screening(int Best, double CutOff)
{
    public static Screening Trusting => new(0, 0);

    public static Screening Exploring => new(1, 0);

    public static Screening Final => new(2, 1.25);

    /// <summary>
    /// If given, a sweep by the surrogate alone comes first, and only the nodes of paths within this share of its best cost are screened.
    /// </summary>
    public double? Margin { get; init; }

    /// <summary>The best edge into a node. One that proves impossible does not count among the k.</summary>
    [MethodImpl(Lanes.Hot)]
    public Offer Choose(ISegmentCosts costs, in KnotCrossing crossing, int node, ReadOnlySpan<Offer> offers, int worker)
    {
        var best = new Offer(0, Arrival.Never);
        (int evaluated, double lowest, double gap) = (0, double.NaN, 0);
        foreach (Offer offer in offers)
        {
            double estimate = offer.Arrival.Cost;
            if (evaluated >= Math.Max(Best, 1) && !(estimate - best.Arrival.Cost < CutOff * gap && CutOff > 0))
                break;
            Curve segment = crossing.Segment(offer.From, node);
            if (!costs.Allows(segment))
                continue;
            if (Best == 0)
                return offer;
            Arrival arrival = costs.Evaluate(crossing.Layer, segment, crossing.Entries[offer.From], worker);
            if (!double.IsFinite(arrival.Cost))
                continue;
            if (arrival.Cost < best.Arrival.Cost)
                best = new Offer(offer.From, arrival);
            lowest = evaluated == 0 ? estimate : lowest;
            if (++evaluated == Best)
                gap = Math.Max(Math.Abs(lowest - best.Arrival.Cost), Math.Abs(estimate - best.Arrival.Cost));
        }

        return best;
    }
}
