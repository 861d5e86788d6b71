using System.Runtime.CompilerServices;
using Layline.Geometry;
using Layline.Numerics;
using Layline.Vessels;
using static Layline.Passage.Costing.Column;

namespace Layline.Passage.Costing.Rules;

/// <summary>Which of a polar's sails is set, and what a change costs. Sails are numbered from 1, and 0 is none yet.</summary>
internal sealed unsafe class SailRule
{
    // A sail stays up while it gives this share of the best one's speed, so that a boat on a crossover does not keep changing.
    private const double KeptShare = 0.98;

    // The table's cells: an eighth of a knot, by under a degree in SpeedTable's measure of direction.
    private const int RowsPerKn = 8, Directions = 256;

    private readonly Polar _polar;
    private readonly float _changeHours;
    private readonly int _rows;

    // By sail, wind and direction: one more than the sail to go on with, or 0 until it is first needed. Threads that race write the same.
    private readonly short[] _next;

    private SailRule(PassageProblem passage)
    {
        _polar = passage.Polar;
        _changeHours = (float)passage.SailChangeCost.TotalHours;
        _rows = (int)(_polar.WindsKn[^1] * RowsPerKn) + 1;
        _next = new short[(_polar.Sails.Length + 1) * _rows * Directions];
    }

    public static SailRule? Of(PassageProblem passage) =>
        passage.Polar.Sails.Length > 1 && passage.SailChangeCost > TimeSpan.Zero && !passage.Polar.Hull.IsUnderPower ? new(passage) : null;

    /// <summary>The sail to go on with. Where none draws, the one that is set stays.</summary>
    public static int Next(Polar polar, int sail, double twsKn, double twaDeg)
    {
        if (polar.BestSail(twsKn, twaDeg) is not { } best)
            return sail;
        bool stays = sail > 0 && polar.SpeedKn(polar.Sails[sail - 1], twsKn, twaDeg) >= KeptShare * best.SpeedKn(twsKn, twaDeg);
        return stays ? sail : polar.Sails.IndexOf(best) + 1;
    }

    public static double Hours(PassageProblem passage, int from, int to) => from > 0 && to != from ? passage.SailChangeCost.TotalHours : 0;

    /// <summary>Finds the sail that each sample calls for.</summary>
    [MethodImpl(Lanes.Hot)]
    public void Choose<T>(float* columns, ReadOnlySpan<int> offsets)
        where T : struct, ILanes<T>
    {
        foreach (int at in offsets)
        {
            float* c = columns + at;
            T tws = WeatherReader.WindKn<T>(c), y = T.Load(c + HeadingY), q = y / (T.Abs(T.Load(c + HeadingX)) + T.Abs(y) + 1e-12f);
            T row = T.Min(T.Floor((tws > 0f) & (tws * RowsPerKn)), _rows - 1);
            T column = T.Min(T.Floor((q > -1f) & T.MulAdd(q, Directions / 2, Directions / 2)), Directions - 1);
            T.Store(c + Spare, T.MulAdd(row, Directions, column));
            for (int lane = 0; lane < T.Count; lane++)
            {
                int sail = (int)c[Sail + lane], cell = (int)c[Spare + lane], index = (sail * _rows * Directions) + cell;
                if (_next[index] == 0)
                    _next[index] = (short)(1 + InCell(sail, cell));
                c[NextSail + lane] = _next[index] - 1;
            }
        }
    }

    /// <summary>Sets that sail, unless the boat is motoring, and adds the time of a change.</summary>
    [MethodImpl(Lanes.Hot)]
    public void Charge<T>(float* columns, ReadOnlySpan<int> offsets)
        where T : struct, ILanes<T>
    {
        foreach (int at in offsets)
        {
            float* c = columns + at;
            T before = T.Load(c + Sail), wasSet = before > 0f;
            T sail = T.Select(T.Load(c + Stands) & (T.Load(c + Motoring) < 0.5f), T.Load(c + NextSail), before);
            T.Store(c + Elapsed, T.Load(c + Elapsed) + (wasSet & (T.Abs(sail - before) > 0f) & _changeHours));
            T.Store(c + Sail, sail);
            T.Store(c + FirstSail, T.Select(wasSet, T.Load(c + FirstSail), sail));
        }
    }

    /// <summary>A course outside the polar's angles is made good by tacks or gybes, under the sail for the nearest angle.</summary>
    private int InCell(int sail, int cell)
    {
        double q = (((cell % Directions) + 0.5) / (Directions / 2)) - 1, twaDeg = Math.Atan2(1 - Math.Abs(q), q) / Earth.RadiansPerDeg;
        return Next(_polar, sail, ((cell / Directions) + 0.5) / RowsPerKn, Math.Clamp(twaDeg, _polar.AnglesDeg[0], _polar.AnglesDeg[^1]));
    }
}
