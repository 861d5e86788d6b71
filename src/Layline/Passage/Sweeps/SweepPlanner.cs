using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;
using Layline.Sea;

namespace Layline.Passage.Sweeps;

/// <summary>Plans the cells of a sweep, one to a thread. The rows do not depend on the number of threads.</summary>
internal sealed class SweepPlanner(int threads, CancellationToken cancellation)
{
    public CancellationToken Cancellation => cancellation;

    /// <summary>Every row, in the order of the problem's cells.</summary>
    /// <param name="sweep">What to plan.</param>
    /// <param name="known">Rows of an earlier run, which are not planned again.</param>
    /// <param name="finished">Told of each new row, and how many are now done, by one thread at a time.</param>
    public List<SweepRow> Plan(SweepProblem sweep, IEnumerable<SweepRow> known, Action<SweepRow, int>? finished = null)
    {
        var rows = known.DistinctBy(row => row.Cell).ToDictionary(row => row.Cell);
        List<SweepCell> cells = [.. sweep.Cells], left = cells.FindAll(cell => !rows.ContainsKey(cell));
        int done = cells.Count - left.Count;
        ForEach(sweep, left, (cell, forecast) =>
        {
            var row = SweepRow.Of(cell, sweep.Plan(cell, forecast, cancellation));
            lock (rows)
            {
                (rows[cell], done) = (row, done + 1);
                finished?.Invoke(row, done);
            }
        });
        return cells.ConvertAll(cell => rows[cell]);
    }

    /// <summary>
    /// Works through cells forecast by forecast, so that each is decoded once, and no more are held than there are threads.
    /// </summary>
    public void ForEach(SweepProblem sweep, IReadOnlyList<SweepCell> cells, Action<SweepCell, Forecast> work)
    {
        Lazy<Forecast>?[] open = [.. sweep.Forecasts.Select(forecast => new Lazy<Forecast>(forecast.Open))];
        int[] left = new int[open.Length];
        foreach (SweepCell cell in cells)
            left[cell.Forecast]++;
        var queue = Partitioner.Create(cells.OrderBy(cell => cell.Forecast), EnumerablePartitionerOptions.NoBuffering);
        try
        {
            Parallel.ForEach(queue, new ParallelOptions { MaxDegreeOfParallelism = threads, CancellationToken = cancellation }, cell =>
            {
                work(cell, open[cell.Forecast]!.Value);
                if (Interlocked.Decrement(ref left[cell.Forecast]) == 0)
                    open[cell.Forecast] = null;
            });
        }
        catch (AggregateException faults)
        {
            ExceptionDispatchInfo.Throw(faults.InnerExceptions[0]);
        }
    }
}
