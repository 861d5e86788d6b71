using Layline.Benchmarks.Docking;
using Layline.Docking;
using Layline.Formats;
using Layline.Tests.Support;

namespace Layline.Tests.Docking;

public sealed class PaperTests
{
    public static TheoryData<string> Names => [.. PaperCase.All.Select(paper => paper.Name)];

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Theory]
    [MemberData(nameof(Names))]
    public void A_scenario_costs_no_more_than_IPOPTs_plan_however_it_lies(string name)
    {
        PaperCase paper = PaperCase.Named(name);
        Assert.All([paper.Problem(), paper.Problem(turnDeg: 137), paper.Problem(turnDeg: -71, isMirrored: true)], dock =>
        {
            DockPlan plan = PlainMotorboat.Dock(dock);
            double cost = plan.Controls.Sum(held =>
                0.5 * (Math.Pow(held.ThrustN / 1e4, 2) + (0.01 * Math.Pow(double.DegreesToRadians(held.AngleDeg), 2))));
            Assert.Equal(cost, plan.Cost, 1e-9);
            Assert.InRange(cost, 0, 1.01 * paper.IpoptCost);
        });
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void A_scenarios_file_is_the_same_problem(string name) => PlainMotorboat.Follow(
        DockFile.Read(Repository.Shared($"cases/dock/{name}.json")),
        new DockPlanner().Plan(PaperCase.Named(name).Problem(), Cancellation).Plan!);

    [Theory]
    [InlineData("d1")]
    [InlineData("d2")]
    [InlineData("d6")]
    public void Twice_the_current_gives_a_plan_or_blames_the_current(string name)
    {
        DockProblem dock = PaperCase.Named(name).Problem(strength: 2);
        Outcome<DockPlan> outcome = new DockPlanner().Plan(dock, Cancellation);
        if (outcome.HasPlan)
            PlainMotorboat.Follow(dock, outcome.Plan);
        else
            Assert.Matches(@"this current; feasible up to 0\.[5-9]", outcome.Reason.Message);
    }

    [Fact]
    public void The_plan_does_not_depend_on_the_threads()
    {
        IReadOnlyList<Thrust> With(int threads) =>
            new DockPlanner { Threads = threads }.Plan(PaperCase.Named("d6").Problem(), Cancellation).Plan!.Controls;
        Assert.Equal(With(1), With(3));
    }

    [Fact]
    public void A_plan_can_be_cancelled() => Assert.ThrowsAny<OperationCanceledException>(() =>
        new DockPlanner().Plan(PaperCase.Named("d6").Problem(), new CancellationToken(canceled: true)));

    [Theory]
    [InlineData("d1", 40)]
    [InlineData("d6", 30)]
    [InlineData("d7", 25)]
    public void A_replan_from_off_the_track_keeps_the_time_of_arrival(string name, int step)
    {
        DockProblem dock = PaperCase.Named(name).Problem();
        DockPlan plan = new DockPlanner().Plan(dock, Cancellation).Plan!;
        DockPoint at = plan.Track[step];
        var pose = new Pose(new(at.Pose.At.X + 0.2, at.Pose.At.Y - 0.1), at.Pose.HeadingDeg + 1);
        DockPlan? rest = new DockPlanner().Replan(plan, at.TimeS, pose, at.Motion, cancellation: Cancellation).Plan;
        Assert.NotNull(rest);
        Assert.Equal(75, rest.Track[^1].TimeS, 1e-9);
        PlainMotorboat.Follow(dock with { Start = pose, StartMotion = at.Motion }, rest, at.TimeS);
    }
}
