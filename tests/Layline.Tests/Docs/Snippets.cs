using Layline.Course;
using Layline.Docking;
using Layline.Formats;
using Layline.Geometry;
using Layline.Passage;
using Layline.Sea;
using Layline.Vessels;

namespace Layline.Tests.Docs;

/// <summary>The code that the docs show, word for word. It reads files in the current folder.</summary>
internal static class Snippets
{
    /// <summary>docs/course.md.</summary>
    public static Outcome<CoursePlan> PlanCourse()
    {
        var boat = Sailboat.FromPolar(PolarFile.Read("boat.pol"), displacementKg: 1100);
        var wind = new ShiftyWind(speedMs: 5, fromDeg: 0) { Oscillations = [new(AmplitudeDeg: 10, PeriodS: 240)] };
        var course = new CourseProblem(boat, wind, start: new(0, 0), new Mark(new(0, 600), Rounding.Port), new Mark(new(0, 0)));
        Outcome<CoursePlan> outcome = new CoursePlanner().Plan(course);
        return outcome;
    }

    /// <summary>docs/docking.md.</summary>
    public static DockPlan PlanDocking(Pose pose, BoatMotion motion)
    {
        var dock = new DockProblem(new Motorboat { MaxBowThrustN = 2000 }, start: new(new(0, 0), 0), goal: new(new(35, 30), 90))
        {
            Current = PlaneFlow.Uniform(Velocity.Towards(250, 0.3)),
            Obstacles = [new(Shape.Polygon(new(10, 34), new(70, 34), new(70, 50), new(10, 50)))],
            MarginM = 0.5,
            DurationS = 70,
        };
        var planner = new DockPlanner();
        Outcome<DockPlan> outcome = planner.Plan(dock);
        DockPlan plan = outcome.Plan ?? throw new InvalidOperationException(outcome.Reason!.Message);

        // Later, with the boat's measured pose and motion. If this finds nothing, go on with the plan in hand.
        plan = planner.Replan(plan, seconds: 7, pose, motion).Plan ?? plan;
        return plan;
    }

    /// <summary>README.md.</summary>
    public static Outcome<Route> PlanPassage()
    {
        var forecast = ForecastFile.Read("gfs.grb2");
        var polar = PolarFile.Read("boat.pol");
        var passage = new PassageProblem(new(46.4, -2), new(38.45, -28.6), forecast.Wind.Times[0], polar, forecast, WorldCoast.Load());
        var outcome = new PassagePlanner().Plan(passage);
        Console.WriteLine(outcome.HasPlan ? $"Arrives {outcome.Plan.Arrival:u}" : outcome.Reason.Message);
        return outcome;
    }

    /// <summary>docs/inputs.md.</summary>
    public static (Forecast Forecast, Polar Polar) ReadInputs()
    {
        Forecast forecast = ForecastFile.Read("gfs.grb2", "current.grb.bz2");
        Polar polar = PolarFile.Read("boat.pol");
        return (forecast, polar);
    }
}
