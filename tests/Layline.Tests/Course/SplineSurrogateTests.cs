using Layline.Course;
using Layline.Course.Splines;
using Layline.Numerics;
using Layline.OpenCL;
using Layline.Sea;
using Layline.Search;
using Layline.Tests.Support;
using Layline.Vessels;
using static Layline.Tests.Course.GridCourses;

namespace Layline.Tests.Course;

public class SplineSurrogateTests
{
    private const int Count = 203;

    private static readonly Pace SomePace = new(3, 5);

    [Theory]
    [InlineData(5)]
    [InlineData(50)]
    [InlineData(3000)]
    public void From_rest_on_a_reach_both_models_follow_the_closed_form(double metres)
    {
        // v = V·tanh(V·t / 2C), so the time is (2C / V)·arcosh(exp(s / 2C)).
        var boat = (PolarBoat)Sailboat.FromPolar(Boats.Sloop, 2000);
        CourseProblem course = Beat(Steady(90, 6), boat: boat);
        double exact = 2 * boat.CarryM / 3 * Math.Acosh(Math.Exp(metres / 2 / boat.CarryM));
        Knot from = new(default, new(0, 1), 20), to = new(new(0, metres), new(0, 1), 20);
        var batch = new SegmentBatch(Tables(course), 1, 128);
        batch.Add(from, to, 0, 0);
        batch.Sail(SegmentBatch.Fine, Pace.Finish, 3);

        Near(exact, new Simulator(course).Sail(from.To(to), 0, 0).Seconds, 1e-5);
        Near(exact, batch.PriceS(0), 1e-3);
    }

    [Theory]
    [Trait("Category", "Simd")]
    [ClassData(typeof(VectorWidths))]
    public void Every_width_agrees_with_the_simulator_and_with_the_narrowest(int bits)
    {
        Simd.Require(bits);
        CourseProblem course = Drifting();
        (SegmentBatch batch, List<double> trueS) = RandomSegments(course, bits);
        SegmentBatch narrow = RandomSegments(course, 128).Batch;
        batch.Sail(SegmentBatch.Fine, Pace.Finish, 10);
        narrow.Sail(SegmentBatch.Fine, Pace.Finish, 10);

        double[] errors = [.. trueS.Select((seconds, n) => Math.Abs((batch.PriceS(n) / seconds) - 1)).Order()];
        Assert.InRange(errors[Count / 2], 0, 0.001);
        Assert.InRange(errors[^1], 0, 0.02);
        Assert.All(Enumerable.Range(0, Count), n => Near(narrow.PriceS(n), batch.PriceS(n), 1e-5));
    }

    [Fact]
    public void The_cut_off_saves_work_and_drops_only_what_is_late()
    {
        CourseTables tables = Tables(Beat(Steady(90, 6), boat: Sailboat.FromPolar(Boats.Sloop, 2000)));
        Knot from = new(default, new(0, 1), 20), to = new(new(0, 90), new(0, 1), 20);
        (float Price, long Evaluations) Sail(float allowedS)
        {
            var batch = new SegmentBatch(tables, 1, 128);
            batch.Add(from, to, 0, 3, allowedS);
            batch.Sail(SegmentBatch.Coarse, Pace.Finish, 4);
            return (batch.PriceS(0), batch.Evaluations / Lanes128.Count);
        }

        Assert.Equal(30, Sail(30.1f).Price, 0.01);
        Assert.Equal(SegmentBatch.Coarse, Sail(30.1f).Evaluations);
        Assert.Equal(float.PositiveInfinity, Sail(25).Price);
        Assert.InRange(Sail(25).Evaluations, 1, SegmentBatch.Coarse / 2);
    }

    [Fact]
    public void The_surrogate_finds_the_full_simulations_time()
    {
        var course = new CourseProblem(Keelboat, Shifty(new(1)), new(0, 0), new Mark(new(0, 120)))
        {
            StartSpeedMs = 2,
            Grid = new() { Rows = 6, Columns = 12, Slopes = 5, WidthM = 120 },
        };
        Near(PaperExperiment.Simulated(course, 1).BestS, PaperExperiment.Assisted(course, 1).BestS, 1e-3);
    }

    [Fact]
    public void On_one_of_the_papers_grids_it_is_accurate_and_needs_a_45th_of_the_force_evaluations()
    {
        var boat = Sailboat.FromPolar(Layline.Formats.PolarFile.Read(Path.Combine(Repository.Root, "examples", "keelboat.pol")), 1100);
        var wind = new ShiftyWind(5, 5) { Oscillations = [new(10, 240)], Gradient = new(90, 1) };
        CourseProblem course = Beat(wind, new() { Rows = 32, Columns = 32, Slopes = 8, WidthM = 250 }, boat);
        SurrogateAudit audit = PaperExperiment.Audited(course, 1, 2001, 128);
        Assert.InRange(PaperExperiment.Assisted(course, 1).Evaluations, 1, audit.SimulatorEvaluations * audit.Segments / 45);
        Assert.InRange(audit.MedianErrors.Coarse, audit.MedianErrors.Fine, 0.004);
    }

    [Fact]
    public void An_OpenCL_device_prices_and_plans_as_the_processor_does()
    {
        Assert.SkipWhen(OpenCLDevice.All().Count == 0, "OpenCL is not installed.");
        using OpenCLDevice device = OpenCLDevice.First();
        CourseProblem course = Drifting();
        SegmentBatch here = RandomSegments(course, 128).Batch, there = RandomSegments(course, 128).Batch;
        using ISurrogateKernel kernel = ((ISplineDevice)device).Load(Tables(course), Count * SegmentBatch.Block);
        here.Sail(SegmentBatch.Coarse, SomePace, 10);
        there.Sail(kernel, SegmentBatch.Coarse, SomePace, 10);

        Assert.All(Enumerable.Range(0, Count), n => Assert.Equal(here.PriceS(n), there.PriceS(n), 1e-3));
        Assert.All(Enumerable.Range(0, Count), n => Assert.Equal(here.WayMs(n), there.WayMs(n), 1e-3));
        Near(PaperExperiment.Planned(Race(1), 1).BestS, PaperExperiment.Planned(Race(1), 1, device).BestS, 1e-3);
        CourseProblem papers = Beat(Shifty(new(1)), new() { Rows = 10, Columns = 24, Slopes = 8 }, Keelboat);
        Near(PaperExperiment.Planned(papers, 1).BestS, PaperExperiment.Planned(papers, 1, device).BestS, 1e-3);
    }

    private static CourseProblem Drifting() => new(Keelboat, Shifty(new(3)), new(0, 0), new Mark(new(0, 500)))
    {
        Current = new GriddedFlow([-300, 300], [0, 500], [0], [new(0.5, 0), new(0, 0.4), new(-0.3, -0.3), new(0.2, -0.5)]),
    };

    private static CourseTables Tables(CourseProblem course)
    {
        using var pool = new WorkerPool(1, default);
        return new CourseTables(course, CourseRow.Lay(course, 5, 8, 1.5), pool);
    }

    /// <summary>Segments on either tack, from a close reach to a run, and the simulator's times on them.</summary>
    private static (SegmentBatch Batch, List<double> Seconds) RandomSegments(CourseProblem course, int bits)
    {
        (var random, var batch, List<double> seconds) = (new Random(7), new SegmentBatch(Tables(course), Count, bits), []);
        for (int n = 0; n < Count; n++)
        {
            var middle = new Knot(new(random.Between(-100, 100), random.Between(150, 350)), new(0, 1), random.Between(10, 60));
            middle = middle.Turned(random.Between(1.4, Math.Tau - 1.4));
            Knot from = middle.Turned(random.Between(-0.5, 0.5));
            Knot to = middle.Turned(random.Between(-0.5, 0.5)) with { Place = middle.Place + (middle.Direction * random.Between(5, 120)) };
            (double startS, double wayMs) = (random.Between(0, 100), random.Between(2, 5));
            batch.Add(from, to, startS, wayMs);
            seconds.Add(new Simulator(course).Sail(from.To(to), startS, wayMs).Seconds - startS);
        }

        return (batch, seconds);
    }
}
