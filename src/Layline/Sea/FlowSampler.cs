using System.Runtime.CompilerServices;
using Layline.Numerics;

namespace Layline.Sea;

/// <summary>A <see cref="FlowField"/> for SIMD, in single precision, on a clock that starts at the departure.</summary>
internal sealed unsafe class FlowSampler
{
    /// <summary>The floats of scratch space that each lane needs.</summary>
    public const int ScratchPerLane = 6;

    // Steps too irregular to fit this many equal slots are found to within one slot.
    private const int MaxSlots = 1 << 14;

    private readonly NodeSteps _field;
    private readonly double _departureHours, _slotHours;
    private readonly int _firstStep, _rowLength;
    private readonly float* _values, _slots;
    private readonly PinnedFloats _slotMemory;
    private readonly float _west, _south, _perLon, _perLat, _lastColumn, _lastRow, _seam, _slotsPerHour, _slotAtDeparture, _lastSlot;
    private readonly float _outside;
    private float _loadedHours = float.NegativeInfinity;

    public FlowSampler(FlowField field, DateTimeOffset departure)
        : this(field.Steps, departure)
    {
    }

    public FlowSampler(NodeSteps field, DateTimeOffset departure)
    {
        LatLonGrid grid = field.Grid;
        (_field, _departureHours, _rowLength) = (field, field.HoursAt(departure), field.RowLength);
        _outside = field.IsCurrent ? 1e-4f : float.PositiveInfinity;
        _firstStep = field.StepAt(_departureHours);
        _values = (float*)Unsafe.AsPointer(ref field.Values[0]);
        (_west, _south, _perLon, _perLat) =
            ((float)grid.WestDeg, (float)grid.SouthDeg, (float)(1 / grid.LonStepDeg), (float)(1 / grid.LatStepDeg));
        (_lastColumn, _lastRow, _seam) = ((_rowLength / 2) - 1, grid.Rows - 1, (float)((360 - grid.WidthDeg) / 2));

        // Time is cut into equal slots that each lie within one interval, so that a lane finds its interval without a search.
        double[] hours = field.Hours;
        long seconds = 0;
        for (int step = _firstStep + 1; step < hours.Length; step++)
            seconds = IntegerMath.GreatestCommonDivisor(seconds, (long)Math.Round((hours[step] - hours[step - 1]) * 3600));
        double span = hours[^1] - hours[_firstStep], slotHours = Math.Max(Math.Max(seconds, 1) / 3600.0, span / MaxSlots);
        int lastSlot = (int)Math.Round(span / slotHours);
        (_slotsPerHour, _slotAtDeparture, _lastSlot) =
            ((float)(1 / slotHours), (float)((_departureHours - hours[_firstStep]) / slotHours), lastSlot);
        _slotMemory = new PinnedFloats(4 * (lastSlot + 1));
        _slots = _slotMemory.Start;
        for (int slot = 0; slot <= lastSlot; slot++)
        {
            int step = field.StepAt(hours[_firstStep] + ((slot + 0.5) * slotHours)), next = Math.Min(step + 1, hours.Length - 1);
            _slots[4 * slot] = (float)(hours[step] - _departureHours);
            _slots[(4 * slot) + 1] = next > step ? (float)(1 / (hours[next] - hours[step])) : 0;
            ((int*)_slots)[(4 * slot) + 2] = field.Offset(step);
            ((int*)_slots)[(4 * slot) + 3] = field.Offset(next);
        }

        _slotHours = slotHours;
    }

    /// <summary>
    /// For each vector that starts at one of <paramref name="offsets"/>, reads places and hours (not negative) and writes the flow.
    /// Outside the grid, current is zero and wind is that of the nearest edge.
    /// </summary>
    [MethodImpl(Lanes.Inline)]
    public void Sample<T>(ReadOnlySpan<int> offsets, in Columns columns)
        where T : struct, ILanes<T>
    {
        Locate<T>(offsets, columns);
        Interpolate<T>(offsets, columns);
    }

    [MethodImpl(Lanes.Hot)]
    private void Locate<T>(ReadOnlySpan<int> offsets, in Columns columns)
        where T : struct, ILanes<T>
    {
        float* lon = columns.Lon, lat = columns.Lat, hours = columns.Hours, notes = columns.Scratch;
        T latest = 0f;
        foreach (int at in offsets)
        {
            float* note = notes + (at * ScratchPerLane);
            T time = T.Load(hours + at), slots = Lanes.Clamp<T>(T.MulAdd(time, _slotsPerHour, _slotAtDeparture), 0f, _lastSlot);
            T slot = T.Floor(slots);
            latest = T.Max(latest, time);
            T.StoreIndex((int*)note, slot + slot, 0f);

            T degrees = T.Load(lon + at) - _west;
            degrees = T.MulAdd(T.Floor((degrees + _seam) * (1f / 360)), -360f, degrees);
            T rawX = degrees * _perLon, rawY = (T.Load(lat + at) - _south) * _perLat;
            T x = Lanes.Clamp<T>(rawX, 0f, _lastColumn), y = Lanes.Clamp<T>(rawY, 0f, _lastRow);
            T column = T.Min(T.Floor(x), _lastColumn - 1), row = T.Min(T.Floor(y), _lastRow - 1);
            T.Store(note + T.Count, T.MulAdd(row, _lastColumn + 1, column));
            T.Store(note + (2 * T.Count), x - column);
            T.Store(note + (3 * T.Count), y - row);
            T.Store(note + (4 * T.Count), (T.Abs(rawX - x) + T.Abs(rawY - y) < _outside) & 1f);
        }

        foreach (int at in offsets)
        {
            float* note = notes + (at * ScratchPerLane);
            T.Gather(_slots, (int*)note, out T stepHours, out T perHour, out T earlier, out T later);
            T node = T.Load(note + T.Count);
            T.StoreIndex((int*)note, node, earlier);
            T.StoreIndex((int*)note + T.Count, node, later);
            T.Store(note + (5 * T.Count), Lanes.Clamp<T>((T.Load(hours + at) - stepHours) * perHour, 0f, 1f));
        }

        if (T.Bits(latest > Volatile.Read(ref _loadedHours)) != 0)
        {
            foreach (int at in offsets)
                LoadFor(new ReadOnlySpan<float>(hours + at, T.Count));
        }
    }

    [MethodImpl(Lanes.Hot)]
    private void Interpolate<T>(ReadOnlySpan<int> offsets, in Columns columns)
        where T : struct, ILanes<T>
    {
        float* east = columns.East, north = columns.North, notes = columns.Scratch;
        foreach (int at in offsets)
        {
            float* note = notes + (at * ScratchPerLane);
            T right = T.Load(note + (2 * T.Count)), up = T.Load(note + (3 * T.Count));
            InCell((int*)note, right, up, out T eastEarlier, out T northEarlier);
            InCell((int*)note + T.Count, right, up, out T eastLater, out T northLater);
            T inside = T.Load(note + (4 * T.Count)), fraction = T.Load(note + (5 * T.Count));
            T.Store(east + at, Lanes.Lerp(eastEarlier, eastLater, fraction) * inside);
            T.Store(north + at, Lanes.Lerp(northEarlier, northLater, fraction) * inside);
        }
    }

    [MethodImpl(Lanes.Inline)]
    private void InCell<T>(int* corner, T right, T up, out T east, out T north)
        where T : struct, ILanes<T>
    {
        T.Gather(_values, corner, out T eastSw, out T northSw, out T eastSe, out T northSe);
        T.Gather(_values + _rowLength, corner, out T eastNw, out T northNw, out T eastNe, out T northNe);
        east = Lanes.Lerp(Lanes.Lerp(eastSw, eastSe, right), Lanes.Lerp(eastNw, eastNe, right), up);
        north = Lanes.Lerp(Lanes.Lerp(northSw, northSe, right), Lanes.Lerp(northNw, northNe, right), up);
    }

    private void LoadFor(ReadOnlySpan<float> hours)
    {
        float latest = 0;
        foreach (float value in hours)
            latest = Math.Max(latest, value);

        // A slot to spare, since rounding may put a lane in the next one.
        int last = Math.Min(_field.StepAt(_departureHours + latest + _slotHours) + 1, _field.Hours.Length - 1);
        _field.Load(_firstStep, last);
        float loaded =
            last == _field.Hours.Length - 1 ? float.PositiveInfinity : (float)(_field.Hours[last] - _departureHours - _slotHours);
        Volatile.Write(ref _loadedHours, Math.Max(loaded, _loadedHours));
    }

    /// <summary>Where a batch keeps its samples.</summary>
    internal struct Columns
    {
        public float* Lon, Lat, Hours, East, North, Scratch;
    }
}
