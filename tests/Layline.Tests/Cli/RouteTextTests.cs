using Layline.Cli.Routing;
using Layline.Passage;
using Layline.Sea;
using Layline.Tests.Support;

namespace Layline.Tests.Cli;

public sealed class RouteTextTests
{
    private static readonly Route TwoDegrees = SketchedRoute.Through((0, -30), (1, -30), (2, -30));

    [Fact]
    public void The_table_shows_each_leg_and_then_the_summary() => Assert.StartsWith("""
        Time (UTC)              Position  Course  Leg nm  To go nm  Mean kn  Wind kn  Angle  Tack
        Mon 01 06:00  0°00.0'N 30°00.0'W    045°    60.0     120.1      6.0  000° 15    45°  port
        Mon 01 16:00  1°00.0'N 30°00.0'W    000°    60.0      60.0      6.0  000° 15    45°  starboard  tack, beyond forecast
        Tue 02 02:00  2°00.0'N 30°00.0'W                                     000° 15                    finish

        Depart   Mon 2026-06-01 06:00 UTC from 0°00.0'N 30°00.0'W
        Arrive   Tue 2026-06-02 02:00 UTC at 2°00.0'N 30°00.0'W
        Passage  20 h 00 min, 120.1 nm, 1 tack, 0 gybes; 6.0 kn on average; wind up to 15 kn
        """, TextOf(TwoDegrees));

    [Fact]
    public void Current_and_the_heading_appear_when_there_is_any()
    {
        string text = TextOf(new Route([.. TwoDegrees.Waypoints.Select(at => at with { Current = Flow.Towards(270, 1.5) })]));
        Assert.All(["Heading", "315°", "Current kn", "270° 1.5"], words => Assert.Contains(words, text));
    }

    [Fact]
    public void A_course_that_turns_along_its_leg_shows_both_ends()
    {
        Waypoint start = TwoDegrees.Waypoints[0];
        var route = new Route([start with { Leg = start.Leg! with { EndCourseDeg = 61 } }, .. TwoDegrees.Waypoints.Skip(1)]);
        Assert.Contains(" 045-061° ", TextOf(route));
    }

    private static string TextOf(Route route) => RouteText.Write(route, SketchedRoute.PassageOf(route), []);
}
