using Layline.Geometry;
using Layline.Helm;
using Layline.Helm.Steering;
using Layline.Passage;
using Layline.Sea;
using Layline.Tests.Support;
using Layline.Training.Lessons;

namespace Layline.Training.Tests;

public sealed class LessonTests
{
    private static readonly Position Mark = new(0, -30);

    [Fact]
    public void In_a_steady_wind_the_field_is_the_closed_form()
    {
        // The sloop makes 6 kn from 45° off a northerly of 12 kn. Anywhere in the cone downwind of the mark, only northing counts.
        ValueField field = Solve(Weather.Steady(0, 12));
        const int Ring = 30, South = ValueField.Spokes / 2, Aside = South + 8, East = ValueField.Spokes / 4;
        (double rangeNm, double madeGoodKn) = (Ring * field.RingNm, 6 / Math.Sqrt(2));
        Assert.Equal(1, field.HoursToGo(Ring, South, 0) / (rangeNm / madeGoodKn), tolerance: 0.005);
        Assert.Equal(1, field.HoursToGo(Ring, East, 0) / (rangeNm / 6), tolerance: 0.005);
        Vector saving = field.Saving(Ring, Aside, 0).OutOf(field.Node(Ring, Aside).ToMark) * madeGoodKn;
        Assert.Equal(0, saving.X, tolerance: 0.03);
        Assert.Equal(1, saving.Y, tolerance: 0.03);
    }

    [Theory]
    [InlineData(10)]
    [InlineData(50)]
    [InlineData(85)]
    [InlineData(120)]
    public void In_a_shifting_wind_the_field_agrees_with_the_router(int spoke)
    {
        FlowField wind = Weather.Wind(Weather.Shifting, Weather.Every(3, 240));
        ValueField field = Solve(wind);
        var passage =
            new PassageProblem(field.Node(30, spoke).At.Position, Mark, Weather.Start, Boats.Sloop, new Forecast(wind), Coast.None);
        Route route = new PassagePlanner { Threads = 1 }.Plan(passage, TestContext.Current.CancellationToken).Plan!;
        Assert.Equal(1, field.HoursToGo(30, spoke, 0) / route.Duration.TotalHours, tolerance: 0.03);
    }

    [Fact]
    public void Coastal_legs_begin_and_end_near_land()
    {
        // An island of 400 nm by 20, along the equator.
        var coast = Coast.FromShapes("island",
            [[[Globe.Miles(-200, -10), Globe.Miles(200, -10), Globe.Miles(200, 10), Globe.Miles(-200, 10)]]], []);
        Forecast[] sea = [new(Weather.Wind(Weather.Shifting, [0, 24], new(-2, 2, 5, -35, -25, 11)))];
        Assert.All(HelmTrial.Legs(sea, Boats.Sloop, coast, LegKind.Coastal, count: 4, seed: 1), leg =>
        {
            Assert.InRange(Globe.DistanceNm(leg.From, leg.To), 299.9, 470);
            Assert.All([leg.From, leg.To], end => Assert.InRange(
                double.Hypot(Math.Max(Math.Abs(Globe.EastNm(end)) - 200, 0), Math.Max(Math.Abs(Globe.NorthNm(end)) - 10, 0)), 4.9, 30.5));
        });
    }

    [Fact]
    public void A_score_counts_slow_and_missing_legs_as_not_arrived()
    {
        var score = new HelmScore("helm", [11, 24, 100, double.PositiveInfinity], [10, 20, 30, 40], [12, 23, 50, 60]);
        Assert.Equal((50, 17.5, 0, 25),
            (score.ArrivedPercent, score.MeanHours, score.OverGreedyPercent, score.BeatsGreedyPercent));
        Assert.Equal(20, score.OverRouterPercent(0.5)!.Value, tolerance: 1e-9);
        Assert.Null(score.OverRouterPercent(0.9));
    }

    private static ValueField Solve(FlowField wind)
    {
        var field = new ValueField();
        field.Lay(Mark, rangeNm: 360);
        field.Solve(wind, new HullTable(Boats.Sloop), 0, 100);
        return field;
    }
}
