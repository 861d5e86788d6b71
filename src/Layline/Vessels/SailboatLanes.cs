using System.Runtime.CompilerServices;
using Layline.Geometry;
using Layline.Numerics;

namespace Layline.Vessels;

/// <summary>
/// A sailboat for kernels. The wind over the water is given by its parts from ahead and from abeam, the second never negative. It is one
/// block of floats, so that a device can take a copy: a header, then steady speeds by wind speed and angle.
/// </summary>
internal sealed unsafe class SailboatLanes
{
    // The header, which Sailing.cl reads too.
    private const int Linear = 0, C1 = 1, C2 = 2, K = 3, PerCarry = 4, TurnDrag = 5, PerMs = 6, LastWind = 7, Header = 16;

    // Cells from head to wind to dead downwind, even in ahead / (|ahead| + abeam), which needs no arctangent. None is over 0.45°.
    private const int Angles = 512;

    private readonly PinnedFloats _memory;
    private readonly float* _table;
    private readonly int _length;

    [MethodImpl(Lanes.Hot)]
    public SailboatLanes(Sailboat boat)
    {
        // A linear-thrust boat's speeds scale with the wind, so one cell serves. A polar's are linear between its columns.
        double lastKn = boat is PolarBoat { Polar.WindsKn: var columns } ? Math.Max(columns[^1], 1) : Polar.MaxWindKn;
        int winds = boat is PolarBoat ? (int)Math.Ceiling(lastKn) : 1;
        double stepMs = (boat is PolarBoat ? 1 : lastKn) / Earth.KnotsPerMs;
        _memory = new PinnedFloats(_length = Header + (2 * winds * (Angles + 1)));
        float* table = _table = _memory.Start;
        (table[PerMs], table[LastWind]) = ((float)(1 / stepMs), winds * 0.999999f);
        if (boat is LinearThrustBoat linear)
            (IsLinear, table[Linear], table[C1], table[C2], table[K]) = (true, 1, (float)linear.C1, (float)linear.C2, (float)linear.K);
        else if (boat is PolarBoat polar)
            (table[PerCarry], table[TurnDrag]) = ((float)(1 / polar.CarryM), (float)polar.TurnDragM);

        // A node holds the speeds at both ends of its cell of wind, so that one gather reads all four corners.
        for (int angle = 0; angle <= Angles; angle++)
        {
            double ahead = 1 - (2.0 * angle / Angles), twaRad = Math.Atan2(1 - Math.Abs(ahead), ahead);
            float speed = 0;
            for (int wind = 0; wind < winds; wind++)
            {
                float* node = table + Header + (2 * ((wind * (Angles + 1)) + angle));
                node[0] = speed;
                node[1] = speed = (float)boat.SteadyMs((wind + 1) * stepMs, twaRad);
            }
        }
    }

    /// <summary>Whether it is a linear-thrust boat, and not one from a polar.</summary>
    public bool IsLinear { get; }

    /// <summary>One over <see cref="PolarBoat.CarryM"/>.</summary>
    public float PerCarryM => _table[PerCarry];

    /// <summary>See <see cref="PolarBoat.TurnDragM"/>.</summary>
    public float TurnDragM => _table[TurnDrag];

    /// <summary>A linear-thrust boat's k.</summary>
    public float Drag => _table[K];

    /// <summary>The whole block.</summary>
    public ReadOnlySpan<float> Floats => new(_table, _length);

    /// <summary>The highest steady speed on any heading, in any wind up to a given one.</summary>
    [MethodImpl(Lanes.Hot)]
    public float TopMs(float twsMs)
    {
        float top = 0, winds = Math.Min(twsMs * _table[PerMs], _table[LastWind]);
        float* node = _table + Header;
        for (int wind = 0; wind <= winds; wind++)
        {
            for (int angle = 0; angle <= Angles; angle++, node += 2)
                top = Math.Max(top, float.Lerp(node[0], node[1], Math.Min(winds - wind, 1)));
        }

        return top;
    }

    /// <summary>See <see cref="Sailboat.SteadyMs"/>. <paramref name="index"/> is scratch, an integer for each lane.</summary>
    [MethodImpl(Lanes.Inline)]
    public T Steady<T>(T ahead, T abeam, int* index)
        where T : struct, ILanes<T>
    {
        T wind = Lanes.Clamp(T.Sqrt(T.MulAdd(ahead, ahead, abeam * abeam)) * _table[PerMs], 0, _table[LastWind]), row = T.Floor(wind);
        T angle = Lanes.Clamp(T.MulAdd(ahead / (T.Abs(ahead) + abeam + 1e-12f), -Angles / 2, Angles / 2), 0, Angles - 0.001f);
        T column = T.Floor(angle);
        T.StoreIndex(index, T.MulAdd(row, Angles + 1, column), 0);
        T.Gather(_table + Header, index, out T light, out T strong, out T nextLight, out T nextStrong);
        return Lanes.Lerp(Lanes.Lerp(light, strong, wind - row), Lanes.Lerp(nextLight, nextStrong, wind - row), angle - column);
    }

    /// <summary>A linear-thrust boat's acceleration before drag.</summary>
    [MethodImpl(Lanes.Inline)]
    public T Thrust<T>(T speed, T ahead, T abeam)
        where T : struct, ILanes<T>
    {
        T apparent = ahead + speed;
        return ((Angle(apparent, abeam) * _table[C1]) - _table[C2]) * T.MulAdd(apparent, apparent, abeam * abeam);
    }

    /// <summary>See <see cref="Sailboat.Acceleration"/>.</summary>
    [MethodImpl(Lanes.Inline)]
    public T Acceleration<T>(T speed, T ahead, T abeam, T curvature, int* index)
        where T : struct, ILanes<T>
    {
        T square = speed * speed;
        if (IsLinear)
            return Thrust(speed, ahead, abeam) - (square * Drag);
        T steady = Steady(ahead, abeam, index);
        return (((steady * steady) - square) * (PerCarryM / 2)) - (curvature * curvature * square * TurnDragM);
    }

    /// <summary>The angle off the bow, 0 to π, by a polynomial fit to the arctangent: error under 2e-5 rad.</summary>
    [MethodImpl(Lanes.Inline)]
    public static T Angle<T>(T ahead, T abeam)
        where T : struct, ILanes<T>
    {
        T size = T.Abs(ahead), ratio = (abeam - size) / (abeam + size + 1e-12f), square = ratio * ratio;
        T series = T.MulAdd(T.MulAdd(T.MulAdd(square, 0.0208351f, -0.085133f), square, 0.180141f), square, -0.3302995f);
        T angle = T.MulAdd(T.MulAdd(series, square, 0.999866f), ratio, MathF.PI / 4);
        return T.Select(ahead < 0, (T)MathF.PI - angle, angle);
    }
}
