using Layline.Course;
using Layline.Docking;
using Layline.Formats;
using Layline.Geometry;
using Layline.Helm;
using Layline.Passage;
using Layline.Sea;
using Layline.Vessels;

namespace Layline.Tests.Docs;

/// <summary>The code that the docs show, word for word. It reads files in the current folder.</summary>
internal static class Snippets
{
    /// <summary>docs/reference/course.md.</summary>
    public static Outcome<CoursePlan> PlanCourse()
    {
        var boat = Sailboat.FromPolar(PolarFile.Read("boat.pol"), displacementKg: 1100);
        var wind = new ShiftyWind(speedMs: 5, fromDeg: 0) { Oscillations = [new(AmplitudeDeg: 10, PeriodS: 240)] };
        var course = new CourseProblem(boat, wind, start: new(0, 0), new Mark(new(0, 600), Rounding.Port), new Mark(new(0, 0)));
        Outcome<CoursePlan> outcome = new CoursePlanner().Plan(course);
        return outcome;
    }

    /// <summary>docs/reference/helm.md.</summary>
    public static Outcome<Route> SailWithHelm(PassageProblem passage)
    {
        Outcome<Route> outcome = new HelmPlanner(HelmFile.Builtin()).Plan(passage);
        return outcome;
    }

    /// <summary>docs/reference/helm-training.md.</summary>
    public static void RunAgent(Forecast forecast, Polar polar, Coast coast, Func<float[], float[], Turn[]> agent,
        Action<float[], Ending[]> learn)
    {
        const int Boats = 16;
        var ocean = new OceanEnvironment(forecast, polar, coast, Boats);
        OceanLeg[] legs = OceanLeg.Draw(forecast, coast, count: 100, seed: 1);
        ocean.Reset(legs.AsSpan(0, Boats));
        float[] pictures = new float[Boats * OceanEnvironment.PictureLength], scalars = new float[Boats * OceanEnvironment.ScalarCount];
        (float[] rewards, Ending[] endings) = (new float[Boats], new Ending[Boats]);
        for (int next = Boats; next < legs.Length;)
        {
            ocean.Observe(pictures, scalars);
            ocean.Step(agent(pictures, scalars), rewards, endings);
            learn(rewards, endings);
            for (int boat = 0; boat < Boats; boat++)
            {
                if (endings[boat] != Ending.None)
                    ocean.Reset(boat, legs[next++ % legs.Length]);
            }
        }
    }

    /// <summary>docs/reference/docking.md.</summary>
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

    /// <summary>docs/reference/forecasts.md.</summary>
    public static (Forecast Forecast, Polar Polar) ReadInputs()
    {
        Forecast forecast = ForecastFile.Read("gfs.grb2", "current.grb.bz2");
        Polar polar = PolarFile.Read("boat.pol");
        return (forecast, polar);
    }
}
