using System.Runtime.CompilerServices;
using Layline.Geometry;
using Layline.Numerics;

namespace Layline.Seakeeping.Steering;

/// <summary>How one beam search is set.</summary>
/// <param name="Width">The states kept at each stage.</param>
/// <param name="StagePeriods">How long the helm is held, in natural periods of roll.</param>
/// <param name="HeuristicWeight">The share of the heuristic's roll that good steering is expected to leave.</param>
/// <param name="CellPeriods">States on one heading are merged within the distance run in this many periods.</param>
internal readonly record struct BeamSetting(int Width, double StagePeriods, double HeuristicWeight, double CellPeriods);

/// <summary>A beam search over port, midships and starboard helm, whose states carry the roll's angle and rate.</summary>
internal sealed unsafe class BeamSearch(RollStepper stepper, RollHeuristic heuristic, double limitS, BeamSetting setting)
{
    // In radians. At full helm an agile ship would swing past every useful heading within a stage.
    private const double MostStageTurn = 0.35;

    private readonly RollProblem _problem = stepper.Problem;
    private readonly Vector _goal = stepper.Problem.Goal.Vector;
    private readonly int _stage = Math.Max(1, (int)Math.Round(setting.StagePeriods * stepper.Problem.Ship.RollPeriodS / stepper.StepS));

    private readonly int _floats = stepper.StartShares.Length;

    // For each stage and state, three times its parent plus its helm.
    private readonly List<int[]> _moves = [];
    private (double Cost, int Stages, int State, TurnSequence? Finish) _best = (double.PositiveInfinity, 0, 0, null);

    // The waves' shares for each move of the last stage, and of this one.
    private PinnedFloats _shares = new(3 * setting.Width * stepper.StartShares.Length);
    private PinnedFloats _nextShares = new(3 * setting.Width * stepper.StartShares.Length);

    private double Helm => Math.Min(stepper.MostTurn, MostStageTurn / _stage);

    [MethodImpl(Lanes.Hot)]
    public TurnSequence? Search(CancellationToken cancellation)
    {
        RollState[] states = new RollState[setting.Width], children = new RollState[3 * setting.Width];
        (double[] scores, int[] order) = (new double[children.Length], new int[children.Length]);
        double cellsPerM = 1 / (setting.CellPeriods * _problem.Ship.RollPeriodS * _problem.Ship.SpeedMs);
        HashSet<long> cells = [];
        states[0] = stepper.Start;
        stepper.StartShares.CopyTo(SharesOf(0));
        for (int count = 1; count > 0;)
        {
            cancellation.ThrowIfCancellationRequested();
            int born = 0;
            for (int state = 0; state < count; state++)
            {
                TryFinish(states[state], state);
                for (int move = 3 * state; move < 3 * (state + 1); move++)
                {
                    if (Expand(states[state], move, out children[move]) is { } score)
                        (scores[born], order[born++]) = (score, move);
                }
            }

            Array.Sort(scores, order, 0, born);
            cells.Clear();
            count = 0;
            for (int n = 0; n < born && count < states.Length; n++)
            {
                ShipPose pose = children[order[n]].Pose;
                long heading = (long)Math.Round((pose.Rad - stepper.Start.Pose.Rad) / (_stage * Helm));
                (long column, long row) = ((long)Math.Floor(pose.At.X * cellsPerM), (long)Math.Floor(pose.At.Y * cellsPerM));
                if (cells.Add((((heading * 1_000_003) + column) * 998_244_353) + row))
                    (states[count], order[count++]) = (children[order[n]], order[n]);
            }

            _moves.Add(order[..count]);
            (_shares, _nextShares) = (_nextShares, _shares);
        }

        return Trace();
    }

    private double TurnOf(int move) => ((move % 3) - 1) * Helm;

    private Span<float> SharesOf(int state) => new(_shares.Start + ((_moves.Count > 0 ? _moves[^1][state] : 0) * _floats), _floats);

    /// <summary>A copy of a state's shares, for one of its moves.</summary>
    [MethodImpl(Lanes.Inline)]
    private Span<float> Fork(int move)
    {
        var shares = new Span<float>(_nextShares.Start + (move * _floats), _floats);
        if (_floats > 0)
            SharesOf(move / 3).CopyTo(shares);
        return shares;
    }

    /// <summary>Holds the helm for a stage, and estimates the whole path's cost, unless it would be late or is already beaten.</summary>
    [MethodImpl(Lanes.Hot)]
    private double? Expand(in RollState from, int move, out RollState to)
    {
        (to, int first, double turn) = (from, _moves.Count * _stage, TurnOf(move));
        ShipPose end = from.Pose.After(new Bend(_stage * stepper.StepM, turn / stepper.StepM));
        double needed = Dubins.ToPlace(end, _goal, _problem.Ship.TurnRadiusM).LengthM() / stepper.StepM;
        double left = (limitS / stepper.StepS) - first - _stage;
        if (needed > left)
            return null;
        Span<float> shares = Fork(move);
        for (int step = first; step < first + _stage; step++)
            to = stepper.Step(to, turn, step, shares);
        return to.Cost >= _best.Cost ? null : to.Cost + heuristic.Rest(to, needed, left, setting.HeuristicWeight);
    }

    /// <summary>Sails the shortest way from a state that is near the goal.</summary>
    [MethodImpl(Lanes.Hot)]
    private void TryFinish(RollState ship, int state)
    {
        double nearM = 3 * _stage * stepper.StepM;
        if ((_goal - ship.Pose.At).Length > nearM)
            return;
        (Bend first, Bend second) = Dubins.ToPlace(ship.Pose, _goal, _problem.Ship.TurnRadiusM);
        double metres = first.LengthM + second.LengthM;
        if (metres > nearM)
            return;
        double[] turns = new double[(int)(metres / stepper.StepM)];
        Span<float> shares = Fork(3 * state);
        for (int n = 0; n < turns.Length && ship.Cost < _best.Cost; n++)
        {
            double inFirst = Math.Clamp(first.LengthM - (n * stepper.StepM), 0, stepper.StepM);
            turns[n] = (inFirst * first.Curvature) + ((stepper.StepM - inFirst) * second.Curvature);
            ship = stepper.Step(ship, turns[n], (_moves.Count * _stage) + n, shares);
        }

        if (ship.Cost < _best.Cost)
            _best = (ship.Cost, _moves.Count, state, new TurnSequence(turns, metres - (turns.Length * stepper.StepM), ship.Cost));
    }

    private TurnSequence? Trace()
    {
        if (_best.Finish is not { } rest)
            return null;
        double[] turns = [.. new double[_best.Stages * _stage], .. rest.Turns];
        for (int stage = _best.Stages - 1, state = _best.State; stage >= 0; state = _moves[stage--][state] / 3)
            Array.Fill(turns, TurnOf(_moves[stage][state]), stage * _stage, _stage);
        return rest with { Turns = turns };
    }
}
