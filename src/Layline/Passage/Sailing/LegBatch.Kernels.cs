using System.Runtime.CompilerServices;
using Layline.Geometry;
using Layline.Numerics;
using Layline.Sea;
using Layline.Vessels;

namespace Layline.Passage.Sailing;

// The midpoint rule along each leg. A step is a few short stages, each run over all the vectors still sailing: one long stage would
// wait on its own chain of look-ups, while short ones let the processor overlap those of neighbouring vectors.
internal sealed unsafe partial class LegBatch
{
    private const float RadiansPerDeg = (float)Earth.RadiansPerDeg;

    // A boat that can make no way holds its place. The floor keeps the arithmetic finite.
    private const float LeastKn = 1e-4f;

    // A step is tried again if the speed changes by more than this factor, down to this share of the usual step.
    private const float Jolt = 1.2f, Floor = 0.12f;

    [MethodImpl(Lanes.Hot)]
    private void Sail<T>(in Integration how)
        where T : struct, ILanes<T>
    {
        Span<int> sailing = AllVectors<T>();
        Shape<T>(sailing, how);
        for (float stride = 0; sailing.Length > 0; stride = 1)
        {
            Sample<T>(sailing, stride, how);
            sailing = sailing[..Advance<T>(sailing, stride, how)];
        }

        // A steady heading is nearest to the no-go zone at one end of its leg, so both ends are looked at.
        if (how.Steady)
            Sample<T>(AllVectors<T>(), 0, how);
    }

    /// <summary>Where a vector keeps its place in the speed table, from one stage to the next.</summary>
    [MethodImpl(Lanes.Inline)]
    private float* CellOf(int offset) => _columns + Scratch + (offset * FlowSampler.ScratchPerLane);

    [MethodImpl(Lanes.Inline)]
    private Span<int> AllVectors<T>()
        where T : struct, ILanes<T>
    {
        int count = 0;
        for (int at = 0; at < Count; at += T.Count)
            _offsets[count++] = at;
        return _offsets.AsSpan(0, count);
    }

    /// <summary>Finds the speed in the middle of the next step or, for a stride of zero, where the boat is.</summary>
    [MethodImpl(Lanes.Hot)]
    private void Sample<T>(ReadOnlySpan<int> offsets, float stride, in Integration how)
        where T : struct, ILanes<T>
    {
        Place<T>(offsets, stride, how.Backwards ? -1 : 1);
        if (_conditions.Handling is { } handling)
        {
            Handle<T>(handling, offsets, stride, how);
        }
        else
        {
            _conditions.Wind.Sample<T>(offsets, _wind);
            _conditions.Current?.Sample<T>(offsets, _current);
            Steer<T>(offsets);
        }

        if (how.Steady)
            HoldHeading<T>(offsets, stride, how.MarginDeg);
    }

    [MethodImpl(Lanes.Inline)]
    private void Steer<T>(ReadOnlySpan<int> offsets)
        where T : struct, ILanes<T>
    {
        if (_conditions.Current is null)
            SteerInStillWater<T>(offsets);
        else
            SteerInCurrent<T>(offsets);
    }

    /// <summary>
    /// A great circle is taken as a parabola in latitude and longitude, from the geodesic equation at its middle. At 50° of latitude that
    /// is within 4 m of it on a leg of 100 nm, and 0.3 nm on one of 500. The length is the haversine's.
    /// </summary>
    [MethodImpl(Lanes.Hot)]
    private void Shape<T>(ReadOnlySpan<int> offsets, in Integration how)
        where T : struct, ILanes<T>
    {
        foreach (int at in offsets)
        {
            float* c = _columns + at;
            T spanLon = T.Load(c + SpanLon), spanLat = T.Load(c + SpanLat);
            T middle = T.MulAdd(spanLat, 0.5f, T.Load(c + Lat)) * RadiansPerDeg;
            T sin = Lanes.Sin(middle), cos = Lanes.Sin((T)(MathF.PI / 2) - T.Abs(middle));
            T.Store(c + SinMid, sin);
            T.Store(c + CosMid, cos);
            T.Store(c + BowLat, sin * cos * spanLon * spanLon * (RadiansPerDeg / 2));
            T.Store(c + BowLon, sin / cos * spanLon * spanLat * -RadiansPerDeg);

            T halfLat = Lanes.Sin(spanLat * (RadiansPerDeg / 2)), halfLon = Lanes.Sin(spanLon * (RadiansPerDeg / 2));
            T lat2 = halfLat * halfLat;
            T haversine = T.MulAdd(((cos * cos) - lat2) * halfLon, halfLon, lat2);
            T arcsine = T.MulAdd(T.MulAdd(T.MulAdd(haversine, 15f / 336, 3f / 40), haversine, 1f / 6), haversine, 1f) * T.Sqrt(haversine);
            T length = T.Max(arcsine * (float)(2 * Earth.RadiusNm), 1e-7f), allowed = T.Load(c + Allowed) > 0f;
            T.Store(c + PerNm, (T)1f / length);
            T.Store(c + StepNm, length * 1.001f / T.Floor(T.MulAdd(length, 1 / how.StepNm, 1f)));
            T.Store(c + StepHours, how.StepHours);
            T.Store(c + Side, 0f);
            T.Store(c + Penalty, 0f);
            T.Store(c + FirstSide, 0f);
            T.Store(c + LeftNm, allowed & length);
            T.Store(c + Elapsed, T.Select(allowed, 0f, float.PositiveInfinity));
            T.Store(c + Reckoned, 1f);
        }
    }

    /// <summary>The place, time and course to sample at, reckoned at the last speed.</summary>
    [MethodImpl(Lanes.Hot)]
    private void Place<T>(ReadOnlySpan<int> offsets, float stride, float clock)
        where T : struct, ILanes<T>
    {
        foreach (int at in offsets)
        {
            float* c = _columns + at;
            T speed = T.Load(c + Reckoned), left = T.Load(c + LeftNm);
            T half = T.Min(T.Min(left, T.Load(c + StepNm)), speed * T.Load(c + StepHours)) * (stride / 2);
            T rest = (left - half) * T.Load(c + PerNm), done = (T)1f - rest, turn = rest - done;
            T spanLon = T.Load(c + SpanLon), spanLat = T.Load(c + SpanLat), bowLon = T.Load(c + BowLon), bowLat = T.Load(c + BowLat);
            T north = done * T.MulAdd(rest, bowLat, spanLat), hours = (T.Load(c + Entry) + T.Load(c + Elapsed) + (half / speed)) * clock;
            T.Store(c + AtLon, T.MulAdd(done, T.MulAdd(rest, bowLon, spanLon), T.Load(c + Lon)));
            T.Store(c + AtLat, T.Load(c + Lat) + north);
            T.Store(c + AtHours, (hours < 1e9f) & (hours > 0f) & hours);

            T cos = T.MulAdd(T.MulAdd(spanLat, -0.5f, north) * -RadiansPerDeg, T.Load(c + SinMid), T.Load(c + CosMid));
            T courseEast = T.MulAdd(turn, bowLon, spanLon) * cos, courseNorth = T.MulAdd(turn, bowLat, spanLat + 1e-15f);
            T unit = (T)clock / T.Sqrt(T.MulAdd(courseEast, courseEast, T.MulAdd(courseNorth, courseNorth, 1e-36f)));
            T.Store(c + CourseEast, courseEast * unit);
            T.Store(c + CourseNorth, courseNorth * unit);
        }
    }

    /// <summary>Gives the wind's speed and the unit vector towards its eye. A lane outside the forecast is given up.</summary>
    [MethodImpl(Lanes.Inline)]
    private static T FaceWind<T>(float* c, T east, T north, out T upEast, out T upNorth)
        where T : struct, ILanes<T>
    {
        T square = T.MulAdd(east, east, north * north), known = square < 1e12f, blows = known & (square > 1e-12f);
        T.Store(c + Allowed, known & T.Load(c + Allowed));
        T tws = blows & T.Sqrt(square), per = (T)(-1f) / tws;
        upEast = blows & (east * per);
        upNorth = T.Select(blows, north * per, 1f);
        return tws;
    }

    [MethodImpl(Lanes.Hot)]
    private void SteerInStillWater<T>(ReadOnlySpan<int> offsets)
        where T : struct, ILanes<T>
    {
        SpeedTable table = _conditions.Table;
        foreach (int at in offsets)
        {
            float* c = _columns + at;
            T tws = FaceWind(c, T.Load(c + WindEast), T.Load(c + WindNorth), out T upEast, out T upNorth);
            T east = T.Load(c + CourseEast), north = T.Load(c + CourseNorth);
            T x = (east * upNorth) - (north * upEast), y = T.MulAdd(east, upEast, north * upNorth);
            T.Store(c + HeadingX, x);
            T.Store(c + HeadingY, y);
            T perSize = (T)1f / (T.Abs(x) + T.Abs(y));
            T.Store(c + Speed, perSize);
            table.Locate(tws, y * perSize, CellOf(at));
        }

        foreach (int at in offsets)
            T.Store(_columns + Speed + at, T.Max(table.Radius<T>(CellOf(at), out _) * T.Load(_columns + Speed + at), LeastKn));
    }

    [MethodImpl(Lanes.Hot)]
    private void SteerInCurrent<T>(ReadOnlySpan<int> offsets)
        where T : struct, ILanes<T>
    {
        const int MaxSteps = 8;
        SpeedTable table = _conditions.Table;
        foreach (int at in offsets)
        {
            float* c = _columns + at;
            T setEast = T.Load(c + SetEast), setNorth = T.Load(c + SetNorth), east = T.Load(c + CourseEast);
            T north = T.Load(c + CourseNorth);
            T tws = FaceWind(c, T.Load(c + WindEast) - setEast, T.Load(c + WindNorth) - setNorth, out T upEast, out T upNorth);
            T courseX = (east * upNorth) - (north * upEast), courseY = T.MulAdd(east, upEast, north * upNorth);
            T setX = (setEast * upNorth) - (setNorth * upEast), setY = T.MulAdd(setEast, upEast, setNorth * upNorth);
            T x = courseX, y = courseY, speed = 1e6f, moving = T.Load(c + Elapsed) < 1e9f;
            for (int step = 0; step == 0 || (step < MaxSteps && T.Bits(moving) != 0); step++)
            {
                T next = T.Min(table.TangentSpeed(tws, x, y, courseX, courseY, setX, setY, CellOf(at)), 1e3f);
                T falling = (next < speed * 0.998f) & (next > 0f);
                speed = T.Select(moving, next, speed);
                moving &= falling;
                x = (speed * courseX) - setX;
                y = (speed * courseY) - setY;
            }

            T unit = (T)1f / T.Sqrt(T.MulAdd(x, x, T.MulAdd(y, y, 1e-12f)));
            T.Store(c + HeadingX, x * unit);
            T.Store(c + HeadingY, y * unit);
            T.Store(c + Speed, T.Max(T.Select(moving, 0f, speed), LeastKn));
        }
    }

    /// <summary>Charges for pointing into a no-go zone, and for a change of tack.</summary>
    [MethodImpl(Lanes.Hot)]
    private void HoldHeading<T>(ReadOnlySpan<int> offsets, float stride, float marginDeg)
        where T : struct, ILanes<T>
    {
        SpeedTable table = _conditions.Table;
        foreach (int at in offsets)
        {
            float* c = _columns + at;
            T x = T.Load(c + HeadingX), y = T.Load(c + HeadingY), speed = T.Load(c + Speed), before = T.Load(c + Side);
            T stepNm = T.Load(c + StepNm), spanNm = stride > 0 ? T.Min(T.Load(c + LeftNm), stepNm) : stepNm * 0.25f;
            T decided = (T.Abs(x) > (float)TackRule.SideSine) & (speed > (float)TackRule.SteerageKn) & (spanNm > 0f);
            T sailing = (T)1f - T.Load(c + Motoring);
            T side = T.Select(decided & (sailing > 0.5f), T.Select(x > 0f, y + 2f, (T)(-2f) - y), before);
            T cost = T.Select(T.Abs(before) + y > 2f, _conditions.TackHours, _conditions.GybeHours);
            T.Store(c + Elapsed, T.Load(c + Elapsed) + ((side * before < 0f) & cost));
            T.Store(c + Side, side);
            T.Store(c + FirstSide, T.Select(T.Abs(before) > 0f, T.Load(c + FirstSide), side));
            T hours = T.Min(spanNm / speed, T.Load(c + StepHours)) * sailing;
            T.Store(c + Penalty, T.MulAdd(hours, table.Penalty(x, y, marginDeg, CellOf(at)), T.Load(c + Penalty)));
        }
    }

    /// <summary>
    /// Takes the step, and keeps the vectors that are still sailing at the front of the list. Returns their number. Where the speed has
    /// changed much, the sample was not in the middle of the step, and a search would learn to borrow wind from the future: such a step is
    /// tried again at half the length.
    /// </summary>
    [MethodImpl(Lanes.Hot)]
    private int Advance<T>(Span<int> offsets, float stride, in Integration how)
        where T : struct, ILanes<T>
    {
        int count = 0;
        T longest = how.LongestHours, shortest = how.StepHours * Floor, jolt = stride > 0 ? Jolt : float.MaxValue;
        foreach (int at in offsets)
        {
            float* c = _columns + at;
            T speed = T.Load(c + Speed), before = T.Load(c + Reckoned), left = T.Load(c + LeftNm), stepHours = T.Load(c + StepHours);
            T step = T.Min(T.Min(left, T.Load(c + StepNm)) * stride, speed * stepHours), hours = step / speed;
            T again = (T.Max(speed, before) > T.MulAdd(T.Min(speed, before), jolt, (float)TackRule.SteerageKn)) & (stepHours > shortest);
            T elapsed = T.Load(c + Elapsed) + T.Select(again, 0f, hours), rest = T.Select(again, left, left - step);
            T inTime = rest < (T.Load(c + Allowed) - elapsed) * (speed * T.Load(c + Hope));
            T.Store(c + Elapsed, T.Select(left > 0f, T.Select(inTime, elapsed, float.PositiveInfinity), elapsed));
            T longer = T.Min(stepHours * 1.5f, T.Max(longest, T.Min(elapsed, 1e9f) * how.Patience));
            T.Store(c + StepHours, T.Select(again, T.Max(T.Min(stepHours, hours) * 0.5f, shortest), longer));
            T.Store(c + Reckoned, T.Select(again, (speed + before) * 0.5f, speed));
            left = inTime & rest;
            T.Store(c + LeftNm, left);
            offsets[count] = at;
            count += T.Bits(left > 0f) != 0 ? 1 : 0;
        }

        return count;
    }
}
