using Layline.Following;
using Layline.Geometry;
using Layline.Passage;
using Layline.Sea;
using Layline.Tests.Support;

namespace Layline.Tests.Following;

/// <summary>A boat that only does what it is told, in channels that are too narrow for a route to draw its tacks.</summary>
public sealed class ShortTackTests
{
    [Theory]
    [InlineData(21, 0.22, 0.1, 0, 0, 0)]
    [InlineData(2, 0.22, 0.1, 30, 0, 0)]
    [InlineData(3, 0.13, 0.05, 0, 1, 10)]
    [InlineData(16, 0.22, 0.1, 30, 1, 270)]
    public void A_boat_is_tacked_up_a_channel_with_the_room_that_it_gives(
        int seed, double widthNm, double clearanceNm, double bendDeg, double setKn, double setDeg)
    {
        var channel = new SimulatedChannel(seed, [widthNm, widthNm, widthNm], bendDeg, Flow.Towards(setDeg, setKn), clearanceNm);
        List<FollowStatus> seen = channel.Sail();
        Assert.Contains(seen[0].Warnings, warning => warning.Code == "short-tacking");
        Assert.Equal(FollowState.Finished, seen[^1].State);

        // It bears away only for a finish that it has overstood.
        Assert.All(seen[..^1], status => Assert.InRange(status.Guidance!.TwaDeg!.Value, 33, status.ToGoNm > 0.1 ? 90 : 180));
        Assert.DoesNotContain(seen.SelectMany(status => status.Warnings), warning => warning.Code == "no-room-to-tack");

        // A board of a minute at 6.5 kn crosses 0.11 nm at most, and the rest of the width is shared by the two banks.
        Assert.InRange(channel.OffingNm, Math.Max(((widthNm * Globe.Cos(bendDeg)) - 0.11) / 2, 0.01), 1);

        // A tack stops the boat for six fixes, and it then sails for three at least. Each call is counted down to.
        int[] turns = [.. Enumerable.Range(1, seen.Count - 2).Where(n => seen[n].Guidance!.Tack != seen[n - 1].Guidance!.Tack)];
        Assert.InRange(turns.Zip(turns.Skip(1), (one, next) => next - one).Min(), 9, 60);
        Assert.All(turns, n => Assert.Equal(new(Manoeuvre.Tack, seen[n].Fix!.Time, 0), seen[n].NextTurn));
        Assert.All(turns[..^1], n => Assert.InRange((seen[n - 1].NextTurn!.Time - seen[n].Fix!.Time).TotalSeconds, -10, 60));
    }

    [Fact]
    public void Drawn_tacks_are_called_sooner_where_the_current_would_set_the_boat_inside_the_clearance()
    {
        var channel = new SimulatedChannel(12, [.. Enumerable.Repeat(0.15, 7)], 0, Flow.Towards(48, 1), 0.02);
        List<FollowStatus> seen = channel.Sail(mostFixes: 20);
        Assert.DoesNotContain(seen[0].Warnings, warning => warning.Code == "short-tacking");
        Assert.Equal((FollowState.Steering, true), (seen[^1].State, channel.Boat.Turns > 0));
        Assert.InRange(channel.OffingNm, 0.02, 1);
    }

    [Fact]
    public void Narrows_with_no_room_to_tack_are_told_of_minutes_before_the_advice_stops()
    {
        var channel = new SimulatedChannel(1, [0.3, 0.3, 0.2, 0.05, 0.05], 0, default, 0.02);
        List<FollowStatus> seen = channel.Sail();
        int told = seen.FindIndex(status => status.Warnings.Any(warning => warning.Code == "no-room-to-tack"));
        Assert.InRange((seen[^1].Fix!.Time - seen[told].Fix!.Time).TotalMinutes, 5, 20);
        Assert.Equal((FollowState.Piloting, "no-room-to-tack"), (seen[^1].State, seen[^1].Warnings[0].Code));
        Assert.StartsWith("neither tack", seen[^1].Warnings[0].Message);
        Assert.InRange(channel.OffingNm, 0.01, 1);
    }

    [Theory]
    [InlineData("zone")]
    [InlineData("shoal")]
    [InlineData("tide")]
    public void A_header_is_met_with_a_tack_before_the_next_plan(string shore)
    {
        // The board is about 40° off a wind from 10°, so it closes 0.15 nm in under three minutes at 6.5 kn.
        FollowStatus status = Hear(Headed(shore), 0, 330);
        Assert.Equal((Tack.Starboard, Manoeuvre.Tack), (status.Guidance!.Tack, status.NextTurn?.What));
        Assert.InRange((status.NextTurn!.Time - status.Fix!.Time).TotalSeconds, 10, 90);
    }

    [Theory]
    [InlineData("zone")]
    [InlineData("shoal")]
    [InlineData("tide")]
    public void A_boat_that_stands_on_past_the_call_is_told_to_tack_and_then_is_not_steered_farther_in(string shore)
    {
        Follower follower = Headed(shore);
        Assert.All((double[])[-0.07, -0.1, -0.13], eastNm => Assert.Equal(Tack.Port, Hear(follower, eastNm, 330).Guidance!.Tack));
        FollowStatus inside = Hear(follower, -0.17, 330);
        Assert.Equal((FollowState.Piloting, null, "no-advice"), (inside.State, inside.Guidance, inside.Warnings[0].Code));
    }

    [Fact]
    public void A_boat_that_tacks_before_the_call_is_not_sent_back_to_the_shore()
    {
        Follower follower = Headed("zone");
        Assert.Equal(Tack.Starboard, Hear(follower, 0, 330).Guidance!.Tack);
        Assert.Equal(Tack.Port, Hear(follower, -0.01, 50).Guidance!.Tack);
    }

    /// <summary>A boat that could lay north along a shore 0.15 nm to the west, until the wind backed from 60° to 10°.</summary>
    private static Follower Headed(string shore)
    {
        Position start = Globe.Miles(0, 0);
        PassageProblem course = SimulatedRace.Laid(start, Globe.Miles(0, 2), []);
        course = shore == "tide" ? course.WithTide(new Seabed.Sine(start, 6)) : course;
        course = shore == "zone" ? course with { Avoid = [Zone.Area("range", Seabed.Ring(-3, -1, -0.15, 3))] }
            : course.Over(Seabed.Cell([Seabed.Bank(-3, -1, -0.15, 3, -1)]));
        var follower = new Follower(course, new Forecast(Weather.Steady(60, 12)));
        SimulatedRace.Hear(follower, new(Weather.Start, start));
        follower.Renew(new Forecast(Weather.Steady(10, 12)));
        return follower;
    }

    /// <summary>The status at a fix on that boat's board, with no new plan.</summary>
    private static FollowStatus Hear(Follower follower, double eastNm, double headingDeg)
    {
        follower.Hear(new(Weather.Start.AddSeconds(10 - (1100 * eastNm)), Globe.Miles(eastNm, -1.7 * eastNm)) { HeadingDeg = headingDeg });
        return follower.Status(isStale: false);
    }
}
