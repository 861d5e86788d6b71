using Layline.Geometry;

namespace Layline.Passage.Water;

/// <summary>
/// Proves that the clearance or a zone shuts a strait, without a look at every corner of the sea behind it. The chart is cut into square
/// cells, and one is shut only if no part of it is clear. Those that may be partly clear are quartered wherever a way leads through them,
/// until there is no way, or one through cells that are too small to cut.
/// </summary>
internal sealed class CellProof(Waters waters, ChartPoint start, ChartPoint finish)
{
    // A cell is not cut once its radius is under this share of the clearance, or under this many miles.
    private const double FinestShare = 0.1, FinestNm = 0.02;

    // How many times its side it costs to cross a cell that is not all clear, and how much a search favours progress.
    private const double ShorePrice = 6, Greed = 2;

    private readonly Dictionary<(int South, int West), QuadCell> _tiles = [];
    private readonly List<QuadCell> _found = [];
    private int _searches;

    private enum Passability
    {
        Open,
        Shore,
        Shut,
    }

    /// <summary>A way from the start through cells that cannot be cut, once there is one. Nothing more can then be proved.</summary>
    public BasinWalk.Door? Way { get; private set; }

    /// <summary>Searches until so many more cells are spent. True if the ends are not joined, and false proves nothing.</summary>
    public bool ProvesApart(int cells, out bool finishIsEnclosed, CancellationToken cancellation)
    {
        for (finishIsEnclosed = false; cells > 0 && Way is null;)
        {
            // The ends take turns, so the smaller water is the one that runs out.
            PriorityQueue<QuadCell, double>[] queues = [new(), new()];
            int first = _searches += 2;
            (QuadCell Near, QuadCell Far)? met = Enter(At(start), null, first, queues[0]) ?? Enter(At(finish), null, first + 1, queues[1]);
            for (int side = 0; met is null; side = 1 - side, cells--)
            {
                cancellation.ThrowIfCancellationRequested();
                if (!queues[side].TryDequeue(out QuadCell? cell, out _))
                {
                    finishIsEnclosed = side == 1;
                    return true;
                }

                foreach (QuadCell next in Beside(cell))
                    met ??= Enter(next, cell, first + side, queues[side]);
            }

            (QuadCell near, QuadCell far) = met.Value;
            if (!(CutBackFrom(near) | CutBackFrom(far)))
                Way = near.Search == first ? Doors(near, far) : Doors(far, near);
        }

        return false;
    }

    /// <summary>The cells from the start to one, and from another to the finish, as a guide.</summary>
    private BasinWalk.Door Doors(QuadCell fromStart, QuadCell toFinish)
    {
        var door = new BasinWalk.Door(default, finish, 0, 0, null);
        foreach (QuadCell cell in Back(toFinish).Reverse().Concat(Back(fromStart)))
            door = door with { Place = cell.Middle, Nm = door.Nm + door.Place.OffsetTo(cell.Middle).Length, Next = door };
        return door;
    }

    private static IEnumerable<QuadCell> Back(QuadCell last)
    {
        for (QuadCell? cell = last; cell is not null; cell = cell.From)
            yield return cell;
    }

    /// <summary>Queues a cell for a search from one end. If the other end's has been there, returns the cells where they meet.</summary>
    private (QuadCell Near, QuadCell Far)? Enter(QuadCell cell, QuadCell? from, int search, PriorityQueue<QuadCell, double> queue)
    {
        if (cell.Search == search || cell.Kind == Passability.Shut)
            return null;
        if (cell.Search == (search ^ 1))
            return (from ?? cell, cell);
        (cell.Search, cell.From, cell.Nm) =
            (search, from, (from?.Nm ?? 0) + (cell.RadiusNm * (cell.Kind == Passability.Open ? 1 : ShorePrice)));
        queue.Enqueue(cell, cell.Nm + (Greed * cell.Middle.OffsetTo(search % 2 == 0 ? finish : start).Length));
        return null;
    }

    /// <summary>Quarters the cells on the way from an end to this one, where that may tell more. Returns whether there were any.</summary>
    private bool CutBackFrom(QuadCell last)
    {
        bool hasCut = false;
        foreach (QuadCell cell in Back(last))
        {
            if (cell.Kind != Passability.Shore || cell.RadiusNm < Math.Max(FinestShare * waters.Room.ClearanceNm, FinestNm))
                continue;
            (ChartPoint middle, double half) = (cell.Middle, cell.HalfDeg / 2);
            QuadCell Quarter(int east, int north) => Examine(new ChartPoint(middle.Lon + (east * half), middle.Lat + (north * half)), half);
            cell.Quarters ??= [Quarter(-1, -1), Quarter(1, -1), Quarter(-1, 1), Quarter(1, 1)];
            hasCut = true;
        }

        return hasCut;
    }

    private QuadCell Examine(ChartPoint middle, double halfDeg)
    {
        // A little over half the diagonal, at the side that is nearer the equator.
        double radiusNm = 1.02 * halfDeg * Earth.NmPerDeg * double.Hypot(1, ChartPoint.CosLat(Math.Max(Math.Abs(middle.Lat) - halfDeg, 0)));
        double spareNm = (0.98 * waters.Room.ClearanceRound(middle, -radiusNm)) - radiusNm;
        bool isShut = !waters.Area.Bounds.Holds(middle, halfDeg) || (spareNm > 0 && waters.Offing.HasShore(middle, spareNm));
        Passability kind = isShut || waters.Offing.Coast.IsInland(middle, radiusNm) ? Passability.Shut
            : waters.IsOpen(middle, radiusNm) ? Passability.Open : Passability.Shore;
        return new QuadCell(middle, halfDeg, radiusNm, kind);
    }

    private QuadCell Tile(ChartPoint place)
    {
        (int south, int west) = ((int)Math.Floor(place.Lat), (int)Math.Floor(place.Lon));
        if (!_tiles.TryGetValue((south, west), out QuadCell? tile))
            _tiles[(south, west)] = tile = Examine(new ChartPoint(west + 0.5, south + 0.5), 0.5);
        return tile;
    }

    /// <summary>The cell that holds a place. It is cut no further than to a size.</summary>
    private QuadCell At(ChartPoint place, double halfDeg = 0)
    {
        QuadCell cell = Tile(place);
        while (cell.Quarters is { } quarters && cell.HalfDeg > halfDeg)
            cell = quarters[(place.Lon < cell.Middle.Lon ? 0 : 1) + (place.Lat < cell.Middle.Lat ? 0 : 2)];
        return cell;
    }

    /// <summary>The cells that share some of a side with one. The list is good until the next call.</summary>
    private List<QuadCell> Beside(QuadCell cell)
    {
        _found.Clear();
        double side = 2 * cell.HalfDeg;
        AddFacing(At(cell.Middle with { Lon = cell.Middle.Lon - side }, cell.HalfDeg), 1, 3);
        AddFacing(At(cell.Middle with { Lon = cell.Middle.Lon + side }, cell.HalfDeg), 0, 2);
        AddFacing(At(cell.Middle with { Lat = cell.Middle.Lat - side }, cell.HalfDeg), 2, 3);
        AddFacing(At(cell.Middle with { Lat = cell.Middle.Lat + side }, cell.HalfDeg), 0, 1);
        return _found;
    }

    private void AddFacing(QuadCell cell, int one, int other)
    {
        if (cell.Quarters is not { } quarters)
        {
            _found.Add(cell);
            return;
        }

        AddFacing(quarters[one], one, other);
        AddFacing(quarters[other], one, other);
    }

    private sealed class QuadCell(ChartPoint middle, double halfDeg, double radiusNm, Passability kind)
    {
        public ChartPoint Middle => middle;

        public double HalfDeg => halfDeg;

        public double RadiusNm => radiusNm;

        public Passability Kind => kind;

        /// <summary>South-west, south-east, north-west and north-east, once it has been cut.</summary>
        public QuadCell[]? Quarters { get; set; }

        /// <summary>The last search that came to it. Those from the start have even numbers.</summary>
        public int Search { get; set; }

        /// <summary>Where that search came from.</summary>
        public QuadCell? From { get; set; }

        /// <summary>What it had cost.</summary>
        public double Nm { get; set; }
    }
}
