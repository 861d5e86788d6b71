using System.Runtime.CompilerServices;
using Layline.Course.Replay;
using Layline.Numerics;

namespace Layline.Course.Grid;

/// <summary>
/// Dynamic programming over segments: Algorithm 3 of Dębski's <i>Simulation-based sailboat trajectory optimization using on-board
/// heterogeneous computers</i>, on any layers of nodes. It keeps its workspace between calls, so it serves one caller at a time.
/// </summary>
internal sealed class GridSweep(GridCourse grid, ILayerStep step, int mostNodes)
{
    // A boat creeps at less than this share of its top speed.
    private const float Creeping = 0.01f;

    private readonly List<(int Node, int Before)> _trail = [];
    private NodeLayer _from = new(mostNodes), _to = new(mostNodes);

    /// <summary>After a failure, the layer that was not reached.</summary>
    public int FailedLayer { get; private set; }

    /// <summary>The best line through one node of each layer, or null. The first and last layers have one node.</summary>
    [MethodImpl(Lanes.Hot)]
    public Line? Run(Station[][] layers, Action<double>? progress = null)
    {
        // An entry with no direction is the start, from which the boat may set off on any heading.
        _from.Open(grid, layers[0], 1, 0);
        _from.Add(0, new NodeEntry(0, (float)grid.Course.StartSpeedMs, 0, 0, 0, 0), 0);
        _from.Close();
        _trail.Clear();
        _trail.Add((0, 0));
        int trailBefore = 0;
        for (int layer = 1; layer < layers.Length; layer++, (_from, _to) = (_to, _from))
        {
            grid.Search.Cancellation.ThrowIfCancellationRequested();
            if (!Cross(layers[layer - 1], layers[layer]))
            {
                FailedLayer = layer;
                return null;
            }

            int trailHere = _trail.Count;
            for (int node = 0; node < _to.Count; node++)
            {
                for (int entry = _to.Firsts[node]; entry < _to.Firsts[node + 1]; entry++)
                    _trail.Add((node, trailBefore + _to.Entries[entry].Before));
            }

            trailBefore = trailHere;
            progress?.Invoke((double)layer / layers.Length);
        }

        var points = new Station[layers.Length];
        for (int layer = layers.Length - 1, link = trailBefore; layer >= 0; layer--, link = _trail[link].Before)
            points[layer] = layers[layer][_trail[link].Node];
        return new Line(points, _from.ClockS);
    }

    /// <summary>Creeping and waiting are dear to simulate and seldom pay, so they are tried only where no boat crosses without.</summary>
    private bool Cross(Station[] before, Station[] nodes)
    {
        _to.Open(grid, nodes, before.Length, _from.ClockS);
        Fan fan = Fan.Between(grid.Course, grid.Rows, before[before.Length / 2].Row, nodes[nodes.Length / 2].Row);
        var crossing = new LayerCrossing(grid, _from, _to, fan, Creeping * grid.Scales.TopMs, 0);
        step.Cross(crossing);
        if (_to.Close())
            return true;
        const float StalledS = (float)CourseReplay.StalledS;
        step.Cross(crossing with { StoppedMs = 1 / StalledS, PatienceS = grid.Scales.StepS < GridScales.Endless ? StalledS : 0 });
        return _to.Close();
    }
}
