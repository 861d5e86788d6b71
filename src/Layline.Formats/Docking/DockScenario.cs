using Layline.Docking;
using Layline.Formats.Scenarios;
using Layline.Geometry;
using Layline.Sea;

namespace Layline.Formats;

/// <summary>A docking's scenario file.</summary>
/// <param name="Root">Its entries, which can place a later fault on a line.</param>
/// <param name="Dock">The problem.</param>
/// <param name="Trial">The trial in noisy current, if one is asked for.</param>
/// <param name="Name">What to call it.</param>
/// <param name="Inputs">Every file that was read.</param>
internal sealed record DockScenario(Entry Root, DockProblem Dock, DockTrial Trial, string Name, List<string> Inputs)
{
    public static DockScenario Read(InputFile file)
    {
        Entry root = ScenarioJson.Read(file).With("name", "vessel", "current", "wind", "start", "goal", "obstacles", "marginM",
            "maxSpeedMs", "durationS", "steps", "minimise", "costs", "trial");
        List<string> inputs = [file.Path];
        Entry start = root["start"].With("x", "y", "headingDeg", "speedMs", "eastMs", "northMs", "turnDegS");
        DockProblem dock = root.Make(() =>
        {
            var boat = new BoatFacts(root["vessel"].With(VesselEntries.Keys));
            var bare = new DockProblem(VesselEntries.Motorboat(boat), Pose(start), Pose(root["goal"].With("x", "y", "headingDeg")))
            {
                DurationS = root.Optional("durationS")?.Number(),
            };
            return (root.Optional("steps") is { } steps ? bare with { Steps = steps.Count() } : bare) with
            {
                StartMotion = new BoatMotion(StartVelocity(start, bare.Start), start.Number("turnDegS", 0)),
                Current = root.Optional("current")?.Current(inputs) ?? PlaneFlow.Still,
                Wind = root.Optional("wind")?.Wind(inputs),
                Obstacles = root.List("obstacles", obstacle => Obstacle(obstacle, bare.DurationS)),
                MarginM = root.Number("marginM", 0),
                MaxSpeedMs = root.Optional("maxSpeedMs")?.Number(),
                Minimise = (DockObjective)(root.Optional("minimise")?.OneOf("effort", "time") ?? 0),
                Costs = root.Optional("costs") is { } costs ? Costs(costs, bare.Costs) : bare.Costs,
            };
        });
        DockTrial trial = root.Optional("trial")?.With("runs", "noise", "correlationS", "seed") is { } entry
            ? TrialOf(entry, new DockTrial())
            : new DockTrial();
        return new DockScenario(root, dock, trial, root.Optional("name")?.Text() ?? Path.GetFileName(file.Path), inputs);
    }

    private static Pose Pose(Entry entry) => new(entry.Place(), entry["headingDeg"].Number());

    private static Velocity StartVelocity(Entry start, Pose pose) => start.Optional("speedMs") is not { } speed ? Components(start)
        : HasComponents(start) ? throw speed.Fault("is given with eastMs or northMs. Give one or the other.")
        : Velocity.Towards(pose.HeadingDeg, speed.Number());

    private static Obstacle Obstacle(Entry entry, double? durationS)
    {
        Shape shape = entry.Shape("movesTo", "eastMs", "northMs");
        if (entry.Optional("movesTo") is not { } end)
            return new Obstacle(shape, Components(entry));
        if (HasComponents(entry))
            throw end.Fault("is given with eastMs or northMs. Give one or the other.");
        if (durationS is not { } seconds)
            throw end.Fault("is reached at durationS, which is missing. Give that, or give eastMs and northMs instead.");
        Vector run = end.With("x", "y").Place().Vector - shape.Corners[0];
        return new Obstacle(shape, new Velocity(run.X / seconds, run.Y / seconds));
    }

    private static bool HasComponents(Entry entry) => (entry.Optional("eastMs") ?? entry.Optional("northMs")) is not null;

    private static Velocity Components(Entry entry) => new(entry.Number("eastMs", 0), entry.Number("northMs", 0));

    private static DockCosts Costs(Entry costs, DockCosts usual) => costs.With("thrust", "angle", "fuel", "distance").Make(() =>
        (costs.Optional("angle") is { } angle ? usual with { Angle = angle.Number() } : usual) with
        {
            Thrust = costs.Number("thrust", usual.Thrust),
            Fuel = costs.Number("fuel", usual.Fuel),
            Distance = costs.Number("distance", usual.Distance),
        });

    private static DockTrial TrialOf(Entry trial, DockTrial usual) => trial.Make(() => usual with
    {
        Runs = trial.Optional("runs")?.Count() ?? usual.Runs,
        Noise = trial.Number("noise", usual.Noise),
        CorrelationS = trial.Number("correlationS", usual.CorrelationS),
        Seed = trial.Optional("seed")?.Count() ?? usual.Seed,
    });
}
