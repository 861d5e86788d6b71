using Layline.Following;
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
}
