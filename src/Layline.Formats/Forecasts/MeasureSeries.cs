using Layline.Sea;
using static Layline.Formats.Forecasts.FieldChoice;

namespace Layline.Formats.Forecasts;

/// <summary>Puts together the gusts and the waves of some files. Most jobs need neither, so what cannot be read is left out.</summary>
internal sealed class MeasureSeries(List<ForecastField> fields, int? member)
{
    private delegate void Decoder(ForecastField field, Span<float> first, Span<float> second);

    /// <summary>Why a quantity that the files hold gives no field, if it gives none.</summary>
    public string? Fault(Quantity quantity) =>
        fields.Find(field => field.Component.Quantity == quantity && field.Unsupported is not null)?.Refusal().Message
        ?? (quantity == Quantity.Gust && fields.Find(field => field.Component.Quantity == quantity) is { } gust
            ? $"those in {gust.Source.Path} lack one of their two components, or are maxima of no time at all. Download them again."
            : null);

    public ScalarField? Gust() => Scalar(Field(Quantity.Gust, (area, grid) => GustSeries.Of(area)?.On(grid)));

    /// <summary>The height, with the period as its partner wherever some file has one for the same area and time.</summary>
    public ScalarField? WaveHeight()
    {
        List<Periods> periods = AreasOf(Quantity.WavePeriod).ConvertAll(area => new Periods(WithoutSuperseded(OnePerTime(area))));
        return Scalar(Field(Quantity.WaveHeight, (area, grid) => Series(area, grid, (height, metres, seconds) =>
        {
            height.DecodeOnto(grid, metres);
            seconds.Fill(float.NaN);
            periods.FindLast(period => period.Serves(grid, height.Time))?.Nearest(height.Time).DecodeOnto(grid, seconds);
        })));
    }

    /// <summary>Directions become vectors before they are resampled, so that 350° and 10° meet at north.</summary>
    public FlowField? WaveDirection() => Field(Quantity.WaveDirection,
        (area, grid) => Series(area, grid, (field, east, north) => Vectors.FromDirection(null, field, grid, east, north)));

    private static ScalarField? Scalar(FlowField? pairs) => pairs is null ? null : new ScalarField(pairs);

    private static SourcedSteps Series(List<ForecastField> area, LatLonGrid grid, Decoder decode)
    {
        List<ForecastField> steps = WithoutSuperseded(OnePerTime(area));
        var nodes = new NodeSteps(ForecastField.Names(steps), FlowKind.Measure, grid, steps.ConvertAll(field => field.Time),
            (step, first, second) => decode(steps[step], first, second))
        {
            Timeline = StepGaps.TimelineOf(steps),
        };
        return new SourcedSteps(nodes, step => steps[step].Source);
    }

    private FlowField? Field(Quantity quantity, Func<List<ForecastField>, LatLonGrid, SourcedSteps?> assemble)
    {
        List<FlowField> layers = [];
        foreach (List<ForecastField> area in AreasOf(quantity))
        {
            LatLonGrid grid = FinestGrid(area);
            if (assemble(area, grid) is { } merged)
                layers.Add(new FlowField(new Understudies(area, file => assemble(file, grid)?.Steps).Behind(merged)));
        }

        return Nested(layers);
    }

    /// <summary>The fields of each area, the largest first: of the best kind, and of the member or else the first.</summary>
    private List<List<ForecastField>> AreasOf(Quantity quantity) =>
        Areas(BestLevels(fields.FindAll(field => field.Component.Quantity == quantity && field.Unsupported is null)))
            .ConvertAll(area => OfMember(area, member));

    /// <summary>The wave periods of one area, in order of time.</summary>
    private sealed class Periods(List<ForecastField> steps)
    {
        private readonly Timeline _timeline = StepGaps.TimelineOf(steps);

        public bool Serves(LatLonGrid grid, DateTimeOffset time) =>
            _timeline.LackAt(time) == Lack.None && Regridding.Covers(steps[0].Grid.Nodes, grid);

        public ForecastField Nearest(DateTimeOffset time) => steps.MinBy(period => (period.Time - time).Duration())!;
    }
}
