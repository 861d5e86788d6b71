namespace Layline.Formats;

/// <summary>
/// Tells a track's true fixes from its strays, by finding the longest chain of them that one boat could have sailed. Testing each fix
/// against the last good one would throw away the whole track when the first is the stray.
/// </summary>
internal sealed class FixChain
{
    /// <summary>No boat is faster.</summary>
    public const double FastestKn = 100;

    /// <summary>A receiver's jitter, which is allowed on top of any speed.</summary>
    public const double SlackNm = 0.05;

    // A step is doubtful at over this many times the best speed that the track keeps up for so many steps.
    private const int Margin = 3, SustainedSteps = 3;

    // However slow the rest of the track, no step is doubted, or barred, under these speeds.
    private const double LeastDoubtfulKn = 12, LeastBarredKn = 30;

    // Each fix in a chain scores 1. So a fix is dropped to save two doubtful steps, out and back, but never to save one.
    private const double DoubtCost = 0.75;

    // A fix may follow any of this many before it, or the fix before any of this many jumps.
    private const int Reach = 16;

    private readonly ListedPoint[] _fixes;
    private readonly double _tickHours, _doubtfulKn, _barredKn;

    /// <param name="fixes">Each has a time.</param>
    public FixChain(ListedPoint[] fixes)
    {
        _fixes = fixes;
        _tickHours = Array.TrueForAll(fixes, fix => fix.Time!.Value.Second == 0) ? 1.0 / 60 : 1.0 / 3600;
        int[] moments = [.. Enumerable.Range(0, fixes.Length).Where(n => n == 0 || fixes[n].Time != fixes[n - 1].Time)];
        double[] speeds = [.. moments.Zip(moments.Skip(1), Knots)];
        (int steps, double sustainedKn) = (Math.Min(SustainedSteps, speeds.Length), 0);
        for (int n = 0; steps > 0 && n + steps <= speeds.Length; n++)
        {
            if (speeds[n..(n + steps)] is var window && window.Min() > sustainedKn && window.Max() <= FastestKn)
                sustainedKn = Math.Max(sustainedKn, Math.Min(window.Min(), Knots(moments[n], moments[n + steps])));
        }

        _doubtfulKn = Math.Clamp(Margin * sustainedKn, LeastDoubtfulKn, FastestKn);
        _barredKn = Math.Max(_doubtfulKn, LeastBarredKn);
    }

    /// <summary>The indexes of the best chain, in order. Of two that score alike, the shorter in miles is the true one.</summary>
    public List<int> Best()
    {
        var chains = new (double Score, double Nm, int Before)[_fixes.Length];
        bool Beats((double Score, double Nm, int) one, (double Score, double Nm, int) other) =>
            one.Score > other.Score || (one.Score == other.Score && one.Nm < other.Nm);
        List<int> beforeJumps = [];
        int best = 0;
        for (int n = 0; n < _fixes.Length; n++)
        {
            chains[n] = (1, 0, -1);
            void Try(int before)
            {
                if (chains[before].Score + 1 < chains[n].Score || IsFaster(before, n, _barredKn))
                    return;
                var chain = (chains[before].Score + 1 - (IsDoubtful(before, n) ? DoubtCost : 0), chains[before].Nm + Nm(before, n), before);
                chains[n] = Beats(chain, chains[n]) ? chain : chains[n];
            }

            for (int before = n - 1; before >= Math.Max(0, n - Reach); before--)
                Try(before);
            for (int jump = Math.Max(0, beforeJumps.Count - Reach); jump < beforeJumps.Count; jump++)
                Try(beforeJumps[jump]);
            if (n > 0)
                Try(best);
            if (n > 0 && (chains[n].Before != n - 1 || chains[n].Score < chains[n - 1].Score + 1))
                beforeJumps.Add(n - 1);
            best = Beats(chains[n], chains[best]) ? n : best;
        }

        List<int> kept = [];
        for (int n = best; n >= 0; n = chains[n].Before)
            kept.Add(n);
        kept.Reverse();
        return kept;
    }

    /// <summary>Whether a step is far faster than the rest of the track, or goes back in time.</summary>
    public bool IsDoubtful(int from, int to) => IsFaster(from, to, _doubtfulKn);

    public double Nm(int from, int to) => _fixes[from].Position.DistanceTo(_fixes[to].Position).NauticalMiles;

    public double Knots(int from, int to) => Nm(from, to) / Hours(from, to);

    // Times that are rounded can make a step seem to take none.
    private double Hours(int from, int to) => Math.Max((_fixes[to].Time - _fixes[from].Time)!.Value.TotalHours, _tickHours);

    private bool IsFaster(int from, int to, double knots) =>
        _fixes[to].Time < _fixes[from].Time || Nm(from, to) > SlackNm + (knots * Hours(from, to));
}
