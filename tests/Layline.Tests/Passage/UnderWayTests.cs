using Layline.Geometry;
using Layline.Passage;
using Layline.Passage.Review;
using Layline.Tests.Support;
using static Layline.Tests.Passage.ZoneTests;
using static Layline.Tests.Support.Globe;

namespace Layline.Tests.Passage;

/// <summary>The rest of a course from where the boat is, and the tack that it is on.</summary>
public sealed class UnderWayTests
{
    /// <summary>Out to a mark 20 nm north and home again, leaving it to port.</summary>
    private static PassageProblem OutAndBack => Launch(Miles(0, 0), Miles(0, 0)) with { Via = [new(Miles(0, 20), Rounding.Port)] };

    private static PassageProblem TwoLaps => OutAndBack with
    {
        Via = [new(Miles(0, 20), Rounding.Port), new(Miles(0, 1), Rounding.Port), new(Miles(0, 20), Rounding.Port)],
    };

    [Theory]
    [InlineData(3, 16, 0, 25)] // just short
    [InlineData(3, 24, 0, 25)] // overstood
    [InlineData(3, 24, 1, 25)] // the same, and said to have passed: it may not cut home on the east side
    [InlineData(0, 25, 0, 25)] // half-way round
    [InlineData(0, 25, 1, 25)]
    [InlineData(-7, 24, 0, 25)] // most of the way round, and straight home
    [InlineData(-7, 24, 1, 25)]
    [InlineData(-3, 16, 0, 25)] // short of it on the wrong side
    [InlineData(-5, 12, 1, 13)] // on the way home
    [InlineData(5, 12, 1, 13)]
    [InlineData(0, 20, 0, 20)] // at the mark itself
    [InlineData(0, 20, 1, 20)]
    [InlineData(0.03, 20, 0, 20)] // inside the clearance
    [InlineData(-0.03, 20, 1, 20)]
    public void A_boat_near_a_mark_neither_circles_it_nor_skips_it(double eastNm, double northNm, int passed, double leastNm)
    {
        Route route = OutAndBack.UnderWay(Miles(eastNm, northNm), Weather.Start, passed).Route();
        Assert.InRange(route.Distance.NauticalMiles, leastNm - 0.001, leastNm + 0.7);

        // The string of the whole course goes once round the mark, from any boat that is not on it.
        if (double.Hypot(eastNm, northNm - 20) > 0)
        {
            double roundDeg = ((180 * double.Atan2Pi(eastNm, 20 - northNm)) + 360) % 360;
            roundDeg += passed == 0 && roundDeg > 270 ? -360 : passed == 1 && roundDeg < 90 ? 360 : 0;
            Assert.Equal(360 - roundDeg, SweptDeg(route, 0, 20), 0.1);
        }
    }

    [Fact]
    public void A_mark_that_is_counted_early_is_still_rounded_though_the_next_ones_ray_is_nearer_the_wrong_way()
    {
        PassageProblem whole = Launch(Miles(-29, -28), Miles(-58, -4)) with
        {
            Via = [new(Miles(0, 0), Rounding.Starboard), new(Miles(-12, -28), Rounding.Port)],
        };
        whole = whole.Variant(whole.Departure, Boats.Sloop, new(Weather.Steady(0, 20)));
        Route route = whole.UnderWay(Miles(1, 4), Weather.Start, 1).Plan().Route();

        // From a bearing of 14°, clockwise to that of the finish.
        Assert.Equal(14 - 266, SweptDeg(route, 0, 0), 1.0);
        Assert.Equal(["Mark 1", "Mark 2"], route.Waypoints.Select(at => at.Mark).OfType<string>());
    }

    [Theory]
    [InlineData(333)]
    [InlineData(675)]
    [InlineData(1081)]
    [InlineData(1220)]
    public void A_mark_that_is_counted_early_is_left_on_its_side_though_the_next_ones_ray_runs_through_it(int seed)
    {
        // These seeds put the boat short of the first mark, and outside the angle that the course sweeps round the second.
        var random = new Random(seed);
        Position[] places = [.. Enumerable.Range(0, 5).Select(_ => Miles(random.Between(-20, 20), random.Between(-20, 20)))];
        PassageProblem whole = Launch(places[0], places[4]) with
        {
            Via = [.. places[1..4].Select(at => new Waymark(at, random.Next(2) == 0 ? Rounding.Port : Rounding.Starboard))],
        };
        if (seed % 2 == 0)
            whole = whole.Variant(whole.Departure, Boats.Sloop, new(Weather.Steady(random.Between(0, 360), 20)));
        Position on = Between(places[0], places[1], random.Between(0.05, 0.95));
        Position boat = Miles(EastNm(on) + random.Between(-2, 2), NorthNm(on) + random.Between(-2, 2));
        Route route = whole.UnderWay(boat, Weather.Start, 1).Plan().Route();

        // Its string, drawn in to the second mark from where it names that, turns round the first the way that was set.
        int second = route.Waypoints.Index().First(at => at.Item.Mark?.Contains("Mark 2") == true).Index;
        double sweptDeg = SweptDeg([.. route.Waypoints.Take(second + 1).Select(at => at.Position), places[2]], places[1]);
        Assert.InRange(whole.Via[0].Leave == Rounding.Port ? sweptDeg : -sweptDeg, 0, 180);
    }

    [Fact]
    public void Marks_keep_their_numbers_on_a_course_of_laps()
    {
        Route route = TwoLaps.UnderWay(Miles(-1, 10), Weather.Start, 1).Route();
        Assert.Equal(["Mark 2", "Mark 3"], route.Waypoints.Select(at => at.Mark).OfType<string>());
        Assert.InRange(route.Distance.NauticalMiles, 9 + 19 + 20, 9 + 19 + 20 + 1.5);
        Assert.Equal(Codes.Mark, Assert.Throws<InputException>(() => TwoLaps.UnderWay(Miles(1, 1), Weather.Start, 4)).Code);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    public void A_boat_that_plans_again_at_every_fix_sails_the_course_once(int seed)
    {
        var random = new Random(seed);
        Waymark Mark(double east, double north) =>
            new(Miles(east + random.Between(-3, 3), north + random.Between(-3, 3)), (Rounding)random.Next(3));
        Waymark windward = Mark(0, 20);
        PassageProblem whole = Launch(Miles(0, 0), Miles(0, 0)) with
        {
            Via = [windward, Mark(-15, 10), Waymark.Gate(Miles(-4, 4), Miles(4, 4)), windward],
        };
        (Route first, var progress, var planner) = (whole.Route(), new CourseProgress(whole), new PassagePlanner { Threads = 1 });
        (Route route, double sailedNm) = (first, 0);
        while (!progress.Standing.HasFinished && sailedNm < 2 * first.Distance.NauticalMiles)
        {
            // The boat goes to the next waypoint, or part of the way.
            (Waypoint from, Waypoint to) = (route.Waypoints[0], route.Waypoints[1]);
            double share = Math.Min(1, random.Between(2, 9) / from.Leg!.Distance.NauticalMiles);
            var fix = new Fix(Between(from.Position, to.Position, share), from.Time + (from.Leg.Duration * share));
            sailedNm += share * from.Leg.Distance.NauticalMiles;
            progress = new CourseProgress(whole, progress.Standing with { At = from.Position });
            progress.Add(fix);
            if (!progress.Standing.HasFinished)
            {
                PassageProblem rest = whole.UnderWay(fix.Position, fix.Time, progress.Standing);
                route = planner.Replan(rest, route, TestContext.Current.CancellationToken).Best.Route();
            }
        }

        Assert.Equal((4, true), (progress.Standing.Passed, progress.Standing.HasFinished));
        Assert.Equal(first.Distance.NauticalMiles, sailedNm, 0.01 * sailedNm);
    }

    [Fact]
    public void A_track_that_goes_round_the_wrong_way_must_unwind()
    {
        CourseStanding standing = Sail(OutAndBack, (0, 0), (-1, 19), (-1, 21), (1, 21), (1, 19));
        Assert.Equal(0, standing.Passed);
        Route route = OutAndBack.UnderWay(Miles(1, 19), Weather.Start, standing).Route();
        Assert.Equal(360 + 315, SweptDeg(route, 0, 20), 0.1);
    }

    [Fact]
    public void Each_lap_is_counted_and_the_start_is_not_taken_for_the_finish()
    {
        (double, double)[] lap = [(1, 19), (1, 21), (-1, 21), (-1, 19), (-1, 0), (1, 0)];
        Assert.Equal(0, Sail(TwoLaps, (0, 0), (1, 19), (1, 21)).Passed);
        Assert.Equal(1, Sail(TwoLaps, [(0, 0), .. lap[..4]]).Passed);
        Assert.Equal((2, false), Sail(TwoLaps, [(0, 0), .. lap]) is var one ? (one.Passed, one.HasFinished) : default);
        Assert.True(Sail(TwoLaps, [(0, 0), .. lap, .. lap[..4], (0, 0)]).HasFinished);
    }

    [Fact]
    public void A_step_that_passes_too_near_to_tell_the_side_counts_as_a_rounding()
    {
        PassageProblem across = Launch(Miles(-30, 0), Miles(30, 0)) with { Via = [new(Miles(0, 0), Rounding.Port)] };
        Assert.Equal(1, Sail(across, (-30, 0), (-1, 0.02), (1, 0.02)).Passed);
        Assert.Equal(0, Sail(across, (-30, 0), (-1, 0.2), (1, 0.2)).Passed);
        var logbook = new CourseProgress(across);
        Array.ForEach([Miles(-30, 0), Miles(-10, 1), Miles(10, 1)], place => logbook.Add(new Fix(place, Weather.Start)));
        Assert.Equal(1, logbook.Standing.Passed);
    }

    [Fact]
    public void A_mark_to_pass_through_is_taken_by_a_near_miss_only()
    {
        PassageProblem across = Launch(Miles(-30, 0), Miles(30, 0)) with { Via = [new(Miles(0, 0))] };
        Assert.Equal(0, Sail(across, (-30, 0), (-0.3, 0.3)).Passed);
        Assert.Equal(1, Sail(across, (-30, 0), (-1, 0.3), (1, 0.3)).Passed);
        Assert.Equal(0, Sail(across, (-30, 0), (-1, 3), (9, 3)).Passed);
    }

    [Theory]
    [InlineData(Tack.Port)]
    [InlineData(Tack.Starboard)]
    public void A_beat_begins_on_the_tack_that_the_boat_is_on(Tack tack)
    {
        // At 45° the sloop makes 10 kn, and it tacks once.
        Route route = (Sloop(0, 10) with { Tack = tack }).Route();
        Assert.Equal((tack, Manoeuvre.None, 1), (route.Waypoints[0].Leg!.Tack, route.Waypoints[0].Manoeuvre, route.Tacks));
        route.AssertTakes(Math.Sqrt(2) + 0.1);
    }

    [Theory]
    [InlineData(10, 3, Tack.Port, Manoeuvre.None, 0)]
    [InlineData(10, 3, Tack.Starboard, Manoeuvre.Tack, 0.1)]
    [InlineData(10, -3, Tack.Starboard, Manoeuvre.Gybe, 0.2)]
    public void To_leave_on_the_other_tack_costs_a_turn(double eastNm, double northNm, Tack tack, Manoeuvre turn, double lostHours)
    {
        Route route = (Sloop(eastNm, northNm) with { Tack = tack }).Route();
        Assert.Equal(turn, route.Waypoints[0].Manoeuvre);
        route.AssertTakes((double.Hypot(eastNm, northNm) / 10) + lostHours);
    }

    private static PassageProblem Sloop(double eastNm, double northNm) =>
        Planning.OpenSea(Miles(0, 0), Miles(eastNm, northNm), Boats.Sloop, Weather.Steady(0, 20)) with
        {
            TackCost = TimeSpan.FromHours(0.1),
            GybeCost = TimeSpan.FromHours(0.2),
        };

    /// <summary>Follows a boat along some corners, with a fix every 0.1 nm or so.</summary>
    private static CourseStanding Sail(PassageProblem passage, params (double East, double North)[] corners)
    {
        var progress = new CourseProgress(passage);
        Position[] places = Array.ConvertAll(corners, corner => Miles(corner.East, corner.North));
        foreach ((Position from, Position to) in places.Zip(places.Skip(1)))
        {
            int steps = (int)Math.Ceiling(10 * DistanceNm(from, to));
            for (int step = 0; step <= steps; step++)
                progress.Add(new Fix(Between(from, to, (double)step / steps), Weather.Start));
        }

        return progress.Standing;
    }

    /// <summary>The angle that a route sweeps round a place, anticlockwise.</summary>
    private static double SweptDeg(Route route, double eastNm, double northNm) =>
        SweptDeg(route.Waypoints.Select(at => at.Position), Miles(eastNm, northNm));

    private static double SweptDeg(IEnumerable<Position> track, Position mark)
    {
        double[] angles = [.. track.Select(at => 180 * double.Atan2Pi(NorthNm(at) - NorthNm(mark), EastNm(at) - EastNm(mark)))];
        return angles.Zip(angles.Skip(1), (one, next) => Math.IEEERemainder(next - one, 360)).Sum();
    }
}
