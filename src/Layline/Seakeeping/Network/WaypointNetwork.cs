using System.Runtime.CompilerServices;
using Layline.Geometry;
using Layline.Numerics;
using Layline.Seakeeping.Steering;
using Layline.Search;

namespace Layline.Seakeeping.Network;

/// <summary>A waypoint, and the roll at the last of the <c>Steps</c> that the clock has taken before it.</summary>
internal readonly record struct RollNode(GridPose Fix, int Steps, double Rate, double Angle, double Variance);

/// <summary>
/// The paper's waypoints, with arcs that cost their roll. The paper's roll has no memory, but this ship's has, so a node carries it.
/// Few paths share a waypoint and a time, so that adds few nodes.
/// </summary>
internal sealed class WaypointNetwork : IStagedNetwork<RollNode>
{
    // The share of the spectrum's roll that well-chosen legs are expected to leave.
    private const double TimedShare = 0.6;

    private const int TurnSamples = 8;

    private readonly RollStepper _stepper;
    private readonly RollHeuristic _heuristic;
    private readonly double _limitS, _speed, _lost, _fading;

    public WaypointNetwork(RollStepper stepper, double limitS)
    {
        RollProblem problem = stepper.Problem;
        (_stepper, _heuristic, _limitS, Grid) = (stepper, new(stepper), limitS, new(problem, limitS));
        (_speed, _lost, _fading) = (problem.Ship.SpeedMs, 1 - problem.Kept, 1 - Math.Pow(stepper.Decay.Magnitude, 2));
        Start = new RollNode(Grid.Start, 0, stepper.Start.Rate, stepper.Start.Angle, _lost * _heuristic.MeanSquare(problem.Departure.Rad));
    }

    public WaypointGrid Grid { get; }

    public RollNode Start { get; }

    public int CountArcs(RollNode node) => node.Fix.CountArcs;

    /// <summary>A node is too small for every wave's share, so the variance just follows its heading's, as fast as roll fades.</summary>
    [MethodImpl(Lanes.Hot)]
    public (RollNode Head, double Cost) Follow(RollNode node, int arc)
    {
        (ShipPose from, double seconds, int steps) = (Grid.PoseOf(node.Fix), node.Fix.Seconds, node.Steps);
        var ship = new RollState(from, node.Rate, node.Angle, 0, node.Variance, 0);
        foreach (Bend bend in Grid.PathOf(node.Fix, arc))
        {
            // Each step's chord is the last one turned, which saves a sine and a cosine.
            ShipPose pose = from.After(bend with { LengthM = (((steps + 1) * _stepper.StepS) - seconds) * _speed });
            ShipPose step = new ShipPose(default, pose.Rad).After(bend with { LengthM = _stepper.StepM });
            (Vector chord, double turn) = (step.At, step.Rad - pose.Rad);
            Vector spin = new ShipPose(default, turn + (Math.PI / 2)).Ahead;
            for (seconds += bend.LengthM / _speed; (steps + 1) * _stepper.StepS <= seconds + 1e-6; steps++)
            {
                double variance = _lost == 0 ? 0 : ship.Variance + (_fading * ((_lost * _heuristic.MeanSquare(pose.Rad)) - ship.Variance));
                ship = _stepper.Respond(ship, pose, _stepper.Moment.At(pose, (steps + 1) * _stepper.StepS), variance);
                (pose, chord) = (new ShipPose(pose.At + chord, pose.Rad + turn), chord.OutOf(spin));
            }

            from = from.After(bend);
        }

        GridPose head = Grid.HeadOf(node.Fix, arc);
        return (head.CountArcs == 0 ? default : new RollNode(head, steps, ship.Rate, ship.Angle, ship.Variance), ship.Cost);
    }

    /// <summary>
    /// An estimate of the cost from a node to the goal. It begins with the turn towards the goal, since a ship that has turned away to a
    /// calm heading must come back through those between.
    /// </summary>
    public double Rest(RollNode node)
    {
        (ShipPose pose, (Bend turn, Bend then)) = (Grid.PoseOf(node.Fix), Grid.WayHome(node.Fix));
        double turning = turn.LengthM / _stepper.StepM, mean = 0;
        for (int n = 0; n < TurnSamples; n++)
            mean += _heuristic.MeanSquare(pose.Rad + ((n + 0.5) / TurnSamples * turn.LengthM * turn.Curvature)) / TurnSamples;
        var ship = new RollState(pose.After(turn), node.Rate, node.Angle, 0, node.Variance, 0);
        double left = ((_limitS - node.Fix.Seconds) / _stepper.StepS) - turning;
        return (double.Lerp(TimedShare, 1, _lost) * mean * turning)
            + _heuristic.Rest(ship, then.LengthM / _stepper.StepM, left, TimedShare);
    }

    public Bend[] Spell(NetworkPath<RollNode> path) =>
        [.. path.Nodes.Zip(path.Arcs, (node, arc) => Grid.PathOf(node.Fix, arc)).SelectMany(bends => bends)];
}
