using Layline.Geometry;

namespace Layline.Following;

/// <summary>How long a board may be held.</summary>
/// <param name="TurnInS">When to turn, or null if that is not in sight.</param>
/// <param name="Lays">Whether the boat can steer straight for the goal.</param>
/// <param name="IsTrapped">Whether the water runs out some minutes ahead, however it tacks.</param>
internal readonly record struct BoardCall(double? TurnInS, bool Lays, bool IsTrapped);

/// <summary>
/// Looks for boards that keep off the shore for the next ten minutes, each held as long as it can be. It looks past the next tack, so the
/// boat does not stand into a cove that it could not tack out of. Places are in miles from the boat, and the weather is taken as steady.
/// </summary>
/// <param name="shore">The edges of land, shoals and zones that are in reach.</param>
/// <param name="boards">What a step makes over the ground on the present board, and on the other.</param>
/// <param name="drift">How far the current takes the boat during a turn.</param>
/// <param name="goal">The place on the route to make for, on which the boards must gain.</param>
internal sealed class BoardSearch(List<(Vector From, Vector To)> shore, Vector[] boards, Vector drift, Vector goal)
{
    public const double StepS = 10;

    /// <summary>How far it looks, and the shortest board.</summary>
    public const int Steps = 60, LeastSteps = 4;

    /// <summary>No board comes nearer than this, 18 m, whatever the clearance.</summary>
    public const double LeastNm = 0.01;

    // A crew that turns this late still keeps the clearance.
    private const int LeadSteps = 1;

    // Only these first steps must keep the clearance, so that narrows farther on do not cost any here.
    private const int NearSteps = 18;

    // Where the clearance cannot be kept, this share of it is tried, and so on.
    private const double Rung = 0.85;

    // A goal is laid if it is within this angle of a board, in radians. The run to it may be this share as far off the shore as it is.
    private const double Pinch = 0.02, GoalShare = 0.95;

    // Turns that are this near each other, at the same step, are taken to end alike.
    private const double SameNm = 0.002;

    private const int Never = int.MaxValue, Laid = Never - 1;

    private readonly Dictionary<(double, double), double> _offNm = [];
    private readonly HashSet<(double, double, int, int)> _tried = [];
    private double _keptNm;
    private int _horizon;

    /// <summary>Null if no board is safe for even a minute.</summary>
    /// <param name="clearanceNm">What to keep, if the water allows.</param>
    /// <param name="owed">For how many more steps the present board must be held.</param>
    public BoardCall? Find(double clearanceNm, int owed)
    {
        foreach (int horizon in (ReadOnlySpan<int>)[Steps, NearSteps, NearSteps / 3])
        {
            int? Keeping(double keptNm)
            {
                (_keptNm, _horizon) = (keptNm, horizon);
                _tried.Clear();
                return Hold(default, 0, 0, owed);
            }

            int? held = Keeping(LeastNm), better = null;
            if (held is null)
                continue;
            for (double keptNm = clearanceNm; better is null && keptNm > LeastNm; keptNm *= Rung)
                better = Keeping(keptNm);
            held = better ?? held;
            return new BoardCall(held < Laid ? held * StepS : null, held == Laid, horizon < Steps);
        }

        return null;
    }

    /// <summary>For how many steps to hold a board that begins at some step, or null if it leads to no safe one.</summary>
    private int? Hold(Vector from, int side, int step, int owed)
    {
        Vector board = boards[side];
        bool Turns(int n)
        {
            Vector at = from + (board * n), late = at + (board * LeadSteps);

            // A turn that is due now cannot be made sooner, so it need only stay afloat.
            return n >= owed && _tried.Add((Math.Round(at.X / SameNm), Math.Round(at.Y / SameNm), side, step + n))
                && (step + n == 0 ? Keeps(at, at + drift, LeastNm) : Keeps(late, late + drift, KeptNm(step + n)))
                && Hold(at + drift, 1 - side, step + n, LeastSteps) is not null;
        }

        // A board that ran far past the goal's layline would keep its clearance by leaving the route.
        double overstood = Math.Min(ToGo(default, side).On, 0) - (2 * LeastSteps);
        int held = 0;
        for (; ; held++)
        {
            Vector at = from + (board * held);
            (double on, double other) = ToGo(at, side);
            if (step + held >= _horizon || (on <= 0 && other <= 0))
                return Never;
            if (other <= Pinch * on && Reaches(at, board.Length, step + held))
                return held == 0 ? Laid : Never;
            if (on <= 0 && Turns(held))
                return held;
            if (on < overstood || !Keeps(at, at + board, KeptNm(step + held)))
                break;
        }

        for (held = Math.Max(held - LeadSteps, 0); held >= 0; held--)
        {
            if (Turns(held))
                return held;
        }

        return null;
    }

    /// <summary>The steps to the goal on one board, and on the other.</summary>
    private (double On, double Other) ToGo(Vector at, int side)
    {
        (Vector on, Vector other, Vector left) = (boards[side], boards[1 - side], goal - at);
        return (left.Cross(other) / on.Cross(other), on.Cross(left) / on.Cross(other));
    }

    private bool Reaches(Vector at, double stepNm, int step)
    {
        double mostNm = GoalShare * OffNm(goal);
        int steps = (int)Math.Ceiling((goal - at).Length / stepNm);
        Vector stride = (goal - at) * (1.0 / steps);
        return Enumerable.Range(0, Math.Min(steps, _horizon - step))
            .All(n => Keeps(at + (stride * n), at + (stride * (n + 1)), Math.Min(KeptNm(step + n), mostNm)));
    }

    private double KeptNm(int step) => step < NearSteps ? _keptNm : LeastNm;

    /// <summary>Whether a move crosses no shore, and ends a distance off it or farther than it began.</summary>
    private bool Keeps(Vector from, Vector to, double keptNm) =>
        OffNm(to) >= Math.Min(keptNm, OffNm(from)) && OffNm(from) + OffNm(to) > (to - from).Length;

    private double OffNm(Vector at)
    {
        (double, double) key = (Math.Round(at.X, 6), Math.Round(at.Y, 6));
        return _offNm.TryGetValue(key, out double known) ? known
            : _offNm[key] = shore.Min(edge => (at.NearestOn(edge.From, edge.To) - at).Length);
    }
}
