using Layline.Geometry;

namespace Layline.Sea;

/// <summary>Where and when a field has data of its own, and not values that are held, filled in or taken as zero.</summary>
internal static class Coverage
{
    /// <summary>
    /// The share of a current's value that must come from nodes which have one, since it falls to zero at the others. Less than this
    /// means that the nearest node has none.
    /// </summary>
    public const float LeastShare = 0.25f;

    /// <summary>Why one of a node's two values, 0 or 1, has no data behind it. A wind that was filled up to the shore has.</summary>
    public static Lack LackAt(this NodeSteps field, Position place, DateTimeOffset time, int component = 0)
    {
        if (!field.Grid.Locate(place, out double x, out double y))
            return Lack.Outside;
        if (field.LackOfParts is { } ofParts)
            return ofParts(place, time, component);
        if (field.Timeline.LackAt(time) is var lack and not Lack.None)
            return lack;
        double hours = field.HoursAt(time);
        if (field.Kind == FlowKind.Wind)
            return field.At(place, hours) is null ? Lack.Masked : Lack.None;
        (int step, int next) = field.LoadAround(hours);
        return HasCell(field, step, component, x, y) && HasCell(field, next, component, x, y) ? Lack.None : Lack.Masked;
    }

    /// <summary>Writes 1 for each node that has a value at a time, and 0 for the rest. False, and nothing written, if all have.</summary>
    public static bool MarkKnown(this NodeSteps field, DateTimeOffset time, int component, Span<float> nodes)
    {
        (int step, int next) = field.LoadAround(field.HoursAt(time));
        (ulong[]? before, ulong[]? after) = (field.Blanks(step, component), field.Blanks(next, component));
        if (field.Kind == FlowKind.Wind || (before ?? after) is null)
            return false;
        for (int node = 0; node < field.Grid.Rows * field.Grid.Columns; node++)
            nodes[node] = MaskedNodes.IsBlank(before, node) || MaskedNodes.IsBlank(after, node) ? 0 : 1;
        return true;
    }

    /// <summary>Gusts and waves need one corner of the cell, from which the others are filled.</summary>
    private static bool HasCell(NodeSteps field, int step, int component, double x, double y)
    {
        if (field.Blanks(step, component) is not { } blanks)
            return true;
        LatLonGrid grid = field.Grid;
        (int column, float right) = Regridding.Split(x, grid.Wraps ? grid.Columns : grid.Columns - 1);
        (int row, float up) = Regridding.Split(y, grid.Rows - 1);
        float share = 0;
        for (int corner = 0; corner < 4; corner++)
        {
            (int above, int beside) = Math.DivRem(corner, 2);
            if (!MaskedNodes.IsBlank(blanks, ((row + above) * grid.Columns) + ((column + beside) % grid.Columns)))
                share += field.IsCurrent ? (beside == 1 ? right : 1 - right) * (above == 1 ? up : 1 - up) : 1;
        }

        return share >= LeastShare;
    }
}
