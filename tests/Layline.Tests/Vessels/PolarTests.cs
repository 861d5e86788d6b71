using Layline.Geometry;
using Layline.Tests.Formats;
using Layline.Tests.Support;
using Layline.Vessels;

namespace Layline.Tests.Vessels;

public sealed class PolarTests
{
    [Theory]
    [InlineData(10, 45, 5)]
    [InlineData(15, 90, 10)]
    [InlineData(15, 67.5, 8)]
    [InlineData(15, -67.5, 8)]
    [InlineData(15, 292.5, 8)]
    [InlineData(20, 180, 6)]
    [InlineData(35, 90, 12)]
    [InlineData(2.5, 90, 2)]
    [InlineData(0, 90, 0)]
    [InlineData(15, 44.9, 0)]
    [InlineData(double.NaN, 90, 0)]
    public void Speed_is_bilinear_in_the_table_and_follows_the_model_outside_it(double twsKn, double twaDeg, double speedKn) =>
        Assert.Equal(speedKn, Boats.Skiff.SpeedKn(twsKn, twaDeg), 1e-12);

    [Fact]
    public void One_column_is_enough()
    {
        var polar = new Polar("one", [10], [60, 120], [[4], [6]]);
        Assert.Equal((2.5, 5, 0), (polar.SpeedKn(5, 90), polar.SpeedKn(30, 90), polar.SpeedKn(10, 121)));
    }

    [Fact]
    public void A_table_that_is_no_polar_is_refused()
    {
        Expect.Error("polar", () => _ = new Polar("p", [10, 10], [45, 90], [[1, 1], [1, 1]]), "wind speeds must increase");
        Expect.Error("polar", () => _ = new Polar("p", [10], [45, 190], [[1], [1]]), "angles must increase");
        Expect.Error("polar", () => _ = new Polar("p", [10], [45, 90], [[1]]), "every angle");
        Expect.Error("polar", () => _ = new Polar("p", [10], [45, 90], [[1], [double.NaN]]), "boat speeds");
        Expect.Error("polar", () => _ = new Polar("p", [10], [45, 90], [[0], [0]]), "zero");
    }

    [Theory]
    [InlineData(0, 5, 45)]
    [InlineData(-30, 5, 45)]
    [InlineData(180, 8, 135)]
    [InlineData(160, 8, 135)]
    public void Between_two_boards_the_hull_keeps_their_speed_along_the_wind(double courseDeg, double boardKn, double boardDeg)
    {
        var polar = new Polar("p", [10], [45, 46, 90, 135, 136, 180], [[5], [5], [5], [8], [4], [4]]);
        Assert.Equal(boardKn * Globe.Cos(boardDeg) / Globe.Cos(courseDeg), polar.Hull.MadeGoodKn(10, Towards(courseDeg), default), 1e-9);
    }

    [Theory]
    [InlineData(40, 180)]
    [InlineData(0, 180)]
    [InlineData(50, 150)]
    [InlineData(100, 170)]
    [InlineData(30, 80)]
    public void The_hull_is_the_best_mix_of_two_headings_in_any_current(int firstDeg, int lastDeg)
    {
        var random = new Random(firstDeg);
        double[] angles = [.. Enumerable.Range(0, ((lastDeg - firstDeg) / 10) + 1).Select(n => firstDeg + (10.0 * n))];
        var polar = new Polar("lumpy", [10], angles, [.. angles.Select(_ => new[] { random.Between(3, 9) })]);
        for (int n = 0; n < 60; n++)
        {
            Vector course = Towards(random.Between(0, 360)), current = Towards(random.Between(0, 360)) * (n % 3 * random.Between(0, 6));

            // Each whole degree's velocity over the ground, as miles along and across the course. Head to wind, the boat drifts.
            (double Along, double Across)[] ways = [.. Enumerable.Range(-180, 360).Select(deg => Towards(deg) * polar.SpeedKn(10, deg))
                .Append(default).Select(water => water + current).Select(ground => (course.Dot(ground), course.Cross(ground)))];
            double best = 0;
            foreach ((double along, double across) in ways.Where(way => way.Across <= 0))
            {
                foreach ((double Along, double Across) other in ways)
                    best = other.Across > 0 ? Math.Max(best, double.Lerp(along, other.Along, across / (across - other.Across))) : best;
            }

            Assert.Equal(best, polar.Hull.MadeGoodKn(10, course, current), 1e-6);
        }
    }

    [Fact]
    public void Only_a_vessel_that_goes_straight_into_the_wind_is_under_power() =>
        Assert.Equal((true, false), (Boats.Launch.Hull.IsUnderPower, Boats.Sloop.Hull.IsUnderPower));

    private static Vector Towards(double degrees) => new(Globe.Sin(degrees), Globe.Cos(degrees));
}
