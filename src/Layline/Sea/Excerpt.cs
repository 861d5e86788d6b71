using System.Buffers;
using Layline.Geometry;

namespace Layline.Sea;

/// <summary>
/// The part of a large field that one passage needs, on the same nodes. A step is still decoded whole, but only this part is kept.
/// </summary>
internal static class Excerpt
{
    /// <summary>A field is left whole up to the first size, and otherwise cut to the second, if the passage allows.</summary>
    private const double LargeBytes = 256 << 20, KeptBytes = 128 << 20;

    private const double LeastMarginDeg = 10;

    public static bool IsLarge(FlowField? field) =>
        field is not null && (field.Nest is { } nest ? nest.Fields.Any(IsLarge) : Bytes(field.Steps) > LargeBytes);

    /// <summary>The field itself, unless it is large.</summary>
    public static FlowField Of(FlowField field, IReadOnlyList<Position> places)
    {
        // A place outside the wind is an error, whose message should give the whole area.
        if (!IsLarge(field) || places.Count == 0 || (field.Steps.Kind == FlowKind.Wind && !places.All(field.Grid.Contains)))
            return field;
        if (field.Nest is { } nest)
            return new Nest([.. nest.Fields.Select(layer => Of(layer, places))]).Blend(places);
        NodeSteps part = Of(field.Steps, places);
        return part == field.Steps ? field : new FlowField(part) { Ends = field.Ends, Warnings = field.Warnings };
    }

    private static NodeSteps Of(NodeSteps field, IReadOnlyList<Position> places)
    {
        Nodes nodes = Around(field.Grid, places, LeastMarginDeg);
        for (double marginDeg = LeastMarginDeg + 1; marginDeg < 180; marginDeg++)
        {
            Nodes wider = Around(field.Grid, places, marginDeg);
            nodes = 2.0 * sizeof(float) * wider.Rows * wider.Columns * field.Times.Count <= KeptBytes ? wider : nodes;
        }

        return (nodes.Rows, nodes.Columns) == (field.Grid.Rows, field.Grid.Columns) ? field : Cut(field, nodes);
    }

    private static double Bytes(NodeSteps field) => (double)sizeof(float) * field.StepLength * field.Times.Count;

    private static Nodes Around(LatLonGrid grid, IReadOnlyList<Position> places, double marginDeg)
    {
        double firstEast = Earth.Signed(places[0].LonDeg - grid.WestDeg - (grid.WidthDeg / 2)) + (grid.WidthDeg / 2);
        NestGrid.DegreeBox box = NestGrid.Region(places, firstEast, marginDeg);
        static (int First, int Count) Range(double from, double to, int nodes)
        {
            int first = (int)Math.Clamp(Math.Floor(from), 0, nodes - 2);
            return (first, (int)Math.Clamp(Math.Ceiling(to), first + 1, nodes - 1) - first + 1);
        }

        (int row, int rows) =
            Range((box.South - grid.SouthDeg) / grid.LatStepDeg, (box.North - grid.SouthDeg) / grid.LatStepDeg, grid.Rows);
        (double west, double east) = (box.West / grid.LonStepDeg, box.East / grid.LonStepDeg);
        (int column, int columns) = grid.WidthDeg < 360 ? Range(west, east, grid.Columns)
            : box.East - box.West + (4 * grid.LonStepDeg) > 340 ? (0, grid.Columns)
            : ((int)Math.Floor(west), (int)(Math.Ceiling(east) - Math.Floor(west)) + 1);
        return new Nodes(row, rows, column, columns);
    }

    private static NodeSteps Cut(NodeSteps field, Nodes nodes)
    {
        LatLonGrid whole = field.Grid;
        int count = whole.Rows * whole.Columns, round = whole.WidthDeg >= 360 && !whole.Wraps ? whole.Columns - 1 : whole.Columns;
        double Lat(int row) => Math.Min(whole.SouthDeg + (row * whole.LatStepDeg), whole.NorthDeg);
        double west = Earth.Signed(whole.WestDeg + (nodes.Column * whole.LonStepDeg)), width = (nodes.Columns - 1) * whole.LonStepDeg;
        var grid = new LatLonGrid(Lat(nodes.Row), Lat(nodes.Row + nodes.Rows - 1), nodes.Rows,
            west, width > 359.999 ? Math.BitDecrement(west) : west + width, nodes.Columns);
        void Load(int step, Span<float> east, Span<float> north)
        {
            float[] both = ArrayPool<float>.Shared.Rent(2 * count);
            field.Loader(step, both.AsSpan(0, count), both.AsSpan(count, count));
            for (int row = nodes.Row, node = 0; row < nodes.Row + nodes.Rows; row++)
            {
                for (int column = nodes.Column; column < nodes.Column + nodes.Columns; column++, node++)
                {
                    int from = (row * whole.Columns) + ((column + round) % round);
                    (east[node], north[node]) = (both[from], both[count + from]);
                }
            }

            ArrayPool<float>.Shared.Return(both);
        }

        return new NodeSteps(field.Name, field.Kind, grid, field.Times, Load) { Timeline = field.Timeline };
    }

    /// <summary>A block of a grid. On a global one, its columns may run past either end.</summary>
    private readonly record struct Nodes(int Row, int Rows, int Column, int Columns);
}
