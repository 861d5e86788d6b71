using System.Runtime.CompilerServices;
using Layline.Numerics;
using Layline.Search;
using Layline.Vessels;

namespace Layline.Course.Grid;

/// <summary>
/// The layer step on this processor. A vector holds the segments from one node to several, and a thread takes a block of end nodes, so
/// that it alone moves their deadlines and the result does not depend on the number of threads. Grid.cl mirrors its physics.
/// </summary>
internal sealed unsafe class LayerStep(GridCourse grid, WorkerPool? pool) : ILayerStep
{
    /// <summary>A polish presses turns against the limit of what is free, and replay must find them on the same side of it.</summary>
    public const float FreeCos = (float)LinearThrustBoat.FreeCos + 3e-5f;

    private readonly CourseTables _tables = grid.Tables;
    private readonly GridScales _scales = grid.Scales;
    private readonly SegmentIntegrator _integrator = new(grid);
    private readonly int _bits = grid.Search.Planner.VectorBits;

    public void Cross(LayerCrossing crossing)
    {
        int blocks = Lanes.Pad(crossing.To.Count) / Lanes.Most;
        if (pool is not null)
            pool.Run(blocks, (block, _) => CrossBlock(crossing, block));
        for (int block = 0; pool is null && block < blocks; block++)
            CrossBlock(crossing, block);
    }

    private void CrossBlock(LayerCrossing crossing, int block)
    {
        if (_bits == 512)
            CrossBlock<Lanes512>(crossing, block * Lanes.Most);
        else if (_bits == 256)
            CrossBlock<Lanes256>(crossing, block * Lanes.Most);
        else
            CrossBlock<Lanes128>(crossing, block * Lanes.Most);
    }

    /// <summary>Goes outwards from the node opposite, as short segments set deadlines that rule most long ones out unsailed.</summary>
    [MethodImpl(Lanes.Hot)]
    private void CrossBlock<T>(LayerCrossing crossing, int firstNode)
        where T : struct, ILanes<T>
    {
        (NodeLayer from, NodeLayer to, Fan fan) = (crossing.From, crossing.To, crossing.Fan);
        int endNode = Math.Min(firstNode + Lanes.Most, to.Count), opposite = (firstNode + endNode) * from.Count / (2 * to.Count);
        int* index = stackalloc int[Lanes.Most];
        BoatLanes<T> boats = default;
        boats.Index = index;
        boats.ClockS = (float)from.ClockS;
        for (int turn = 0; turn <= 2 * Math.Max(opposite, from.Count - opposite); turn++)
        {
            int source = opposite + (turn % 2 == 0 ? turn / 2 : -(turn + 1) / 2);
            if ((uint)source >= from.Count || from.Firsts[source] == from.Firsts[source + 1])
                continue;
            boats.X = from.X[source];
            boats.Y = from.Y[source];
            float earliest = from.Entries[from.Firsts[source]].Seconds;
            for (int node = firstNode; node < endNode; node += T.Count)
            {
                T x = T.Load(to.X + node) - boats.X, y = T.Load(to.Y + node) - boats.Y, length = T.Sqrt(T.MulAdd(x, x, y * y)) + 1e-12f;
                boats.Deadline = T.Load(to.Deadline + node);
                T inTime = T.MulAdd(length, 1 / _scales.TopMs, earliest) < boats.Deadline;
                T forward = T.Min(T.MulAdd(x, (float)fan.First.X, y * (float)fan.First.Y),
                    T.MulAdd(x, (float)fan.Second.X, y * (float)fan.Second.Y));
                boats.Sailing = inTime & (forward > length * Fan.Least);
                if (T.Bits(boats.Sailing) == 0)
                    continue;
                boats.LengthM = length;
                boats.AlongX = x / length;
                boats.AlongY = y / length;
                Enter(ref boats, crossing, source);
                _integrator.Sail(ref boats, crossing.StoppedMs, crossing.PatienceS);
                Offer(ref boats, crossing, source, node);
            }
        }
    }

    /// <summary>
    /// Picks the entry that each segment is sailed from, and sails none to find it. Under quadratic drag, a boat that enters at v a
    /// segment on which it settles at V gains 2·carry·ln(1 + v/V) metres on one that starts from rest.
    /// </summary>
    [MethodImpl(Lanes.Hot)]
    private void Enter<T>(ref BoatLanes<T> boats, LayerCrossing crossing, int source)
        where T : struct, ILanes<T>
    {
        (NodeEntry[] entries, int first, int end) = (crossing.From.Entries, crossing.From.Firsts[source], crossing.From.Firsts[source + 1]);
        T steady = 1, worth = 0;
        if (end - first > 1)
        {
            float way = entries[first].WayMs, least = (0.3f * way) + (0.02f * _scales.TopMs);
            boats.Way = way;
            _integrator.Probe(ref boats, 0, entries[first].Seconds);
            steady = T.Sqrt(T.Max(T.MulAdd(boats.Force, 2 * _scales.CarryM, way * way), least * least));
            worth = (T)(2 * _scales.CarryM) / T.Max(steady + boats.Fair, least);
        }

        T best = float.PositiveInfinity, seconds = 0, bestWay = 0, before = 0, perSteady = (T)1 / steady;
        for (int n = first; n < end; n++)
        {
            ref NodeEntry entry = ref entries[n];
            T way = KeptInTurn(entry, boats.AlongX, boats.AlongY) * entry.WayMs, ratio = way * perSteady;

            // Padé's ln(1 + x): within 1% up to x = 1, and rising throughout.
            T score = (T)entry.Seconds - (worth * ratio * (ratio + 6) / T.MulAdd(ratio, 4, 6)), better = score < best;
            best = T.Min(best, score);
            seconds = T.Select(better, entry.Seconds, seconds);
            bestWay = T.Select(better, way, bestWay);
            before = T.Select(better, n - first, before);
        }

        boats.Seconds = seconds;
        boats.Way = bestWay;
        boats.Before = before;
    }

    /// <summary>See <see cref="Sailboat.KeptInTurn"/>.</summary>
    [MethodImpl(Lanes.Inline)]
    private T KeptInTurn<T>(in NodeEntry entry, T alongX, T alongY)
        where T : struct, ILanes<T>
    {
        if (entry.AlongX == 0 && entry.AlongY == 0)
            return 1;
        T cos = T.MulAdd(alongX, entry.AlongX, alongY * entry.AlongY);
        if (_tables.Boat.IsLinear)
            return T.Select(cos > FreeCos, 1, (cos > (float)LinearThrustBoat.StoppingCos) & (cos * cos * cos * cos));

        // Mirrored so that the turn is anticlockwise, it can meet the wind's eye only at zero and at a full circle.
        T sin = (alongY * entry.AlongX) - (alongX * entry.AlongY), turn = SailboatLanes.Angle(cos, T.Abs(sin));
        T low = T.Select(sin < 0, -entry.TwaRad, entry.TwaRad), high = low + turn;
        T coasted = T.Max(T.Min(high, _scales.NoGoRad) - T.Max(low, -_scales.NoGoRad), 0) + T.Max(high - (MathF.Tau - _scales.NoGoRad), 0);
        T loss = T.MulAdd(turn, _scales.TurnLoss, coasted * _scales.CoastLoss);
        return T.MulAdd(T.MulAdd(T.MulAdd(T.MulAdd(loss, 0.035f, -1f / 6), loss, 0.5f), loss, -1), loss, 1);
    }

    [MethodImpl(Lanes.Hot)]
    private static void Offer<T>(ref BoatLanes<T> boats, LayerCrossing crossing, int source, int firstNode)
        where T : struct, ILanes<T>
    {
        uint inTime = T.Bits(boats.Seconds < boats.Deadline);
        if (inTime == 0)
            return;
        T twa = SailboatLanes.Angle(boats.Ahead, T.Abs(boats.Abeam));
        twa = T.Select(boats.Abeam < 0, (T)0 - twa, twa);
        for (int first = crossing.From.Firsts[source]; inTime != 0; inTime &= inTime - 1)
        {
            int n = (int)uint.TrailingZeroCount(inTime);
            crossing.Offer(source, firstNode + n, Lane(ref boats.LengthM, n), new NodeEntry(
                Lane(ref boats.Seconds, n), Lane(ref boats.Way, n),
                Lane(ref boats.AlongX, n), Lane(ref boats.AlongY, n), Lane(ref twa, n), first + (int)Lane(ref boats.Before, n)));
        }
    }

    [MethodImpl(Lanes.Inline)]
    private static float Lane<T>(ref T vector, int lane)
        where T : struct, ILanes<T> => Unsafe.Add(ref Unsafe.As<T, float>(ref vector), lane);
}
