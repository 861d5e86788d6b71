using System.Buffers;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Layline.Formats.Grib;

/// <summary>What the headers say of one component at one time.</summary>
/// <param name="Source">Its file.</param>
/// <param name="Component">What it is.</param>
/// <param name="Run">When the model started.</param>
/// <param name="Time">When it is valid.</param>
/// <param name="Member">Its place in an ensemble: 0 for the control, and for a forecast that stands alone.</param>
internal sealed record GribField(GribSource Source, Component Component, DateTimeOffset Run, DateTimeOffset Time, int Member)
{
    private const float KnotsPerMs = 3600f / 1852;

    /// <summary>Nothing on earth flows faster. Converters that write no bitmap put 9999 or the like where they have no value.</summary>
    private const float MaxMs = 200;

    private GribGrid? _grid;
    private StoredValues? _values;

    /// <summary>Whether it is a mean over a period that ends at <see cref="Time"/>.</summary>
    public bool IsAverage { get; init; }

    /// <summary>What keeps it from being read, in words that follow "the wind is".</summary>
    public string? Unsupported { get; private set; }

    public bool HasGrid => _grid is not null;

    /// <exception cref="InputException">The grid is of a kind that is not read.</exception>
    public GribGrid Grid => _grid ?? throw Refusal();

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

        return this;
    }

    /// <exception cref="InputException">The field is stored in a way that is not read.</exception>
    public StoredValues RequireReadable() => _values ?? throw Refusal();

    /// <summary>Reads the field in knots, in the order of its grid's nodes, with NaN where it has no value.</summary>
    /// <exception cref="InputException">The field is damaged, or its file has changed.</exception>
    public void Decode(Span<float> knots)
    {
        float[] buffer = ArrayPool<float>.Shared.Rent(knots.Length);
        try
        {
            Span<float> stored = buffer.AsSpan(0, knots.Length);
            RequireReadable().Read(Source, stored);
            ToKnots(stored);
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

    private static void ToKnots(Span<float> values)
    {
        Span<Vector128<float>> fours = MemoryMarshal.Cast<float, Vector128<float>>(values);
        foreach (ref Vector128<float> ms in fours)
            ms = (ms * KnotsPerMs) | Vector128.GreaterThan(Vector128.Abs(ms), Vector128.Create(MaxMs)); // All bits set is a NaN.
        foreach (ref float ms in values[(4 * fours.Length)..])
            ms = Math.Abs(ms) <= MaxMs ? ms * KnotsPerMs : float.NaN;
    }

    private InputException Refusal() => new(Codes.ForecastUnsupported,
        $"the {(Component.Quantity == Quantity.Wind ? "wind" : "current")} in {Source.Path} is {Unsupported}, which Layline does not "
        + "read. Use a forecast on a regular latitude-longitude grid with simple or complex packing.");
}
