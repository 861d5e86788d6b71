using Layline.Geometry;
using Layline.Passage.Costing;
using Layline.Passage.Water;

namespace Layline.Passage.Search;

/// <summary>A place on a track.</summary>
/// <param name="At">Where it is.</param>
/// <param name="Pin">The pin on which it is a joint, if any. It is then never dropped, and moves only along the pin.</param>
/// <param name="LeaveHours">The hour before which the boat does not go on. A place with one is neither dropped nor moved.</param>
internal readonly record struct Stop(ChartPoint At, Pin? Pin = null, double LeaveHours = 0)
{
    /// <summary>How the boat comes to it, if it begins a later part of a track.</summary>
    public Rig Rig { get; init; }

    /// <summary>How many pins lie behind the boat as it leaves, if it begins a later part of a track.</summary>
    public int PinsPassed { get; init; }

    public bool IsKept => Pin is not null || LeaveHours > 0;

    public bool IsFixed => Pin is { Slides: false } || LeaveHours > 0;

    public static List<ChartPoint> PlacesOf(List<Stop> track) => track.ConvertAll(stop => stop.At);

    public static double LengthNm(List<Stop> track) => Tracks.LengthNm(PlacesOf(track));

    /// <summary>The same track, with the leg into each place cut into some equal parts.</summary>
    public static List<Stop> Cut(List<Stop> track, Func<int, int> parts)
    {
        List<Stop> finer = [track[0]];
        List<ChartPoint> leg = [];
        for (int n = 1; n < track.Count; n++)
        {
            leg.Clear();
            leg.Add(track[n - 1].At);
            Tracks.AddParts(leg, track[n].At, parts(n));
            for (int part = 1; part < leg.Count - 1; part++)
                finer.Add(new Stop(leg[part]));
            finer.Add(track[n]);
        }

        return finer;
    }

    /// <summary>The same track, with no leg over a length.</summary>
    public static List<Stop> Subdivide(List<Stop> track, double longestNm) =>
        Cut(track, n => (int)Math.Ceiling(track[n - 1].At.OffsetTo(track[n].At).Length / longestNm));
}
