using System.Runtime.CompilerServices;
using Layline.Geometry;

namespace Layline.Passage.Water;

/// <summary>
/// The tangent graph of the shore at a clearance: its convex corners, each linked to those that it can see along a line that only touches
/// the land at both ends. A taut line bends nowhere else, so the graph holds every channel. It knows nothing of a passage or its weather.
/// A part is made when a search first looks at it, and is kept for later plans. It is safe to share between threads.
/// </summary>
internal sealed class CornerGraph
{
    /// <summary>A search must follow links at least this long, which is more than lies between two corners along any shore.</summary>
    public const double LeastRangeNm = 4;

    // How many clearances and sets of harbours are remembered for a coast.
    private const int Remembered = 8;

    private static readonly ConditionalWeakTable<Coast, List<CornerGraph>> Recent = [];

    private readonly TileTable<Corner[]?[]> _tiles = new();
    private Corner[]? _rims;

    /// <summary>A graph that is not kept for later plans, as those from <see cref="Of"/> are.</summary>
    public CornerGraph(Coast coast, SeaRoom room) => Offing = new ShoreClearance(coast, room);

    public ShoreClearance Offing { get; }

    /// <summary>The corners of the harbours' rims.</summary>
    public Corner[] Rims =>
        LazyInitializer.EnsureInitialized(ref _rims, () => [.. Offing.Room.Harbours.SelectMany(one => CornerCutter.OnRim(Offing, one))]);

    public static CornerGraph Of(Coast coast, SeaRoom room)
    {
        List<CornerGraph> recent = Recent.GetOrCreateValue(coast);
        lock (recent)
        {
            CornerGraph graph = recent.Find(one => one.Offing.Room.IsSameAs(room)) ?? new CornerGraph(coast, room);
            if (!recent.Remove(graph) && recent.Count == Remembered)
                recent.RemoveAt(0);
            recent.Add(graph);
            return graph;
        }
    }

    /// <summary>Lets go of every graph, so that a benchmark's next search makes its own.</summary>
    public static void Forget() => Recent.Clear();

    /// <summary>The corners of one run of a tile's shore. Every thread gets the same objects.</summary>
    public Corner[] CornersOf(ShoreTree shore, int run, int southDeg, int westDeg)
    {
        int index = Coast.IndexOf(southDeg, westDeg);
        Corner[]?[] runs = _tiles[index] ?? _tiles.Keep(index, new Corner[]?[shore.Runs.Length]);
        if (runs[run] is null)
            Interlocked.CompareExchange(ref runs[run], CornerCutter.Round(Offing, shore, run, southDeg, (index % Coast.Columns) - 180),
                null);
        return runs[run]!;
    }

    /// <summary>
    /// The links from a corner along its axis, or the other way, within a range. If an earlier search looked farther, there are longer
    /// ones too. A corner that any line may bend at has them all ahead.
    /// </summary>
    public CornerLink[] LinksOf(Corner corner, bool ahead, double rangeNm)
    {
        if ((ahead ? corner.Ahead : corner.Astern) is { } known && known.RangeNm >= rangeNm)
            return known.Links;
        var scan = new VisibilityScan(this, corner.Place, rangeNm, CornerCutter.SpareSine);
        CornerLink[] links = !corner.IsFree ? scan.Along(corner.Axis * (ahead ? 1 : -1), corner.HalfTurnSine + CornerCutter.SpareSine)
            : ahead ? scan.AllRound() : [];
        if (ahead)
            corner.Ahead = new LinksInRange(links, rangeNm);
        else
            corner.Astern = new LinksInRange(links, rangeNm);
        return links;
    }

    /// <summary>Links from any place to the corners within a range, on lines that miss being tangent there by at most a sine.</summary>
    public CornerLink[] InSight(ChartPoint place, double rangeNm, double spareSine) =>
        new VisibilityScan(this, place, rangeNm, spareSine).AllRound();
}
