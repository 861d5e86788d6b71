using Layline.Geometry;
using Layline.Helm;
using Layline.Sea;
using Layline.Tests.Support;

namespace Layline.Tests.Helm;

public sealed class OceanTests
{
    private const int Side = 128;
    private const double FullKn = 40 * 3600 / 1852.0, PixelNm = 1000 / 1.852 / Side;

    private static readonly Forecast Northerly = new(Weather.Steady(0, 12));

    [Fact]
    public void The_rewards_and_endings_are_the_thesis_s()
    {
        // At 6 kn: towards a target 100 nm off, away from it, and head to wind. Each step's own cost is 50 / 400.
        OceanLeg Leg(double headingDeg) => new(Globe.Miles(0, 0), Globe.Miles(100, 0), Weather.Start, headingDeg);
        foreach (bool paysAll in (bool[])[true, false])
        {
            var ocean = new OceanEnvironment(Northerly, Boats.Sloop, Coast.None, 3) { PaysEveryEnding = paysAll };
            ocean.Reset([Leg(90), Leg(270), Leg(0)]);
            (float[] rewards, double[] totals, var endings) = (new float[3], new double[3], new Ending[3]);
            for (int step = 0; step < 410; step++)
            {
                ocean.Step(new Turn[3], rewards, endings);
                totals = [.. totals.Zip(rewards, (total, reward) => total + reward)];
            }

            Assert.Equal([Ending.Arrived, Ending.Strayed, Ending.OutOfSteps], endings);
            double[] expected =
                [(12 * (1.5 - 0.125)) + 50, (16 * (-1.5 - 0.125)) + (paysAll ? 50 : 0), (399 * -0.125) + (paysAll ? 50 : 0)];
            Assert.Equal(expected, totals, (a, b) => Math.Abs(a - b) < 0.01);
        }
    }

    [Fact]
    public void A_turn_is_a_sixteenth_of_a_circle_and_the_scalars_follow()
    {
        var ocean = new OceanEnvironment(new Forecast(Weather.Steady(180, 12)), Boats.Sloop, Coast.None, 2);
        var leg = new OceanLeg(Globe.Miles(0, 0), Globe.Miles(0, 200), Weather.Start, 22.5);
        ocean.Reset([leg, leg]);
        ocean.Step([Turn.Anticlockwise, Turn.Clockwise], new float[2], new Ending[2]);
        float[] scalars = new float[14];
        ocean.Observe(new float[2 * OceanEnvironment.PictureLength], scalars);
        Assert.Equal([0, 0, 0.5, 12 / FullKn, 0.97, 1 / 400.0, 6 / (FullKn / 2), 0.125], scalars[..8].Select(value => (double)value % 1),
            (a, b) => Math.Abs(a - b) < 1e-4);
        Assert.Equal(0, Globe.DistanceNm(Globe.Miles(4.243, 4.243), ocean.PositionOf(1)), tolerance: 0.01);
    }

    [Theory]
    [InlineData(45, 179)]
    [InlineData(-58, -1)]
    public void Each_pixel_is_the_wind_there(double lat, double lon)
    {
        FlowField wind = Weather.Wind(Weather.Shifting, [0, 6, 12], new LatLonGrid(-90, 90, 181, 0, 359, 360));
        DateTimeOffset time = Weather.Start.AddHours(7.5);
        float[] picture = Picture(new Forecast(wind), Coast.None, new Position(lat, lon), time);
        for (int pixel = 0; pixel < Side * Side; pixel += 7)
        {
            (double east, double north) =
                (((pixel % Side) - 63.5) * PixelNm / Globe.NmPerDeg, (63.5 - (pixel / Side)) * PixelNm / Globe.NmPerDeg);
            Flow flow = wind.At(new Position(lat + north, lon + (east / Globe.Cos(lat))), time)!.Value;
            Assert.Equal(flow.EastKn, picture[2 * pixel] * FullKn, tolerance: 1e-3);
            Assert.Equal(flow.NorthKn, picture[(2 * pixel) + 1] * FullKn, tolerance: 1e-3);
        }
    }

    [Fact]
    public void Land_has_no_wind_and_stops_a_boat()
    {
        Chart chart = Chart.Draw("""
            ..###
            A.###
            ..###
            B.###
            """, cellNm: 100);
        float[] picture = Picture(Northerly, chart.Coast, Globe.Miles(-100, 0), Weather.Start);
        Assert.Equal(-12, picture[(2 * ((64 * Side) + 30)) + 1] * FullKn, tolerance: 1e-3);
        Assert.Equal(0, picture[(2 * ((64 * Side) + 110)) + 1]);

        var ocean = new OceanEnvironment(Northerly, Boats.Sloop, chart.Coast, 1);
        ocean.Reset(0, new OceanLeg(Globe.Miles(-65, 0), Globe.Miles(-300, 0), Weather.Start, 90));
        for (int step = 0; step < 10; step++)
            ocean.Step([Turn.None], new float[1], new Ending[1]);
        Assert.Equal(0, Globe.DistanceNm(Globe.Miles(-53, 0), ocean.PositionOf(0)), tolerance: 0.01);
    }

    [Fact]
    public void Seeded_legs_are_in_range_and_repeatable()
    {
        OceanLeg[] legs = OceanLeg.Draw(Northerly, Coast.None, 50, seed: 7);
        Assert.Equal(legs, OceanLeg.Draw(Northerly, Coast.None, 50, seed: 7));
        Assert.Empty(legs.Intersect(OceanLeg.Draw(Northerly, Coast.None, 50, seed: 8)));
        Assert.All(legs, leg => Assert.InRange(Globe.DistanceNm(leg.From, leg.To), 300, 1500));
        var pond = new Forecast(Weather.Steady(0, 12, new LatLonGrid(0, 2, 3, 0, 2, 3)));
        Assert.Equal(Codes.ForecastArea, Assert.Throws<InputException>(() => OceanLeg.Draw(pond, Coast.None, 1, 1)).Code);
    }

    [Fact]
    public void Misuse_is_refused()
    {
        var ocean = new OceanEnvironment(Northerly, Boats.Sloop, Coast.None, 1);
        Assert.Throws<InvalidOperationException>(() => ocean.Step([Turn.None], new float[1], new Ending[1]));
        Assert.Throws<InputException>(() => ocean.Reset(0, new OceanLeg(Globe.Miles(0, 0), Globe.Miles(1, 0), Weather.Start, 0)));
        ocean.Reset(0, new OceanLeg(Globe.Miles(0, 0), Globe.Miles(100, 0), Weather.Start, 0));
        Assert.Throws<ArgumentOutOfRangeException>(() => ocean.Step([(Turn)3], new float[1], new Ending[1]));
        Assert.Throws<ArgumentOutOfRangeException>(() => ocean.Observe(new float[10], new float[7]));
    }

    private static float[] Picture(Forecast forecast, Coast coast, Position at, DateTimeOffset time)
    {
        var ocean = new OceanEnvironment(forecast, Boats.Sloop, coast, 1);
        ocean.Reset(0, new OceanLeg(at, new Position(at.LatDeg - 1, at.LonDeg), time, 0));
        float[] picture = new float[OceanEnvironment.PictureLength];
        ocean.Observe(picture, new float[OceanEnvironment.ScalarCount]);
        return picture;
    }
}
