using Clipper2Lib;
using Layline.Geometry;

namespace Layline.Hydrography;

/// <summary>Land, shoals, dangers and zones as a planner on a plane takes them: simple polygons that hold them, within an area.</summary>
/// <param name="area">The water in play. Nothing is known beyond it, so a plan must pass <see cref="Strays"/>.</param>
/// <param name="coast">The land where no chart is more detailed.</param>
/// <param name="charts">The charts.</param>
/// <param name="need">The water that the boat needs.</param>
internal sealed class PlaneGround(PlaneArea area, Coast coast, ChartSet charts, DepthNeed need)
{
    /// <summary>How far a pile, a beacon, or a pier or a zone that is drawn as a line, is taken to reach.</summary>
    public const double SlimM = 1;

    // A side that is straight in degrees bows by under 2 mm in this length, at 60°.
    private const double StraightM = 200;

    // Growth is told of once it could hide a passage.
    private const double NoticedGrowthM = 2;

    private readonly List<Notice> _warnings = [];

    public PlaneArea Area => area;

    public IReadOnlyList<Zone> Zones { get; init; } = [];

    /// <summary>How far the boat and its margin reach from its centre.</summary>
    public double RoomM { get; init; }

    /// <summary>The finest detail that the plan depends on, such as the beam in a docking. A source that lacks it gets a warning.</summary>
    public double DetailM { get; init; } = NauticalChart.CoarseM;

    /// <summary>What <see cref="Shapes"/> had to coarsen.</summary>
    public IReadOnlyList<Notice> Warnings => _warnings;

    /// <summary>The ground as polygons. They are true to a centimetre at the area's places, and grow with distance from them.</summary>
    /// <exception cref="InputException">There is too much round those places for so few.</exception>
    public List<Shape> Shapes(int mostCorners, int mostShapes = int.MaxValue)
    {
        Sheet sheet = SheetOf(area.Box);
        Paths64 ground = charts.GroundOn(sheet, coast, need);

        // A user's polygon may cross itself. The part that then winds backwards is land too, and must not cancel another polygon.
        if (coast.Credit is null)
            ground.AddRange(Clipper.Union(sheet.Of(coast), FillRule.Negative));
        foreach (Zone zone in Zones.Where(zone => zone.IsArea))
            ground.AddRange(Clipper.Union(sheet.Of(Zone.Tile([zone])), FillRule.NonZero));
        ground.AddRange(sheet.Of(Zones.Where(zone => !zone.IsArea)
            .Select(zone => Footprint.Line([.. zone.Outlines.First().Select(at => at.Position)])), SlimM));
        var outlines = new GroundOutlines(area, RoomM);
        List<List<Vector>> rings = outlines.Fit(Sheet.Join(ground).Select(path => Flat(sheet, path)), mostCorners, mostShapes)
            ?? throw new InputException(Codes.Scenario, $"the shore, shoals and piles within {Words.Number(area.SpareM, "0")} m of the "
                + $"plan's places do not fit in {mostCorners} corners. Bring the places closer together, or give fewer obstacles.");
        if (outlines.IsForced && outlines.GrowthM > NoticedGrowthM)
        {
            _warnings.Add(new Notice(Codes.ShoreSimplified, "the shore and shoals have too many corners for the planner, so away from the "
                + $"plan's places they are taken to reach up to {Words.Number(outlines.GrowthM, "0")} m farther. A narrow way may be shut. "
                + "Bring the places closer together to keep more detail."));
        }

        return rings.ConvertAll(ring => Shape.Ring([.. ring], "the shore, a shoal or a zone"));
    }

    /// <summary>Why a track cannot be trusted, if it leaves the area.</summary>
    public Notice? Strays(IEnumerable<PlanePoint> track) => track.All(at => area.Holds(at, RoomM)) ? null
        : new Notice(Codes.NoRoute, $"the way found goes over {Words.Number(area.SpareM - RoomM, "0")} m beyond the plan's places, "
            + "and the shore was not read so far. Plan it in parts, with a place at each bend of the way.");

    /// <summary>What the sources do not know at some places, such as the ends, or the points of a track.</summary>
    public IEnumerable<Notice> Doubts(IEnumerable<PlanePoint> places)
    {
        NauticalChart?[] ruling = [.. places.Select(Ruling).Distinct()];

        // Only the built-in coast and GSHHG carry a credit. A user's own coast is as good as the user knows it to be.
        if (coast.Credit is not null && Array.Exists(ruling, chart => chart is null or { IsCoarse: true }))
        {
            yield return new Notice(Codes.CoastCoarse, $"the coast '{coast.Name}' can be some hundreds of metres out, and has no quays, "
                + "pontoons or piles. That is too coarse for close work. Give a harbour's `chart`, or your own outline as `coast`.");
        }

        if (coast.OmitsShapes)
        {
            yield return new Notice(Codes.FileAssumed, $"the coast '{coast.Name}' has lines or points, and the boat keeps off only its "
                + "polygons. Give pontoons that are lines as `avoid`, and draw piles as small polygons.");
        }

        if (ruling.OfType<NauticalChart>().MaxBy(chart => chart.ResolutionM) is { } coarsest && coarsest.ResolutionM > DetailM)
        {
            yield return new Notice(Codes.CoastCoarse, $"the chart {coarsest.Name} shows nothing finer than about "
                + $"{Words.Number(coarsest.ResolutionM, "0.#")} m, and this plan needs {Words.Number(DetailM, "0.#")} m. Check the places "
                + "of quays and piles on the spot, and leave a margin.");
        }

        if (charts.ShowsSeabed && ruling.Contains(null))
            yield return new Notice(Codes.DepthUnknown, "no chart has a depth for some or all of the plan. Add a chart that covers it.");
    }

    private static Sheet SheetOf(Bounds box) => new((int)Math.Floor(box.South), (int)Math.Floor(box.West), box) { SlimM = SlimM };

    private NauticalChart? Ruling(PlanePoint place)
    {
        Position at = area.Plane.ToEarth(place);
        Sheet spot = SheetOf(Bounds.At(new ChartPoint(at.LonDeg, at.LatDeg)).Widened(0.5 / Earth.MetresPerNm));
        return charts.Charts.FirstOrDefault(chart => chart.HasDepths && chart.Box.Meets(spot.Box) && Sheet.Join(chart.Grid is { } grid
            ? GridOutline.Of(grid, spot, double.NegativeInfinity, double.PositiveInfinity) : spot.Of(chart.Coverage)).Count > 0);
    }

    private List<Vector> Flat(Sheet sheet, Path64 path)
    {
        List<Vector> ring = new(path.Count);
        ChartPoint from = sheet.PlaceOf(path[^1]);
        foreach (ChartPoint to in path.Select(sheet.PlaceOf))
        {
            int parts = 1 + (int)(from.OffsetTo(to).Length * Earth.MetresPerNm / StraightM);
            for (double part = 1; part <= parts; part++)
            {
                double lat = Math.Clamp(double.Lerp(from.Lat, to.Lat, part / parts), -90, 90);
                ring.Add(area.Plane.ToPlane(new ChartPoint(double.Lerp(from.Lon, to.Lon, part / parts), lat).Position).Vector);
            }

            from = to;
        }

        return ring;
    }
}
