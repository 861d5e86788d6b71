using Layline.Geometry;
using Layline.Search;

namespace Layline.Course.Splines;

/// <summary>
/// Watches a search without changing it. It counts the segments, and sails one in every <paramref name="stride"/> with the simulator and
/// with both surrogates, from the arrival that the search had.
/// </summary>
internal sealed class SurrogateAudit(CourseProblem course, SailingCosts costs, int stride, int bits) : ISegmentCosts
{
    private readonly Simulator _simulator = new(course);
    private readonly SegmentBatch _batch = new(costs.Tables, 1, bits);
    private readonly List<double> _coarse = [], _fine = [];

    /// <summary>The segments of every pass whose start was reached: those that the base model would simulate in open water.</summary>
    public long Segments { get; private set; }

    public long Sampled => Segments / stride;

    /// <summary>The simulator's mean number of force evaluations on one.</summary>
    public double SimulatorEvaluations => (double)_simulator.Evaluations / Sampled;

    /// <summary>The median relative error in a segment's own time, among those on which the boat does not stop.</summary>
    public (double Coarse, double Fine) MedianErrors => (Median(_coarse), Median(_fine));

    public bool Allows(in Curve segment) => costs.Allows(segment);

    public Arrival Evaluate(int layer, in Curve segment, Arrival entry, int worker) => costs.Evaluate(layer, segment, entry, worker);

    public void Estimate(KnotCrossing crossing, Shortlist shortlist)
    {
        for (int to = 0; to < crossing.To.Count; to++)
        {
            for (int from = 0; from < crossing.From.Count; from++)
            {
                if (crossing.Has(from, to) && ++Segments % stride == 0)
                    Sample(crossing, from, to);
            }
        }

        costs.Estimate(crossing, shortlist);
    }

    private static double Median(List<double> errors) => errors.Order().ElementAt(errors.Count / 2);

    private void Sample(KnotCrossing crossing, int from, int to)
    {
        Arrival entry = crossing.Entries[from];
        double startS = costs.Seconds(crossing.Layer - 1, entry);
        double trueS = _simulator.Sail(crossing.Segment(from, to), startS, entry.State).Seconds - startS;
        if (double.IsInfinity(trueS))
            return;
        foreach ((int steps, List<double> errors) in new[] { (SegmentBatch.Coarse, _coarse), (SegmentBatch.Fine, _fine) })
        {
            _batch.Clear();
            _batch.Add(crossing.From.Knots[from], crossing.To.Knots[to], startS, entry.State);
            _batch.Sail(steps, Pace.Finish, 1);
            errors.Add(Math.Abs((_batch.PriceS(0) / trueS) - 1));
        }
    }
}
