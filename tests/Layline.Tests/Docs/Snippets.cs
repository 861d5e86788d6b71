using Layline.Course;
using Layline.Formats;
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
