using System.Buffers;
using System.Collections.Concurrent;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Layline.Formats.Forecasts.Grids;
using Layline.Geometry;
using Simd = System.Numerics.Vector;

namespace Layline.Formats.Forecasts;

/// <summary>A field's values in brief, in its file's unit. A figure is NaN if there is no value to give it.</summary>
internal sealed record FieldSummary(ForecastField Field)
{
    /// <summary>Why the values could not be read, if that is so.</summary>
    public Notice? Fault { get; init; }

    public int Missing { get; init; }

    public double Min { get; init; } = double.NaN;

    public double Max { get; init; } = double.NaN;

    public double Mean { get; init; } = double.NaN;

    /// <summary>The grid's point that is nearest to the place asked about.</summary>
    public (int Point, double Nm)? NearestPoint { get; init; }

    public double Nearest { get; init; } = double.NaN;

    /// <summary>Decodes the fields. Each thread takes the next in turn, so neighbours in a NetCDF chunk are unpacked once.</summary>
    public static FieldSummary[] Of(IReadOnlyList<ForecastField> fields, Position? at, int threads, CancellationToken cancellation)
    {
        var summaries = new FieldSummary[fields.Count];
        var nearest = new ConcurrentDictionary<FieldGrid, Lazy<(int, double)>>();
        int next = -1;
        Parallel.For(0, threads, new ParallelOptions { CancellationToken = cancellation }, _ =>
        {
            for (int n; !cancellation.IsCancellationRequested && (n = Interlocked.Increment(ref next)) < fields.Count;)
            {
                summaries[n] = Of(fields[n], at is { } place && fields[n].Points is { } points
                    ? nearest.GetOrAdd(points, grid => new(() => grid.Nearest(place))).Value : null);
            }
        });
        cancellation.ThrowIfCancellationRequested();
        return summaries;
    }

    private static FieldSummary Of(ForecastField field, (int Point, double Nm)? nearest)
    {
        int count = field.HasValues ? field.Points!.Count : 0;
        double[] buffer = ArrayPool<double>.Shared.Rent(count);
        try
        {
            field.Read(buffer.AsSpan(0, count));
            (int known, double min, double max, double sum) = Totals(buffer.AsSpan(0, count));
            if (Math.Max(max, -min) * field.UnitSi > field.Component.Most)
                field.RequirePossible(buffer.AsSpan(0, count));
            return new FieldSummary(field)
            {
                Missing = count - known,
                Min = known > 0 ? min : double.NaN,
                Max = known > 0 ? max : double.NaN,
                Mean = known > 0 ? Math.Clamp(sum / known, min, max) : double.NaN,
                NearestPoint = nearest,
                Nearest = nearest is (var point, _) ? buffer[point] : double.NaN,
            };
        }
        catch (InputException error)
        {
            return new FieldSummary(field) { Fault = new Notice(error.Code, error.Message) };
        }
        finally
        {
            ArrayPool<double>.Shared.Return(buffer);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (int Known, double Min, double Max, double Sum) Totals(ReadOnlySpan<double> values)
    {
        ReadOnlySpan<Vector<double>> vectors = MemoryMarshal.Cast<double, Vector<double>>(values);
        Span<double> rest = stackalloc double[Vector<double>.Count];
        rest.Fill(double.NaN);
        values[(vectors.Length * rest.Length)..].CopyTo(rest);
        Vector<double> mins = new(double.PositiveInfinity), maxes = -mins, sums = default, last = new(rest);
        Vector<long> counts = default;
        for (int n = 0; n <= vectors.Length; n++)
        {
            // A NaN equals nothing, and is neither less nor greater.
            Vector<double> some = n < vectors.Length ? vectors[n] : last;
            Vector<long> known = Simd.Equals(some, some);
            mins = Simd.ConditionalSelect(Simd.LessThan(some, mins), some, mins);
            maxes = Simd.ConditionalSelect(Simd.GreaterThan(some, maxes), some, maxes);
            (counts, sums) = (counts - known, sums + (some & known.As<long, double>()));
        }

        (long count, double min, double max, double sum) = (0, double.PositiveInfinity, double.NegativeInfinity, 0);
        for (int lane = 0; lane < rest.Length; lane++)
            (count, min, max, sum) = (count + counts[lane], Math.Min(min, mins[lane]), Math.Max(max, maxes[lane]), sum + sums[lane]);
        return ((int)count, min, max, sum);
    }
}
