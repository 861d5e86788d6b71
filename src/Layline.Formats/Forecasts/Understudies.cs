using System.Buffers;
using Layline.Sea;

namespace Layline.Formats.Forecasts;

/// <summary>A series, and the file that each of its steps is from.</summary>
internal sealed record SourcedSteps(NodeSteps Steps, Func<int, ForecastSource> SourceOf);

/// <summary>
/// The files of one area merge into one series, in which a step comes from one of them. Where that step is masked, this takes the values
/// of the other files that have data for its time.
/// </summary>
/// <param name="area">The fields of all the files.</param>
/// <param name="assemble">Makes the series of one file's fields, on the same grid, or null if they make none.</param>
internal sealed class Understudies(List<ForecastField> area, Func<List<ForecastField>, NodeSteps?> assemble)
{
    // Land is masked in every file, so each of those that are tried is decoded in vain on most steps.
    private const int MostTried = 3;

    private readonly Lazy<List<Understudy>> _files = new(() =>
    [
        .. area.Where(field => field.Unsupported is null).GroupBy(field => field.Source)
            .OrderByDescending(file => file.Max(field => field.Run))
            .Select(file => new Understudy(file.Key, file.Min(field => field.Since ?? field.Time), file.Max(field => field.Time),
                new(() => assemble([.. file])))),
    ]);

    /// <summary>The same steps, with their masks filled.</summary>
    public NodeSteps Behind(SourcedSteps merged)
    {
        NodeSteps steps = merged.Steps;
        if (area.TrueForAll(field => field.Source == area[0].Source))
            return steps;
        return steps.LoadedBy((step, first, second) =>
        {
            steps.Loader(step, first, second);
            if (HasMask(first))
                Fill(steps.Times[step], merged.SourceOf(step), first, second);
        });
    }

    private static bool HasMask(ReadOnlySpan<float> values)
    {
        foreach (float value in values)
        {
            if (float.IsNaN(value))
                return true;
        }

        return false;
    }

    private static void FillFrom(NodeSteps other, DateTimeOffset time, Span<float> first, Span<float> second)
    {
        int count = first.Length, step = other.StepAt(other.HoursAt(time));
        float[] buffer = ArrayPool<float>.Shared.Rent(4 * count);
        other.Loader(step, buffer.AsSpan(0, count), buffer.AsSpan(count, count));
        float later = time > other.Times[step] ? (float)((time - other.Times[step]) / (other.Times[step + 1] - other.Times[step])) : 0;
        if (later > 0)
            other.Loader(step + 1, buffer.AsSpan(2 * count, count), buffer.AsSpan(3 * count, count));
        float At(int at) => later > 0 ? float.Lerp(buffer[at], buffer[at + (2 * count)], later) : buffer[at];
        for (int node = 0; node < count; node++)
        {
            if (float.IsNaN(first[node]))
                (first[node], second[node]) = (At(node), At(node + count));
        }

        ArrayPool<float>.Shared.Return(buffer);
    }

    private void Fill(DateTimeOffset time, ForecastSource own, Span<float> first, Span<float> second)
    {
        int tried = 0;
        foreach (Understudy file in _files.Value)
        {
            if (file.Source == own || time < file.First || time > file.Last || file.Steps.Value?.Timeline.LackAt(time) != Lack.None)
                continue;
            FillFrom(file.Steps.Value, time, first, second);
            if (++tried == MostTried || !HasMask(first))
                return;
        }
    }

    private sealed record Understudy(ForecastSource Source, DateTimeOffset First, DateTimeOffset Last, Lazy<NodeSteps?> Steps);
}
