using System.Runtime.CompilerServices;
using Layline.Geometry;
using Layline.Numerics;
using Layline.Sea;
using Vector2 = System.Numerics.Vector2;

namespace Layline.Helm.Steering;

/// <summary>
/// The wind or the current at one hour, everywhere. It is all the weather that a helm is handed. It leads to earlier hours and never to a
/// later one, so no helm can see what is to come.
/// </summary>
internal sealed class Sighting
{
    private readonly NodeSteps _field;
    private readonly double _hours;
    private readonly float[] _values;
    private readonly int _before, _after, _columns;
    private readonly float _later;

    /// <summary>A field some hours after its first step.</summary>
    public Sighting(NodeSteps field, double hours)
    {
        (int step, int next) = field.LoadAround(hours);
        (_field, _hours, _values, _columns, Grid) = (field, hours, field.Values, field.RowLength / 2, field.Grid);
        (_before, _after) = (field.Offset(step), field.Offset(next));
        _later = next > step ? (float)((hours - field.Hours[step]) / (field.Hours[next] - field.Hours[step])) : 0;
    }

    public LatLonGrid Grid { get; }

    /// <summary>How far back anything is known. Before that the field is taken to have stood still.</summary>
    public double PastHours => Math.Max(_hours, 0);

    public Sighting Earlier(double hours)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(hours);
        return new Sighting(_field, _hours - hours);
    }

    /// <summary>In knots, east and north. NaN if it is masked. A global grid has its first column again at the end.</summary>
    [MethodImpl(Lanes.Inline)]
    public Vector2 Node(int row, int column)
    {
        int at = 2 * ((row * _columns) + column);
        return Vector2.Lerp(new Vector2(_values.AsSpan(_before + at, 2)), new Vector2(_values.AsSpan(_after + at, 2)), _later);
    }

    /// <summary>The flow at a place, or null outside the field.</summary>
    public Vector? At(Position place) =>
        Grid.Locate(place, out double x, out double y) && Between(x, y) is var flow && !float.IsNaN(flow.X + flow.Y)
            ? new Vector(flow.X, flow.Y)
            : null;

    /// <summary>The flow at the nearest place in the grid, or none if that is masked.</summary>
    public Vector Near(ChartPoint place) => At(Grid.Nearest(place)) ?? default;

    /// <summary>The flow at a place in columns and rows. NaN if it is masked.</summary>
    [MethodImpl(Lanes.Inline)]
    public Vector2 Between(double x, double y)
    {
        int column = Math.Min((int)x, _columns - 2), row = Math.Min((int)y, Grid.Rows - 2);
        float right = (float)(x - column);
        return Vector2.Lerp(Vector2.Lerp(Node(row, column), Node(row, column + 1), right),
            Vector2.Lerp(Node(row + 1, column), Node(row + 1, column + 1), right), (float)(y - row));
    }
}
