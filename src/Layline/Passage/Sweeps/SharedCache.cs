namespace Layline.Passage.Sweeps;

/// <summary>Large things that threads share. Each is made once, and is let go when it is idle and another is wanted.</summary>
/// <param name="spare">How many idle ones outlast the making of another.</param>
internal sealed class SharedCache<TKey, TValue>(int spare = 0)
    where TKey : notnull
{
    private readonly OrderedDictionary<TKey, Slot> _entries = [];

    public TKey[] Keys
    {
        get
        {
            lock (_entries)
                return [.. _entries.Keys];
        }
    }

    /// <summary>If making it fails, that is not remembered.</summary>
    public TResult Use<TResult>(TKey key, Func<TValue> make, Func<TValue, TResult> work)
    {
        Slot? entry;
        lock (_entries)
        {
            if (!_entries.Remove(key, out entry))
            {
                foreach (TKey idle in _entries.Where(held => held.Value.Users == 0).Select(held => held.Key).SkipLast(spare).ToList())
                    _entries.Remove(idle);
            }

            (_entries[key] = entry ??= new Slot(new(make))).Users++;
        }

        try
        {
            return work(entry.Value.Value);
        }
        finally
        {
            lock (_entries)
            {
                if (--entry.Users == 0 && !entry.Value.IsValueCreated)
                    _entries.Remove(key);
            }
        }
    }

    private sealed record Slot(Lazy<TValue> Value)
    {
        public int Users { get; set; }
    }
}
