using Layline.Geometry;
using Layline.Passage.Search;

namespace Layline.Passage.Shaping;

/// <summary>
/// One corner that can stand for all the waypoints round a headland: where the legs before and after would meet if extended.
/// </summary>
internal static class Headlands
{
    /// <summary>That corner for a stretch of a track, if the legs meet a little beyond ends that are within a distance.</summary>
    public static ChartPoint? Corner(List<Stop> track, int from, int to, double withinNm)
    {
        if (to - from < 3 || track[from + 1].At.OffsetTo(track[to - 1].At) is var gap && gap.Length > withinNm)
            return null;
        GreatCircle inward = new(track[from].At.Position, track[from + 1].At.Position);
        Vector first = inward.LastCourse, second = new GreatCircle(track[to].At.Position, track[to - 1].At.Position).LastCourse;
        double beyondFirst = gap.Cross(second) / first.Cross(second), beyondSecond = gap.Cross(first) / first.Cross(second);
        return beyondFirst > 0 && beyondSecond > 0 && beyondFirst + beyondSecond < 4 * gap.Length
            ? ChartPoint.Of(inward.At(inward.LengthNm + beyondFirst), track[from + 1].At.Lon)
            : null;
    }
}
