using Layline.Geometry;
using Layline.Passage;
using Layline.Sea;
using Layline.Tests.Formats;
using Layline.Tests.Support;

namespace Layline.Tests.Passage;

/// <summary>What the planner promises whatever the passage.</summary>
public sealed class PlannerTests
{
    private static readonly Chart Islands = Chart.Draw("""
        .......B..
        ..###.....
        .....##...
        .##.......
        ...A......
        """, cellNm: 30);

    [Theory]
    [InlineData(2)]
    [InlineData(4)]
    public void The_route_does_not_depend_on_the_number_of_threads(int threads) =>
        Assert.Equal(Beat().Plan().Route().Waypoints, Beat().Plan(new PassagePlanner { Threads = threads }).Route().Waypoints);

    [Theory]
    [Trait("Category", "Simd")]
    [ClassData(typeof(VectorWidths))]
    public void Every_vector_width_finds_as_good_a_route(int bits)
    {
        Simd.Require(bits);
        double hours = Beat().Plan().Route().Duration.TotalHours;
        Assert.Equal(hours, Beat().Plan(new PassagePlanner { Threads = 1, VectorBits = bits }).Route().Duration.TotalHours, 0.002 * hours);
    }

    [Fact]
    public void Progress_rises_to_one()
    {
        List<double> reports = [];
        Beat().Plan(new PassagePlanner { Progress = new Listener(reports.Add) }).Route();
        Assert.Equal(reports.Order(), reports);
        Assert.InRange(reports[0], 0, 0.5);
        Assert.Equal(1, reports[^1]);
    }

    [Theory]
    [InlineData(0, 1)]
    [InlineData(0.3, 2)]
    [InlineData(0.6, 2)]
    public void Cancelling_part_way_stops_the_plan(double fraction, int threads)
    {
        using var source = new CancellationTokenSource();
        void Hear(double done)
        {
            if (done >= fraction)
                source.Cancel();
        }

        var planner = new PassagePlanner { Threads = threads, Progress = new Listener(Hear) };
        Assert.Throws<OperationCanceledException>(() => planner.Plan(Beat(), source.Token));
    }

    [Fact]
    public void A_step_that_fails_to_load_on_any_thread_reaches_the_caller()
    {
        FlowField wind = Weather.Wind((at, hour) => hour < 12 ? Weather.Shifting(at, hour) : throw new IOException(), Weather.Every(3, 96));
        Assert.Throws<IOException>(() => Islands.Passage(wind: wind).Plan(new PassagePlanner { Threads = 4 }));
    }

    [Theory]
    [InlineData(-0.1)]
    [InlineData(51)]
    [InlineData(double.NaN)]
    public void An_impossible_clearance_is_refused(double nm) => Expect.Error("setting", () => Islands.Passage(nm), "clearance");

    [Fact]
    public void The_default_clearance_is_a_cable() => Assert.Equal(Distance.FromNauticalMiles(0.1), Beat().Clearance);

    private static PassageProblem Beat() => Islands.Passage(boat: Boats.Skiff, wind: Weather.Wind(Weather.Shifting, Weather.Every(3, 96)));

    /// <summary>Unlike <see cref="Progress{T}"/>, it is told at once.</summary>
    private sealed class Listener(Action<double> hear) : IProgress<double>
    {
        public void Report(double value) => hear(value);
    }
}
