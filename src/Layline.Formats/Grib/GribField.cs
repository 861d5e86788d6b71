using System.Buffers;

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

    private StoredValues? _values;
    private string? _unsupported;

    /// <summary>Whether it is a mean over a period that ends at <see cref="Time"/>.</summary>
    public bool IsAverage { get; init; }

    /// <exception cref="InputException">The field is stored in a way that is not read.</exception>
    public StoredValues Values => _values ?? throw new InputException(Codes.ForecastUnsupported,
        $"the {(Component.Quantity == Quantity.Wind ? "wind" : "current")} in {Source.Path} is {_unsupported}, which Layline does not "
        + "read. Use a forecast on a regular latitude-longitude grid with simple or complex packing.");

    /// <summary>Notes how the values are stored. A way that is not read is an error only if the field comes to be used.</summary>
    public GribField Stored(Func<StoredValues> describe)
    {
        try
        {
            _values = describe();
        }
        catch (NotSupportedException refusal)
        {
            _unsupported = refusal.Message;
        }

        return this;
    }

    /// <summary>Reads the field in knots, in the order of its grid's nodes, with NaN where it has no value.</summary>
    /// <exception cref="InputException">The field is damaged, or its file has changed.</exception>
    public void Decode(Span<float> knots)
    {
        float[] buffer = ArrayPool<float>.Shared.Rent(knots.Length);
        try
        {
            Span<float> stored = buffer.AsSpan(0, knots.Length);
            Values.Read(Source, stored);
            foreach (ref float value in stored)
                value = Math.Abs(value) <= MaxMs ? value * KnotsPerMs : float.NaN;
            Values.Grid.Arrange(stored, knots);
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
}
