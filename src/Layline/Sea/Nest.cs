using System.Buffers;
using Layline.Geometry;

namespace Layline.Sea;

/// <summary>Several winds, or several currents, as one field, in which the finest takes over where and while it applies.</summary>
internal sealed class Nest
{
    /// <summary>
    /// A finer field fades in over this many cells of the one beneath, inside its edge, and these hours outside its times.
    /// </summary>
    private const double FadeCells = 2, FadeHours = 3;

    private readonly FlowField _widest;
    private readonly FlowField[] _layers;

    /// <param name="fields">Of one kind, the widest first.</param>
    public Nest(IReadOnlyList<FlowField> fields) =>
        (_widest, _layers) = (fields[0], [.. fields.OrderByDescending(field => field.Grid.LatStepDeg * field.Grid.LonStepDeg)]);

    /// <summary>The widest first.</summary>
    public IEnumerable<FlowField> Fields => _layers.Where(layer => layer != _widest).Prepend(_widest);

    /// <summary>The one field. Given a passage's places in order, it may cover only their region, to keep the finest's detail.</summary>
    public FlowField Blend(IReadOnlyList<Position> places)
    {
        DateTimeOffset first = _widest.Steps.IsCurrent ? _layers.Min(layer => layer.Times[0]) : _widest.Times[0];
        DateTimeOffset last = _layers.Max(layer => layer.Times[^1]);
        DateTimeOffset[] times = [.. _layers
            .SelectMany(layer => layer.Times.Append(layer.Times[0].AddHours(-FadeHours)).Append(layer.Times[^1].AddHours(FadeHours)))
            .Where(time => time >= first && time <= last).Distinct().Order()];
        LatLonGrid grid = NestGrid.For(_widest.Grid, [.. _layers.Select(layer => layer.Grid)], times.Length, places);
        FlowField finest = _layers[^1];
        string name = string.Join(" over ", _layers.Select(layer => layer.Name).Reverse());
        var steps = new NodeSteps(name, _widest.Steps.Kind, grid, times, (step, east, north) => Load(grid, times[step], east, north));
        return new FlowField(steps)
        {
            Nest = this,
            Ends = _widest.Ends,
            Warnings = grid.LatStepDeg < 1.02 * finest.Grid.LatStepDeg ? [] :
            [
                new Notice(Codes.ForecastCoarsened, $"{finest.Name} is used at {Words.Number(grid.LatStepDeg, "0.###")}°, not its own "
                    + $"{Words.Number(finest.Grid.LatStepDeg, "0.###")}°, to fit in memory with {_widest.Name}. "
                    + "For all its detail, give it alone or with a smaller or shorter forecast."),
            ],
        };
    }

    /// <summary>From 0 at an edge to 1 well inside, and negative outside.</summary>
    private static float Inside(double fromEdge, double width, double fade) =>
        Math.Min(fromEdge, width - fromEdge) is var depth && depth < -1e-6
            ? -1 : (float)Math.Clamp(depth / Math.Min(fade, width / 4), 0, 1);

    private void Load(LatLonGrid grid, DateTimeOffset time, Span<float> east, Span<float> north)
    {
        east.Fill(float.NaN);
        north.Fill(float.NaN);
        for (int layer = 0; layer < _layers.Length; layer++)
        {
            FlowField field = _layers[layer];
            int count = field.Grid.Rows * field.Grid.Columns;
            float[] own = ArrayPool<float>.Shared.Rent(count), spread = ArrayPool<float>.Shared.Rent(east.Length);
            for (int component = 0; component < 2; component++)
            {
                field.Steps.Snapshot(time, component, own);
                Regridding.Resample(field.Grid, own, grid, spread);
                Lay(layer, grid, Presence(layer, time), spread, component == 0 ? east : north);
            }

            ArrayPool<float>.Shared.Return(own);
            ArrayPool<float>.Shared.Return(spread);
        }
    }

    /// <summary>A layer fades only into one that goes on beyond it. Otherwise it is held, as they all are.</summary>
    private float Presence(int layer, DateTimeOffset time)
    {
        IReadOnlyList<DateTimeOffset> own = _layers[layer].Times;
        FlowField[] beneath = _layers[..layer];
        double early = Array.Exists(beneath, field => field.Times[0] < own[0]) ? (own[0] - time).TotalHours : 0;
        double late = Array.Exists(beneath, field => field.Times[^1] > own[^1]) ? (time - own[^1]).TotalHours : 0;
        return (float)Math.Clamp(1 - (Math.Max(early, late) / FadeHours), 0, 1);
    }

    private void Lay(int layer, LatLonGrid grid, float presence, ReadOnlySpan<float> values, Span<float> onto)
    {
        LatLonGrid own = _layers[layer].Grid, beneath = _layers[Math.Max(layer - 1, 0)].Grid;
        float[] across = new float[grid.Columns];
        for (int column = 0; column < across.Length; column++)
        {
            double east = Earth.Compass(grid.WestDeg + (column * grid.LonStepDeg) - own.WestDeg + 1e-7) - 1e-7;
            across[column] = own.WidthDeg >= 360 ? 1 : Inside(east, own.WidthDeg, FadeCells * beneath.LonStepDeg);
        }

        for (int row = 0; row < grid.Rows; row++)
        {
            double north = grid.SouthDeg + (row * grid.LatStepDeg) - own.SouthDeg;
            float up = Inside(north, own.NorthDeg - own.SouthDeg, FadeCells * beneath.LatStepDeg);
            for (int column = 0, node = row * grid.Columns; up >= 0 && column < across.Length; column++, node++)
            {
                if (across[column] >= 0 && !float.IsNaN(values[node]))
                    onto[node] =
                        float.IsNaN(onto[node]) ? values[node] : float.Lerp(onto[node], values[node], presence * up * across[column]);
            }
        }
    }
}
