namespace Layline.Sea;

/// <summary>The spans of time for which a field has data. It has values at other times too, but they are held or interpolated.</summary>
internal sealed class Timeline
{
    // The ticks at which each span begins and ends, by turns and in order.
    private readonly long[] _edges;

    private Timeline(long[] edges) => _edges = edges;

    public DateTimeOffset First => new(_edges[0], TimeSpan.Zero);

    public DateTimeOffset Last => new(_edges[^1], TimeSpan.Zero);

    /// <summary>When each span begins and ends, by turns.</summary>
    public IEnumerable<DateTimeOffset> Edges => _edges.Select(ticks => new DateTimeOffset(ticks, TimeSpan.Zero));

    /// <summary>From the first of some times, in order, to the last, but for the intervals that end at the steps named.</summary>
    public static Timeline Of(IReadOnlyList<DateTimeOffset> times, Predicate<int>? followsGap = null)
    {
        List<long> edges = [times[0].UtcTicks];
        for (int step = 1; followsGap is not null && step < times.Count; step++)
        {
            if (!followsGap(step))
                continue;
            edges.Add(times[step - 1].UtcTicks);
            edges.Add(times[step].UtcTicks);
        }

        edges.Add(times[^1].UtcTicks);
        return new Timeline(edges.ToArray());
    }

    public Lack LackAt(DateTimeOffset time) => EdgesUpTo(time) switch
    {
        _ when HoursFrom(time) == 0 => Lack.None,
        0 => Lack.NotBegun,
        var passed => passed == _edges.Length ? Lack.Ended : Lack.Gap,
    };

    /// <summary>Whether one span holds both times.</summary>
    public bool Covers(DateTimeOffset from, DateTimeOffset to) =>
        EdgesUpTo(from) is var passed && (passed % 2 == 1 ? to.UtcTicks <= _edges[passed] : from == to && HoursFrom(to) == 0);

    /// <summary>How far a time is from the nearest with data.</summary>
    public double HoursFrom(DateTimeOffset time)
    {
        int passed = EdgesUpTo(time);
        long since = passed > 0 ? time.UtcTicks - _edges[passed - 1] : long.MaxValue;
        long until = passed < _edges.Length ? _edges[passed] - time.UtcTicks : long.MaxValue;
        return passed % 2 == 1 ? 0 : (double)Math.Min(since, until) / TimeSpan.TicksPerHour;
    }

    /// <summary>The same spans at other times. Late weather still begins when it did, with its first step.</summary>
    public Timeline Delayed(TimeSpan delay)
    {
        long[] edges = Array.ConvertAll(_edges, ticks => ticks + delay.Ticks);
        edges[0] = Math.Min(edges[0], _edges[0]);
        return new Timeline(edges);
    }

    /// <summary>Those that lie between two of the field's steps.</summary>
    public Timeline Between(DateTimeOffset first, DateTimeOffset last) =>
        new([first.UtcTicks, .. _edges[(EdgesUpTo(first.AddTicks(-1)) | 1)..((EdgesUpTo(last) - 1) | 1)], last.UtcTicks]);

    private int EdgesUpTo(DateTimeOffset time)
    {
        int low = 0;
        for (int high = _edges.Length; low < high;)
        {
            int middle = (low + high) / 2;
            (low, high) = _edges[middle] <= time.UtcTicks ? (middle + 1, high) : (low, middle);
        }

        return low;
    }
}
