using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Layline.Geometry;
using Layline.Numerics;
using Layline.Passage.Sailing;

namespace Layline.Passage.Routing;

/// <summary>
/// First arrival at the nodes of a lattice. Run backwards from the finish, on a negative clock, it gives the latest departure instead.
/// A band of the front is expanded at a time, in parallel and against frozen times, and the offers are then taken in a fixed order, so
/// the result does not depend on the threads. A node that improves after it was expanded is expanded again.
/// </summary>
internal sealed class Wavefront
{
    private const int NodesInShare = 12;

    // Only the edges to a node's eight neighbours wait for wind or tide. A longer one is given up once it would be late at this many
    // times its speed.
    private const float NeighbourCells = 1.5f, Hope = 10;

    private readonly Voyage _voyage;
    private readonly Lattice _lattice;
    private readonly OpenCells _cells;
    private readonly Integration _how;
    private readonly bool[] _isWaiting;
    private readonly List<int> _waiting = [], _band = [];
    private readonly List<Offer[]> _offers = [];
    private readonly int[][] _edges;
    private readonly int _origin, _goal;

    /// <summary>
    /// A search in which a node counts as reached only before its time in <paramref name="limits"/>, which it overwrites.
    /// </summary>
    public Wavefront(Voyage voyage, Lattice lattice, OpenCells cells, float[] limits, Integration how)
    {
        (_voyage, _lattice, Hours, _how) = (voyage, lattice, limits, how);
        _cells = cells;
        (Parents, _isWaiting) = (new int[lattice.Count], new bool[lattice.Count]);
        Parents.AsSpan().Fill(-1);
        (_origin, _goal) = how.Backwards ? (lattice.Finish, lattice.Start) : (lattice.Start, lattice.Finish);
        _edges = new int[voyage.Crew.Size][];
        for (int hand = 0; hand < _edges.Length; hand++)
            _edges[hand] = new int[2 * LegBatch.Capacity];
    }

    /// <summary>The time at each node that was reached.</summary>
    public float[] Hours { get; }

    /// <summary>The node before each, or −1 if it was not reached. The origin is its own parent.</summary>
    public int[] Parents { get; }

    /// <summary>Every node that was reached.</summary>
    public List<int> Reached { get; } = [];

    /// <summary>Going forwards, nothing later than the arrival at the finish is of use.</summary>
    private float Deadline => _how.Backwards ? float.PositiveInfinity : Hours[_goal];

    [MethodImpl(Lanes.Hot)]
    public void Run(float originHours, float bandHours)
    {
        Take(new Offer(_origin, _origin, originHours));
        Search.Crew.Work expand = Expand;
        while (NextBand(bandHours))
        {
            int shares = (_band.Count + NodesInShare - 1) / NodesInShare;
            while (_offers.Count < shares)
                _offers.Add(new Offer[LegBatch.Capacity]);
            _voyage.Crew.Run(shares, expand);
            for (int share = 0; share < shares; share++)
            {
                foreach (Offer offer in _offers[share])
                {
                    if (offer.To < 0)
                        break;
                    if (offer.Hours < Hours[offer.To])
                        Take(offer);
                }
            }
        }
    }

    /// <summary>The nodes from one that was reached back to the origin.</summary>
    public List<int> PathFrom(int node)
    {
        List<int> path = [node];
        for (; node != _origin; path.Add(node))
            node = Parents[node];
        return path;
    }

    [MethodImpl(Lanes.Inline)]
    private void Take(Offer offer)
    {
        if (Parents[offer.To] < 0)
            Reached.Add(offer.To);
        (Hours[offer.To], Parents[offer.To]) = (offer.Hours, offer.From);
        if (!_isWaiting[offer.To])
            _waiting.Add(offer.To);
        _isWaiting[offer.To] = true;
    }

    [MethodImpl(Lanes.Hot)]
    private bool NextBand(float bandHours)
    {
        Span<int> waiting = CollectionsMarshal.AsSpan(_waiting);
        float earliest = float.PositiveInfinity;
        foreach (int node in waiting)
            earliest = float.MinNative(earliest, Hours[node]);
        int kept = 0;
        _band.Clear();
        foreach (int node in waiting)
        {
            if (Hours[node] > earliest + bandHours)
            {
                waiting[kept++] = node;
                continue;
            }

            _isWaiting[node] = false;
            _band.Add(node);
        }

        _waiting.RemoveRange(kept, waiting.Length - kept);
        return earliest < Deadline;
    }

    /// <summary>Leaves the offers from a share of the band in its array, ended by one to node −1.</summary>
    [MethodImpl(Lanes.Hot)]
    private void Expand(int share, int hand)
    {
        (LegBatch batch, int[] edges, Lattice lattice, float[] hours) = (_voyage.Batches[hand], _edges[hand], _lattice, Hours);
        batch.Clear();
        Span<Origin> origins = stackalloc Origin[NodesInShare];
        int count = 0, offers = 0;
        float deadline = Deadline, stepDeg = (float)lattice.StepDeg;
        foreach (int node in CollectionsMarshal.AsSpan(_band)[(share * NodesInShare)..Math.Min((share + 1) * NodesInShare, _band.Count)])
        {
            ChartPoint place = lattice.PlaceOf(node);
            float now = hours[node];
            if (node < lattice.Start)
            {
                float leastHours = (float)(0.9 * lattice.CellNm(place.Lat) / _voyage.Conditions.TopSpeedKn);
                origins[count++] = new Origin(node, node / lattice.Columns, (float)place.Lon, (float)place.Lat, now, leastHours);
            }

            for (int link = lattice.FirstLink(node); link != 0; link = lattice.NextLink(link))
            {
                int to = lattice.LinkedNode(link);
                float allowed = float.MinNative(hours[to], deadline) - now;
                if (allowed <= 0)
                    continue;
                if (batch.Count == LegBatch.Capacity)
                    offers = Flush(batch, edges, share, offers);
                int leg = batch.Add(place, lattice.PlaceOf(to), now, allowed);
                (edges[2 * leg], edges[(2 * leg) + 1]) = (node, to);
            }
        }

        // Move by move, so that the lanes of a vector are equally long, and finish together.
        foreach (Lattice.Move move in lattice.Moves)
        {
            if (batch.Count + count > LegBatch.Capacity)
                offers = Flush(batch, edges, share, offers);
            float hope = move.Cells < NeighbourCells ? LegBatch.Undying : Hope;
            foreach (ref Origin from in origins[..count])
            {
                int to = from.Node + move.Offset;
                float allowed = float.MinNative(hours[to], deadline) - from.Hours;
                if (allowed <= move.Cells * from.LeastHoursInCell || _cells.IsAshore(to))
                    continue;
                float spanLat = (float)(lattice.RowLat(from.Row + move.North) - lattice.RowLat(from.Row));
                int leg = batch.Add(from.Lon, from.Lat, move.East * stepDeg, spanLat, from.Hours, allowed, hope);
                (edges[2 * leg], edges[(2 * leg) + 1]) = (from.Node, to);
            }
        }

        offers = Flush(batch, edges, share, offers);
        _offers[share][offers] = new Offer(0, -1, 0);
    }

    /// <summary>
    /// Sails the batch, adds to a share's offers and returns their count. Only the few edges that arrive in time are tested against land.
    /// </summary>
    [MethodImpl(Lanes.Hot)]
    private int Flush(LegBatch batch, int[] edges, int share, int count)
    {
        batch.Sail(_how);
        Span<Offer[]> shares = CollectionsMarshal.AsSpan(_offers);
        if (shares[share].Length <= count + batch.Count)
            Array.Resize(ref shares[share], 2 * (count + batch.Count));
        Offer[] offers = shares[share];
        for (int leg = 0; leg < batch.Count; leg++)
        {
            if (batch.Hours(leg) == float.PositiveInfinity)
                continue;
            int from = edges[2 * leg], to = edges[(2 * leg) + 1];
            if (_cells.IsClear(from, to))
                offers[count++] = new Offer(from, to, Hours[from] + batch.Hours(leg));
        }

        batch.Clear();
        return count;
    }

    private readonly record struct Origin(int Node, int Row, float Lon, float Lat, float Hours, float LeastHoursInCell);

    private readonly record struct Offer(int From, int To, float Hours);
}
