using Layline.Geometry;

namespace Layline.Passage.Replay;

/// <summary>Replay's test of a race's lines: a route begins on the one, and ends on the other.</summary>
internal static class LineCheck
{
    // Two metres.
    private const double OnLineNm = 0.001;

    /// <summary>What is wrong with a route, after "it", or null if nothing is.</summary>
    public static string? Miss(PassageProblem passage, Route route) =>
        Miss(passage.StartLine, route.Waypoints[0].Position, isStart: true, OnLineNm)
        ?? Miss(passage.FinishLine, route.Waypoints[^1].Position, isStart: false, OnLineNm);

    /// <summary>Likewise for one end of a track, which may be some way off.</summary>
    public static string? Miss(Waymark? line, Position end, bool isStart, double withinNm)
    {
        if (line is not { OtherEnd: { } other })
            return null;
        Vector place = MarkedCourse.Seen(line.At, end);
        double offNm = (place - place.NearestOn(default, MarkedCourse.Seen(line.At, other))).Length;
        return offNm <= withinNm ? null
            : $"{(isStart ? "begins" : "ends")} {Words.Number(offNm, "0.###")} nm from the {(isStart ? "start" : "finish")} line";
    }
}
