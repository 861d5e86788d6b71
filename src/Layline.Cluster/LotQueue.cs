using Layline.Passage.Sweeps;

namespace Layline.Cluster;

/// <summary>The cells yet to be planned, dealt so that a worker loads as little weather as it can. Any thread may call it.</summary>
internal sealed class LotQueue
{
    private readonly OrderedDictionary<SweepLot, Queue<SweepCell>> _lots = [];
    private readonly Dictionary<string, SweepLot> _held = [];

    public LotQueue(IEnumerable<SweepCell> cells)
    {
        foreach (SweepCell cell in cells.OrderBy(cell => (cell.Forecast, cell.Departure)))
            Return(cell);
    }

    /// <summary>Notes the lot whose weather a worker has loaded, or that it has none, or has gone.</summary>
    public void Hold(string worker, SweepLot? lot)
    {
        lock (_lots)
        {
            if (lot is null)
                _held.Remove(worker);
            else
                _held[worker] = lot;
        }
    }

    /// <summary>
    /// A cell of the worker's own lot. Failing that it gets a lot that nobody holds, of the forecast that it has open if it can, and at
    /// the very end a share of the longest.
    /// </summary>
    public SweepCell? Take(string worker)
    {
        lock (_lots)
        {
            if (_lots.Count == 0)
                return null;
            if (!_held.TryGetValue(worker, out SweepLot? lot) || !_lots.ContainsKey(lot))
            {
                HashSet<SweepLot> taken = [.. _held.Values];
                HashSet<int> open = [.. taken.Select(other => other.Forecast)];
                IEnumerable<SweepLot> free = _lots.Keys.Where(other => !taken.Contains(other));
                _held[worker] = lot = free.FirstOrDefault(other => other.Forecast == lot?.Forecast)
                    ?? free.FirstOrDefault(other => !open.Contains(other.Forecast))
                    ?? free.FirstOrDefault() ?? _lots.MaxBy(other => other.Value.Count).Key;
            }

            SweepCell cell = _lots[lot].Dequeue();
            if (_lots[lot].Count == 0)
                _lots.Remove(lot);
            return cell;
        }
    }

    public void Return(SweepCell cell)
    {
        lock (_lots)
        {
            _lots.TryAdd(cell.Lot, []);
            _lots[cell.Lot].Enqueue(cell);
        }
    }
}
