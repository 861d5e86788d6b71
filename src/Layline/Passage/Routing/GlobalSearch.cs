using System.Runtime.CompilerServices;
using Layline.Geometry;
using Layline.Numerics;
using Layline.Passage.Land;

namespace Layline.Passage.Routing;

/// <summary>
/// The wide search, on the polar's hull. A coarse lattice over all the water in reach finds the corridor in which a good route can lie.
/// A fine one, with a fixed number of nodes spread over that corridor alone, then tells the sides of each weather system apart.
/// </summary>
internal static class GlobalSearch
{
    // Cells along the pilot's way, and nodes in the corridor. A reach of 4 gives 40 directions, and one of 5 gives 56.
    private const double CoarseCells = 40, FineNodes = 6500;
    private const int CoarseReach = 4, FineReach = 5, MaxAlternatives = 6;

    // See Survey.Make.
    private const double CoarseSlack = 0.06, CoarseDoubt = 0.02, FineSlack = 0.015;

    /// <summary>The distinct tracks that may turn out best, the likeliest first. None, if the boat cannot get there.</summary>
    public static List<Candidate> FindCandidates(Voyage voyage)
    {
        if (SurveyWidely(voyage) is not { } coarse)
            return [];
        Survey? fine = SurveyCorridor(voyage, coarse);
        List<List<ChartPoint>> tracks = fine is null ? [] : Alternatives.In(fine, MaxAlternatives);
        if (fine is null || fine.BestHours > coarse.BestHours)
            tracks.Add(coarse.Track(coarse.PathThrough(coarse.Lattice.Finish)));
        return tracks.ConvertAll(track => new Candidate(voyage, track, (fine ?? coarse).BestHours));
    }

    /// <summary>A lattice over all the water within the passage's length of the pilot's way.</summary>
    public static Lattice WideLattice(Voyage voyage, double cellNm, int reach)
    {
        Bounds bounds = Bounds.Empty;
        foreach (ChartPoint place in Tracks.Subdivide(voyage.Way, 4 * cellNm))
            bounds = bounds.With(place);
        double stepDeg = cellNm / Earth.NmPerDeg / ChartPoint.CosLat((bounds.South + bounds.North) / 2);
        return new Lattice(bounds.Widened(voyage.LengthNm).Within(Outline(voyage)), stepDeg, reach, Leads(voyage, cellNm));
    }

    [MethodImpl(Lanes.Hot)]
    private static Survey? SurveyWidely(Voyage voyage)
    {
        double cellNm = voyage.LengthNm / CoarseCells;
        List<ChartPoint> way = Tracks.Subdivide(voyage.Way, 4 * cellNm);
        Lattice lattice = WideLattice(voyage, cellNm, CoarseReach);

        // The pilot's way can be sailed, so the best route is no slower, and no node helps from which even top speed is too late.
        double pilotHours = Schedule.Of(voyage, voyage.Tables[0], way, voyage.Steps(cellNm / 2, cellNm / 8, patience: 0.15f)).Hours[^1];
        double typicalKn = double.IsFinite(pilotHours) ? Math.Max(voyage.LengthNm / pilotHours, 2) : 3;
        foreach (double deadline in (ReadOnlySpan<double>)[1.1 * pilotHours, voyage.HorizonHours])
        {
            if (deadline > voyage.HorizonHours)
                continue;
            float[] limits = Survey.Closed(lattice);
            double pace = 0.9 / voyage.Conditions.TopSpeedKn;
            for (int row = lattice.Reach; row < lattice.Rows - lattice.Reach; row++)
            {
                for (int column = lattice.Reach; column < lattice.Columns - lattice.Reach; column++)
                {
                    double toGoNm = new ChartPoint(lattice.ColumnLon(column), lattice.RowLat(row)).OffsetTo(way[^1]).Length;
                    limits[(row * lattice.Columns) + column] = (float)(deadline - (pace * toGoNm));
                }
            }

            limits.AsSpan(lattice.Start).Fill((float)deadline);
            if (Survey.Make(voyage, lattice, limits, typicalKn, CoarseSlack, CoarseDoubt) is { } survey)
                return survey;
        }

        return null;
    }

    [MethodImpl(Lanes.Hot)]
    private static Survey? SurveyCorridor(Voyage voyage, Survey coarse)
    {
        Lattice wide = coarse.Lattice;
        float[] latest = LatestHours(coarse);
        Bounds bounds = Bounds.Empty;
        int cells = 0;
        for (int node = 0; node < wide.Start; node++)
        {
            if (latest[node] > float.NegativeInfinity)
                (bounds, cells) = (bounds.With(wide.PlaceOf(node)), cells + 1);
        }

        double middleLat = (bounds.South + bounds.North) / 2, finer = Math.Clamp(Math.Sqrt(FineNodes / cells), 1.5, 6);
        bounds = bounds.Widened(wide.CellNm(middleLat)).Within(wide.Bounds);
        var lattice = new Lattice(bounds, wide.StepDeg / finer, FineReach, Leads(voyage, wide.CellNm(middleLat) / finer));
        float[] limits = Survey.Closed(lattice);
        for (int row = lattice.Reach; row < lattice.Rows - lattice.Reach; row++)
        {
            int wideRow = (int)wide.RowAt(lattice.RowLat(row));
            for (int column = lattice.Reach; column < lattice.Columns - lattice.Reach; column++)
            {
                int at = (wideRow * wide.Columns) + (int)wide.ColumnAt(lattice.ColumnLon(column));
                limits[(row * lattice.Columns) + column] = float.MaxNative(
                    float.MaxNative(latest[at], latest[at + 1]), float.MaxNative(latest[at + wide.Columns], latest[at + wide.Columns + 1]));
            }
        }

        limits.AsSpan(lattice.Start).Fill((float)coarse.LatestHours(wide.Finish));
        return Survey.Make(voyage, lattice, limits, voyage.LengthNm / coarse.BestHours, FineSlack, doubt: 0);
    }

    /// <summary>
    /// The corridor's latest times on the lattice's own nodes. They spread two cells into what was never reached, which is land, or a
    /// channel that this lattice was too coarse to enter.
    /// </summary>
    [MethodImpl(Lanes.Hot)]
    private static float[] LatestHours(Survey survey)
    {
        Lattice lattice = survey.Lattice;
        float[] latest = Survey.Closed(lattice);
        void Raise(int node, double hours) => latest[node] = Math.Max(latest[node], (float)hours);
        foreach (int node in survey.Corridor)
        {
            if (lattice.Snap(node) is not (>= 0 and var centre))
                continue;
            double hours = survey.LatestHours(node) + (CoarseDoubt * survey.EarliestHours(node));
            Raise(centre, hours);
            for (int north = -2; north <= 2; north++)
            {
                for (int east = -2; east <= 2; east++)
                {
                    int near = centre + (north * lattice.Columns) + east;
                    if (near >= 0 && near < lattice.Start && !survey.WasReached(near))
                        Raise(near, hours + (survey.BestHours / CoarseCells));
                }
            }
        }

        return latest;
    }

    private static Bounds Outline(Voyage voyage)
    {
        ForecastArea area = voyage.Waters.Area;
        return new Bounds(area.West, area.South, area.East, area.North);
    }

    /// <summary>The corners of the pilot's way, and points along it wherever land is near enough to get in a lattice's way.</summary>
    private static ChartPoint[] Leads(Voyage voyage, double cellNm)
    {
        List<ChartPoint> leads = [voyage.Way[0]];
        for (int n = 1; n < voyage.Way.Count; n++)
        {
            List<ChartPoint> leg = Tracks.Subdivide([voyage.Way[n - 1], voyage.Way[n]], 2 * cellNm);
            for (int part = 1; part < leg.Count; part++)
            {
                if (part == leg.Count - 1 || part % 4 == 0 || !voyage.Waters.IsOpen(leg[part], cellNm))
                    leads.Add(leg[part]);
            }
        }

        return [.. leads];
    }
}
