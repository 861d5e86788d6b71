using Clipper2Lib;
using Layline.Geometry;

namespace Layline.Hydrography;

/// <summary>Makes one tile of land, and of shoals if asked, from charts of which the most detailed rules at each place.</summary>
internal static class ChartTiler
{
    // A grid's water takes the place of the coast's land only if its cells are smaller than any islet that the coast has.
    private const double FineGridM = 50;

    private const double OverlapDeg = 1e-4;

    /// <param name="charts">In ranks, the most detailed first.</param>
    /// <param name="coast">The land where no chart is more detailed.</param>
    /// <param name="index">Which tile.</param>
    /// <param name="need">Null for the land alone.</param>
    /// <param name="within">A box outside which all is water, if any.</param>
    public static CoastTile Tile(NauticalChart[][] charts, Coast coast, int index, DepthNeed? need, Bounds? within = null)
    {
        (int south, int west) = ((index / Coast.Columns) - 90, (index % Coast.Columns) - 180);
        var sheet = new Sheet(south, west,
            new Bounds(west - OverlapDeg, south - OverlapDeg, west + 1 + OverlapDeg, south + 1 + OverlapDeg));
        if (within is { } box)
        {
            if (!box.Meets(sheet.Box))
                return CoastTile.Water;
            double shift = 360 * Math.Round((west - box.West) / 360);
            sheet = sheet.Within(box with { West = box.West + shift, East = box.East + shift });
        }

        Paths64 land = Charted(charts, sheet, need, out Paths64 replaced);
        return land.Count + replaced.Count == 0 ? coast.Tile(south, west) : sheet.ToTile(WithCoast(land, replaced, sheet, coast));
    }

    /// <summary>The same ground on any sheet, as rings that may overlap.</summary>
    public static Paths64 Rings(NauticalChart[][] charts, Coast coast, Sheet sheet, DepthNeed need) =>
        WithCoast(Charted(charts, sheet, need, out Paths64 replaced), replaced, sheet, coast);

    private static Paths64 WithCoast(Paths64 land, Paths64 replaced, Sheet sheet, Coast coast) =>
        [.. land, .. Sheet.Join(Sheet.Less(sheet.Of(coast), replaced))];

    private static Paths64 Charted(NauticalChart[][] charts, Sheet sheet, DepthNeed? need, out Paths64 replaced)
    {
        Bounds near = sheet.Box.Widened(0.1);
        NauticalChart[][] ranks =
            [.. charts.Select(rank => Array.FindAll(rank, chart => chart.Box.Meets(near))).Where(rank => rank.Length > 0)];
        Paths64 land = Land(ranks, sheet, out replaced);
        if (need is not null)
            land.AddRange([.. Shoals(ranks, sheet, need), .. Dangers(ranks, sheet, need.NeededM)]);
        return land;
    }

    private static Paths64 Land(NauticalChart[][] ranks, Sheet sheet, out Paths64 replaced)
    {
        Paths64 land = [], ruled = replaced = [];
        foreach (NauticalChart[] rank in ranks)
        {
            land.AddRange(Sheet.Less(sheet.Of(rank.SelectMany(chart => chart.Land)), ruled));
            Paths64 more = [.. rank.SelectMany(chart => chart.Grid is { } grid && chart.ResolutionM <= FineGridM
                ? GridOutline.Of(grid, sheet, float.Epsilon, double.PositiveInfinity)
                : sheet.Of(chart.Coverage))];
            ruled = more.Count == 0 ? ruled : Sheet.Seamless([.. ruled, .. more]);
            replaced = rank[0].IsCoarse ? replaced : ruled;
        }

        return land;
    }

    private static Paths64 Shoals(NauticalChart[][] ranks, Sheet sheet, DepthNeed need)
    {
        Paths64 shoals = [], ruled = [];
        int last = Array.FindLastIndex(ranks, rank => Array.Exists(rank, chart => chart.HasDepths));
        for (int n = 0; n <= last; n++)
        {
            shoals.AddRange(Sheet.Less([.. ranks[n].SelectMany(chart => Shallow(chart, sheet, need))], ruled));
            if (n == last)
                break;
            ruled = Sheet.Seamless([.. ruled, .. ranks[n].SelectMany(chart => chart.Grid is { } grid
                ? GridOutline.Of(grid, sheet, double.NegativeInfinity, double.PositiveInfinity)
                : sheet.Of(chart.Coverage))]);
        }

        return shoals;
    }

    /// <summary>Only a finer cell overrules a cell's dangers: a grid shows no wrecks. Seamarks count everywhere.</summary>
    private static Paths64 Dangers(NauticalChart[][] ranks, Sheet sheet, double neededM)
    {
        Paths64 dangers = [], ruled = [];
        Bounds near = sheet.Box.Widened(2 * Danger.BerthM / Earth.MetresPerNm);
        foreach (NauticalChart[] rank in ranks)
        {
            foreach (NauticalChart chart in rank)
            {
                Paths64 own = [.. chart.Hazards.Where(danger => danger.Bars(neededM) && danger.Where.Box.Meets(near))
                    .SelectMany(danger => sheet.Of([danger.Where], danger.IsSlim ? sheet.SlimM : Danger.BerthM))];
                dangers.AddRange(chart.Coverage.Count > 0 ? Sheet.Less(own, ruled) : own);
            }

            ruled.AddRange(sheet.Of(rank.SelectMany(chart => chart.Coverage)));
        }

        return dangers;
    }

    private static Paths64 Shallow(NauticalChart chart, Sheet sheet, DepthNeed need)
    {
        if (need.Levels is null || !chart.HasDepths)
            return Under(chart, sheet, need.NeededM);
        Paths64 shallow = [], taken = [];
        WaterPatch[] patches = [.. need.Levels.Over(chart, sheet.Box), new(Polygons.Corners(sheet.Box), 0)];
        for (int first = 0, end = 0; first < patches.Length; first = end)
        {
            // Patches with one level that follow each other are cut as one.
            (Paths64 own, Bounds box) = ([], Bounds.Empty);
            for (; end < patches.Length && patches[end].LevelM == patches[first].LevelM; end++)
            {
                sheet.Add(own, patches[end].Ring);
                box = patches[end].Ring.Aggregate(box, (round, corner) => round.With(new ChartPoint(corner.X, corner.Y)));
            }

            if (Sheet.Less(own, taken) is { Count: > 0 } left)
                shallow.AddRange(Sheet.Both(Under(chart, sheet.Within(box), need.NeededM - patches[first].LevelM), left));
            taken.AddRange(own);
        }

        return shallow;
    }

    /// <summary>The water with less than a depth, and what is foul at any tide.</summary>
    private static Paths64 Under(NauticalChart chart, Sheet sheet, double depthM)
    {
        if (chart.Grid is not { } grid)
            return sheet.Of(chart.DepthAreas.Where(area => !(area.LeastM >= depthM - 1e-6)).Select(area => area.Where));
        if (depthM > 0 || chart.IsCoarse)
            return GridOutline.Of(grid, sheet, double.NegativeInfinity, Math.Max(depthM, float.Epsilon));
        return [.. GridOutline.Of(grid, sheet, double.NegativeInfinity, depthM), .. GridOutline.Of(grid, sheet, 0, float.Epsilon)];
    }
}
