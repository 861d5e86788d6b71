using System.Buffers;
using Layline.Sea;

namespace Layline.Formats.Grib;

/// <summary>Puts together the gusts and the waves of some files. Most jobs need neither, so what cannot be read is left out.</summary>
internal sealed class MeasureSeries(List<GribField> fields, int? member)
{
    /// <summary>Why a quantity that the files hold cannot be read at all, if that is so.</summary>
    public string? Fault(Quantity quantity) =>
        fields.Exists(field => field.Component.Quantity == quantity && field.Unsupported is null)
            ? null
            : fields.Find(field => field.Component.Quantity == quantity)?.Refusal().Message;

    public FlowField? Gust() => Field(Steps(Quantity.Gust), (gust, grid, knots, north) =>
    {
        gust.DecodeOnto(grid, knots);
        north.Clear();
    });

    public FlowField? Waves()
    {
        List<GribField> periods = Steps(Quantity.WavePeriod);
        return Field(Steps(Quantity.WaveHeight), (height, grid, metres, seconds) =>
        {
            height.DecodeOnto(grid, metres);
            seconds.Clear();
            periods.MinBy(period => (period.Time - height.Time).Duration())?.DecodeOnto(grid, seconds);
        });
    }

    /// <summary>Directions become vectors before they are resampled, so that 350° and 10° meet at north.</summary>
    public FlowField? WaveDirection() => Field(Steps(Quantity.WaveDirection), (direction, grid, east, north) =>
    {
        int count = direction.Grid.Count;
        float[] buffer = ArrayPool<float>.Shared.Rent(2 * count);
        Span<float> ownEast = buffer.AsSpan(0, count), ownNorth = buffer.AsSpan(count, count);
        direction.Decode(ownEast);
        for (int node = 0; node < count; node++)
            (ownEast[node], ownNorth[node]) = float.SinCosPi((ownEast[node] / 180) + 1);
        Regridding.Resample(direction.Grid.Nodes, ownEast, grid, east);
        Regridding.Resample(direction.Grid.Nodes, ownNorth, grid, north);
        ArrayPool<float>.Shared.Return(buffer);
    });

    private static FlowField? Field(List<GribField> steps, Action<GribField, LatLonGrid, Span<float>, Span<float>> load)
    {
        if (steps.MaxBy(field => field.Grid.Count)?.Grid.Nodes is not { } grid)
            return null;
        return new FlowField(GribField.Names(steps), FlowKind.Measure, grid, steps.ConvertAll(field => field.Time),
            (step, east, north) => load(steps[step], grid, east, north));
    }

    /// <summary>One field for each time, of the best kind, the member or else the first, and the largest area.</summary>
    private List<GribField> Steps(Quantity quantity)
    {
        List<GribField> found = fields.FindAll(field => field.Component.Quantity == quantity && field.Unsupported is null);
        if (found.Count == 0)
            return found;
        found = GribField.Least(GribField.Least(found, field => field.Component.Level),
            field => field.Member == member ? -1 : field.Member);
        LatLonGrid largest = found.MaxBy(field => Regridding.Area(field.Grid.Nodes))!.Grid.Nodes;
        found = found.FindAll(field => Regridding.SameArea(field.Grid.Nodes, largest));
        return [.. found.Order(Comparer<GribField>.Create(GribField.Preference)).DistinctBy(field => field.Time)];
    }
}
