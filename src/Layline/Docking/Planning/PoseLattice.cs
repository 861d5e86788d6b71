using System.Runtime.CompilerServices;
using Layline.Geometry;
using Layline.Numerics;
using Layline.Search;

namespace Layline.Docking.Planning;

/// <summary>A place and a heading in radians, which is not wrapped.</summary>
internal readonly record struct HullPose(Vector At, double Rad);

/// <summary>
/// A coarse search round the fixed obstacles, over places and headings, that ignores inertia and current. It runs from both ends, so
/// each node lies on a best way, and it returns the best of each kind: ways differ in kind if they pass an obstacle on different sides,
/// turn in different directions, or go mostly ahead and mostly astern. The lattice is laid on the goal, so that it fits into the berth.
/// Touching an obstacle is dear and not forbidden, since a gap may be narrower than a cell.
/// </summary>
internal sealed class PoseLattice
{
    private const int Headings = 16, MostCells = 44;
    private const double StepRad = Math.Tau / Headings, Sideways = 2.5, TurnLengths = 0.6, TouchCost = 30;

    private static readonly (int X, int Y)[] Moves = [(0, 1), (1, 1), (1, 0), (1, -1), (0, -1), (-1, -1), (-1, 0), (-1, 1)];

    private readonly DockProblem _dock;
    private readonly Vector _up, _corner;
    private readonly double _cellM;
    private readonly int _columns, _rows, _goal, _start;
    private readonly float[] _roomM, _tolls;

    // What it adds to a way's kind to go east from a cell, past the obstacles that lie south of it.
    private readonly int[] _crossings;

    /// <summary>A lattice that reaches some boat lengths beyond the start and the goal.</summary>
    public PoseLattice(DockProblem dock, double spareLengths)
    {
        (_dock, _up) = (dock, Sea.Velocity.Towards(dock.Goal.HeadingDeg, 1).Vector);
        Vector start = Into(dock.Start.At.Vector);
        double spareM = (spareLengths * dock.Boat.LengthM) + (0.15 * start.Length);
        double areaM2 = (Math.Abs(start.X) + (2 * spareM)) * (Math.Abs(start.Y) + (2 * spareM));
        _cellM = Math.Max(dock.Boat.BeamM / 2, Math.Sqrt(areaM2) / (MostCells * Math.Sqrt(spareLengths / 1.5)));
        int west = (int)((spareM - Math.Min(start.X, 0)) / _cellM) + 2, south = (int)((spareM - Math.Min(start.Y, 0)) / _cellM) + 2;
        _columns = west + (int)((spareM + Math.Max(start.X, 0)) / _cellM) + 3;
        _rows = south + (int)((spareM + Math.Max(start.Y, 0)) / _cellM) + 3;
        _corner = new Vector(-west, -south) * _cellM;
        int heading = (int)Math.Round(Earth.Compass(dock.Start.HeadingDeg - dock.Goal.HeadingDeg) * Headings / 360) % Headings;
        _goal = ((south * _columns) + west) * Headings;
        _start = _goal + ((((int)Math.Round(start.Y / _cellM) * _columns) + (int)Math.Round(start.X / _cellM)) * Headings) + heading;
        (_roomM, _crossings, _tolls) = (new float[_columns * _rows], new int[_columns * _rows], new float[_columns * _rows * Headings]);
        Survey();
    }

    /// <summary>At most a number of ways, the shortest first.</summary>
    public List<List<HullPose>> Ways(int most, WorkerPool pool)
    {
        var trees = new PoseLabel[2][];
        pool.Run(2, (end, _) => trees[end] = Grow(end == 0 ? _start : _goal));
        (PoseLabel[] forth, PoseLabel[] back) = (trees[0], trees[1]);
        Dictionary<int, (float Cost, int Node)> kinds = [];
        float dearest = (2 * forth[_goal].Cost) + (float)(5 * _dock.Boat.LengthM);
        for (int node = 0; node < forth.Length; node++)
        {
            // Only where the two searches share an edge, or the way would be a spur out to the node and back.
            (PoseLabel here, float cost) = (forth[node], forth[node].Cost + back[node].Cost);
            if (!(cost < dearest) || (node != _goal && back[here.Parent].Parent != node))
                continue;
            float ahead = (here.AheadM - back[node].AheadM) / (here.RunM + back[node].RunM + (float)_dock.Boat.LengthM);
            int kind = unchecked(((here.Kind - back[node].Kind) * 4) + (ahead > 0.3 ? 1 : ahead < -0.3 ? 2 : 0));
            if (!kinds.TryGetValue(kind, out (float Cost, int Node) best) || cost < best.Cost)
                kinds[kind] = (cost, node);
        }

        return [.. kinds.Values.Order().Take(most).Select(best => Through(best.Node, forth, back))];
    }

    private static Vector Ahead(int heading) => new(Math.Sin(heading * StepRad), Math.Cos(heading * StepRad));

    private Vector Into(Vector place) => (place - _dock.Goal.At.Vector).Into(_up);

    private Vector PlaceOf(int cell) =>
        _dock.Goal.At.Vector + (_corner + (new Vector(cell % _columns, cell / _columns) * _cellM)).OutOf(_up);

    [MethodImpl(Lanes.Hot)]
    private void Survey()
    {
        double farM = _dock.Boat.BeamM + (2 * _cellM);
        _roomM.AsSpan().Fill((float)farM);
        var tags = new SplitMix(1);
        foreach ((Shape shape, Sea.Velocity velocity) in _dock.Obstacles)
        {
            if (velocity != default)
                continue;
            for (int cell = 0; cell < _roomM.Length; cell++)
            {
                Vector place = PlaceOf(cell);
                if ((place - shape.Centre).Length < shape.ReachM + _dock.MarginM + farM)
                    _roomM[cell] = Math.Min(_roomM[cell], (float)(shape.SignedDistanceM(place) - _dock.MarginM));
            }

            Vector within = (Into(shape.Corners[0]) - _corner) * (1 / _cellM);
            int tag = (int)tags.Next();
            for (int row = Math.Max((int)Math.Ceiling(within.Y), 0); row < _rows && within.X >= 0 && within.X < _columns; row++)
                _crossings[(row * _columns) + (int)within.X] += tag;
        }

        for (int heading = 0; heading < Headings / 2; heading++)
            Toll(heading);
    }

    /// <summary>What each metre costs beyond its length on a heading and its opposite, from discs along the hull.</summary>
    [MethodImpl(Lanes.Hot)]
    private void Toll(int heading)
    {
        double halfBeam = _dock.Boat.BeamM / 2, span = Math.Max(0, (_dock.Boat.LengthM / 2) - (0.7 * halfBeam));
        int discs = (int)Math.Ceiling(Math.Min(span / (0.9 * halfBeam), 6));
        Vector step = Ahead(heading) * (span / Math.Max(discs, 1) / _cellM);
        for (int cell = 0; cell < _roomM.Length; cell++)
        {
            (int row, int column) = Math.DivRem(cell, _columns);
            double toll = row == 0 || column == 0 || row == _rows - 1 || column == _columns - 1 ? double.PositiveInfinity : 0;
            for (int disc = -discs; disc <= discs; disc++)
            {
                double x = Math.Clamp(column + (step.X * disc), 0, _columns - 1.001);
                double y = Math.Clamp(row + (step.Y * disc), 0, _rows - 1.001);
                int at = ((int)y * _columns) + (int)x;
                double room = double.Lerp(double.Lerp(_roomM[at], _roomM[at + 1], x - (int)x),
                    double.Lerp(_roomM[at + _columns], _roomM[at + _columns + 1], x - (int)x), y - (int)y);
                double squeeze = double.MaxNative(0, 1.2 - (room / halfBeam));
                toll += TouchCost * squeeze * squeeze;
            }

            _tolls[(cell * Headings) + heading] = _tolls[(cell * Headings) + heading + (Headings / 2)] = (float)toll;
        }
    }

    /// <summary>Dijkstra's search, with a bucket for each band of cost, since no move costs less than a band.</summary>
    [MethodImpl(Lanes.Hot)]
    private PoseLabel[] Grow(int root)
    {
        const int Buckets = 256, Turned = 0x3779B1;
        Span<(float Cost, float AheadM, float RunM)> steps = stackalloc (float, float, float)[Headings * Moves.Length];
        for (int n = 0; n < steps.Length; n++)
        {
            Vector move = new Vector(Moves[n % 8].X, Moves[n % 8].Y).Into(Ahead(n / 8)) * _cellM;
            steps[n] = ((float)new Vector(Sideways * move.X, move.Y).Length, (float)move.Y, (float)move.Length);
        }

        float turnM = (float)(TurnLengths * _dock.Boat.LengthM * StepRad), perBand = 1 / Math.Min(turnM, (float)_cellM);
        var labels = new PoseLabel[_tolls.Length];
        labels.AsSpan().Fill(new PoseLabel(float.PositiveInfinity, root, 0, 0, 0));
        labels[root] = labels[root] with { Cost = 0 };
        var buckets = new List<int>[Buckets];
        bool[] settled = new bool[labels.Length];
        buckets[0] = [root];
        for (int band = 0, waiting = 1; waiting > 0; band++)
        {
            List<int>? bucket = buckets[band % Buckets];
            for (int n = 0; n < bucket?.Count; n++, waiting--)
            {
                int node = bucket[n], heading = node % Headings, cell = node / Headings;
                if (settled[node])
                    continue;
                settled[node] = true;
                PoseLabel from = labels[node];
                for (int move = 0; move < 10; move++)
                {
                    (int east, int north) = move < 8 ? Moves[move] : default;
                    int turned = heading + (move < 8 ? 0 : (2 * move) - 17);
                    int to = ((cell + (north * _columns) + east) * Headings) + (turned & (Headings - 1));
                    (float length, float aheadM, float runM) = move < 8 ? steps[(heading * 8) + move] : (turnM, 0, 0);
                    float cost = from.Cost + (length * (1 + ((_tolls[node] + _tolls[to]) / 2)));
                    if (!(cost < labels[to].Cost) || settled[to])
                        continue;
                    int crossed = east == 0 ? Turned * (turned >> 4) : east > 0 ? _crossings[cell] : -_crossings[to / Headings];
                    labels[to] = new PoseLabel(cost, node, from.Kind + crossed, from.AheadM + aheadM, from.RunM + runM);
                    (buckets[Math.Clamp((int)(cost * perBand), band + 1, band + Buckets - 1) % Buckets] ??= []).Add(to);
                    waiting++;
                }
            }

            bucket?.Clear();
        }

        return labels;
    }

    private List<HullPose> Through(int via, PoseLabel[] forth, PoseLabel[] back)
    {
        List<int> nodes = [via];
        while (nodes[^1] != _start)
            nodes.Add(forth[nodes[^1]].Parent);
        nodes.Reverse();
        for (int node = via; node != _goal; nodes.Add(node))
            node = back[node].Parent;
        List<HullPose> way = [new(_dock.Start.At.Vector, _dock.Start.HeadingDeg * Earth.RadiansPerDeg)];
        foreach (int node in nodes[Math.Min(1, nodes.Count - 1)..])
        {
            double turn = (_dock.Goal.HeadingDeg * Earth.RadiansPerDeg) + (node % Headings * StepRad) - way[^1].Rad;
            way.Add(new HullPose(PlaceOf(node / Headings), way[^1].Rad + Math.IEEERemainder(turn, Math.Tau)));
        }

        return way;
    }

    private readonly record struct PoseLabel(float Cost, int Parent, int Kind, float AheadM, float RunM);
}
