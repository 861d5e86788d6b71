using System.Runtime.CompilerServices;
using Layline.Numerics;
using static Layline.Passage.Costing.Column;

namespace Layline.Passage.Costing.Rules;

/// <summary>A passage's finite limits, and what a leg does when it meets one. A load is the greatest share of any of them.</summary>
internal sealed unsafe class LimitSet
{
    /// <summary>
    /// A strict leg is barred above this load. It is next to <see cref="FreeLoad"/>, or refinement would hold a wavefront's legs.
    /// </summary>
    public const float StrictLoad = 0.991f;

    /// <summary>A tolerance that gives up half of the margin which that leaves.</summary>
    public const float HalfMargin = (1 - StrictLoad) / 2;

    // Any other leg keeps under this load, so that replay finds the limit kept. Each share beyond it costs this many times the time.
    private const float FreeLoad = 0.99f, ExcessPrice = 50;

    // From this load to the limit itself the price rises this many times faster, so that even a brief excess never pays.
    private const float BrinkLoad = 0.997f, BrinkFactor = 20;

    // The share of a step for which a sample at either end of a leg counts.
    private const float EndShare = 0.25f;

    // Whether weather is easing is judged over this long, and by this share of a limit.
    private const float OutlookHours = 0.25f, Trend = 1e-5f;

    // A hold runs this much past its estimated end, so that it does end.
    private const float SpareHours = 0.002f;

    private readonly PassageProblem _passage;
    private readonly (LimitRule Rule, float Per)[] _atRest, _underWay;
    private readonly float[] _stepHours, _stepHoursBackwards;

    private LimitSet(PassageProblem passage, (Limit Limit, double Most)[] limits)
    {
        _passage = passage;
        (LimitRule Rule, float Per)[] rules = Array.ConvertAll(limits, set => (LimitRule.Of(set.Limit), (float)(1 / set.Most)));
        _atRest = Array.FindAll(rules, set => set.Rule.AppliesAtRest);
        _underWay = Array.FindAll(rules, set => !set.Rule.AppliesAtRest);
        Needs = LimitWords.NeedsOf(limits);
        Needs atRest = LimitWords.NeedsOf(Array.FindAll(limits, set => LimitRule.Of(set.Limit).AppliesAtRest));
        WeatherAtRest = _atRest.Length > 0 ? new WeatherReader(passage, atRest) : null;
        _stepHours = WeatherReader.StepHours(passage, Needs);
        _stepHoursBackwards = Array.ConvertAll(_stepHours, hours => -hours);
        Array.Reverse(_stepHoursBackwards);
    }

    public Needs Needs { get; }

    public bool DependsOnCourse => _underWay.Length > 0;

    /// <summary>What the limits on a boat that lies still read. Null if there are none.</summary>
    public WeatherReader? WeatherAtRest { get; }

    public static LimitSet? Of(PassageProblem passage) =>
        Array.FindAll(passage.Limits, set => double.IsFinite(set.Most)) is [_, ..] limits ? new(passage, limits) : null;

    /// <summary>The index of the first step after an hour, or their number.</summary>
    [MethodImpl(Lanes.Inline)]
    public static int StepAfter(float[] steps, float hours)
    {
        int low = 0;
        for (int high = steps.Length; low < high;)
        {
            int middle = (low + high) / 2;
            (low, high) = steps[middle] <= hours ? (middle + 1, high) : (low, middle);
        }

        return low;
    }

    /// <summary>Gives up a strict leg that is over a limit. Any other pays a penalty, which leads refinement out.</summary>
    [MethodImpl(Lanes.Hot)]
    public static void Charge<T>(float* columns, ReadOnlySpan<int> offsets, float stride, in Integration how)
        where T : struct, ILanes<T>
    {
        foreach (int at in offsets)
        {
            float* c = columns + at;
            T load = T.Load(c + Load);
            if (how.Strict)
            {
                T barred = (load > StrictLoad + how.Tolerance) & (T.Load(c + LeftNm) > 0f);
                T.Store(c + Barred, T.Load(c + Barred) | (barred & 1f));
                T.Store(c + Allowed, T.Select(barred, 0f, T.Load(c + Allowed)));
            }
            else
            {
                T excess = ((load > FreeLoad) & (load - FreeLoad)) + ((load > BrinkLoad) & ((load - BrinkLoad) * BrinkFactor));
                T hours = stride == 0 && how.NeverStops ? how.StepHours * EndShare : T.Load(c + TakenHours);
                T.Store(c + Extra, T.MulAdd(excess * ExcessPrice, hours, T.Load(c + Extra)));
            }
        }
    }

    /// <summary>The departure and the later steps of the fields that the limits read, increasing on either clock.</summary>
    public float[] StepHours(bool backwards) => backwards ? _stepHoursBackwards : _stepHours;

    /// <summary>Writes the load on a boat that lies still to a column.</summary>
    [MethodImpl(Lanes.Hot)]
    public void WeighAtRest<T>(float* columns, ReadOnlySpan<int> offsets, int column)
        where T : struct, ILanes<T>
    {
        foreach (int at in offsets)
            T.Store(columns + column + at, 0f);
        foreach ((LimitRule rule, float per) in _atRest)
            rule.Weigh<T>(_passage, columns, offsets, per, columns + column);
    }

    /// <summary>Writes the load on a boat under way to a column.</summary>
    [MethodImpl(Lanes.Hot)]
    public void Weigh<T>(float* columns, ReadOnlySpan<int> offsets, int column)
        where T : struct, ILanes<T>
    {
        WeighAtRest<T>(columns, offsets, column);
        foreach (int at in offsets)
            T.Store(columns + RestLoad + at, T.Load(columns + column + at));
        foreach ((LimitRule rule, float per) in _underWay)
            rule.Weigh<T>(_passage, columns, offsets, per, columns + column);
    }

    /// <summary>
    /// A boat that meets a limit stops if the weather there is easing, and so follows it as it goes. This moves on the clocks of those
    /// that stop, lists their vectors in <paramref name="held"/>, which may be <paramref name="offsets"/> itself, and returns their number.
    /// It overwrites the sample's weather.
    /// </summary>
    [MethodImpl(Lanes.Hot)]
    public int Hold<T>(float* columns, ReadOnlySpan<int> offsets, WeatherReader weather, bool backwards, Span<int> held)
        where T : struct, ILanes<T>
    {
        int count = 0;
        foreach (int at in offsets)
        {
            float* c = columns + at;
            if (T.Bits(IsPressed<T>(c)) == 0)
                continue;
            held[count++] = at;
            NoteNextStep(c, T.Count, backwards);
            T.Store(c + AtHours, T.Max(T.Load(c + AtHours) + (backwards ? -OutlookHours : OutlookHours), 0f));
        }

        if (count == 0)
            return 0;
        ReadOnlySpan<int> pressed = held[..count];
        weather.Read<T>(columns, pressed);
        Weigh<T>(columns, pressed, LaterLoad);
        count = 0;
        foreach (int at in pressed)
        {
            // The trend holds only as far as the next step. A limit under way can also lift at any time, as the wind shifts.
            float* c = columns + at;
            T load = T.Load(c + Load), rise = T.Load(c + LaterLoad) - load, eases = rise < -Trend;
            T mayRest = T.Load(c + RestLoad) < FreeLoad;
            T waits = IsPressed<T>(c) & eases;
            T hours = T.Min(((T)FreeLoad - load) / rise * OutlookHours, T.Load(c + ToNextStep));
            hours = waits & (T.Select(mayRest, T.Min(hours, OutlookHours), hours) + T.MulAdd(T.Load(c + AtHours), 1e-6f, SpareHours));
            T.Store(c + Elapsed, T.Load(c + Elapsed) + hours);
            T.Store(c + Held, T.Load(c + Held) + hours);
            held[count] = at;
            count += T.Bits(waits) != 0 ? 1 : 0;
        }

        return count;
    }

    [MethodImpl(Lanes.Inline)]
    private static T IsPressed<T>(float* c)
        where T : struct, ILanes<T> =>
        (T.Load(c + Load) > FreeLoad) & (T.Load(c + LeftNm) > 0f) & (T.Load(c + Elapsed) < T.Load(c + Allowed));

    [MethodImpl(Lanes.Hot)]
    private void NoteNextStep(float* c, int lanes, bool backwards)
    {
        float[] steps = StepHours(backwards);
        for (int lane = 0; lane < lanes; lane++)
        {
            float hours = backwards ? -c[AtHours + lane] : c[AtHours + lane];
            int next = c[Load + lane] > FreeLoad ? StepAfter(steps, hours) : steps.Length;
            c[ToNextStep + lane] = next < steps.Length ? steps[next] - hours : 0;
        }
    }
}
