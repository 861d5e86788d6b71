using Layline.Geometry;
using Layline.Passage.Search;

namespace Layline.Passage.Shaping;

/// <summary>
/// One corner that can stand for all the waypoints round a headland: where the legs before and after would meet if extended.
/// </summary>
internal static class Headlands
{
    /// <summary>
    /// Adds that corner for a stretch of a track, if the legs meet a little beyond their ends and those are within a distance.
    /// </summary>
    public static void AddCorner(List<Stop> track, int from, int to, double withinNm, List<ChartPoint> corners)
    {
        if (to - from < 3 || track[from + 1].At.OffsetTo(track[to - 1].At) is var gap && gap.Length > withinNm)
            return;
        GreatCircle inward = new(track[from].At.Position, track[from + 1].At.Position);
        GreatCircle outward = new(track[to].At.Position, track[to - 1].At.Position);
        inward.At(inward.LengthNm, out double inEast, out double inNorth);
        outward.At(outward.LengthNm, out double outEast, out double outNorth);
        Vector first = new(inEast, inNorth), second = new(outEast, outNorth);
        double beyondFirst = gap.Cross(second) / first.Cross(second), beyondSecond = gap.Cross(first) / first.Cross(second);
        if (beyondFirst > 0 && beyondSecond > 0 && beyondFirst + beyondSecond < 4 * gap.Length)
            corners.Add(ChartPoint.Of(inward.At(inward.LengthNm + beyondFirst), track[from + 1].At.Lon));
    }
}
