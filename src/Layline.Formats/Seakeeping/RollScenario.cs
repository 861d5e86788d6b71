using Layline.Formats.Requests;
using Layline.Formats.Scenarios;
using Layline.Geometry;
using Layline.Sea;
using Layline.Seakeeping;
using Layline.Vessels;

namespace Layline.Formats;

/// <summary>A least-roll problem's scenario file.</summary>
/// <param name="World">Its entries, and what it takes from beyond them.</param>
/// <param name="Problem">The problem.</param>
/// <param name="Name">What to call it.</param>
/// <param name="Shore">What the path is checked against, since the search knows no land.</param>
internal sealed record RollScenario(ScenarioWorld World, RollProblem Problem, string Name, ScenarioShore? Shore)
{
    private const string Planner = "a least-roll path";

    /// <summary>Reads it. A job's settings override the file's.</summary>
    public static RollScenario Read(InputFile file, SettingValues? options = null, Job? job = null)
    {
        var world = new ScenarioWorld(file,
            ["ship", "sea", "start", "goal", "maxDurationS", "extraTimePercent", "phaseErrorDeg", "maxRollDeg"], options, job);
        (Entry root, ScenarioPlaces places) = (world.Root, world.Places);
        Entry start = root["start"].With(ScenarioPlaces.KeysWith("headingDeg"));
        PlanePoint from = places.Of(start), to = places.Of(root["goal"].With(ScenarioPlaces.KeysWith()));
        Ship ship = ShipOf(world, out double? draughtM);
        ScenarioForecast? forecast = world.Forecast(world.Area([from, to], 0), 1);
        bool isOwn = forecast is null || (root.Optional("sea") is { } sea && (sea.Optional("waves") is not null
            || (sea.Optional("heightM"), sea.Optional("peakPeriodS"), sea.Optional("fromDeg")) is (not null, not null, not null)));
        if (isOwn && forecast is not null)
            world.Warn(new Notice(Codes.ForecastUnused, "the scenario gives its own sea. Take that out to use the forecast's."));
        Entry? phaseError = root.Optional("phaseErrorDeg");
        if (!isOwn && RollPhases.Read(phaseError) is not (null or RollProblem.UnknownPhasesDeg))
            throw phaseError!.Fault("cannot be known for a sea from a forecast, which gives no phases. Leave it out, or give sea.waves.");
        RollProblem problem = root.Make(() =>
            new RollProblem(ship, isOwn ? SeaOf(root["sea"], world.Inputs) : SeaOf(root.Optional("sea"), forecast!), from, to)
            {
                HeadingDeg = start.Optional("headingDeg") is { } heading ? places.Along(heading.Number(), from) : null,
                MaxDurationS = root.Optional("maxDurationS")?.Number(),
                ExtraTimePercent = root.Optional("extraTimePercent")?.Number(),
                PhaseErrorDeg = isOwn ? RollPhases.Read(phaseError) : RollProblem.UnknownPhasesDeg,
                MaxRollDeg = root.Optional("maxRollDeg")?.Number(),
            });
        ScenarioShore? shore = world.Shore(draughtM, hasOwn: false);
        if (!isOwn)
            world.Warn(RollPhases.OfForecast);
        string name = root.Optional("name")?.Text() ?? world.OwnBoat("ship")?.Optional("name")?.Text() ?? Path.GetFileName(file.Path);
        return new RollScenario(world, problem, name, shore);
    }

    private static Ship ShipOf(ScenarioWorld world, out double? draughtM)
    {
        string[] shared = ["name", "speedMs", "turnRadiusM", "rollPeriodS", "rollDamping", "gain", "response"];
        BoatFacts facts = world.Facts(Planner, "ship", [.. shared, "lengthM", "draughtM", "slopeFactor"]);
        Entry? table = facts.Optional("response") is null ? null : world.OwnBoat("ship")!.With(shared)["response"];
        draughtM = facts.Optional("draughtM")?.Number();

        // The usual hull is a container ship's, which a boat file's owner would not expect.
        double Size(string key, double usual) => world.Boat is null || table is not null ? facts.Number(key, usual) : facts[key].Number();
        double SpeedMs() => world.Boat is null || facts.Optional("speedMs") is not null ? facts["speedMs"].Number()
            : world.Boat.Values[PassageSettings.MotorSpeed] / Earth.KnotsPerMs ?? throw world.Boat.Lack(Planner, "motorSpeedKn");
        var usual = new Ship();
        Ship ship = facts.Make(() => new Ship
        {
            SpeedMs = SpeedMs(),
            TurnRadiusM = facts["turnRadiusM"].Number(),
            RollPeriodS = facts["rollPeriodS"].Number(),
            RollDamping = facts["rollDamping"].Number(),
            Gain = facts.Number("gain", usual.Gain),
            LengthM = Size("lengthM", usual.LengthM),
            DraughtM = Size("draughtM", usual.DraughtM),
            SlopeFactor = facts.Number("slopeFactor", usual.SlopeFactor),
        });
        return table is null ? ship : ship with { Response = table.File(world.Inputs, file => RollTables.Response(file, ship.SpeedMs)) };
    }

    private static WaveField SeaOf(Entry sea, List<string> inputs) => sea.Make(() =>
        sea.With("heightM", "peakPeriodS", "fromDeg", "seed", "waves").Optional("waves") is null
            ? WaveField.Jonswap(sea["heightM"].Number(), sea["peakPeriodS"].Number(), sea["fromDeg"].Number(), sea["seed"].Count())
            : new WaveField(sea.With("waves")["waves"] is { IsList: false } file
                ? file.File(inputs, RollTables.Waves)
                : sea.List("waves", WaveOf)));

    /// <summary>A random sea with the forecast's figures, but for those that the scenario gives. Its seed plays no part.</summary>
    private static WaveField SeaOf(Entry? sea, ScenarioForecast forecast)
    {
        sea?.With("heightM", "peakPeriodS", "fromDeg", "seed");
        (double? heightM, double? periodS, double? fromDeg) = forecast.Sea();
        double Figure(string key, double? told, string what) =>
            sea?.Optional(key)?.Number() ?? told ?? throw forecast.Lacking(what, $"sea.{key}");
        return WaveField.Jonswap(Figure("heightM", heightM, "wave height"),
            Figure("peakPeriodS", periodS is { } known ? Math.Clamp(known, 3, 25) : null, "wave period"),
            Figure("fromDeg", fromDeg, "wave direction"), seed: 1);
    }

    private static Wave WaveOf(Entry wave) => Wave.Of(wave.With("amplitudeM", "periodS", "fromDeg", "phaseDeg")["amplitudeM"].Number(),
        wave["periodS"].Number(), wave["fromDeg"].Number(), wave["phaseDeg"].Number());
}
