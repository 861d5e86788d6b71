using System.Numerics;
using Layline.Geometry;
using Layline.Passage;
using Layline.Sea;
using Layline.Tests.Support;
using Layline.Vessels;

namespace Layline.Tests.Passage;

/// <summary>Routes among seeded islands, against <see cref="ShortestWay"/> and against each other.</summary>
public sealed class ArchipelagoTests
{
    // A route may give up this much to avoid legs of under five minutes.
    private const double Shaping = 1.002;

    private const double Rounding = 0.9997;

    private static readonly FlowField Breeze = Weather.Steady(0, 12, Weather.World);

    public static TheoryData<int> Seeds(int first, int count) => [.. Enumerable.Range(first, count)];

    [Theory]
    [MemberData(nameof(Seeds), 0, 28)]
    public void A_motor_vessel_takes_the_shortest_way(int seed)
    {
        var islands = new Archipelago(seed);
        Chart chart = islands.Draw();
        double clearanceNm = seed % 2 == 0 ? 0 : islands.ClearanceNm;
        var way = new ShortestWay(chart, clearanceNm);
        (double least, double most) = way.LengthNm();
        Assert.True(most >= least && most < 1.001 * least, $"The yardstick is loose: {least} to {most} nm.");

        Route route = Motor(chart, clearanceNm);
        Assert.InRange(route.Distance.NauticalMiles, Rounding * least, Shaping * most);
        Assert.All(route.Waypoints.Zip(route.Waypoints.Skip(1)),
            leg => Assert.True(way.Keeps(leg.First.Position, leg.Second.Position, (0.98 * clearanceNm) - 0.001)));
    }

    [Theory]
    [MemberData(nameof(Seeds), 100, 14)]
    public void The_way_back_is_as_long_as_the_way_there(int seed)
    {
        var islands = Chained(seed);
        Chart chart = islands.Draw();
        double there = Motor(chart, islands.ClearanceNm).Distance.NauticalMiles;
        Assert.InRange(Motor(chart.Reversed, islands.ClearanceNm).Distance.NauticalMiles, there / Shaping, there * Shaping);
    }

    [Theory]
    [MemberData(nameof(Seeds), 200, 14)]
    public void Less_clearance_is_never_slower(int seed)
    {
        // The wider clearances shut the narrower channels.
        var islands = Chained(seed);
        Chart chart = islands.Draw();
        double best = double.PositiveInfinity;
        foreach (double share in (double[])[0.003, 0.0012, 0.0004, 0])
        {
            double hours = Motor(chart, share * islands.LengthNm).Duration.TotalHours;
            Assert.True(hours <= Shaping * best, $"{hours} h with {share * islands.LengthNm} nm of clearance, and {best} h with more.");
            best = Math.Min(best, hours);
        }
    }

    [Theory]
    [MemberData(nameof(Seeds), 300, 14)]
    public void A_sailing_boat_with_free_tacks_takes_the_shortest_way_in_the_measure_of_its_hull(int seed)
    {
        // The boat makes 6 kn from 45° to its deepest angle, so its hull is a circle with one or two flats. On the equator a steady
        // wind is the same everywhere on the chart.
        var islands = new Archipelago(seed) { Centre = new Position(0, seed % 4 == 3 ? 180 : -30), LengthNm = 10 + (seed % 7 * 20) };
        Chart chart = islands.Draw();
        double fromDeg = Globe.CourseDeg(chart.A, chart.B) + 360 + (seed % 5 * 40), deepestDeg = seed % 2 == 0 ? 180 : 135;
        double Hours(Position from, Position to)
        {
            double twaDeg = Globe.ApartDeg(Globe.CourseDeg(from, to), fromDeg);
            double madeGoodKn = twaDeg < 45 ? 6 * Globe.Cos(45) / Globe.Cos(twaDeg)
                : twaDeg > deepestDeg ? 6 * Globe.Cos(deepestDeg) / Globe.Cos(twaDeg) : 6;
            return Globe.DistanceNm(from, to) / madeGoodKn;
        }

        (double least, double most) = new ShortestWay(chart, islands.ClearanceNm).Bounds(Hours);
        var boat = new Polar("sloop", [6, 20], [45, deepestDeg], [[3, 10], [3, 10]]);
        PassageProblem passage = chart.Passage(islands.ClearanceNm, boat, Weather.Steady(fromDeg % 360, 12, Weather.World));
        Route route = (passage with { TackCost = TimeSpan.Zero, GybeCost = TimeSpan.Zero }).Plan().Route();
        Assert.InRange(route.Duration.TotalHours, 0.999 * least, 1.005 * most);
    }

    [Theory]
    [MemberData(nameof(Seeds), 400, 14)]
    public void A_mark_on_the_route_costs_nothing(int seed)
    {
        var islands = Chained(seed);
        PassageProblem passage = islands.Draw().Passage(islands.ClearanceNm, wind: Breeze);
        Route route = passage.Plan().Route(), marked = (passage with { Via = [route.OwnMark()] }).Plan().Route();
        Assert.InRange(marked.Duration / route.Duration, 0.995, 1.005);
    }

    [Theory]
    [InlineData(0, 0.2)]
    [InlineData(37, 0.2)]
    [InlineData(90, 0.05)]
    [InlineData(152, 0.05)]
    public void A_long_narrow_canal_is_used(double turnDeg, double widthNm)
    {
        // The canal cuts 100 nm through land 80 nm wide. Each end lies off its line, and the way round is 60 nm longer.
        Position At(double along, double across)
        {
            Complex point = new Complex(along, across) * new Complex(Globe.Cos(turnDeg), Globe.Sin(turnDeg));
            return Globe.Miles(point.Real + 7, point.Imaginary + 3);
        }

        Position[] Bank(int side) => [At(-50, side * widthNm / 2), At(50, side * widthNm / 2), At(50, side * 40), At(-50, side * 40)];
        Route route = Motor(new Chart(At(-60, 10), At(60, -10), [Bank(1), Bank(-1)]), clearanceNm: 0.01);
        double bestNm = 100 + (2 * double.Hypot(10, 10 - (widthNm / 2) + 0.01));
        Assert.InRange(route.Distance.NauticalMiles, Rounding * bestNm, Shaping * bestNm);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Few_legs_last_under_five_minutes(bool sails)
    {
        // No short leg is forced: each reach of a channel takes the launch ten minutes or more, and the sloop has no channel to beat up.
        Leg[] legs = [.. Enumerable.Range(500, 12).SelectMany(seed =>
        {
            var islands = new Archipelago(seed) { LengthNm = 120 + (seed % 4 * 60), Chains = sails ? 0 : seed % 3 };
            return islands.Draw().Passage(islands.ClearanceNm, sails ? Boats.Sloop : Boats.Launch, Breeze).Plan().Route().Legs();
        })];
        int brief = legs.Count(leg => leg.Duration < TimeSpan.FromMinutes(5));
        Assert.True(brief <= 0.02 * legs.Length, $"{brief} of {legs.Length} legs last under five minutes.");
    }

    /// <summary>With channels of many widths, so that a search which sees only some of them contradicts itself.</summary>
    private static Archipelago Chained(int seed) => new(seed) { Chains = 1 + (seed % 2), ChannelShare = 0.004 * (1 + (seed % 3)) };

    private static Route Motor(Chart chart, double clearanceNm) => chart.Passage(clearanceNm, wind: Breeze).Plan().Route();
}
