using Layline.Docking;
using Layline.Formats.Requests;
using Layline.Formats.Scenarios;
using Layline.Geometry;
using Layline.Hydrography;
using Layline.Sea;

namespace Layline.Formats;

/// <summary>A docking's scenario file.</summary>
/// <param name="World">Its entries, and what it takes from beyond them.</param>
/// <param name="Dock">The problem.</param>
/// <param name="Trial">The trial in noisy current, if one is asked for.</param>
/// <param name="Name">What to call it.</param>
/// <param name="Ground">The shore that some of its obstacles are from.</param>
internal sealed record DockScenario(ScenarioWorld World, DockProblem Dock, DockTrial Trial, string Name, PlaneGround? Ground)
{
    // The shore is read so many boat lengths beyond the ends, and this share of the way between them.
    private const double SpareLengths = 12, SpareShare = 0.6;

    private static readonly string[] StateKeys = ScenarioPlaces.KeysWith("headingDeg", "speedMs", "eastMs", "northMs", "turnDegS");

    /// <summary>Reads it. A job's settings override the file's.</summary>
    public static DockScenario Read(InputFile file, SettingValues? options = null, Job? job = null)
    {
        var world = new ScenarioWorld(file, ["vessel", "current", "wind", "start", "goal", "obstacles", "marginM",
            "maxSpeedMs", "durationS", "steps", "minimise", "costs", "trial"], options, job);
        (Entry root, ScenarioPlaces places) = (world.Root, world.Places);
        Entry start = root["start"].With(StateKeys);
        PlaneGround? ground = null;
        DockProblem dock = root.Make(() =>
        {
            BoatFacts boat = world.Facts("a docking", "vessel", VesselEntries.Keys);
            Pose from = Pose(start, places), to = Pose(root["goal"].With(ScenarioPlaces.KeysWith("headingDeg")), places);
            var bare = new DockProblem(VesselEntries.Motorboat(boat), from, to)
            {
                DurationS = root.Optional("durationS")?.Number(),
            };
            PlaneArea? area = world.Area([from.At, to.At],
                (SpareLengths * bare.Boat.LengthM) + (SpareShare * (to.At.Vector - from.At.Vector).Length));
            world.Forecast(area, DockProblem.MaxDurationS);
            DockProblem own = (root.Optional("steps") is { } steps ? bare with { Steps = steps.Count() } : bare) with
            {
                StartMotion = Motion(start, bare.Start, places),
                Current = world.Current(),
                Wind = world.Wind(),
                Obstacles = root.List("obstacles", obstacle => Obstacle(obstacle, bare.DurationS, places)),
                MarginM = root.Number("marginM", 0),
                MaxSpeedMs = root.Optional("maxSpeedMs")?.Number(),
                Minimise = (DockObjective)(root.Optional("minimise")?.OneOf("effort", "time") ?? 0),
                Costs = root.Optional("costs") is { } costs ? Costs(costs, bare.Costs) : bare.Costs,
            };
            if (world.Shore(own.Boat.DraughtM, hasOwn: own.Obstacles.Count > 0) is not { } shore)
                return own;
            ground = shore.In(area!, (double.Hypot(own.Boat.LengthM, own.Boat.BeamM) / 2) + own.MarginM, own.Boat.BeamM);
            List<Shape> shapes = shore.Shapes(ground, DockProblem.MaxCorners - own.Obstacles.Sum(one => one.Shape.Corners.Length));
            return own with { Obstacles = [.. own.Obstacles, .. shapes.Select(shape => new Obstacle(shape))] };
        });
        DockTrial trial = root.Optional("trial")?.With("runs", "noise", "correlationS", "seed") is { } entry
            ? TrialOf(entry, new DockTrial())
            : new DockTrial();
        return new DockScenario(world, dock, trial, root.Optional("name")?.Text() ?? Path.GetFileName(file.Path), ground);
    }

    /// <summary>Reads where the boat now is, in the form of the start. Obstacles replace the scenario's own, and the shore stays.</summary>
    public (double Seconds, Pose Pose, BoatMotion Motion, Obstacle[]? Obstacles) Measured(Entry state, DockPlan inHand)
    {
        ScenarioPlaces places = World.Places;
        double seconds = state.With(["t", "obstacles", .. StateKeys])["t"].NumberIn("s");
        if (!(seconds >= inHand.Track[0].TimeS && seconds < inHand.Track[^1].TimeS))
        {
            throw state["t"].Fault($"is outside the plan in hand. Give a time from {Words.Number(inHand.Track[0].TimeS, "R")} s to before "
                + $"{Words.Number(inHand.Track[^1].TimeS, "R")} s, or plan afresh.");
        }

        Pose pose = Pose(state, places);
        BoatMotion motion = Motion(state, pose, places);

        // The library would name these as the start's.
        Require.Between(motion.TurnDegS, -DockProblem.MostTurnDegS, DockProblem.MostTurnDegS, "turnDegS");
        if (!(motion.Velocity.SpeedMs <= DockProblem.MostStartMs))
        {
            Entry given = ((string[])["speedMs", "eastMs", "northMs"]).Select(state.Optional).OfType<Entry>()
                .MaxBy(entry => Math.Abs(entry.Number()))!;
            throw given.Fault($"gives a speed of {Words.Number(motion.Velocity.SpeedMs, "G6")} m/s. "
                + $"Give at most {Words.Number(DockProblem.MostStartMs)} m/s.");
        }

        int own = World.Root.Optional("obstacles")?.Children.Count ?? 0;
        return (seconds, pose, motion, state.Optional("obstacles") is null ? null
            : [.. state.List("obstacles", obstacle => Obstacle(obstacle, Dock.DurationS, places)), .. Dock.Obstacles.Skip(own)]);
    }

    private static BoatMotion Motion(Entry state, Pose pose, ScenarioPlaces places) =>
        new(StartVelocity(state, pose, places), state.Number("turnDegS", 0));

    private static Pose Pose(Entry entry, ScenarioPlaces places)
    {
        PlanePoint at = places.Of(entry);
        return new Pose(at, places.Along(entry["headingDeg"].Number(), at));
    }

    private static Velocity StartVelocity(Entry start, Pose pose, ScenarioPlaces places) =>
        start.Optional("speedMs") is not { } speed ? places.Along(Components(start), pose.At)
        : HasComponents(start) ? throw speed.Fault("is given with eastMs or northMs. Give one or the other.")
        : Velocity.Towards(pose.HeadingDeg, speed.Number());

    private static Obstacle Obstacle(Entry entry, double? durationS, ScenarioPlaces places)
    {
        Shape shape = places.ShapeOf(entry, "movesTo", "eastMs", "northMs");
        if (entry.Optional("movesTo") is not { } end)
            return new Obstacle(shape, places.Along(Components(entry), new PlanePoint(shape.Centre)));
        if (HasComponents(entry))
            throw end.Fault("is given with eastMs or northMs. Give one or the other.");
        if (durationS is not { } seconds)
            throw end.Fault("is reached at durationS, which is missing. Give that, or give eastMs and northMs instead.");
        Vector run = places.Of(end.With(ScenarioPlaces.KeysWith())).Vector - shape.Corners[0];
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
