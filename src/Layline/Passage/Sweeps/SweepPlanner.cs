using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;
using Layline.Sea;

namespace Layline.Passage.Sweeps;

/// <summary>Plans the cells of a sweep, one to a thread. The rows do not depend on the number of threads.</summary>
internal sealed class SweepPlanner(int threads, CancellationToken cancellation)
{
    /// <summary>Plans some cells, in any order, and tells of each one's row once.</summary>
    public delegate void Farm(IReadOnlyList<SweepCell> cells, Action<SweepRow> finished);

    public CancellationToken Cancellation => cancellation;

    /// <summary>Every row, in the order of the problem's cells.</summary>
    /// <param name="sweep">What to plan.</param>
    /// <param name="known">Rows of an earlier run, which are not planned again.</param>
    /// <param name="finished">Told of each new row, and how many are now done, by one thread at a time.</param>
    /// <param name="elsewhere">What plans the cells, if not this machine's threads.</param>
    public List<SweepRow> Plan(
        SweepProblem sweep, IEnumerable<SweepRow> known, Action<SweepRow, int>? finished = null, Farm? elsewhere = null)
    {
        var rows = known.DistinctBy(row => row.Cell).ToDictionary(row => row.Cell);
        List<SweepCell> cells = [.. sweep.Cells], left = cells.FindAll(cell => !rows.ContainsKey(cell));
        int done = cells.Count - left.Count;
        if (elsewhere is null)
            ForEach(sweep, left, (cell, forecast) => Keep(SweepRow.Of(cell, sweep.Plan(cell, forecast, cancellation))));
        else if (left.Count > 0)
            elsewhere(left, Keep);
        return cells.ConvertAll(cell => rows[cell]);

        void Keep(SweepRow row)
        {
            lock (rows)
            {
                (rows[row.Cell], done) = (row, done + 1);
                finished?.Invoke(row, done);
            }
        }
    }

    /// <summary>Works through cells lot by lot, so that each one's weather is decoded once, and held only while it is in use.</summary>
    public void ForEach(SweepProblem sweep, IReadOnlyList<SweepCell> cells, Action<SweepCell, Forecast> work)
    {
        var weather = new SweepWeather(sweep);
        var queue = Partitioner.Create(cells.OrderBy(cell => (cell.Forecast, cell.Departure)), EnumerablePartitionerOptions.NoBuffering);
        try
        {
            Parallel.ForEach(queue, new ParallelOptions { MaxDegreeOfParallelism = threads, CancellationToken = cancellation },
                cell => weather.Use(cell, forecast =>
                {
                    work(cell, forecast);
                    return true;
                }));
        }
        catch (AggregateException faults)
        {
            ExceptionDispatchInfo.Throw(faults.InnerExceptions[0]);
        }
    }
}
