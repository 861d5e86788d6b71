using System.Runtime.CompilerServices;
using Layline.Docking;
using Layline.Geometry;
using Layline.Numerics;
using Layline.Vessels;

namespace Layline.Berthing;

/// <summary>The water round a berth: where its boat can get to from there, and where among that a passage can begin or end.</summary>
internal sealed class HarbourSurvey
{
    // A passage's end is moved if it is nearer than about 7.5 m to anything.
    private const double LeastOffingM = 10;

    // What a metre in harbour counts for, in metres of the passage.
    private const double HarbourToll = 1.5;

    private readonly Surroundings _harbour;
    private readonly Motorboat _boat;
    private readonly RoomGrid _room;
    private readonly float[] _costs;
    private readonly int[] _parents;
    private readonly double _leastM;

    /// <summary>A survey in cells of some size, and so many of them to each side of the plane's origin, where the berth is.</summary>
    public HarbourSurvey(Surroundings harbour, double cellM, int half)
    {
        (_harbour, _boat) = (harbour, harbour.Whole.Boat);

        // A step between two nodes that have this room cannot cross a wall.
        _leastM = Math.Max(_boat.BeamM / 2, 0.75 * cellM);
        _room = new RoomGrid(cellM, half, harbour.Walls((half + 4) * cellM));
        (_costs, _parents) = _room.Spread(Mouth(harbour.Berth), _leastM, WishM);
    }

    public double ReachM => _room.ReachM;

    /// <summary>Whether the boat can get to the edge of the survey.</summary>
    public bool IsOpen => Array.Exists(_room.Rim(), node => float.IsFinite(_costs[node]));

    private double WishM => 0.8 * _boat.LengthM;

    /// <summary>The room that a hand-over should have: the passage's clearance, and enough to turn in.</summary>
    private double WantedM => Math.Max(LeastOffingM, _room.CellM
        + Math.Min(Math.Max(1.06 * _harbour.Whole.Passage.Clearance.Metres, 4 * _boat.LengthM), ReachM / 3));

    /// <summary>The room from all that a passage keeps off, which is more than a hull does.</summary>
    private RoomGrid Offing => field ??= new RoomGrid(_room.CellM, _room.Side / 2, _harbour.PassageWalls(ReachM + WantedM));

    /// <summary>The way from the berth to a place, or null if there is none in this survey.</summary>
    public HarbourWay? WayTo(Vector place) =>
        _room.InsideM(place) > 0 && float.IsFinite(_costs[_room.NodeAt(place)]) ? WayTo(_room.NodeAt(place), place) : null;

    /// <summary>The way from the berth to another, likewise.</summary>
    public HarbourWay? WayTo(Berth other)
    {
        Vector place = _harbour.PoseOf(other).At.Vector;
        return _room.InsideM(place) > 2 * _boat.LengthM && Mouth(other) is [_, ..] mouth
            && mouth.MinBy(seed => _costs[seed.Node] + seed.Cost).Node is var node && float.IsFinite(_costs[node])
            ? WayTo(node, place)
            : null;
    }

    /// <summary>
    /// The nearest place, by water, from which a passage can get to the open sea at its full clearance. If the survey has none, it is
    /// the nearest with most of the room that any has. Null if no passage can come near.
    /// </summary>
    /// <param name="exit">Where the passage leaves the survey, or turns or ends in it, if that is known.</param>
    public (Vector At, double OffingM)? HandOver(Vector? exit)
    {
        double passableM = Math.Max(LeastOffingM / 2, _leastM);
        List<int> seeds = Seaward(exit, passableM);
        float[] widest = Offing.Widest(seeds, passableM, WantedM);
        float[]? onward = exit is not { } place ? null : Offing.Spread([(Offing.NodeAt(place), 0)], passableM, 0).Costs;
        double mostM = Most(widest), levelM = Math.Max(mostM >= (float)WantedM ? mostM : 0.8 * mostM, LeastOffingM);
        return Nearest(widest, onward, levelM) is >= 0 and var node ? (_room.PlaceOf(node), levelM) : null;
    }

    /// <summary>A berth may be narrower than a cell, so the way out begins wherever the hull can slide ahead or astern.</summary>
    private List<(int Node, float Cost)> Mouth(Berth berth)
    {
        Pose pose = _harbour.PoseOf(berth);
        Vector ahead = Vector.Towards(pose.HeadingDeg);
        List<Shape> near = _harbour.Within([pose.At.Vector], (3 * _boat.LengthM) + _room.CellM);
        List<(int Node, float Cost)> seeds = [];
        foreach (int way in (int[])[1, -1])
        {
            for (double alongM = 0; alongM < Math.Min(2 * _boat.LengthM, 30 * _room.CellM); alongM += _boat.BeamM / 4)
            {
                Vector place = pose.At.Vector + (ahead * (way * alongM)), node = _room.PlaceOf(_room.NodeAt(place));
                if (near.Exists(shape => shape.SignedDistanceM(place) < 0.45 * _boat.BeamM))
                    break;
                if (near.TrueForAll(shape => shape.GapM(place, node) > 0) && _room[node] >= _leastM)
                    seeds.Add((_room.NodeAt(node), (float)alongM));
            }
        }

        return seeds;
    }

    private HarbourWay WayTo(int node, Vector end)
    {
        List<Vector> path = [end];
        for (; node >= 0; node = _parents[node])
            path.Add(_room.PlaceOf(node));
        path.Add(default);
        path.Reverse();
        return HarbourWay.Along(_room, path, _leastM, WishM);
    }

    /// <summary>The water on the rim: all of it, or the stretch at the exit. An exit that is well inside stands alone.</summary>
    private List<int> Seaward(Vector? exit, double passableM)
    {
        if (exit is { } end && Offing.InsideM(end) > 3 * Offing.CellM)
            return [Offing.NodeAt(end)];
        List<List<int>> stretches = [[]];
        foreach (int node in Offing.Rim())
        {
            if (Offing.Metres[node] >= passableM)
                stretches[^1].Add(node);
            else if (stretches[^1].Count > 0)
                stretches.Add([]);
        }

        if (stretches is [[int first, ..], .., [_, ..]] && first == Offing.Side + 1)
            stretches = [[.. stretches[^1], .. stretches[0]], .. stretches[1..^1]];
        stretches.RemoveAll(stretch => stretch.Count == 0 || !_harbour.IsPassable(Offing.PlaceOf(stretch.MaxBy(at => Offing.Metres[at]))));
        return exit is not { } place ? [.. stretches.SelectMany(stretch => stretch)]
            : stretches.MinBy(stretch => stretch.Min(node => (Offing.PlaceOf(node) - place).Length)) ?? [];
    }

    [MethodImpl(Lanes.Hot)]
    private double Most(float[] widest)
    {
        double mostM = 0;
        for (int node = 0; node < widest.Length; node++)
        {
            if (widest[node] > mostM && float.IsFinite(_costs[node]))
                mostM = widest[node];
        }

        return mostM;
    }

    [MethodImpl(Lanes.Hot)]
    private int Nearest(float[] widest, float[]? onward, double levelM)
    {
        (int best, double least, double nearestM) = (-1, double.PositiveInfinity, _harbour.Whole.RunUpM + (4 * _boat.LengthM));
        for (int node = 0; node < widest.Length; node++)
        {
            double cost = (HarbourToll * _costs[node]) + (onward is null ? 0 : onward[node]);
            if (widest[node] < levelM || !(cost < least))
                continue;

            // A place that leaves no room to gain or lose way is the last resort.
            Vector place = _room.PlaceOf(node);
            cost += 10 * Math.Max(nearestM - place.Length, 0);
            if (cost < least)
                (best, least) = (node, cost);
        }

        return best;
    }
}
