using Layline.Docking;
using Layline.Formats;
using Layline.Sea;
using Layline.Tests.Support;
using Layline.Vessels;

namespace Layline.Tests.Formats;

public sealed class DockScenarioTests : IDisposable
{
    private const string Berth = """
        {
          "vessel": {"massKg": 4000, "lengthM": 8, "beamM": 3, "draughtM": 1, "maxThrustN": 3000},
          "current": {"pattern": [[0, -0.5], [0.25, 0]]},
          "start": {"x": 0, "y": 0, "headingDeg": 90},
          "goal": {"x": 40, "y": 10, "headingDeg": 0},
          "obstacles": [
            {"x": 10, "y": 30, "radiusM": 2, "movesTo": {"x": 35, "y": 80}},
            {"polygon": [[50, 50], [60, 50], [60, 60]], "movesTo": {"x": 100, "y": 50}}
          ],
          "durationS": 50,
          "steps": 60
        }
        """;

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void What_is_left_out_has_its_default()
    {
        DockProblem dock = Read();
        Motorboat boat = dock.Boat;
        Assert.Equal((3.5, 1, 72, DragModel.HullAxes), (boat.DragLeverM, boat.FreeboardM, boat.MaxAngleDeg, boat.Model));
        Assert.Equal((null, 0, DockObjective.Effort, new DockCosts()), (dock.Wind, dock.MarginM, dock.Minimise, dock.Costs));
    }

    [Fact]
    public void A_pattern_is_given_by_rows()
    {
        Velocity far = Read().Current.At(new Layline.Geometry.PlanePoint(3e6, 4e6), 0);
        Assert.Equal((-0.4, 0.15), (Math.Round(far.EastMs, 4), Math.Round(far.NorthMs, 4)));
    }

    [Fact]
    public void An_obstacle_moves_by_its_first_corner_or_by_its_velocity()
    {
        Assert.Equal([new(0.5, 1), new(1, 0)], Read().Obstacles.Select(obstacle => obstacle.Velocity));
        Assert.Equal(new Velocity(0, -2), Read("\"movesTo\": {\"x\": 35, \"y\": 80}", "\"northMs\": -2").Obstacles[0].Velocity);
    }

    [Theory]
    [InlineData("\"speedMs\": -2", -2, 0)]
    [InlineData("\"eastMs\": 1, \"northMs\": 0.5", 1, 0.5)]
    public void The_boat_may_start_under_way(string keys, double east, double north) =>
        Assert.Equal(new BoatMotion(new(east, north), 3), Read("90}", $"90, \"turnDegS\": 3, {keys}}}").StartMotion);

    [Fact]
    public void The_optional_keys_reach_the_problem()
    {
        Motorboat boat = Read("3000", """
            3000, "model": "r", "maxThrustRateNs": 500, "maxAngleRateDegS": 9, "maxBowThrustN": 700, "freeboardM": 1.5
            """).Boat;
        Assert.Equal((DragModel.MapAxes, 500, 9, 700, 1.5),
            (boat.Model, boat.MaxThrustRateNs, boat.MaxAngleRateDegS, boat.MaxBowThrustN, boat.FreeboardM));
        var scenario = DockScenario.Read(FileSource.Disk[Write("\"steps\": 60", """
            "minimise": "time", "costs": {"fuel": 2, "angle": 0}, "wind": {"eastMs": 4, "northMs": 0}, "trial": {"runs": 7, "noise": 0.1}
            """)]);
        DockProblem dock = scenario.Dock;
        Assert.Equal((150, DockObjective.Time, new DockCosts { Fuel = 2, Angle = 0 }), (dock.Steps, dock.Minimise, dock.Costs));
        Assert.Equal((4, new DockTrial { Runs = 7, Noise = 0.1 }), (dock.Wind!.At(dock.Goal.At, 0).EastMs, scenario.Trial));
    }

    [Fact]
    public void A_drive_has_its_own_keys_and_defaults()
    {
        Motorboat rudder = Read("3000", "3000, \"drive\": \"rudder\", \"propWalk\": -0.1").Boat;
        Assert.Equal((MotorboatDrive.Rudder, 35, 0, -0.1), (rudder.Drive, rudder.MaxAngleDeg, rudder.DragLeverM, rudder.PropWalk));
        Assert.Equal(0.4, Read("3000", "3000, \"drive\": \"rudder\", \"rudderAreaM2\": 0.4").Boat.RudderAreaM2);
        Assert.Equal(1.5, Read("3000", "3000, \"drive\": \"twin\"").Boat.ScrewSpacingM);
        Assert.Equal(2, Read("3000", "3000, \"drive\": \"twin\", \"screwSpacingM\": 2").Boat.ScrewSpacingM);
    }

    [Theory]
    [InlineData("3000", "3000, \"drive\": \"jet\"", "line 2: vessel.drive is \"jet\". Give one of: thruster, twin, rudder")]
    [InlineData("3000", "3000, \"propWalk\": 0.1", "line 2: vessel.propWalk means nothing to the drive \"thruster\"")]
    [InlineData("\"steps\": 60", "\"maxSpeedMs\": 0", "line 11: maxSpeedMs is 0")]
    [InlineData("\"massKg\": 4000, ", "", "line 2: vessel.massKg is missing")]
    [InlineData("\"beamM\"", "\"beam\"", "line 2: vessel.beam is not a key here. Did you mean beamM?")]
    [InlineData("\"lengthM\": 8", "\"lengthM\": -8", "line 2: vessel.lengthM is -8. Give 0.3 to 500")]
    [InlineData("3000", "3000, \"model\": \"D\"", "line 2: vessel.model is \"D\". Give one of: C, R")]
    [InlineData("[0.25, 0]", "[0.25]", "line 3: current.pattern is not a matrix")]
    [InlineData("0.25", "99", "line 3: current.pattern is 99")]
    [InlineData("{\"pattern\"", "{\"eastMs\": 1, \"pattern\"", "line 3: current.eastMs is not a key here")]
    [InlineData("90}", "90, \"speedMs\": 1, \"eastMs\": 1}", "line 4: start.speedMs is given with eastMs")]
    [InlineData("90}", "90, \"eastMs\": 80}", "line 4: start.speedMs is 80")]
    [InlineData("\"headingDeg\": 0", "\"headingDeg\": 1e6", "line 5: goal.headingDeg is 1E+06")]
    [InlineData("\"x\": 40", "\"x\": 40000", "line 5: goal is over 200 boat lengths")]
    [InlineData("\"durationS\": 50,", "", "line 7: obstacles[0].movesTo is reached at durationS, which is missing")]
    [InlineData("\"radiusM\": 2", "\"radiusM\": 2, \"eastMs\": 1", "line 7: obstacles[0].movesTo is given with eastMs")]
    [InlineData("\"x\": 100", "\"x\": 9000", "line 8: obstacles[1].speedMs is 179")]
    [InlineData("\"durationS\": 50", "\"durationS\": 0", "line 10: durationS is 0")]
    [InlineData("\"steps\": 60", "\"steps\": 1e6", "line 11: steps is 1E+06. Give 1 to 5000")]
    [InlineData("\"steps\": 60", "\"minimise\": \"fuel\"", "line 11: minimise is \"fuel\". Give one of: effort, time")]
    [InlineData("\"steps\": 60", "\"costs\": {\"fuel\": -1}", "line 11: costs.fuel is -1")]
    [InlineData("\"steps\": 60", "\"trial\": {\"runs\": 0}", "line 11: trial.runs is 0")]
    public void A_fault_is_told_by_key_and_line(string old, string replacement, string message) =>
        Expect.Error("scenario", () => Read(old, replacement), message);

    private DockProblem Read(string old = "steps", string replacement = "steps") => DockFile.Read(Write(old, replacement));

    private string Write(string old, string replacement) => _folder.Write("a.json", Berth.Replace(old, replacement));
}
