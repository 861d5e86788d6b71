namespace Layline.Formats;

/// <summary>Keeps the few things of each type that were last asked for. Threads that want the same one wait for one to make it.</summary>
internal sealed class RecentCache(int most)
{
    private readonly List<(Type Type, string Key, Lazy<object> Value)> _kept = [];

    public T Keep<T>(string key, Func<T> make)
        where T : class
    {
        (Type, string, Lazy<object> Value) entry;
        lock (_kept)
        {
            int index = _kept.FindIndex(kept => kept.Type == typeof(T) && kept.Key == key);
            entry = index < 0 ? (typeof(T), key, new Lazy<object>(make)) : _kept[index];
            if (index < 0 && _kept.Count(kept => kept.Type == typeof(T)) >= most)
                index = _kept.FindIndex(kept => kept.Type == typeof(T));
            if (index >= 0)
                _kept.RemoveAt(index);
            _kept.Add(entry);
        }

        try
        {
            return (T)entry.Value.Value;
        }
        catch
        {
            // The file that was missing may be uploaded next.
            lock (_kept)
                _kept.Remove(entry);
            throw;
        }
    }
}
