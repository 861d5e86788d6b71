using Layline.Geometry;
using Layline.Passage;
using Layline.Passage.Replay;
using Layline.Passage.Review;
using Layline.Tests.Support;
using static Layline.Tests.Passage.ZoneTests;
using static Layline.Tests.Support.Globe;

namespace Layline.Tests.Passage;

public sealed class RaceLineTests
{
    private static Waymark Line(double east, double north, double otherEast, double otherNorth) =>
        Waymark.Gate(Miles(east, north), Miles(otherEast, otherNorth));

    [Fact]
    public void A_launch_takes_the_shortest_way_between_two_lines()
    {
        Route route = Between(Launch(Miles(0, 0), Miles(1, 0)), Line(0, -10, 0, 10), Line(40, 3, 60, 30)).Plan().Route();
        route.AssertTakes(40.0 / 6);
        Assert.Equal(3, NorthNm(route.Waypoints[0].Position), 0.3);
    }

    [Theory]
    [InlineData(10, -1)]
    [InlineData(-10, 1)]
    public void A_beat_starts_at_the_windward_end_and_finishes_at_the_leeward_one(double windDeg, int finishEastNm)
    {
        PassageProblem beat = Planning.OpenSea(Miles(0, 0), Miles(0, 20), Boats.Sloop, Weather.Steady(windDeg, 20));
        Route route = Between(beat, Line(-1, 0, 1, 0), Line(-1, 20, 1, 20)).Plan().Route();
        Assert.Equal(-finishEastNm, EastNm(route.Waypoints[0].Position), 0.01);
        Assert.Equal(finishEastNm, EastNm(route.Waypoints[^1].Position), 0.01);
        route.AssertTakes((((20 * Cos(10)) - (2 * Sin(10))) / (10 * Cos(45))) + (1.0 / 60));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void No_place_on_a_line_is_faster_in_a_shifting_wind(int seed)
    {
        var random = new Random(seed);
        double courseDeg = random.Between(-60, 60);
        (double east, double north) = (100 * Sin(courseDeg), 100 * Cos(courseDeg));
        PassageProblem passage =
            Planning.OpenSea(Miles(0, 0), Miles(east, north), Boats.Skiff, Weather.Wind(Weather.Shifting, Weather.Every(3, 120)));
        Waymark line = Line(east - 15, north, east + 15, north);
        double best = Enumerable.Range(-3, 7)
            .Min(n => passage.Between(passage.From, Miles(east + (5 * n), north), passage.Departure).Plan().Route().Duration.TotalHours);
        Assert.InRange((passage with { FinishLine = line }).Plan().Route().Duration.TotalHours, 0.98 * best, 1.002 * best);
    }

    [Fact]
    public void A_line_that_an_island_cuts_is_tried_on_both_sides()
    {
        var chart = new Chart(Miles(0, -8), Miles(40, 20), [[Miles(-5, -6), Miles(5, -6), Miles(5, 8), Miles(-5, 8)]]);
        Route route = (chart.Passage() with { StartLine = Line(0, -20, 0, 11) }).Plan().Route();
        route.AssertTakes(41.0 / 6);
        Assert.Equal(Codes.MarkUnreachable, (chart.Passage() with { StartLine = Line(0, -2, 0, 2) }).Refusal().Code);
    }

    [Fact]
    public void A_mark_keeps_its_side_wherever_the_lines_are_crossed()
    {
        // From the line's east end to its west end, a boat would leave the mark to port without going out to it.
        Waymark line = Line(-20, 0, 20, 0);
        PassageProblem passage = Between(Launch(Miles(0, 0), Miles(0, 0)), line, line) with { Via = [new(Miles(0, 10), Rounding.Port)] };
        Assert.InRange(passage.Plan().Route().Distance.NauticalMiles, 20, 20.7);
    }

    [Fact]
    public void Replay_tells_of_an_end_that_is_off_its_line()
    {
        PassageProblem passage = Launch(Miles(0, 0), Miles(10, 0));
        Assert.Null(LineCheck.Miss(passage with { FinishLine = Line(10, -1, 10, 1) }, passage.Route()));
        Assert.Equal("ends 2 nm from the finish line", LineCheck.Miss(passage with { FinishLine = Line(10, 2, 10, 4) }, passage.Route()));
    }

    [Fact]
    public void A_boat_starts_only_after_the_gun_and_finishes_only_between_the_ends()
    {
        PassageProblem race = Between(Launch(Miles(0, 0), Miles(1, 0)), Line(0, -1, 0, 1), Line(10, -1, 10, 1));
        var progress = new CourseProgress(race);
        bool Moves(double east, double north, double hours) => progress.Add(new Fix(Miles(east, north), Weather.Start.AddHours(hours)));
        Assert.False(Moves(0.2, 0, -0.5) || Moves(-1, 4, -0.1) || Moves(-3, 5, 0.1));
        race.UnderWay(Miles(-3, 5), Weather.Start, progress.Standing).Plan().Route().AssertTakes(15.0 / 6);
        Assert.True(Moves(0.1, 0.5, 1));
        Assert.False(Moves(9, 2, 2) || Moves(11, 2, 3));
        Assert.True(Moves(9, -1, 4) && progress.Standing.HasFinished);
    }

    private static PassageProblem Between(PassageProblem passage, Waymark start, Waymark finish) =>
        passage.Between(start.Middle, finish.Middle, passage.Departure) with { StartLine = start, FinishLine = finish };
}
