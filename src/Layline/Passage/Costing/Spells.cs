using System.Runtime.CompilerServices;
using Layline.Geometry;
using Layline.Numerics;
using Layline.Passage.Costing.Rules;

namespace Layline.Passage.Costing;

/// <summary>
/// Finds when the weather shuts a place to a boat that lies still there, by reading it at the forecasts' steps, one to a lane. Between
/// steps the load is convex, or nearly so, and a straight line therefore closes a little early and reopens a little late.
/// </summary>
internal sealed unsafe class Spells(LimitSet limits, float* columns)
{
    // Enough vectors for their look-ups to overlap, and few enough to stop early.
    private const int LanesAtOnce = 2 * Lanes.Most;

    private readonly int[] _offsets = new int[LanesAtOnce / 4];

    /// <summary>See <see cref="LegBatch.Spell"/>.</summary>
    [MethodImpl(Lanes.Hot)]
    public (float Closes, float Reopens) Next<T>(ChartPoint place, float hours, bool backwards, float tolerance, float until)
        where T : struct, ILanes<T>
    {
        float closes = float.PositiveInfinity;
        if (limits.WeatherAtRest is not { } weather || hours > until || (backwards && hours > 0))
            return (closes, float.PositiveInfinity);
        for (int at = 0; at < LanesAtOnce; at += T.Count)
        {
            T.Store(columns + Column.AtLon + at, (float)place.Lon);
            T.Store(columns + Column.AtLat + at, (float)place.Lat);
        }

        float[] steps = limits.StepHours(backwards);
        float* times = columns + Column.AtHours, loads = columns + Column.Load;
        float clock = backwards ? -1 : 1, most = LimitSet.StrictLoad + tolerance, last = Math.Clamp(steps[^1], hours, until);
        float time = hours, before = hours, loadBefore = float.NaN;
        bool isClosed = false;
        for (int step = LimitSet.StepAfter(steps, hours); time <= last;)
        {
            int count = 0;
            for (; count < LanesAtOnce && time <= last; count++)
            {
                times[count] = float.MaxNative(time * clock, 0);
                time = time < last ? float.MinNative(steps[step++], last) : float.NaN;
            }

            for (int lane = count; lane % T.Count != 0; lane++)
                times[lane] = times[0];
            Span<int> offsets = Column.Vectors<T>(count, _offsets);
            weather.Read<T>(columns, offsets);
            limits.WeighAtRest<T>(columns, offsets, Column.Load);
            for (int lane = 0; lane < count; lane++)
            {
                float now = times[lane] * clock, load = loads[lane];
                if ((load > most) != isClosed)
                {
                    float share = (most - loadBefore) / (load - loadBefore);
                    float crossing = float.IsNaN(share) ? before : float.Lerp(before, now, share);
                    if (isClosed)
                        return (closes, crossing);
                    closes = crossing;
                    isClosed = true;
                }

                before = now;
                loadBefore = load;
            }
        }

        return (closes, float.PositiveInfinity);
    }
}
