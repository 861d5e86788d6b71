using System.Buffers;
using Layline.Formats.Forecasts.Grids;
using Layline.Sea;

namespace Layline.Formats.Forecasts;

/// <summary>Makes true east and north of the ways in which files give a vector. That comes before any resampling.</summary>
internal static class Vectors
{
    /// <summary>East and north, or a speed and its direction.</summary>
    public static void Decode(ForecastField first, ForecastField second, LatLonGrid grid, Span<float> east, Span<float> north)
    {
        if (first.Component.Part == VectorPart.Speed)
        {
            FromDirection(first, second, grid, east, north);
        }
        else if (first.FollowsGrid && first.Grid is MappedGrid && second.Grid is MappedGrid)
        {
            east.Clear();
            north.Clear();
            AddTurned(first, grid, east, north);
            AddTurned(second, grid, east, north);
        }
        else
        {
            first.DecodeOnto(grid, east);
            second.DecodeOnto(grid, north);
        }
    }

    /// <summary>The way that something goes, at a speed on the same grid, or else as a unit vector.</summary>
    public static void FromDirection(ForecastField? speed, ForecastField direction, LatLonGrid grid, Span<float> east, Span<float> north)
    {
        int count = direction.Grid.Count;
        float[] buffer = ArrayPool<float>.Shared.Rent(2 * count);
        Span<float> x = buffer.AsSpan(0, count), y = buffer.AsSpan(count, count);
        direction.Decode(x);
        y.Fill(1);
        speed?.Decode(y);
        float sense = direction.Component.Quantity == Quantity.Current != direction.Component.IsReversed ? 1 : -1;
        for (int point = 0; point < count; point++)
        {
            // A calm needs no direction.
            (float sin, float cos) = y[point] == 0 ? (0, 0) : float.SinCosPi(x[point] / 180);
            (x[point], y[point]) = (sense * y[point] * sin, sense * y[point] * cos);
        }

        direction.Lay(x, grid, east);
        direction.Lay(y, grid, north);
        ArrayPool<float>.Shared.Return(buffer);
    }

    /// <summary>Each component is turned on its own points, so the two may be staggered.</summary>
    private static void AddTurned(ForecastField field, LatLonGrid grid, Span<float> east, Span<float> north)
    {
        int count = field.Grid.Count;
        float[] buffer = ArrayPool<float>.Shared.Rent((2 * count) + east.Length);
        Span<float> x = buffer.AsSpan(0, count), y = buffer.AsSpan(count, count), laid = buffer.AsSpan(2 * count, east.Length);
        field.Decode(x);
        ((MappedGrid)field.Grid).Turn(x, alongY: field.Component.Part == VectorPart.North, y);
        for (int half = 0; half < 2; half++)
        {
            Span<float> sum = half == 0 ? east : north;
            field.Lay(half == 0 ? x : y, grid, laid);
            for (int node = 0; node < sum.Length; node++)
                sum[node] += laid[node];
        }

        ArrayPool<float>.Shared.Return(buffer);
    }
}
