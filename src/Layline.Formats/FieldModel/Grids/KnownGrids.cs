namespace Layline.Formats.Forecasts.Grids;

/// <summary>The grids that some files have stated so far, so that the fields of one grid share the work of mapping it.</summary>
internal sealed class KnownGrids
{
    private const int Most = 16;

    private readonly List<Known> _known = [];

    /// <summary>The grid that some bytes define, made only if they are new.</summary>
    public FieldGrid Of(ReadOnlySpan<byte> definition, Func<FieldGrid> make)
    {
        foreach (Known known in _known)
        {
            if (definition.SequenceEqual(known.Definition))
                return known.Grid;
        }

        if (_known.Count == Most)
            _known.RemoveAt(0);
        _known.Add(new Known(definition.ToArray(), make()));
        return _known[^1].Grid;
    }

    private sealed record Known(byte[] Definition, FieldGrid Grid);
}
