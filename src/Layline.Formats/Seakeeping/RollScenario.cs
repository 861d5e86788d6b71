using Layline.Formats.Scenarios;
using Layline.Sea;
using Layline.Seakeeping;
using Layline.Vessels;

namespace Layline.Formats;

/// <summary>A least-roll problem's scenario file.</summary>
/// <param name="Root">Its entries, which can place a later fault on a line.</param>
/// <param name="Problem">The problem.</param>
/// <param name="Name">What to call it.</param>
/// <param name="Inputs">Every file that was read.</param>
internal sealed record RollScenario(Entry Root, RollProblem Problem, string Name, List<string> Inputs)
{
    public static RollScenario Read(InputFile file)
    {
        Entry root = ScenarioJson.Read(file)
            .With("name", "ship", "sea", "start", "goal", "maxDurationS", "extraTimePercent", "phaseErrorDeg", "maxRollDeg");
        List<string> inputs = [file.Path];
        Entry start = root["start"].With("x", "y", "headingDeg");
        RollProblem problem = root.Make(() =>
            new RollProblem(ShipOf(root["ship"], inputs), SeaOf(root["sea"], inputs), start.Place(), root["goal"].With("x", "y").Place())
            {
                HeadingDeg = start.Optional("headingDeg")?.Number(),
                MaxDurationS = root.Optional("maxDurationS")?.Number(),
                ExtraTimePercent = root.Optional("extraTimePercent")?.Number(),
                PhaseErrorDeg = RollPhases.Read(root.Optional("phaseErrorDeg")),
                MaxRollDeg = root.Optional("maxRollDeg")?.Number(),
            });
        string? shipName = root["ship"].Optional("name")?.Text();
        return new RollScenario(root, problem, root.Optional("name")?.Text() ?? shipName ?? Path.GetFileName(file.Path), inputs);
    }

    private static Ship ShipOf(Entry entry, List<string> inputs) => entry.Make(() =>
    {
        string[] shared = ["name", "speedMs", "turnRadiusM", "rollPeriodS", "rollDamping", "gain", "response"];
        entry.With([.. shared, "lengthM", "draughtM", "slopeFactor"]);
        var usual = new Ship();
        var ship = new Ship
        {
            SpeedMs = entry["speedMs"].Number(),
            TurnRadiusM = entry["turnRadiusM"].Number(),
            RollPeriodS = entry["rollPeriodS"].Number(),
            RollDamping = entry["rollDamping"].Number(),
            Gain = entry.Number("gain", usual.Gain),
            LengthM = entry.Number("lengthM", usual.LengthM),
            DraughtM = entry.Number("draughtM", usual.DraughtM),
            SlopeFactor = entry.Number("slopeFactor", usual.SlopeFactor),
        };
        return entry.Optional("response") is null ? ship
            : ship with { Response = entry.With(shared)["response"].File(inputs, file => RollTables.Response(file, ship.SpeedMs)) };
    });

    private static WaveField SeaOf(Entry sea, List<string> inputs) => sea.Make(() =>
        sea.With("heightM", "peakPeriodS", "fromDeg", "seed", "waves").Optional("waves") is null
            ? WaveField.Jonswap(sea["heightM"].Number(), sea["peakPeriodS"].Number(), sea["fromDeg"].Number(), sea["seed"].Count())
            : new WaveField(sea.With("waves")["waves"] is { IsList: false } file
                ? file.File(inputs, RollTables.Waves)
                : sea.List("waves", WaveOf)));

    private static Wave WaveOf(Entry wave) => Wave.Of(wave.With("amplitudeM", "periodS", "fromDeg", "phaseDeg")["amplitudeM"].Number(),
        wave["periodS"].Number(), wave["fromDeg"].Number(), wave["phaseDeg"].Number());
}
