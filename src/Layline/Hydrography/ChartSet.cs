using System.Runtime.CompilerServices;
using Layline.Geometry;
using Layline.Hydrography.Schemes;
using Layline.Sea;

namespace Layline.Hydrography;

/// <summary>The charts in use, of which the most detailed rules at each place. It is safe to share between threads and plans.</summary>
internal sealed class ChartSet(IEnumerable<NauticalChart> charts)
{
    // How many draughts and tides are remembered, each with its tiles and its graph of corners.
    private const int Remembered = 4;

    // Two grids with one size of cell state it a little differently.
    private const double AsFine = 1.01;

    private readonly ConditionalWeakTable<Coast, Coast> _shores = [], _beneath = [];

    // A tide's ground lasts as long as the passage that has that tide, however many others are planned beside it.
    private readonly ConditionalWeakTable<IWaterLevels, List<(Coast Coast, DepthNeed Need, Coast Ground)>> _inUse = [];
    private readonly List<(Coast Coast, DepthNeed Need, Coast Ground)> _recent = [];
    private bool? _showsSeabed;

    public static ChartSet None { get; } = new([]);

    /// <summary>The most detailed first.</summary>
    public IReadOnlyList<NauticalChart> Charts { get; } =
        charts.ToArray() is [_, ..] all ? [.. all.OrderBy(chart => chart.ResolutionM)] : [];

    /// <summary>The same in ranks. Charts that are as fine as each other have no order, so the worse of two rules.</summary>
    public NauticalChart[][] Ranks => field ??= Ranked(Charts);

    public TrafficSchemes Schemes => field ?? LazyInitializer.EnsureInitialized(ref field, () => new TrafficSchemes(Charts));

    /// <summary>Whether any has depths or dangers, and not only lanes.</summary>
    public bool ShowsSeabed => _showsSeabed ??= Charts.Any(chart => chart.HasDepths || chart.Dangers.Count > 0);

    /// <summary>What their readers had to assume or leave out.</summary>
    public Notice[] Warnings => Charts.Count == 0 ? [] : [.. Charts.SelectMany(chart => chart.Warnings).Distinct()];

    /// <summary>Whose data they are.</summary>
    public IEnumerable<Credit> Credits => Charts.Select(chart => chart.Credit).OfType<Credit>().Distinct();

    /// <summary>A coast with the charts' own shore wherever they are the more detailed.</summary>
    public Coast ShoreOver(Coast coast) => !ShowsSeabed ? coast : _shores.GetValue(coast, under =>
    {
        Coast shore = Tiled(under, null);
        _beneath.Add(shore, under);
        return shore;
    });

    /// <summary>As land: the shore, the water that is too shallow, and the dangers with too little over them.</summary>
    public Coast Ground(Coast coast, DepthNeed need)
    {
        if (!ShowsSeabed)
            return coast;
        lock (_recent)
        {
            List<(Coast Coast, DepthNeed Need, Coast Ground)> own = need.Levels is null ? [] : _inUse.GetOrCreateValue(need.Levels);
            if (own.Find(known => known.Coast == coast && known.Need == need).Ground is { } kept)
                return kept;
            int at = _recent.FindIndex(known => known.Coast == coast && known.Need == need);
            Coast ground = at >= 0 ? _recent[at].Ground : Tiled(_beneath.TryGetValue(coast, out Coast? under) ? under : coast, need);
            if (at >= 0 || _recent.Count == Remembered)
                _recent.RemoveAt(Math.Max(at, 0));
            _recent.Add((coast, need, ground));
            own.Add(_recent[^1]);
            return ground;
        }
    }

    /// <summary>The charts' own part of that, in a box with water all round if one is given. It is not remembered.</summary>
    public Coast GroundIn(Bounds? box, DepthNeed need) => Tiled(Coast.None, need, box);

    /// <summary>All of the ground on a sheet, as rings that may overlap. It is not remembered.</summary>
    public Clipper2Lib.Paths64 GroundOn(Sheet sheet, Coast coast, DepthNeed need) =>
        ChartTiler.Rings(Ranks, _beneath.TryGetValue(coast, out Coast? under) ? under : coast, sheet, need);

    private static NauticalChart[][] Ranked(IReadOnlyList<NauticalChart> charts)
    {
        List<List<NauticalChart>> ranks = [];
        foreach (NauticalChart chart in charts)
        {
            if (ranks.Count == 0 || chart.ResolutionM > AsFine * ranks[^1][0].ResolutionM)
                ranks.Add([]);
            ranks[^1].Add(chart);
        }

        return [.. ranks.Select(rank => rank.ToArray())];
    }

    /// <summary>A tile is dear, so a thread waits for another that is making it.</summary>
    private Coast Tiled(Coast coast, DepthNeed? need, Bounds? within = null)
    {
        var tiles = new TileTable<Lazy<CoastTile>>();
        return new Coast(coast.Name, coast.Credit,
            index => tiles.Keep(index, new Lazy<CoastTile>(() => ChartTiler.Tile(Ranks, coast, index, need, within))).Value);
    }
}
