using System.Runtime.CompilerServices;
using Layline.Numerics;
using Layline.Vessels;
using static Layline.Passage.Costing.Column;

namespace Layline.Passage.Costing;

/// <summary>Finds the heading that makes good each sample's course, and the speed over the ground that a table gives for it.</summary>
internal static unsafe class Steering
{
    /// <summary>A boat that can make no way holds its place. The floor keeps the arithmetic finite.</summary>
    public const float LeastKn = 1e-4f;

    [MethodImpl(Lanes.Inline)]
    public static void Steer<T>(float* columns, ReadOnlySpan<int> offsets, SpeedTable table, bool inCurrent)
        where T : struct, ILanes<T>
    {
        if (inCurrent)
            InCurrent<T>(columns, offsets, table);
        else
            InStillWater<T>(columns, offsets, table);
    }

    /// <summary>
    /// Steers a boat that makes only the share of the table's speed that is in a column. It goes as the full boat would in a current that
    /// much stronger, so the current is scaled up meanwhile, with the wind over the water unchanged.
    /// </summary>
    [MethodImpl(Lanes.Hot)]
    public static void SteerSlowed<T>(float* columns, ReadOnlySpan<int> offsets, SpeedTable table, bool inCurrent, int shareColumn)
        where T : struct, ILanes<T>
    {
        foreach (int at in inCurrent ? offsets : [])
            ScaleCurrent(columns + at, ((T)1f / T.Load(columns + shareColumn + at)) - 1f);
        Steer<T>(columns, offsets, table, inCurrent);
        foreach (int at in offsets)
        {
            float* c = columns + at;
            T share = T.Load(c + shareColumn);
            T.Store(c + Speed, T.Max(T.Load(c + Speed) * share, LeastKn));
            if (inCurrent)
                ScaleCurrent(c, share - 1f);
        }
    }

    /// <summary>The square of the speed through the water.</summary>
    [MethodImpl(Lanes.Inline)]
    public static T WaterSquare<T>(float* c)
        where T : struct, ILanes<T>
    {
        T speed = T.Load(c + Speed);
        T east = (speed * T.Load(c + CourseEast)) - T.Load(c + SetEast), north = (speed * T.Load(c + CourseNorth)) - T.Load(c + SetNorth);
        return (speed > LeastKn) & T.MulAdd(east, east, north * north);
    }

    [MethodImpl(Lanes.Inline)]
    private static void ScaleCurrent<T>(float* c, T growth)
        where T : struct, ILanes<T>
    {
        T east = T.Load(c + SetEast) * growth, north = T.Load(c + SetNorth) * growth;
        T.Store(c + SetEast, T.Load(c + SetEast) + east);
        T.Store(c + SetNorth, T.Load(c + SetNorth) + north);
        T.Store(c + WindEast, T.Load(c + WindEast) + east);
        T.Store(c + WindNorth, T.Load(c + WindNorth) + north);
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
    private static void InStillWater<T>(float* columns, ReadOnlySpan<int> offsets, SpeedTable table)
        where T : struct, ILanes<T>
    {
        foreach (int at in offsets)
        {
            float* c = columns + at;
            T tws = FaceWind(c, T.Load(c + WindEast), T.Load(c + WindNorth), out T upEast, out T upNorth);
            T east = T.Load(c + CourseEast), north = T.Load(c + CourseNorth);
            T x = (east * upNorth) - (north * upEast), y = T.MulAdd(east, upEast, north * upNorth);
            T.Store(c + HeadingX, x);
            T.Store(c + HeadingY, y);
            T perSize = (T)1f / (T.Abs(x) + T.Abs(y));
            T.Store(c + Speed, perSize);
            table.Locate(tws, y * perSize, Cell(columns, at));
        }

        foreach (int at in offsets)
        {
            float* speed = columns + Speed + at;
            T.Store(speed, T.Max(table.Radius<T>(Cell(columns, at), out _) * T.Load(speed), LeastKn));
        }
    }

    [MethodImpl(Lanes.Hot)]
    private static void InCurrent<T>(float* columns, ReadOnlySpan<int> offsets, SpeedTable table)
        where T : struct, ILanes<T>
    {
        const int MaxSteps = 8;
        foreach (int at in offsets)
        {
            float* c = columns + at;
            T setEast = T.Load(c + SetEast), setNorth = T.Load(c + SetNorth), east = T.Load(c + CourseEast);
            T north = T.Load(c + CourseNorth);
            T tws = FaceWind(c, T.Load(c + WindEast) - setEast, T.Load(c + WindNorth) - setNorth, out T upEast, out T upNorth);
            T courseX = (east * upNorth) - (north * upEast), courseY = T.MulAdd(east, upEast, north * upNorth);
            T setX = (setEast * upNorth) - (setNorth * upEast), setY = T.MulAdd(setEast, upEast, setNorth * upNorth);
            T x = courseX, y = courseY, speed = 1e6f, moving = T.Load(c + Elapsed) < 1e9f;
            for (int step = 0; step == 0 || (step < MaxSteps && T.Bits(moving) != 0); step++)
            {
                T next = T.Min(table.TangentSpeed(tws, x, y, courseX, courseY, setX, setY, Cell(columns, at)), 1e3f);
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
}
