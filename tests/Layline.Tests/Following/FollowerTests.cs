using System.Reflection;
using Layline.Following;
using Layline.Geometry;
using Layline.Passage;
using Layline.Sea;
using Layline.Tests.Support;
using static Layline.Tests.Following.SimulatedRace;

namespace Layline.Tests.Following;

public sealed class FollowerTests
{
    private static readonly Forecast Northerly = new(Weather.Steady(0, 12));

    [Fact]
    public void A_boat_that_steers_by_the_advice_finishes_within_two_percent_of_a_router_that_knew_the_wind()
    {
        var race = new SimulatedRace(seed: 1);
        FollowStatus last = Sail(race.Boat, new Follower(Laid(Start, Finish, Marks), race.Forecast)).Last();
        race.AssertSailed();
        Assert.Equal(2, last.Passed);
        Assert.InRange(race.SailedHours / race.BestHours, 0.99, 1.02);
    }

    [Fact]
    public void On_a_dead_beat_in_a_noisy_wind_the_advice_tacks_no_more_than_the_first_plan_did()
    {
        // Both tacks are equally good all the way, so each new plan could begin with either.
        FlowField wind = Weather.Steady(0, 12);
        var boat = new SimulatedBoat(Start, SimulatedRace.Polar, wind, seed: 1);
        FollowStatus[] seen = [.. Sail(boat, new Follower(Laid(Start, Globe.Miles(0, 8), []), new(wind)))];
        Tack[] advised = [.. seen.Select(status => status.Guidance?.Tack).OfType<Tack>()];
        Assert.True(seen[^1].Plans.Made > 50);

        // Two more may be needed at the end, to lay the finish.
        Assert.InRange(advised.Zip(advised.Skip(1)).Count(pair => pair.First != pair.Second), 1, seen[0].Plan!.Outcome.Plan!.Tacks + 2);
        Assert.InRange(advised[..(3 * advised.Length / 4)].Zip(advised.Skip(1)).Count(pair => pair.First != pair.Second), 0, 1);
    }

    [Fact]
    public void Of_two_nearly_equal_ways_round_a_zone_it_keeps_the_first_until_the_other_is_plainly_better()
    {
        Zone zone = Zone.Area("range", [Globe.Miles(-2, 9), Globe.Miles(2, 9), Globe.Miles(2, 11), Globe.Miles(-2, 11)]);
        var follower = new Follower(Laid(Start, Globe.Miles(0, 20), []).UnderPowerAt(6) with { Avoid = [zone] }, Northerly);
        int minutes = 0;
        double Side(double eastNm) => Math.Sign(Globe.Sin(Hear(follower, At(eastNm, 0, minutes += 10)).Guidance!.HeadingDeg));
        Assert.All([0.05, -0.05, 0.05, -0.05, -0.05], eastNm => Assert.Equal(1, Side(eastNm)));
        Assert.Equal(-1, Side(-1));
    }

    [Fact]
    public void The_course_to_steer_allows_for_the_current_and_the_time_lost_is_counted()
    {
        // 3 kn across a boat of 6 kn is 30°, and leaves 5.2 kn.
        var sea = new Forecast(Northerly.Wind, Weather.Current((_, _) => Flow.Towards(90, 3), [0, 48]));
        var follower = new Follower(Laid(Start, Globe.Miles(0, 26), []).UnderPowerAt(6), sea);
        FollowStatus first = Hear(follower, At(0, 0, 0)), later = Hear(follower, At(0, 2.598, 40));
        Assert.Equal(330, first.Guidance!.HeadingDeg, 0.1);
        Assert.Equal(0, Globe.ApartDeg(first.Guidance.CourseDeg, 0), 0.1);
        Assert.Equal(-10, later.Gained!.Value.TotalMinutes, 0.1);
    }

    [Fact]
    public void A_boat_on_the_wrong_tack_is_told_to_tack_now()
    {
        var follower = new Follower(Laid(Start, Globe.Miles(10, 5), []), Northerly);
        FollowStatus status = Hear(follower, At(0, 0, 0) with { HeadingDeg = 315, SpeedKn = 6 });
        Assert.Equal((Tack.Starboard, Tack.Port), (status.Tack, status.Guidance!.Tack));
        Assert.Equal(new(Manoeuvre.Tack, Weather.Start, 0), status.NextTurn);
    }

    [Fact]
    public void A_boat_that_just_misses_a_mark_is_not_turned_back_to_touch_it()
    {
        var follower = new Follower(Laid(Start, Globe.Miles(0, 10), [new(Globe.Miles(0, 5))]).UnderPowerAt(6), Northerly);
        Hear(follower, At(0, 0, 0));
        Assert.InRange(Globe.ApartDeg(Hear(follower, At(0.015, 5, 50) with { CourseDeg = 0 }).Guidance!.HeadingDeg, 0), 0, 1);
    }

    [Fact]
    public void The_measured_wind_rules_now_and_fades_in_twelve_hours_but_never_hides_a_gale()
    {
        WindCorrection correction = Enumerable.Range(0, 61).Aggregate(WindCorrection.None,
            (sum, second) => sum.With(Weather.Start.AddSeconds(second - 60), Flow.From(90, 6), Flow.From(0, 12)));
        Flow After(double hours, bool keepsStrength = false) =>
            correction.Apply(Northerly, Weather.Start, keepsStrength).Wind.At(Globe.Miles(20, 20), Weather.Start.AddHours(hours))!.Value;
        Assert.All<(double Hours, double East, double North)>([(0, -6, 0), (6, -3, -6), (12, 0, -12), (100, 0, -12)], expected =>
            Assert.Equal(0,
                double.Hypot(After(expected.Hours).EastKn - expected.East, After(expected.Hours).NorthKn - expected.North), 1e-3));
        Assert.Equal(12, After(0, keepsStrength: true).SpeedKn, 1e-3);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void The_first_reading_of_the_wind_rules_the_advice_or_else_a_warning_says_that_it_does_not(bool corrects)
    {
        // The finish is a close reach in the forecast, and dead to windward in what is measured.
        var follower = new Follower(Laid(Start, Globe.Miles(4, 3), []), Northerly) { Corrects = corrects };
        Hear(follower, At(0, 0, 0));
        FollowStatus status = Hear(follower, At(0, 0, 0.02) with { Wind = Flow.From(53, 12) });
        Assert.Equal(corrects, Globe.ApartDeg(status.Guidance!.HeadingDeg, 53) > 35);
        Assert.Equal(corrects, Globe.ApartDeg(status.Plan!.Outcome.Plan!.Waypoints[0].Wind.FromDeg, 53) < 1);
        Assert.Equal(!corrects, status.Warnings.Any(warning => warning.Code == "wind-differs"));
    }

    [Theory]
    [InlineData(60, 45, 60)]
    [InlineData(180, 60, 180)]
    [InlineData(45, 15, 1)]
    public void The_mean_wind_follows_a_front_within_a_minute_but_not_a_tack(double fromDeg, int seconds, double meanDeg)
    {
        WindCorrection correction = Enumerable.Range(-1800, 1801 + seconds).Aggregate(WindCorrection.None,
            (sum, second) => sum.With(Weather.Start.AddSeconds(second), Flow.From(second > 0 ? fromDeg : 0, 12), Flow.From(0, 12)));
        Assert.Equal(meanDeg, correction.MeanAt(correction.Time)!.Value.FromDeg, 0.5);
    }

    [Fact]
    public void A_failed_plan_and_a_spent_forecast_are_said_and_a_new_forecast_ends_both()
    {
        var follower = new Follower(Laid(Start, Globe.Miles(20, 0), []).WithLimit(Limit.WindKn, 20), Northerly);
        Assert.Empty(Hear(follower, At(0, 0, 0)).Warnings);
        follower.Renew(new(Weather.Wind((_, _) => Flow.From(0, 30), [0, 1])));
        FollowStatus failed = Hear(follower, At(5, 0, 70));
        Assert.Equal(["replan-failed", "forecast-spent"], failed.Warnings.Select(warning => warning.Code));
        Assert.Equal(90, failed.Guidance!.HeadingDeg, 0.1);
        follower.Renew(Northerly);
        Assert.Empty(Hear(follower, At(5, 0, 71)).Warnings);
    }

    [Theory]
    [InlineData(30, false)]
    [InlineData(240, true)]
    public void A_break_in_the_fixes_is_said_if_the_boat_had_time_to_round_a_mark_in_it(int minutes, bool isSaid)
    {
        var follower = new Follower(Laid(Start, Finish, Marks), Northerly);
        Hear(follower, At(0, 1, 0));
        Assert.Equal(isSaid, Hear(follower, At(0, 2, minutes)).Warnings.Any(warning => warning.Code == "passed-assumed"));
    }

    [Fact]
    public void Fixes_are_heard_and_answered_while_a_plan_is_being_made()
    {
        var follower = new Follower(Laid(Start, Globe.Miles(0, 20), []).UnderPowerAt(6), Northerly);
        Hear(follower, At(0, 0, 0));
        follower.Hear(At(0, 2, 20));
        Assert.NotNull(follower.Order());
        follower.Hear(At(-10, 10, 140));
        Assert.Null(follower.Order());
        FollowStatus status = follower.Status(isStale: false);
        Assert.Equal((true, 45), (status.IsPlanning, Math.Round(status.Guidance!.HeadingDeg)));
    }

    [Fact]
    public void No_course_is_given_that_leads_into_a_zone_before_a_new_plan_is_ready()
    {
        Zone zone = Zone.Area("reef", [Globe.Miles(1, 5), Globe.Miles(3, 5), Globe.Miles(3, 6), Globe.Miles(1, 6)]);
        var follower = new Follower(Laid(Start, Globe.Miles(0, 20), []).UnderPowerAt(6) with { Avoid = [zone] }, Northerly);
        Hear(follower, At(0, 0, 0));
        follower.Hear(At(2, 4.8, 60));
        FollowStatus foul = follower.Status(isStale: false);
        Assert.Equal((FollowState.Piloting, null, "no-advice"), (foul.State, foul.Guidance, foul.Warnings[0].Code));
        Assert.InRange(Hear(follower, At(2, 4.8, 61)).Guidance!.HeadingDeg, 265, 285);
    }

    [Fact]
    public void What_it_holds_is_level_over_ten_thousand_fixes()
    {
        var follower = new Follower(Laid(Start, Globe.Miles(0, 400), []).UnderPowerAt(20), Northerly);
        List<int> sizes = [];
        for (int n = 1; n <= 10_000; n++)
        {
            // Plans come seldom, as from a slow computer.
            BoatFix fix = At(0.01 * Math.Sin(n), n * 0.03, n * 0.09) with { Wind = Flow.From(n % 20, 12) };
            if (n % 500 == 1)
                Hear(follower, fix);
            else
                follower.Hear(fix);
            if (n % 2500 == 0)
                sizes.Add(Reachable(follower));
        }

        Assert.InRange(sizes[^1], 1, 1.05 * sizes[0]);
        Trail trail = follower.Status(isStale: false).Trail;
        Assert.InRange(trail.Points.Length, 700, 1000);
        Assert.Equal(0.03, Globe.NorthNm(trail.Points[0].Position), 1e-6);
    }

    private static BoatFix At(double eastNm, double northNm, double minutes) =>
        new(Weather.Start.AddMinutes(minutes), Globe.Miles(eastNm, northNm));

    /// <summary>How many objects and arrays' items an object holds. Other tests share the heap, so its size would not do.</summary>
    private static int Reachable(object root)
    {
        (var seen, var waiting, int items) = (new HashSet<object>(ReferenceEqualityComparer.Instance), new Stack<object?>([root]), 0);
        while (waiting.TryPop(out object? next))
        {
            if (next is null or string or MemberInfo or Pointer || next.GetType().IsPrimitive || !seen.Add(next))
                continue;
            items += next is Array array ? array.Length : 0;
            foreach (object? item in next is Array held && !held.GetType().GetElementType()!.IsPrimitive ? held : Array.Empty<object>())
                waiting.Push(item);
            for (Type? type = next.GetType(); type is not null; type = type.BaseType)
            {
                foreach (FieldInfo field in type.GetFields(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic))
                    waiting.Push(field.GetValue(next));
            }
        }

        return seen.Count + items;
    }
}
