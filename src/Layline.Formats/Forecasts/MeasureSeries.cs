using Layline.Sea;

namespace Layline.Formats.Forecasts;

/// <summary>Puts together the gusts and the waves of some files. Most jobs need neither, so what cannot be read is left out.</summary>
internal sealed class MeasureSeries(List<ForecastField> fields, int? member)
{
    /// <summary>Why a quantity that the files hold cannot be read at all, if that is so.</summary>
    public string? Fault(Quantity quantity) =>
        fields.Exists(field => field.Component.Quantity == quantity && field.Unsupported is null)
            ? null
            : fields.Find(field => field.Component.Quantity == quantity)?.Refusal().Message;

    public ScalarField? Gust() => Scalar(Nodes(Steps(Quantity.Gust), (gust, grid, knots, unused) =>
    {
        gust.DecodeOnto(grid, knots);
        unused.Clear();
    }));

    /// <summary>The height, with the period as its partner.</summary>
    public ScalarField? WaveHeight()
    {
        List<ForecastField> periods = Steps(Quantity.WavePeriod);
        return Scalar(Nodes(Steps(Quantity.WaveHeight), (height, grid, metres, seconds) =>
        {
            height.DecodeOnto(grid, metres);
            seconds.Clear();
            periods.MinBy(period => (period.Time - height.Time).Duration())?.DecodeOnto(grid, seconds);
        }));
    }

    /// <summary>Directions become vectors before they are resampled, so that 350° and 10° meet at north.</summary>
    public FlowField? WaveDirection()
    {
        NodeSteps? nodes =
            Nodes(Steps(Quantity.WaveDirection), (field, grid, east, north) => Vectors.FromDirection(null, field, grid, east, north));
        return nodes is null ? null : new FlowField(nodes);
    }

    private static ScalarField? Scalar(NodeSteps? nodes) => nodes is null ? null : new ScalarField(nodes);

    private static NodeSteps? Nodes(List<ForecastField> steps, Action<ForecastField, LatLonGrid, Span<float>, Span<float>> load)
    {
        if (steps.MaxBy(field => field.Grid.Count)?.Grid.Nodes is not { } grid)
            return null;
        return new NodeSteps(ForecastField.Names(steps), FlowKind.Measure, grid, steps.ConvertAll(field => field.Time),
            (step, first, second) => load(steps[step], grid, first, second));
    }

    /// <summary>One field for each time, of the best kind, the member or else the first, and the largest area.</summary>
    private List<ForecastField> Steps(Quantity quantity)
    {
        List<ForecastField> found = fields.FindAll(field => field.Component.Quantity == quantity && field.Unsupported is null);
        if (found.Count == 0)
            return found;
        found = ForecastField.Least(ForecastField.Least(found, field => field.Component.Level),
            field => field.Member == member ? -1 : field.Member);
        LatLonGrid largest = found.MaxBy(field => Regridding.Area(field.Grid.Nodes))!.Grid.Nodes;
        found = found.FindAll(field => Regridding.SameArea(field.Grid.Nodes, largest));
        return [.. found.Order(Comparer<ForecastField>.Create(ForecastField.Preference)).DistinctBy(field => field.Time)];
    }
}
