using Layline.Seakeeping;
using Layline.Seakeeping.Network;
using Layline.Search;

namespace Layline.Benchmarks.Seakeeping;

/// <summary>The network as the paper prices it: an arc costs its squared steady roll at each whole second, with no memory.</summary>
internal sealed class SteadyNetwork(RollProblem problem, double limitS) : IStagedNetwork<GridPose>
{
    private readonly WaypointGrid _grid = new(problem, limitS);
    private readonly WaveSum _roll = new(problem, problem.Ship.SteadyRoll);

    public GridPose Start => _grid.Start;

    public int CountArcs(GridPose node) => node.CountArcs;

    public (GridPose Head, double Cost) Follow(GridPose node, int arc)
    {
        (ShipPose from, double seconds, double speed, double sum) = (_grid.PoseOf(node), node.Seconds, problem.Ship.SpeedMs, 0);
        double next = Math.Floor(seconds) + 1;
        foreach (Bend bend in _grid.PathOf(node, arc))
        {
            for (; next <= seconds + (bend.LengthM / speed) + 1e-6; next++)
            {
                double roll = _roll.At(from.After(bend with { LengthM = (next - seconds) * speed }), next);
                sum += roll * roll;
            }

            (from, seconds) = (from.After(bend), seconds + (bend.LengthM / speed));
        }

        return (_grid.HeadOf(node, arc), sum);
    }

    public Bend[] Spell(NetworkPath<GridPose> path) => [.. path.Nodes.Zip(path.Arcs, _grid.PathOf).SelectMany(bends => bends)];
}
