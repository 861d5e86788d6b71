using Layline.Geometry;
using Layline.Search;

namespace Layline.Passage.Water;

/// <summary>The waters that a passage may use, and one way through them from the start to the finish.</summary>
internal sealed record Waterway(Waters Waters, List<ChartPoint> Way)
{
    // Each try at an eased clearance costs a walk, and no coast is drawn finely enough for less than this to mean much.
    private const double LeastEasedNm = 0.02;

    public double LengthNm { get; } = Tracks.LengthNm(Way);

    /// <summary>Finds the way, easing the clearance round an end that needs it, or gives the reason why there is none.</summary>
    public static Waterway? Find(PassageProblem passage, Coast obstacles, ForecastArea area, ChartPoint start, ChartPoint finish,
        string[]? endNames, List<Notice> notices, int mostPlaces, WorkerPool? pool, CancellationToken cancellation)
    {
        string EndName(int end) => endNames?[end] ?? (end == 0 ? "start" : "finish");
        double clearance = SeaRoom.Of(passage).ClearanceNm;
        ChartPoint[] ends = [start, finish];
        Harbour?[] harbours = Array.ConvertAll(ends, end => CloseInshore(area.WithHoles(obstacles), end, clearance));
        bool zoned = passage.Avoid.Count > 0;
        int? shutEnd = null;
        Waterway? Try(double clearanceNm)
        {
            var waters = new Waters(obstacles, area, new SeaRoom(clearanceNm, [.. harbours.OfType<Harbour>()]));
            List<ChartPoint>? way = ShortWay.Find(waters, start, finish, out shutEnd, cancellation, mostPlaces, zoned, pool);
            return way is null ? null : new Waterway(waters, way);
        }

        Waterway? Refuse(string proved)
        {
            // A walk that was given up has proved nothing.
            notices.Add(new Notice(Codes.NoWaterway, shutEnd is not null ? proved : $"no way by water was found from the {EndName(0)} to "
                + $"the {EndName(1)}. Check the marks' places and sides, or add a mark between them."));
            return null;
        }

        Waterway? found = Try(clearance);
        int shut = shutEnd ?? 0;
        string shutIn = $"the {EndName(shut)}, {ends[shut].Position},";
        if (found is null && (shutEnd is null || clearance == SeaRoom.LeastNm || Try(SeaRoom.LeastNm) is null))
        {
            return Refuse($"{shutIn} is not joined to the {endNames?[1 - shut] ?? "other end"} by water inside "
                + $"{passage.Forecast.Wind.Name} ({passage.Forecast.Wind.Grid})"
                + $"{(zoned ? " that is clear of the zones and lines to avoid" : "")}. "
                + "Check the position, or use a larger forecast or a finer coast. The built-in coast lacks most canals.");
        }

        // The clearance closes the way. If that is only at a harbour mouth, the boat has no choice but to use it.
        Harbour?[] inshore = [.. harbours];
        Waterway? Ease(int count, double easedNm)
        {
            foreach (int end in ((int[])[shut, 1 - shut])[..count])
                harbours[end] = new Harbour(ends[end], Math.Max(3, 5 * clearance), Math.Min(easedNm, inshore[end]?.ClearanceNm ?? easedNm));
            return Try(clearance);
        }

        if (found is null && Ease(2, SeaRoom.LeastNm) is { } bothEased)
        {
            inshore.CopyTo(harbours, 0);
            Waterway? oneEased = Ease(1, SeaRoom.LeastNm);
            int count = oneEased is null ? 2 : 1;

            // That gets through. The harbour's circle may hold miles of other coast, so keep as much clearance as the mouth allows.
            for (double eased = clearance / 4; found is null; eased /= 4)
            {
                bool isLeast = eased <= LeastEasedNm;
                found = Ease(count, isLeast ? SeaRoom.LeastNm : eased) ?? (isLeast ? oneEased ?? bothEased : null);
            }
        }

        if (found is null)
        {
            return Refuse($"{shutIn} can be reached only through a channel too narrow for a clearance of "
                + $"{passage.Clearance}. Ask for less clearance.");
        }

        for (int end = 0; end < 2; end++)
        {
            if (harbours[end] is { } harbour && harbour.ClearanceNm < 0.99 * passage.Clearance.NauticalMiles)
            {
                notices.Add(new Notice(Codes.ClearanceEased,
                    $"the {EndName(end)} is too close to land{(zoned ? " or a zone" : "")}"
                    + $"{(area.MaskedCells > 0 ? ", or to where the wind is masked," : "")} for a clearance of "
                    + $"{passage.Clearance}, so within {Words.Number(harbour.RadiusNm)} nm of it the route may pass "
                    + $"{Words.Number(harbour.ClearanceNm, "0.###")} nm off. Pilot that part by eye and chart."));
            }
        }

        return found;
    }

    private static Harbour? CloseInshore(Coast coast, ChartPoint end, double clearanceNm)
    {
        double roomNm = 0.95 * ShoreEdges.DistanceNm(coast, end, 1.1 * clearanceNm);
        return roomNm < clearanceNm ? new Harbour(end, Math.Max(0.5, 3 * clearanceNm), Math.Max(roomNm, SeaRoom.LeastNm)) : null;
    }
}
