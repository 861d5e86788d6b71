using Clipper2Lib;
using Layline.Geometry;

namespace Layline.Hydrography;

/// <summary>Fits land on a plane into a planner's limits: within its area, with no holes, and with few corners. It only grows.</summary>
/// <param name="area">The water in play, near whose places the detail is kept.</param>
/// <param name="roomM">How far the boat reaches from each of those.</param>
internal sealed class GroundOutlines(PlaneArea area, double roomM)
{
    private const double StepsPerM = 1000;

    // Shore may always move by this share of its distance from the boat at a place, which saves most of a chart's corners.
    private const double FreeShare = 0.002, NearestM = 2;

    private const int MostMergers = 9, CornersPerShape = 6;

    /// <summary>The farthest that any shore has moved.</summary>
    public double GrowthM { get; private set; }

    /// <summary>Whether the limits made it move by more than it would have.</summary>
    public bool IsForced { get; private set; }

    /// <summary>Simple polygons that hold the land of some rings, which have it on their left. Null if the limits leave too few.</summary>
    public List<List<Vector>>? Fit(IEnumerable<List<Vector>> rings, int mostCorners, int mostShapes)
    {
        Paths64 land = Sheet.Both([.. rings.Select(PathOf)], [PathOf(Box(area.Low, area.High))]);
        for (int merger = 0; merger <= MostMergers; merger++)
        {
            double spreadM = merger == 0 ? 0 : Math.ScaleB((area.High - area.Low).Length / 4000, merger - 1);
            Paths64 solid = Solid(land = merger == 0 ? land : Merged(land, spreadM));
            if (solid.Count > mostShapes || (solid.Count * CornersPerShape > mostCorners && merger < MostMergers))
                continue;
            var thinning = new OutwardThinning(Reach);
            List<List<Vector>> Thin(Paths64 paths, int most) =>
                [.. thinning.Thin(paths.ConvertAll(RingOf), FreeShare, most).SelectMany(ring => Solid([PathOf(ring)])).Select(RingOf)];
            List<List<Vector>> thin = Thin(solid, int.MaxValue);
            bool Fits() => thin.Count <= mostShapes && thin.Sum(ring => ring.Count) <= mostCorners;
            IsForced = merger > 0 || !Fits();

            // A ring that has come to cross itself gains a few corners as it is untangled.
            for (int percent = 98; percent > 60 && !Fits(); percent -= 12)
                thin = Thin(solid, mostCorners * percent / 100);

            // Each merger spreads twice as far as the last, and a mitred corner twice as far as a side.
            GrowthM = (4 * spreadM) + thinning.GrowthM;
            if (Fits())
                return thin;
        }

        return null;
    }

    private static List<Vector> Box(Vector low, Vector high) => Polygons.Corners(new Bounds(low.X, low.Y, high.X, high.Y));

    private static Point64 PointOf(Vector at) => new(at.X * StepsPerM, at.Y * StepsPerM);

    private static Path64 PathOf(List<Vector> ring) => [.. ring.Select(PointOf)];

    private static List<Vector> RingOf(Path64 path) => path.ConvertAll(at => new Vector(at.X / StepsPerM, at.Y / StepsPerM));

    /// <summary>Land with no holes. A pool is filled, unless it has one of the places, when the land is cut in two through it.</summary>
    private Paths64 Solid(Paths64 land)
    {
        Paths64 joined = Sheet.Join(land);
        joined.RemoveAll(ring => !Clipper.IsPositive(ring) && !Array.Exists(area.Places,
            at => Clipper.PointInPolygon(PointOf(at.Vector), ring) == PointInPolygonResult.IsInside));
        joined = Sheet.Join(joined);
        if (joined.Find(ring => !Clipper.IsPositive(ring) && Clipper.GetBounds(ring).Width > 2) is not { } pool)
            return [.. joined.Where(Clipper.IsPositive)];
        (Rect64 all, long middle) = (Clipper.GetBounds(joined), Clipper.GetBounds(pool).MidPoint().X);
        Paths64 Part(long west, long east) => Solid(Sheet.Both(joined,
            [[new(west, all.top), new(east, all.top), new(east, all.bottom), new(west, all.bottom)]]));
        return [.. Part(all.left, middle), .. Part(middle, all.right)];
    }

    /// <summary>Rocks and piles are many shapes until they are spread into each other, which is not done near the places.</summary>
    private Paths64 Merged(Paths64 land, double spreadM)
    {
        Paths64 spread = Clipper.InflatePaths(Clipper.SimplifyPaths(land, spreadM * StepsPerM / 8), spreadM * StepsPerM, JoinType.Miter,
            EndType.Polygon);
        Vector kept = new Vector(1, 1) * (roomM + (2 * spreadM));
        Paths64 near = [.. area.Places.Select(at => PathOf(Box(at.Vector - kept, at.Vector + kept)))];
        return Sheet.Join([.. land, .. Sheet.Less(spread, near)]);
    }

    /// <summary>How far a triangle is from the boat at the nearest place. One that would touch it there is the last to be added.</summary>
    private double Reach(Vector a, Vector b, Vector c)
    {
        double least = double.PositiveInfinity;
        foreach (PlanePoint place in area.Places)
        {
            Vector at = place.Vector;
            double Off(Vector from, Vector to) => (at - at.NearestOn(from, to)).Length;
            bool isLeft = (b - a).Cross(at - a) > 0;
            if ((c - b).Cross(at - b) > 0 == isLeft && (a - c).Cross(at - c) > 0 == isLeft && (b - a).Cross(c - a) != 0)
                return 1e-9;
            least = Math.Min(least, Math.Min(Off(a, b), Math.Min(Off(b, c), Off(c, a))));
        }

        return NearestM + Math.Max(least - roomM, 0);
    }
}
