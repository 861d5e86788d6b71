using System.Runtime.CompilerServices;
using Layline.Geometry;
using Layline.Numerics;

namespace Layline.Sea;

/// <summary>
/// What a field is stored in: two values at each node of a grid, at a series of times. They are bilinear in space, linear in time, and held
/// before the first step and after the last. A step is loaded when first needed. It is safe to share between threads.
/// </summary>
internal sealed class NodeSteps
{
    private readonly Lock _loading = new();
    private readonly bool[] _loaded, _masked;
    private readonly ulong[]?[] _blanks;
    private float[]? _values;

    // Where each step is kept. Steps that repeat one another share a store.
    private readonly int[] _stores;

    public NodeSteps(string name, FlowKind kind, LatLonGrid grid, IReadOnlyList<DateTimeOffset> times, StepLoader load,
        int[]? stores = null)
    {
        int kept = stores is null ? times.Count : stores.Max() + 1;
        _stores = stores ?? new int[kept];
        for (int step = 0; stores is null && step < kept; step++)
            _stores[step] = step;
        (Name, Kind, Grid, Times, Loader) = (name, kind, grid, [.. times], load);
        RowLength = 2 * (grid.Columns + (grid.Wraps ? 1 : 0));
        StepLength = RowLength * grid.Rows;
        Hours = new double[times.Count];
        for (int step = 1; step < Hours.Length; step++)
        {
            Hours[step] = (times[step] - times[0]).TotalHours;
            ShortestIntervalHours = Math.Min(ShortestIntervalHours, Hours[step] - Hours[step - 1]);
        }

        if (times.Count == 0 || ShortestIntervalHours <= 0)
            throw new InputException(Codes.ForecastTime, $"the times of {name} must increase, and there must be at least one.");
        (_loaded, _masked, _blanks, Timeline) = (new bool[kept], new bool[kept], new ulong[2 * kept][], Timeline.Of(times));
    }

    /// <summary>Fills one step's two values, in the grid's order, with NaN where masked.</summary>
    public delegate void StepLoader(int step, Span<float> first, Span<float> second);

    public string Name { get; }

    public LatLonGrid Grid { get; }

    public IReadOnlyList<DateTimeOffset> Times { get; }

    public FlowKind Kind { get; }

    /// <summary>When it has data: by default, from the first step to the last.</summary>
    public Timeline Timeline { get; init; }

    /// <summary>For a blend of other fields, which of their data it has: see <see cref="Coverage.LackAt"/>.</summary>
    public Func<Position, DateTimeOffset, int, Lack>? LackOfParts { get; init; }

    /// <summary>Gives a step without keeping it, so that a field made from this one takes no more memory.</summary>
    public StepLoader Loader { get; }

    public bool IsCurrent => Kind == FlowKind.Current;

    /// <summary>Each step's hours after the first.</summary>
    public double[] Hours { get; }

    public double ShortestIntervalHours { get; } = double.PositiveInfinity;

    /// <summary>Pairs of values by step, row and column. A global grid repeats its first column at the end.</summary>
    public float[] Values => Volatile.Read(ref _values) ?? Allocate();

    public int RowLength { get; }

    public int StepLength { get; }

    /// <summary>Steps that take their nodes from a function, which any thread may call.</summary>
    public static NodeSteps Of(
        string name, FlowKind kind, LatLonGrid grid, IReadOnlyList<DateTimeOffset> times, Func<Position, DateTimeOffset, Vector> at) =>
        new(name, kind, grid, times, Sampling(grid, [.. times], at));

    /// <summary>The same grid and times with other values.</summary>
    public NodeSteps LoadedBy(StepLoader load) => new(Name, Kind, Grid, Times, load, _stores) { Timeline = Timeline };

    /// <summary>Where a step begins in <see cref="Values"/>.</summary>
    public int Offset(int step) => _stores[step] * StepLength;

    public double HoursAt(DateTimeOffset time) => (time - Times[0]).TotalHours;

    /// <summary>The plain, double-precision interpolation that replay uses.</summary>
    public Vector? At(Position position, double hours)
    {
        if (!Grid.Locate(position, out double x, out double y))
        {
            if (Kind != FlowKind.Measure)
                return null;
            double beyondDeg = (x * Grid.LonStepDeg) - Grid.WidthDeg;
            (x, y) = (beyondDeg > (360 - Grid.WidthDeg) / 2 ? 0 : Math.Min(x, (RowLength / 2) - 1), Math.Min(y, Grid.Rows - 1));
        }

        int column = Math.Min((int)x, (RowLength / 2) - 2), row = Math.Min((int)y, Grid.Rows - 2);
        int step = StepAt(hours), next = Math.Min(step + 1, Hours.Length - 1);
        Load(step, next);
        double right = x - column, up = y - row, later = next > step ? Math.Max(0, hours - Hours[step]) / (Hours[next] - Hours[step]) : 0;
        int corner = (row * RowLength) + (2 * column);
        float[] values = Values;
        double InRow(int at) => double.Lerp(values[at], values[at + 2], right);
        double InCell(int at) => double.Lerp(InRow(at), InRow(at + RowLength), up);
        double InTime(int at) => double.Lerp(InCell(at + Offset(step)), InCell(at + Offset(next)), later);
        var pair = new Vector(InTime(corner), InTime(corner + 1));
        return double.IsNaN(pair.X + pair.Y) ? null : pair;
    }

    /// <summary>One of the values, 0 or 1, at every node at a time.</summary>
    public void Snapshot(DateTimeOffset time, int component, Span<float> nodes)
    {
        double hours = HoursAt(time);
        (int step, int next) = LoadAround(hours);
        float later = next > step ? (float)((hours - Hours[step]) / (Hours[next] - Hours[step])) : 0;
        float[] values = Values;
        for (int row = 0, node = 0; row < Grid.Rows; row++)
        {
            for (int column = 0, at = (row * RowLength) + component; column < Grid.Columns; column++, at += 2)
                nodes[node++] = float.Lerp(values[at + Offset(step)], values[at + Offset(next)], later);
        }
    }

    /// <summary>Loads the steps on either side of a time. They are the same step if the time is its own, or beyond an end.</summary>
    public (int Step, int Next) LoadAround(double hours)
    {
        int step = StepAt(hours), next = hours > Hours[step] ? Math.Min(step + 1, Hours.Length - 1) : step;
        Load(step, next);
        return (step, next);
    }

    /// <summary>The last step at or before a time, or the first.</summary>
    public int StepAt(double hours)
    {
        int low = 0, high = Hours.Length - 1;
        while (low < high)
        {
            int middle = (low + high + 1) / 2;
            (low, high) = Hours[middle] <= hours ? (middle, high) : (low, middle - 1);
        }

        return low;
    }

    /// <summary>Makes sure that a range of steps is in <see cref="Values"/>.</summary>
    public void Load(int first, int last)
    {
        for (int step = first; step <= last; step++)
        {
            if (Volatile.Read(ref _loaded[_stores[step]]))
                continue;
            lock (_loading)
            {
                if (!_loaded[_stores[step]])
                    LoadStep(step);
                Volatile.Write(ref _loaded[_stores[step]], true);
            }
        }
    }

    /// <summary>Whether a loaded step has nodes that could not be filled.</summary>
    public bool HasMaskedNodes(int step) => _masked[_stores[step]];

    /// <summary>The nodes at which a loaded step was given no first or second value, for <see cref="MaskedNodes.IsBlank"/>.</summary>
    public ulong[]? Blanks(int step, int component) => _blanks[(2 * _stores[step]) + component];

    private static StepLoader Sampling(LatLonGrid grid, DateTimeOffset[] times, Func<Position, DateTimeOffset, Vector> at) =>
        (step, first, second) =>
    {
        for (int node = 0; node < first.Length; node++)
        {
            double lat = Math.Min(grid.SouthDeg + (node / grid.Columns * grid.LatStepDeg), grid.NorthDeg);
            Vector pair = at(new Position(lat, Earth.Signed(grid.WestDeg + (node % grid.Columns * grid.LonStepDeg))), times[step]);
            (first[node], second[node]) = ((float)pair.X, (float)pair.Y);
        }
    };

    /// <summary>Put off until it is needed, because a long series is only ever used through its windows.</summary>
    private float[] Allocate()
    {
        if ((long)StepLength * _loaded.Length > Array.MaxLength)
        {
            throw new InputException(Codes.FileTooLarge,
                $"{Name} has over a billion points in all its steps. Use a smaller area, or fewer steps.");
        }

        // Pages that are never written take no memory, so a step that is never needed costs none.
        lock (_loading)
            return _values ??= GC.AllocateUninitializedArray<float>(StepLength * _loaded.Length, pinned: true);
    }

    [MethodImpl(Lanes.Hot)]
    private void LoadStep(int step)
    {
        float[] values = Values;
        int columns = Grid.Columns, nodes = Grid.Rows * columns;
        float[] buffer = System.Buffers.ArrayPool<float>.Shared.Rent(2 * nodes);
        Span<float> first = buffer.AsSpan(0, nodes), second = buffer.AsSpan(nodes, nodes);
        Loader(step, first, second);
        int store = _stores[step];
        _masked[store] = !(MaskedNodes.Fill(first, Grid, IsCurrent, out _blanks[2 * store])
            & MaskedNodes.Fill(second, Grid, IsCurrent, out _blanks[(2 * store) + 1]));
        if (_masked[store] && Kind == FlowKind.Measure)
            _masked[store] = !MaskedNodes.Fill(buffer.AsSpan(0, 2 * nodes), Grid, isCurrent: true, out _);
        for (int row = 0; row < Grid.Rows; row++)
        {
            Span<float> pairs = values.AsSpan(Offset(step) + (row * RowLength), RowLength);
            for (int column = 0, node = row * columns; column < columns; column++, node++)
                (pairs[2 * column], pairs[(2 * column) + 1]) = (first[node], second[node]);
            if (Grid.Wraps)
                pairs[..2].CopyTo(pairs[^2..]);
        }

        System.Buffers.ArrayPool<float>.Shared.Return(buffer);
    }
}
