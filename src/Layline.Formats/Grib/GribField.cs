using System.Buffers;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Layline.Sea;

namespace Layline.Formats.Grib;

/// <summary>What the headers say of one component at one time.</summary>
/// <param name="Source">Its file.</param>
/// <param name="Component">What it is.</param>
/// <param name="Run">When the model started.</param>
/// <param name="Time">When it is valid.</param>
/// <param name="Member">Its place in an ensemble: 0 for the control, and for a forecast that stands alone.</param>
internal sealed record GribField(GribSource Source, Component Component, DateTimeOffset Run, DateTimeOffset Time, int Member)
{
    private GribGrid? _grid;
    private StoredValues? _values;

    /// <summary>Whether it is a mean over a period that ends at <see cref="Time"/>.</summary>
    public bool IsAverage { get; init; }

    /// <summary>What keeps it from being read, in words that follow "the wind is".</summary>
    public string? Unsupported { get; private set; }

    public bool HasGrid => _grid is not null;

    /// <exception cref="InputException">The grid is of a kind that is not read.</exception>
    public GribGrid Grid => _grid ?? throw Refusal();

    public static string Names(List<GribField> fields) => GribSource.Names([.. fields.Select(field => field.Source.Path).Distinct()]);

    public static List<GribField> Least(List<GribField> fields, Func<GribField, double> rank)
    {
        double least = double.PositiveInfinity;
        foreach (GribField field in fields)
            least = Math.Min(least, rank(field));
        return fields.FindAll(field => rank(field) == least);
    }

    /// <summary>By time, then the best first: the latest run, a readable one, an instant before a mean, the finest grid.</summary>
    public static int Preference(GribField a, GribField b) =>
        a.Time != b.Time ? a.Time.CompareTo(b.Time)
        : a.Run != b.Run ? b.Run.CompareTo(a.Run)
        : (a.Unsupported is null) != (b.Unsupported is null) ? (a.Unsupported is null ? -1 : 1)
        : a.IsAverage != b.IsAverage ? a.IsAverage.CompareTo(b.IsAverage)
        : b.Grid.Count.CompareTo(a.Grid.Count);

    /// <summary>Notes how the values are stored. A way that is not read is an error only if the field comes to be used.</summary>
    public GribField Stored(Func<GribGrid> grid, Func<int, StoredValues> values)
    {
        try
        {
            _grid = grid();
            _values = values(_grid.Count);
        }
        catch (NotSupportedException refusal)
        {
            Unsupported = refusal.Message;
        }
        catch (InvalidDataException cause) when (!Component.IsFlow)
        {
            Unsupported = $"in a damaged message ({cause.Message})";
        }

        return this;
    }

    /// <exception cref="InputException">The field is stored in a way that is not read.</exception>
    public StoredValues RequireReadable() => _values ?? throw Refusal();

    /// <summary>Decodes the field, and resamples it if the grid is not its own.</summary>
    public void DecodeOnto(LatLonGrid grid, Span<float> values)
    {
        if (Grid.Nodes == grid)
        {
            Decode(values);
            return;
        }

        float[] own = ArrayPool<float>.Shared.Rent(Grid.Count);
        Decode(own.AsSpan(0, Grid.Count));
        Regridding.Resample(Grid.Nodes, own, grid, values);
        ArrayPool<float>.Shared.Return(own);
    }

    /// <summary>Reads the field, a speed in knots, in the order of its grid's nodes, with NaN where it has no value.</summary>
    /// <exception cref="InputException">The field is damaged, or its file has changed.</exception>
    public void Decode(Span<float> knots)
    {
        float[] buffer = ArrayPool<float>.Shared.Rent(knots.Length);
        try
        {
            Span<float> stored = buffer.AsSpan(0, knots.Length);
            RequireReadable().Read(Source, stored);
            Convert(stored, Component.Scale, Component.Most);
            Grid.Arrange(stored, knots);
        }
        catch (InvalidDataException cause)
        {
            throw new InputException(Codes.ForecastDamaged,
                $"{Source.Path} is damaged in {Component.Description} for {Words.Time(Time)}: {cause.Message}. Download it again.", cause);
        }
        finally
        {
            ArrayPool<float>.Shared.Return(buffer);
        }
    }

    public InputException Refusal() => new(Codes.ForecastUnsupported,
        $"the {Component.Noun} in {Source.Path} is {Unsupported}, which Layline does not "
        + "read. Use a forecast on a regular latitude-longitude grid with simple or complex packing.");

    private static void Convert(Span<float> values, float scale, float most)
    {
        Span<Vector128<float>> fours = MemoryMarshal.Cast<float, Vector128<float>>(values);
        foreach (ref Vector128<float> four in fours)
            four = (four * scale) | Vector128.GreaterThan(Vector128.Abs(four), Vector128.Create(most)); // All bits set is a NaN.
        foreach (ref float value in values[(4 * fours.Length)..])
            value = Math.Abs(value) <= most ? value * scale : float.NaN;
    }
}
