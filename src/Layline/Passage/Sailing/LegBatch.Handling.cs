using System.Runtime.CompilerServices;
using Layline.Geometry;
using Layline.Numerics;
using Layline.Sea;
using Layline.Vessels;

namespace Layline.Passage.Sailing;

// The stages that run only for a passage with a percentage, waves, an engine or limits. They wrap the plain steering.
internal sealed unsafe partial class LegBatch
{
    // The search keeps this far inside a limit, so that replay finds it kept. Each share beyond that costs this many times the time.
    private const float Wary = 0.99f, ExcessPrice = 50;

    // Whether weather is easing is judged over this long, and by this share of a limit.
    private const float OutlookHours = 0.25f, Trend = 1e-5f;

    // Their own columns. The samplers have their own scratch space too, since steering keeps its table cells in the other.
    private const int Height = Scratch + (FlowSampler.ScratchPerLane * Capacity), Period = Height + Stride, Gust = Period + Stride;
    private const int WaveEast = Gust + Stride, WaveNorth = WaveEast + Stride, SeaAhead = WaveNorth + Stride, Kept = SeaAhead + Stride;
    private const int Efficiency = Kept + Stride, Motoring = Efficiency + Stride, Load = Motoring + Stride, LaterLoad = Load + Stride;
    private const int StillLoad = LaterLoad + Stride, Unused = StillLoad + Stride, SeaScratch = Unused + Stride;
    private const int Size = SeaScratch + (FlowSampler.ScratchPerLane * Capacity);

    private readonly int[] _pressed = new int[Capacity / 4];

    [MethodImpl(Lanes.Hot)]
    private void Handle<T>(Handling handling, ReadOnlySpan<int> offsets, float stride, in Integration how)
        where T : struct, ILanes<T>
    {
        SampleSea<T>(handling, offsets);
        if (handling.MeetsWaves)
            MeetWaves<T>(offsets);
        if (handling.IsSlowed)
            Slow<T>(handling, offsets);
        Steer<T>(offsets);
        if (handling.IsSlowed)
            Restore<T>(offsets);
        if (handling.Engine is { } engine)
            Motor<T>(engine, offsets);
        if (handling.IsLimited)
            KeepLimits<T>(handling, offsets, stride, how);
    }

    private FlowSampler.Columns Into(int east, int north) =>
        _wind with { East = _columns + east, North = _columns + north, Scratch = _columns + SeaScratch };

    [MethodImpl(Lanes.Inline)]
    private void SampleSea<T>(Handling handling, ReadOnlySpan<int> offsets)
        where T : struct, ILanes<T>
    {
        _conditions.Wind.Sample<T>(offsets, Into(WindEast, WindNorth));
        handling.Gust?.Sample<T>(offsets, Into(Gust, Unused));
        handling.Waves?.Sample<T>(offsets, Into(Height, Period));
        handling.WaveDirection?.Sample<T>(offsets, Into(WaveEast, WaveNorth));
        _conditions.Current?.Sample<T>(offsets, Into(SetEast, SetNorth));
    }

    /// <summary>The cosine of the angle from the course to where the waves come from.</summary>
    [MethodImpl(Lanes.Hot)]
    private void MeetWaves<T>(ReadOnlySpan<int> offsets)
        where T : struct, ILanes<T>
    {
        foreach (int at in offsets)
        {
            float* c = _columns + at;
            T east = T.Load(c + WaveEast), north = T.Load(c + WaveNorth), known = T.MulAdd(east, east, north * north) > 1e-4f;
            east = T.Select(known, east, T.Load(c + WindEast) - T.Load(c + SetEast));
            north = T.Select(known, north, T.Load(c + WindNorth) - T.Load(c + SetNorth));
            T square = T.MulAdd(east, east, T.MulAdd(north, north, 1e-12f));
            T along = T.MulAdd(east, T.Load(c + CourseEast), north * T.Load(c + CourseNorth));
            T.Store(c + SeaAhead, (square < 1e12f) & (((T)0f - along) / T.Sqrt(square)));
        }
    }

    /// <summary>
    /// Finds the share of the polar's speed that is left. A slowed boat goes as the full polar would in a current that much stronger, so
    /// the current is scaled up for steering, with the wind over the water unchanged.
    /// </summary>
    [MethodImpl(Lanes.Hot)]
    private void Slow<T>(Handling handling, ReadOnlySpan<int> offsets)
        where T : struct, ILanes<T>
    {
        const float Swing = (float)WaveLoss.Swing;
        foreach (int at in offsets)
        {
            float* c = _columns + at;
            T height = T.Load(c + Height), angle = Lanes.Clamp<T>(T.Load(c + SeaAhead) * (float)WaveLoss.PerCosine, -Swing, Swing);
            T kept = (T)1f / T.MulAdd(height * height * handling.Drag, angle + (float)WaveLoss.OnBeam, 1f);
            T efficiency = kept * (handling.Day == handling.Night ? handling.Day
                : Lanes.Lerp<T>(handling.Night, handling.Day, Daylight<T>(c, handling.SunPath)));
            T.Store(c + Kept, kept);
            T.Store(c + Efficiency, efficiency);
            if (_conditions.Current is not null)
                ScaleCurrent(c, ((T)1f / efficiency) - 1f);
        }
    }

    [MethodImpl(Lanes.Hot)]
    private void Restore<T>(ReadOnlySpan<int> offsets)
        where T : struct, ILanes<T>
    {
        foreach (int at in offsets)
        {
            float* c = _columns + at;
            T efficiency = T.Load(c + Efficiency);
            T.Store(c + Speed, T.Max(T.Load(c + Speed) * efficiency, LeastKn));
            if (_conditions.Current is not null)
                ScaleCurrent(c, efficiency - 1f);
        }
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

    [MethodImpl(Lanes.Inline)]
    private static T Daylight<T>(float* c, float* sunPath)
        where T : struct, ILanes<T>
    {
        T days = T.Load(c + AtHours) * (1f / 24), whole = T.Floor(days), day = T.Min(whole, Handling.SunDays - 1);
        T.StoreIndex((int*)(c + Unused), day + day, 0f);
        T.Gather(sunPath, (int*)(c + Unused), out T sunLat, out T sunLon, out T latChange, out T lonChange);
        T turns = (T.Load(c + AtLon) - T.MulAdd(days - whole, lonChange, sunLon)) * (1f / 360);
        T cosHour = Lanes.Sin(T.MulAdd(T.Abs(turns - T.Floor(turns + 0.5f)), -MathF.Tau, MathF.PI / 2));
        T sinSun = Lanes.Sin(T.MulAdd(days - whole, latChange, sunLat) * RadiansPerDeg), sin = Lanes.Sin(T.Load(c + AtLat) * RadiansPerDeg);
        T cosines = T.Sqrt(T.Abs(((T)1f - (sin * sin)) * ((T)1f - (sinSun * sinSun))));
        return Lanes.Clamp<T>(T.MulAdd(T.MulAdd(cosines, cosHour, sin * sinSun), (float)(1 / Sun.TwilightSine), 1f), 0f, 1f);
    }

    /// <summary>The square of the speed through the water.</summary>
    [MethodImpl(Lanes.Inline)]
    private static T WaterSquare<T>(float* c, T speed)
        where T : struct, ILanes<T>
    {
        T east = (speed * T.Load(c + CourseEast)) - T.Load(c + SetEast), north = (speed * T.Load(c + CourseNorth)) - T.Load(c + SetNorth);
        return (speed > LeastKn) & T.MulAdd(east, east, north * north);
    }

    [MethodImpl(Lanes.Hot)]
    private void Motor<T>(Engine engine, ReadOnlySpan<int> offsets)
        where T : struct, ILanes<T>
    {
        bool inWaves = _conditions.Handling!.Drag > 0;
        float belowKn = (float)engine.BelowKn, flatKn = (float)engine.SpeedKn;
        foreach (int at in offsets)
        {
            float* c = _columns + at;
            T sailing = T.Load(c + Speed), square = WaterSquare(c, sailing);
            T.Store(c + Motoring, 0f);
            if (T.Bits(square < belowKn * belowKn) == 0)
                continue;
            T east = T.Load(c + CourseEast), north = T.Load(c + CourseNorth), setEast = T.Load(c + SetEast);
            T setNorth = T.Load(c + SetNorth), across = (east * setNorth) - (north * setEast);
            T power = inWaves ? T.Load(c + Kept) * flatKn : flatKn, spare = (power * power) - (across * across);
            T motoring = (spare > 0f) & (T.Sqrt(spare) + T.MulAdd(east, setEast, north * setNorth));
            T share = (motoring > sailing) & Lanes.Clamp<T>(((T)belowKn - T.Sqrt(square)) * (float)(1 / Engine.BlendKn), 0f, 1f);
            T.Store(c + Speed, Lanes.Lerp(sailing, motoring, share));
            T.Store(c + Motoring, share);
        }
    }

    /// <summary>
    /// A boat that meets a limit stops if the weather there is easing, and so follows it as it goes. It also stops if only being under way
    /// is barred, and that is changing. Otherwise it sails on and pays a penalty, which leads refinement out, or a strict leg is given up.
    /// </summary>
    [MethodImpl(Lanes.Hot)]
    private void KeepLimits<T>(Handling handling, ReadOnlySpan<int> offsets, float stride, in Integration how)
        where T : struct, ILanes<T>
    {
        Weigh<T>(handling, offsets, Load);
        int count = 0;
        foreach (int at in offsets)
        {
            if (T.Bits((T.Load(_columns + Load + at) > Wary) & (T.Load(_columns + LeftNm + at) > 0f)) == 0)
                continue;
            _pressed[count++] = at;
            T.Store(_columns + AtHours + at, T.Max(T.Load(_columns + AtHours + at) + (how.Backwards ? -OutlookHours : OutlookHours), 0f));
        }

        if (count == 0)
            return;
        ReadOnlySpan<int> pressed = _pressed.AsSpan(0, count);
        SampleSea<T>(handling, pressed);
        Weigh<T>(handling, pressed, LaterLoad);
        foreach (int at in pressed)
        {
            float* c = _columns + at;
            T load = T.Load(c + Load), rise = T.Load(c + LaterLoad) - load, speed = T.Load(c + Speed);
            T waits = (load > Wary) & ((rise < -Trend) | ((rise > Trend) & (T.Load(c + StillLoad) < Wary)));
            T excess = T.Select(waits, 0f, (load > Wary) & (load - Wary));
            T hours = T.Min(T.Min(T.Load(c + LeftNm), T.Load(c + StepNm)) / speed, T.Load(c + StepHours));
            T.Store(c + Speed, T.Select(waits, LeastKn, speed));
            T.Store(c + Penalty, T.MulAdd(excess * hours, ExcessPrice * stride, T.Load(c + Penalty)));
            if (how.Strict)
                T.Store(c + Allowed, (excess < 1.0001f - Wary) & T.Load(c + Allowed));
        }
    }

    /// <summary>The greatest share of any limit, under way and for a boat that lies still.</summary>
    [MethodImpl(Lanes.Hot)]
    private void Weigh<T>(Handling handling, ReadOnlySpan<int> offsets, int column)
        where T : struct, ILanes<T>
    {
        foreach (int at in offsets)
        {
            float* c = _columns + at;
            T setEast = T.Load(c + SetEast), setNorth = T.Load(c + SetNorth), height = T.Load(c + Height);
            T east = T.Load(c + WindEast) - setEast, north = T.Load(c + WindNorth) - setNorth;
            T tws = T.Sqrt(T.MulAdd(east, east, north * north));
            T load = T.Max(tws * handling.PerWind, T.Max(T.Load(c + Gust) * handling.PerGust, height * handling.PerWave));
            if (handling.PerOpposed > 0)
            {
                T strength = T.Sqrt(T.Max(T.MulAdd(setEast, setEast, setNorth * setNorth), 1f));
                load = T.Max(load, T.MulAdd(east, setEast, north * setNorth) * -handling.PerOpposed / strength);
            }

            T.Store(c + StillLoad, load);
            if (handling.PerUpwind + handling.PerDownwind > 0)
            {
                // Each applies in full to just past the beam, and fades over the next 3°, so that refinement has a slope to follow.
                T y = T.Load(c + HeadingY), up = T.Min(T.MulAdd(y, 20f, 1.1f), 1f), down = T.Min(T.MulAdd(y, -20f, 1.1f), 1f);
                load = T.Max(load, tws * T.Max(up * handling.PerUpwind, down * handling.PerDownwind));
            }

            if (handling.Roll is { } roll)
            {
                T speed = T.Sqrt(WaterSquare(c, T.Load(c + Speed)));
                load = T.Max(load, roll.RmsDeg(height, T.Load(c + Period), T.Load(c + SeaAhead), speed, c + Unused) * handling.PerRoll);
            }

            T.Store(c + column, load);
        }
    }
}
