using System.Runtime.CompilerServices;
using Layline.Geometry;
using Layline.Numerics;
using Layline.Vessels;
using static Layline.Passage.Costing.Column;

namespace Layline.Passage.Costing.Rules;

/// <summary>
/// When a boat counts as being on one tack or the other, and what a change costs. Otherwise it keeps the tack that it had. A side is
/// written as in <see cref="Rig"/>.
/// </summary>
internal sealed unsafe class TackRule(PassageProblem passage)
{
    /// <summary>The sine of 5°: the wind must be that far to one side, so that a wobble dead astern is not a string of gybes.</summary>
    public const double SideSine = 0.0872;

    /// <summary>The boat must be making way, so that light airs boxing the compass round a becalmed boat cost nothing.</summary>
    public const double SteerageKn = 0.05;

    private readonly SpeedTable _table = passage.Polar.Table;

    public float TackHours { get; } = passage.Polar.Hull.IsUnderPower ? 0 : (float)passage.TackCost.TotalHours;

    public float GybeHours { get; } = passage.Polar.Hull.IsUnderPower ? 0 : (float)passage.GybeCost.TotalHours;

    /// <summary>The side that a boat begins on. Its angle is not known, so the wind is taken to be abeam.</summary>
    public float StartingSide { get; } = 2 * (float)FirstBoard(passage).X;

    /// <summary>The same as a heading in the wind's axes.</summary>
    public static Vector FirstBoard(PassageProblem passage) => new(passage.Tack switch { Tack.Port => 1, Tack.Starboard => -1, _ => 0 }, 0);

    /// <summary>What a boat does now. <paramref name="board"/> is the last heading, in the wind's axes, that decided a side.</summary>
    public static Manoeuvre Change(in Moment now, ref Vector board)
    {
        Vector heading = now.OffTheWind, before = board;
        if (now.EngineShare > 0.5 || now.IsOnClimate || Math.Abs(heading.X) <= SideSine || now.GroundKn <= SteerageKn)
            return Manoeuvre.None;
        board = heading;
        return heading.X * before.X >= 0 ? Manoeuvre.None : heading.Y + before.Y > 0 ? Manoeuvre.Tack : Manoeuvre.Gybe;
    }

    public static double Hours(PassageProblem passage, Manoeuvre manoeuvre) =>
        manoeuvre == Manoeuvre.None ? 0 : (manoeuvre == Manoeuvre.Tack ? passage.TackCost : passage.GybeCost).TotalHours;

    /// <summary>The time to go from one side to another.</summary>
    [MethodImpl(Lanes.Inline)]
    public float Hours(float from, float to) => from * to >= 0 ? 0 : Math.Abs(from - to) > 4 ? TackHours : GybeHours;

    /// <summary>Charges a steady heading for pointing into a no-go zone, and for a change of tack.</summary>
    [MethodImpl(Lanes.Hot)]
    public void Charge<T>(float* columns, ReadOnlySpan<int> offsets, float stride, float marginDeg)
        where T : struct, ILanes<T>
    {
        SpeedTable table = _table;
        foreach (int at in offsets)
        {
            float* c = columns + at;
            T x = T.Load(c + HeadingX), y = T.Load(c + HeadingY), speed = T.Load(c + Speed), before = T.Load(c + Side);
            T stepNm = T.Load(c + StepNm), spanNm = stride > 0 ? T.Min(T.Load(c + LeftNm), stepNm) : stepNm * 0.25f;
            T decided = (T.Abs(x) > (float)SideSine) & (speed > (float)SteerageKn) & (spanNm > 0f);
            T sailing = (T)1f - T.Load(c + Motoring);
            T side = T.Select(decided & (sailing > 0.5f), T.Select(x > 0f, y + 2f, (T)(-2f) - y), before);
            T cost = T.Select(T.Abs(before) + y > 2f, TackHours, GybeHours);
            T.Store(c + Elapsed, T.Load(c + Elapsed) + ((side * before < 0f) & cost));
            T.Store(c + Side, side);
            T.Store(c + FirstSide, T.Select(T.Abs(before) > 0f, T.Load(c + FirstSide), side));
            T hours = T.Min(spanNm / speed, T.Load(c + StepHours)) * sailing;
            T.Store(c + Extra, T.MulAdd(hours, table.Penalty(x, y, marginDeg, Cell(columns, at)), T.Load(c + Extra)));
        }
    }
}
