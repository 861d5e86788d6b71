using System.Runtime.CompilerServices;
using Layline.Geometry;
using Layline.Numerics;

namespace Layline.Docking.Planning;

/// <summary>
/// Finds a line for the boat's centre round the fixed obstacles, in mid-channel where it can be. It is A* over a quadtree whose squares
/// are cut, when the search first comes to them, until each is small beside its distance from the shore. So a mile of open water costs
/// little, and the gap between two pontoons is still seen. It serves one search.
/// </summary>
internal sealed class MidChannel
{
    // A square's neighbours are found at these offsets, in half sides.
    private static readonly Vector[] Probes =
    [
        new(-0.5, 1.01), new(0.5, 1.01), new(1.01, 1.01), new(1.01, 0.5), new(1.01, -0.5), new(1.01, -1.01),
        new(0.5, -1.01), new(-0.5, -1.01), new(-1.01, -1.01), new(-1.01, -0.5), new(-1.01, 0.5), new(-1.01, 1.01),
    ];

    private readonly List<(Vector From, Vector To, double RadiusM)> _sides = [];
    private readonly WaterSquare _root;
    private readonly double _needM, _comfortM, _leastHalfM, _mostHalfM;

    public MidChannel(DockProblem dock)
    {
        foreach ((Shape shape, _) in dock.Obstacles.Where(obstacle => !obstacle.Moves))
        {
            for (int n = 0; n < shape.Corners.Length; n++)
                _sides.Add((shape.Corners[n], shape.Corners[(n + 1) % shape.Corners.Length], shape.RadiusM));
        }

        (Vector start, Vector goal, double lengthM) = (dock.Start.At.Vector, dock.Goal.At.Vector, dock.Boat.LengthM);
        _needM = (Math.Min(dock.Boat.BeamM, lengthM) / 2) + dock.MarginM;
        (_comfortM, _leastHalfM, _mostHalfM) = (_needM + lengthM, _needM / 6, 2 * lengthM);
        _root = Measure((start + goal) * 0.5, (goal - start).Length + (30 * lengthM), [.. Enumerable.Range(0, _sides.Count)]);
    }

    /// <summary>The corners of the line, or null if there is none. Both ends must be afloat.</summary>
    [MethodImpl(Lanes.Hot)]
    public List<Vector>? Find(Vector start, Vector goal)
    {
        (WaterSquare first, WaterSquare last) = (At(start)!, At(goal)!);
        var open = new PriorityQueue<WaterSquare, double>([(first, 0)]);
        for (first.Cost = 0; !last.IsSettled && open.TryDequeue(out WaterSquare? square, out _);)
        {
            if (square.IsSettled)
                continue;
            square.IsSettled = true;
            foreach (Vector probe in Probes)
            {
                // A square is let in if any part of it may have room.
                WaterSquare? next = At(square.Centre + (probe * square.HalfM));
                if (next is not { IsSettled: false } || next.RoomM + (1.42 * next.HalfM) < _needM)
                    continue;
                double cost = square.Cost + ((next.Centre - square.Centre).Length * (Toll(square.RoomM) + Toll(next.RoomM)) / 2);
                if (cost >= next.Cost)
                    continue;
                (next.Cost, next.Parent) = (cost, square);
                open.Enqueue(next, cost + (goal - next.Centre).Length);
            }
        }

        if (!last.IsSettled)
            return null;
        List<Vector> line = [goal];
        for (WaterSquare? square = last; square is not null; square = square.Parent)
            line.Add(square.Centre);
        line.Add(start);
        line.Reverse();
        return Straighten(line);
    }

    /// <summary>The distance from a place afloat to the nearest obstacle.</summary>
    public double RoomAt(Vector place) => At(place) is { } square ? RoomAt(place, square.Sides) : 0;

    /// <summary>What a metre costs with so much room.</summary>
    private double Toll(double roomM)
    {
        double lack = Math.Max(0, (_comfortM - roomM) / (_comfortM - _needM));
        return 1 + (4 * lack * lack) + (roomM < _needM ? 20 : 0);
    }

    /// <summary>Cuts out corners wherever that costs no more.</summary>
    private List<Vector> Straighten(List<Vector> line)
    {
        List<Vector> straight = [line[0]];
        double cost = Cost(line[0], line[1]);
        for (int n = 1; n < line.Count - 1; n++)
        {
            (double leg, double direct) = (Cost(line[n], line[n + 1]), Cost(straight[^1], line[n + 1]));
            bool isCut = direct <= 1.001 * (cost + leg);
            cost = isCut ? direct : leg;
            if (!isCut)
                straight.Add(line[n]);
        }

        return [.. straight, line[^1]];
    }

    /// <summary>The cost of a leg, in strides too short to pass over an obstacle.</summary>
    [MethodImpl(Lanes.Hot)]
    private double Cost(Vector from, Vector to)
    {
        (double cost, double lengthM, Vector along) = (0, (to - from).Length, (to - from).Unit);
        for (double done = 0, stride; done < lengthM; done += stride)
        {
            double roomM = RoomAt(from + (along * done));
            if (roomM < _needM / 2)
                return double.PositiveInfinity;
            stride = Math.Min(Math.Max(roomM - _comfortM, roomM / 3), lengthM - done + 1e-9);
            cost += stride * Toll(roomM);
        }

        return cost;
    }

    [MethodImpl(Lanes.Hot)]
    private WaterSquare? At(Vector place)
    {
        WaterSquare square = _root;
        if (!(Math.Max(Math.Abs(place.X - square.Centre.X), Math.Abs(place.Y - square.Centre.Y)) < square.HalfM))
            return null;
        while (square.HalfM > Math.Clamp(square.RoomM / 4, _leastHalfM, Math.Max(_mostHalfM, _leastHalfM)))
        {
            (bool east, bool north, double halfM) = (place.X > square.Centre.X, place.Y > square.Centre.Y, square.HalfM / 2);
            square = (square.Quarters ??= new WaterSquare?[4])[(east ? 1 : 0) + (north ? 2 : 0)] ??=
                Measure(square.Centre + new Vector(east ? halfM : -halfM, north ? halfM : -halfM), halfM, square.Sides);
        }

        return square;
    }

    /// <summary>A square, with those of some sides that may be the nearest to any place in it.</summary>
    [MethodImpl(Lanes.Hot)]
    private WaterSquare Measure(Vector centre, double halfM, int[] sides)
    {
        (double roomM, int count) = (RoomAt(centre, sides), 0);
        Span<int> near = stackalloc int[sides.Length];
        foreach (int side in sides)
        {
            if (Distance(centre, side) <= roomM + (2.83 * halfM))
                near[count++] = side;
        }

        return new WaterSquare(centre, halfM, roomM, count == sides.Length ? sides : [.. near[..count]]);
    }

    [MethodImpl(Lanes.Hot)]
    private double RoomAt(Vector place, int[] sides)
    {
        double roomM = 1e9;
        foreach (int side in sides)
            roomM = double.MinNative(roomM, Distance(place, side));
        return roomM;
    }

    [MethodImpl(Lanes.Inline)]
    private double Distance(Vector place, int side)
    {
        (Vector from, Vector to, double radiusM) = _sides[side];
        return (place - (from == to ? from : place.NearestOn(from, to))).Length - radiusM;
    }

    private sealed class WaterSquare(Vector centre, double halfM, double roomM, int[] sides)
    {
        public Vector Centre => centre;

        public double HalfM => halfM;

        public double RoomM => roomM;

        public int[] Sides => sides;

        public WaterSquare?[]? Quarters { get; set; }

        public WaterSquare? Parent { get; set; }

        public double Cost { get; set; } = double.PositiveInfinity;

        public bool IsSettled { get; set; }
    }
}
