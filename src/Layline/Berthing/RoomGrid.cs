using System.Runtime.CompilerServices;
using Layline.Geometry;
using Layline.Numerics;

namespace Layline.Berthing;

/// <summary>The distance to the nearest of some walls, at the nodes of a square grid round a plane's origin.</summary>
internal sealed class RoomGrid
{
    private const int Buckets = 64;

    /// <summary>The most that a metre may count for in <see cref="Spread"/>.</summary>
    public const float DearestToll = 40;

    private readonly int _half;

    /// <param name="cellM">The spacing of the nodes.</param>
    /// <param name="half">The number of cells from the origin to each side.</param>
    /// <param name="walls">Straight lines. Those beyond the grid count too.</param>
    public RoomGrid(double cellM, int half, IEnumerable<(Vector From, Vector To)> walls)
    {
        (CellM, _half, Side) = (cellM, half, (2 * half) + 1);
        (float[] east, float[] north, Metres) = (new float[Side * Side], new float[Side * Side], new float[Side * Side]);
        Metres.AsSpan().Fill(1e12f);
        east.AsSpan().Fill(1e6f);
        foreach ((Vector from, Vector to) in walls)
            Draw(from, to, east, north);
        Sweep(1, east, north);
        Sweep(-1, east, north);
        Finish();
    }

    public double CellM { get; }

    public int Side { get; }

    public double ReachM => _half * CellM;

    /// <summary>By rows from the south. The outermost nodes have none, so that no search leaves the grid.</summary>
    public float[] Metres { get; }

    /// <summary>The room at the nearest node.</summary>
    public double this[Vector place] => Metres[NodeAt(place)];

    public int NodeAt(Vector place) => (Line(place.Y) * Side) + Line(place.X);

    [MethodImpl(Lanes.Inline)]
    public Vector PlaceOf(int node) => new Vector((node % Side) - _half, (node / Side) - _half) * CellM;

    /// <summary>How far a place is inside the grid's edge.</summary>
    [MethodImpl(Lanes.Inline)]
    public double InsideM(Vector place) => ReachM - Math.Max(Math.Abs(place.X), Math.Abs(place.Y));

    /// <summary>The nodes next to the edge, in order round it.</summary>
    public int[] Rim()
    {
        int[] rim = new int[4 * (Side - 3)], steps = [1, Side, -1, -Side];
        for (int n = 0, node = Side + 1; n < rim.Length; node += steps[n++ / (Side - 3)])
            rim[n] = node;
        return rim;
    }

    /// <summary>
    /// The least cost from some seeds to every node, by Dijkstra's search with a bucket for each cell's length, and the node before each.
    /// </summary>
    /// <param name="seeds">Nodes and their costs, which are under <see cref="DearestToll"/> cells.</param>
    /// <param name="leastM">A node with less room than this is shut.</param>
    /// <param name="wishM">With this much room, a metre counts double.</param>
    [MethodImpl(Lanes.Hot)]
    public (float[] Costs, int[] Parents) Spread(List<(int Node, float Cost)> seeds, double leastM, double wishM)
    {
        (float[] costs, int[] parents, bool[] settled) = (new float[Metres.Length], new int[Metres.Length], new bool[Metres.Length]);
        costs.AsSpan().Fill(float.PositiveInfinity);
        var buckets = new List<int>[Buckets];
        for (int n = 0; n < Buckets; n++)
            buckets[n] = [];
        (int waiting, float cell) = (seeds.Count, (float)CellM);
        foreach ((int node, float cost) in seeds)
        {
            (costs[node], parents[node]) = (Math.Min(cost, costs[node]), -1);
            buckets[(int)(cost / cell)].Add(node);
        }

        ReadOnlySpan<int> moves = [1, -1, Side, -Side, Side + 1, Side - 1, 1 - Side, -1 - Side];
        for (int band = 0; waiting > 0; buckets[band++ % Buckets].Clear())
        {
            List<int> bucket = buckets[band % Buckets];
            for (int n = 0; n < bucket.Count; n++, waiting--)
            {
                int node = bucket[n];
                if (settled[node])
                    continue;
                settled[node] = true;
                for (int move = 0; move < moves.Length; move++)
                {
                    int next = node + moves[move];
                    if (settled[next] || Metres[next] < leastM)
                        continue;
                    float cost = costs[node] + (Toll(Metres[next], wishM) * (move < 4 ? cell : 1.41421356f * cell));
                    if (cost >= costs[next])
                        continue;
                    (costs[next], parents[next]) = (cost, node);
                    buckets[Math.Max((int)(cost / cell), band) % Buckets].Add(next);
                    waiting++;
                }
            }
        }

        return (costs, parents);
    }

    /// <summary>What a metre counts for where there is some room.</summary>
    [MethodImpl(Lanes.Inline)]
    public static float Toll(double roomM, double wishM) => (float)double.MinNative(1 + (wishM * wishM / (roomM * roomM)), DearestToll);

    /// <summary>
    /// For each node, the most room that a way to it from some seeds keeps throughout, rounded down, and at most a given room.
    /// </summary>
    [MethodImpl(Lanes.Hot)]
    public float[] Widest(List<int> seeds, double leastM, double mostM)
    {
        (float[] widest, float perM) = (new float[Metres.Length], (float)((Buckets - 1.0) / mostM));
        var levels = new Stack<int>[Buckets];
        for (int n = 0; n < Buckets; n++)
            levels[n] = [];
        void Offer(int node, int most)
        {
            if (widest[node] > 0 || Metres[node] < leastM)
                return;
            int level = Metres[node] >= mostM ? most : Math.Min((int)(Metres[node] * perM), most);
            widest[node] = level == Buckets - 1 ? (float)mostM : Math.Max(level / perM, (float)leastM);
            levels[level].Push(node);
        }

        foreach (int seed in seeds)
            Offer(seed, Buckets - 1);
        for (int level = Buckets - 1; level >= 0; level--)
        {
            while (levels[level].TryPop(out int node))
            {
                Offer(node + 1, level);
                Offer(node - 1, level);
                Offer(node + Side, level);
                Offer(node - Side, level);
            }
        }

        return widest;
    }

    private int Line(double metres) => (int)Math.Clamp(Math.Round(metres / CellM) + _half, 1, Side - 2);

    /// <summary>Gives each node near a wall its offset to it. <see cref="Metres"/> holds squares until the end.</summary>
    [MethodImpl(Lanes.Hot)]
    private void Draw(Vector from, Vector to, float[] east, float[] north)
    {
        int pieces = 1 + (int)((to - from).Length / (3 * CellM));
        double reachM = 2.5 * CellM;
        for (int piece = 0; piece < pieces; piece++)
        {
            Vector middle = from + ((to - from) * ((piece + 0.5) / pieces));
            (int west, int last, int top) = (Line(middle.X - reachM), Line(middle.X + reachM), Line(middle.Y + reachM));
            for (int row = Line(middle.Y - reachM); row <= top; row++)
            {
                for (int node = (row * Side) + west; node <= (row * Side) + last; node++)
                {
                    Vector place = PlaceOf(node), off = place.NearestOn(from, to) - place;
                    if (off.Dot(off) < Metres[node])
                        (Metres[node], east[node], north[node]) = ((float)off.Dot(off), (float)off.X, (float)off.Y);
                }
            }
        }
    }

    /// <summary>Offers each node its neighbours' nearest points, row by row in one direction, as in Danielsson's distance map.</summary>
    [MethodImpl(Lanes.Hot)]
    private void Sweep(int way, float[] east, float[] north)
    {
        (float[] squares, float cell, int side) = (Metres, (float)CellM, Side);

        [MethodImpl(Lanes.Inline)]
        void Offer(int node, int across, int up)
        {
            int other = node + (up * side) + across;
            (float x, float y) = (east[other] + (across * cell), north[other] + (up * cell));
            if ((x * x) + (y * y) < squares[node])
                (squares[node], east[node], north[node]) = ((x * x) + (y * y), x, y);
        }

        for (int row = way > 0 ? 1 : side - 2; row > 0 && row < side - 1; row += way)
        {
            for (int node = (row * side) + 1; node < ((row + 1) * side) - 1; node++)
            {
                Offer(node, -1, 0);
                Offer(node, -1, -way);
                Offer(node, 0, -way);
                Offer(node, 1, -way);
            }

            for (int node = ((row + 1) * side) - 2; node > row * side; node--)
                Offer(node, 1, 0);
        }
    }

    [MethodImpl(Lanes.Hot)]
    private void Finish()
    {
        foreach (ref float room in Metres.AsSpan())
            room = MathF.Sqrt(room);
        for (int n = 0; n < Side; n++)
            Metres[n] = Metres[^(n + 1)] = Metres[n * Side] = Metres[((n + 1) * Side) - 1] = 0;
    }
}
