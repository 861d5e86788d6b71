using Layline.Formats;
using Layline.Geometry;
using Layline.Numerics;
using Layline.Sea;
using Layline.Seakeeping;
using Layline.Seakeeping.Network;
using Layline.Seakeeping.Steering;
using Layline.Search;
using Layline.Tests.Support;
using Layline.Vessels;
using static Layline.Tests.Seakeeping.Seaway;
using Complex = System.Numerics.Complex;

namespace Layline.Tests.Seakeeping;

public sealed class RollModelTests
{
    [Fact]
    public void The_sea_has_its_reference_values()
    {
        Wave first = Seaway.Sea.Waves[0];
        Assert.Equal(0.414164039, first.Frequency, 1e-9);
        Assert.Equal(-0.851952344, Math.Atan2(first.Towards.Y, first.Towards.X), 1e-9);
        Assert.Equal(6.100990235, first.Phase, 1e-9);
        Assert.Equal(0.000426928, first.AmplitudeM, 1e-9);
        Assert.Equal(-0.642378, Seaway.Sea.ElevationM(default, 0), 1e-6);
        Assert.Equal(-0.183413, Seaway.Sea.ElevationM(new(100, 50), 10), 1e-6);
    }

    [Theory]
    [InlineData(0, 1.30467)]
    [InlineData(80, 1.69002)]
    [InlineData(220, 0.05785)]
    public void A_straight_course_has_its_reference_roll_in_replay_and_as_steady_roll(double degrees, double rmsDeg)
    {
        RollProblem run = Run(degrees);
        Assert.Equal(rmsDeg, Sail(run).RmsRollDeg, 2e-4);
        var steady = new WaveSum(run, run.Ship.SteadyRoll);
        double mean = Enumerable.Range(1, 220).Average(second => Math.Pow(steady.At(run.Departure.After(new(10 * second, 0)), second), 2));
        Assert.Equal(rmsDeg, Math.Sqrt(mean), 0.003 * rmsDeg);
    }

    [Theory]
    [InlineData(0, 3.18588)]
    [InlineData(80, 2.42391)]
    [InlineData(220, 0.12929)]
    public void The_published_table_has_its_reference_roll(double degrees, double rmsDeg)
    {
        RollResponse table = RollTables.Response(FileSource.Disk[Repository.Shared("data/models/s175_roll_rao.csv")], 10);
        Assert.Equal(8.0816, double.RadiansToDegrees(table.At(40, 0.6283185).Magnitude), 1e-4);
        Assert.Equal(rmsDeg, Sail(Run(degrees) with { Ship = new Ship { Response = table } }).RmsRollDeg, 5e-4);
    }

    [Fact]
    public void A_table_of_a_ships_steady_roll_gives_that_ships_roll_through_turns()
    {
        using var folder = new ScratchFolder();
        var tabled = new Ship { Response = RollTables.Response(FileSource.Disk[folder.Write("rao.csv", Table(new Ship()))], 10) };
        Bend[] path = [new(400, 1.0 / 300), new(200, 0), new(700, -1.0 / 300)];
        Assert.All(Sail(Run(0), path).Track.Zip(Sail(Run(0) with { Ship = tabled }, path).Track),
            pair => Assert.Equal(pair.First.RollDeg, pair.Second.RollDeg, 0.03));
    }

    [Fact]
    public void A_beam_wave_at_resonance_is_magnified_by_half_the_inverse_damping()
    {
        Wave wave = Wave.Of(amplitudeM: 1, periodS: 18.1, fromDeg: 180, phaseDeg: 0);
        double slopeDeg = double.RadiansToDegrees(wave.Number * 0.733 * Math.Exp(-4.75 * wave.Number));
        Assert.Equal(slopeDeg / 0.2 / Math.Sqrt(2), Sail(Run(0, 1810) with { Sea = new([wave]) }).RmsRollDeg, 1e-3);
    }

    [Fact]
    public void The_expected_roll_under_phase_errors_is_that_of_many_seas()
    {
        RollProblem run = Run(0, 300) with { Sea = new(Seaway.Sea.Waves[126..129]) };
        var random = new SplitMix(1);
        WaveField Shaken() => new(run.Sea.Waves.Select(wave => wave with { Phase = wave.Phase + (random.Gaussians().X * Math.PI / 4) }));
        double rms = Math.Sqrt(Enumerable.Range(0, 4000).Average(_ => Math.Pow(Sail(run with { Sea = Shaken() }).RmsRollDeg, 2)));
        Assert.Equal(rms, Sail(run).RmsRollDegWith(45), 0.02 * rms);
    }

    [Theory]
    [InlineData(60, 0.01)]
    [InlineData(210, 0.02)] // head seas are met at 1.1 to 1.2 rad/s, and the square's error is ω⁴/120
    public void The_searchs_steps_agree_with_replay(double degrees, double error)
    {
        (RollStepper stepper, SplitMix random) = (new(Run(degrees), 1), new(2));
        double[] turns =
            [.. Enumerable.Range(0, 30).SelectMany(_ => Enumerable.Repeat(((2 * random.Uniform()) - 1) * stepper.MostTurn, 5))];
        Transit replayed = Sail(Run(degrees), stepper.Spell(new TurnSequence(turns, 0, 0)));
        RollState ship = stepper.Start;
        for (int n = 0; n < turns.Length; n++)
            ship = stepper.Step(ship, turns[n], n, []);
        Assert.Equal(replayed.SquaredRoll, ship.Cost, error * ship.Cost);
        Assert.InRange((replayed.Track[^1].At - ship.Pose.At).Length, 0, 1e-6);
    }

    [Theory]
    [Trait("Category", "Simd")]
    [ClassData(typeof(VectorWidths))]
    public void The_wave_sum_and_its_slopes_agree_with_scalar_code(int bits)
    {
        Simd.Require(bits);
        RollProblem run = Run(0) with { Sea = new(Seaway.Sea.Waves[..477]), Start = new(4e6, -3e6) };
        (WaveSum sum, SplitMix random) = (new(run, run.Ship.Moment) { Bits = bits }, new(3));
        for (int n = 0; n < 50; n++)
        {
            (Vector at, double rad, double t) = (run.Start.Vector + (random.Gaussians() * 5000), 20 * (random.Uniform() - 0.5), 20.0 * n);
            double Plain(double east = 0, double north = 0, double turn = 0) => double.RadiansToDegrees(run.Sea.Waves.Sum(wave =>
                (run.Ship.Moment(wave, new ShipPose(at, rad + turn).Ahead)
                    * Complex.FromPolarCoordinates(1, wave.PhaseAt(at + new Vector(east, north), t))).Real));
            (double x, double y, double byRad) = sum.SlopesAt(new ShipPose(at, rad), t);
            Assert.Equal(Plain(), sum.At(new ShipPose(at, rad), t), 5e-4);
            Assert.Equal((Plain(east: 0.01) - Plain(east: -0.01)) / 0.02, x, 1e-4);
            Assert.Equal((Plain(north: 0.01) - Plain(north: -0.01)) / 0.02, y, 1e-4);
            Assert.Equal((Plain(turn: 1e-4) - Plain(turn: -1e-4)) / 2e-4, byRad, 0.03);
        }
    }

    [Fact]
    public void Dubins_paths_arrive_and_a_free_heading_is_never_longer()
    {
        var random = new SplitMix(4);
        for (int n = 0; n < 2000; n++)
        {
            ShipPose from = new(random.Gaussians() * 300, 7 * random.Uniform()), to = new(random.Gaussians() * 300, 7 * random.Uniform());
            ((Bend first, Bend second), Bend[] path) = (Dubins.ToPlace(from, to.At, 300), Dubins.ToFix(from, to, 300));
            ShipPose end = path.Aggregate(from, (pose, bend) => pose.After(bend));
            Assert.InRange((from.After(first).After(second).At - to.At).Length, 0, 1e-5);
            Assert.InRange((end.At - to.At).Length + (end.Ahead - to.Ahead).Length, 0, 1e-5);
            Assert.InRange(first.LengthM + second.LengthM, 0, path.LengthM() + 1e-6);
        }
    }

    [Theory]
    [InlineData(0, 0.01)]
    [InlineData(180, 0.15)] // the network only estimates the variance
    public void A_walk_through_the_network_costs_what_replay_finds(double phaseErrorDeg, double error)
    {
        var random = new SplitMix(6);
        for (int walk = 0; walk < 4; walk++)
        {
            RollProblem run = Run(30 * walk, 1500) with { PhaseErrorDeg = phaseErrorDeg };
            var network = new WaypointNetwork(new RollStepper(run, 1), 170);
            NetworkPath<RollNode> path = RollingHorizon.Walk(network, node => (int)(random.Uniform() * network.CountArcs(node)));
            Assert.Equal(Sail(run, network.Spell(path)).SquaredRoll, path.Cost, error * path.Cost);
        }
    }

    [Fact]
    public void The_network_has_the_papers_seventeen_arcs()
    {
        WaypointGrid.DubinsLeg[][] legs = new WaypointGrid(Run(0), 440).Legs;
        Assert.All(legs, from => Assert.InRange(from.Length, 17, 18));
        Assert.Equal(17.2, legs.Average(from => from.Length), 0.05);
    }
}
