using Layline.Course;
using Layline.Seakeeping;

namespace Layline.Formats.Requests;

/// <summary>What every planner on a plane may take from beyond its scenario. Each is a key of the scenario too.</summary>
internal static class ScenarioSettings
{
    public static readonly FileSetting Boat = new("boat", "A boat file, in place of all that the scenario says of its boat.");

    public static readonly FileSetting Coast = new("coast", "Land to keep off, as for a route.", "none", "world", "gshhg")
    { Default = "world round a chart, and otherwise none", Group = SettingGroup.Pilotage };

    /// <summary>Those that need a place on the earth.</summary>
    public static readonly Setting[] OfEarth =
        [PassageSettings.Grib, PassageSettings.Depart, Coast, PassageSettings.Chart, PassageSettings.UnderKeel, PassageSettings.Avoid];

    public static readonly Setting[] All = [Boat, .. OfEarth];
}

/// <summary>What a short course takes besides its scenario.</summary>
internal static class CourseSettings
{
    /// <summary>In the order of <see cref="CourseMethod"/>, after its automatic choice.</summary>
    public static readonly ChoiceSetting Method = new("method", ["grid", "spline"], "Corners or curves.")
    { Default = "spline for a boat from a polar" };

    public static readonly CountSetting Columns =
        new("columns", 2, CourseGrid.MaxColumns, "Nodes in each row of the first grid, in place of the scenario's.");

    public static readonly CountSetting Refine =
        new("refine", 0, CoursePlanner.MaxRefinements, "How many finer grids to lay round the best line.") { Default = "the method's own" };

    public static readonly SwitchSetting NoPolish = new("noPolish", "Leave the line on the grid's nodes.");

    public static readonly Setting[] All = [Method, Columns, Refine, NoPolish];
}

/// <summary>What a docking takes besides its scenario.</summary>
internal static class DockSettings
{
    public static readonly SwitchSetting Trial = new("trial", "Run the plan many times under feedback, in noisy current."),
        FitMargin = new("fitMargin", "Widen the margin until a trial's runs keep it, and then run a trial on the next seed."),
        Gains = new("gains", "Add the feedback law's matrices to the JSON.");

    public static readonly CountSetting Seed = new("seed", 0, int.MaxValue, "The seed of the trial's noise, in place of the scenario's.");

    public static readonly Setting[] All = [Trial, FitMargin, Seed, Gains];
}

/// <summary>What a least-roll path takes besides its scenario.</summary>
internal static class RollSettings
{
    private static readonly RollPlanner Usual = new();

    /// <summary>In the order of <see cref="RollMethod"/>.</summary>
    public static readonly ChoiceSetting Method = new("method", ["beam", "sfp", "dijkstra"], "The search.")
    { Default = "beam, which carries the roll" };

    public static readonly NumberSetting ExtraTime =
        new("extraTimePercent", 0, RollProblem.MostExtraPercent, "The most time to add to the direct path's.")
        { Default = "15 for beam, otherwise 100" };

    public static readonly SwitchSetting TradeOff = new("tradeOff", "Also plan for a series of limits on extra time.");

    public static readonly CountSetting Iterations =
        new("iterations", 1, RollPlanner.MostIterations, "For sfp: how many iterations at each waypoint.") { Usual = Usual.Iterations };

    public static readonly CountSetting Seed = new("seed", 0, int.MaxValue, "For sfp: the seed of its draws.") { Usual = Usual.Seed };

    public static readonly CountSetting Horizon =
        new("horizon", 1, RollPlanner.MostHorizon, "For dijkstra: how many legs to look ahead.") { Usual = Usual.Horizon };

    public static readonly Setting[] All = [Method, ExtraTime, TradeOff, Iterations, Seed, Horizon];
}
