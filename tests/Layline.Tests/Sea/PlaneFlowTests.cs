using Layline.Geometry;
using Layline.Sea;
using Layline.Tests.Support;

namespace Layline.Tests.Sea;

public sealed class PlaneFlowTests
{
    [Theory]
    [InlineData(0, 0, 0, 5, 0)] // the mean
    [InlineData(0, 0, 25, 5, 10)] // a quarter of the swing
    [InlineData(0, 0, 300, 6, 350)] // half of the shift
    [InlineData(0, 0, 1000, 7, 340)]
    [InlineData(500, 0, 0, 6, 5)] // the gradient
    [InlineData(0, 900, 50, 8, 20)] // the gust, 100 m downwind
    public void The_features_of_a_shifty_wind_add_up(double x, double y, double seconds, double speedMs, double fromDeg)
    {
        var wind = new ShiftyWind(5, 0)
        {
            Oscillations = [new(10, 100)],
            Shifts = [new(200, 200, -20, 2)],
            Gusts = [new(new(0, 1000), 50, 3, 20, DriftMs: 2)],
            Gradient = new(90, 2, 10),
        };
        Velocity at = wind.At(new PlanePoint(x, y), seconds);
        Assert.Equal(speedMs, at.SpeedMs, 1e-9);
        Assert.Equal(0, Math.IEEERemainder(at.FromDeg - fromDeg, 360), 1e-9);
    }

    [Fact]
    public void A_grid_gives_back_a_linear_field_and_holds_its_edges()
    {
        static Velocity Linear(double x, double y, double t) => new((x / 50) - (t / 40), (y / 30) + 1);
        double[] xs = [-100, 0, 30, 100], ys = [0, 90], ts = [0, 10, 60];
        var grid = new GriddedFlow(xs, ys, ts, ts.SelectMany(t => ys.SelectMany(y => xs.Select(x => Linear(x, y, t)))));
        var random = new Random(1);
        for (int trial = 0; trial < 200; trial++)
        {
            (double x, double y, double t) = (random.Between(-150, 150), random.Between(-20, 120), random.Between(0, 80));
            Velocity wanted = Linear(Math.Clamp(x, -100, 100), Math.Clamp(y, 0, 90), Math.Min(t, 60));
            Assert.Equal(0, (grid.At(new PlanePoint(x, y), t).Vector - wanted.Vector).Length, 1e-12);
        }
    }
}
