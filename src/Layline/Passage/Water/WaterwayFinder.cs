using Layline.Geometry;
using Layline.Search;

namespace Layline.Passage.Water;

/// <summary>Finds the way between two ends, easing the clearance round one that needs it, or says why there is none.</summary>
internal sealed class WaterwayFinder(PassageProblem passage, ForecastArea area, ChartPoint[] ends, WorkerPool? pool,
    CancellationToken cancellation)
{
    private readonly double _clearanceNm = SeaRoom.Of(passage).ClearanceNm;

    /// <summary>What messages call the ends, if they are not the passage's own.</summary>
    public string[]? EndNames { get; init; }

    /// <summary>A walk gives up after about so many places.</summary>
    public int MostPlaces { get; init; } = int.MaxValue;

    private bool IsZoned => passage.Avoid.Count > 0 || passage.AvoidsSchemes;

    /// <summary>The way, or null with the reason as the last of the notices.</summary>
    public Waterway? Find(Coast obstacles, List<Notice> notices)
    {
        var easing = new Easing(obstacles, area, ends, _clearanceNm, cancellation);
        if (WalkOrLoosen(obstacles, easing, out int? shutEnd) is not { } found)
        {
            notices.Add(new Notice(Codes.NoWaterway, WhyNone(obstacles, shutEnd)));
            return null;
        }

        if (shutEnd is not null)
        {
            List<ChartPoint> way = easing.Tighten(found.Way);
            found = Walk(obstacles, easing.Room, out _) ?? new Waterway(new Waters(obstacles, area, easing.Room), way);
        }

        for (int end = 0; end < ends.Length; end++)
        {
            // A boat that is rounding a mark is close to its wall, which is no danger.
            if (easing.Round(end) is [var least, ..] circles && least.ClearanceNm < 0.99 * passage.Clearance.NauticalMiles
                && (obstacles == passage.Obstacles
                    || !new ShoreClearance(area.WithHoles(passage.Obstacles), SeaRoom.Of(passage)).IsOpen(ends[end], circles[^1].RadiusNm)))
            {
                notices.Add(Eased(end, circles));
            }
        }

        return found;
    }

    private Waterway? Walk(Coast obstacles, SeaRoom room, out int? shutEnd)
    {
        var waters = new Waters(obstacles, area, room);
        List<ChartPoint>? way = ShortWay.Find(waters, ends[0], ends[1], out shutEnd, cancellation, MostPlaces, IsZoned, pool);
        return way is null ? null : new Waterway(waters, way);
    }

    /// <summary>If the clearance shuts an end in, and only at a harbour mouth, the boat has no choice but to use that.</summary>
    private Waterway? WalkOrLoosen(Coast obstacles, Easing easing, out int? shutEnd)
    {
        Waterway? found = Walk(obstacles, easing.Room, out shutEnd);
        if (shutEnd is not { } shut || _clearanceNm == SeaRoom.LeastNm)
            return found;
        foreach (int end in (int[])[shut, 1 - shut])
            found ??= easing.Loosen(end) ? Walk(obstacles, easing.Room, out _) : null;
        return found;
    }

    private string WhyNone(Coast obstacles, int? shutEnd)
    {
        // A walk that was given up has proved nothing.
        if (shutEnd is not { } shut)
        {
            return $"no way by water was found from the {Name(0)} to the {Name(1)}. Check the marks' places and sides, or add a mark "
                + "between them.";
        }

        var bare = new SeaRoom(SeaRoom.LeastNm, []);
        bool hasGap = _clearanceNm > SeaRoom.LeastNm && Walk(obstacles, bare, out _) is not null;
        string shutIn = $"the {Name(shut)}, {ends[shut].Position},";
        string needed = $"{Words.Number(passage.NeededM)} m";
        if (!hasGap && passage.Charts.ShowsSeabed && Walk(passage.Coast, bare, out _) is not null
            && (!IsZoned || Walk(passage.Ground, bare, out _) is null))
        {
            return $"{shutIn} is shut in by dangers, or by water with less than the {needed} that the boat needs"
                + (passage.UsesTide ? ", at any tide that is known there. Move it, or give" : ". Move it, or give `useTide`,")
                + " a finer `chart` or less `underKeelM`.";
        }

        return hasGap
            ? $"{shutIn} can be reached only through a channel too narrow for a clearance of {passage.Clearance}"
                + $"{(passage.Charts.ShowsSeabed ? $", which is kept from dangers and from depths under {needed} too" : "")}. "
                + "Ask for less clearance."
            : $"{shutIn} is not joined to the {EndNames?[1 - shut] ?? "other end"} by water inside {passage.Forecast.Wind.Name} "
                + $"({passage.Forecast.Wind.Grid}){(IsZoned ? " that is clear of the zones and lines to avoid" : "")}. "
                + "Check the position, or use a larger forecast or a finer coast.";
    }

    private Notice Eased(int end, List<Harbour> circles)
    {
        static string Off(Harbour circle) => Words.Number(circle.ClearanceNm, circle.ClearanceNm < 0.1 ? "0.###" : "0.##");
        string howClose = circles.Count == 1 ? $"{Off(circles[0])} nm off"
            : $"closer: {Off(circles[0])} nm off for the first {Words.Number(circles[0].RadiusNm)} nm, and at least {Off(circles[1])} nm "
                + "off after that";
        return new Notice(Codes.ClearanceEased, $"the {Name(end)} is too close to land{(passage.Charts.ShowsSeabed ? " or shoals" : "")}"
            + $"{(IsZoned ? " or a zone" : "")}{(area.MaskedCells > 0 ? ", or to where the wind is masked," : "")} "
            + $"for a clearance of {passage.Clearance}, so within "
            + $"{Words.Number(circles[^1].RadiusNm)} nm of it the route may pass {howClose}. Pilot that part by eye and chart.");
    }

    private string Name(int end) => EndNames?[end] ?? (end == 0 ? passage.EndNames.Start : passage.EndNames.Finish);
}
