using Layline.Formats.Scenarios;
using Layline.Vessels;
using static Layline.Formats.Requests.PassageSettings;
using Polar = Layline.Vessels.Polar;

namespace Layline.Formats.Requests;

/// <summary>A boat file as the planners on a plane read it: its <c>vessel</c>, with the facts that a route shares with them.</summary>
/// <param name="values">The settings of a boat file, or of a passage, with any flags over them.</param>
/// <param name="files">Where the files that they name are.</param>
internal sealed class BoatDescription(SettingValues values, FileSource files)
{
    /// <summary>The keys of its <c>vessel</c>.</summary>
    public static string[] Keys => [.. VesselEntries.Keys, "turnRadiusM", "rollPeriodS", "rollDamping", "slopeFactor"];

    /// <summary>The settings that a <c>vessel</c> may give instead.</summary>
    public static Setting[] Shared => [Draught, RollPeriod];

    public SettingValues Values => values;

    /// <summary>What messages call the file.</summary>
    public string Name { get; init; } = "the boat file";

    /// <exception cref="InputException">A key is missing or wrong.</exception>
    public Motorboat Motorboat() => VesselEntries.Motorboat(Facts("a docking"));

    /// <summary>Its facts for a planner, under any that a scenario gives.</summary>
    public BoatFacts Facts(string planner, Entry? own = null)
    {
        Entry? ship = values.Text(PassageSettings.Ship) is { } path ? ScenarioJson.Read(files[path], Fuels.ShipFile.What) : null;
        IEnumerable<Entry> Given(Setting setting) => values.Text(setting) is not { } text ? []
            : [values.SourceOf(setting) ?? Entry.Typed(files["the options"], setting.Key, text)];
        Entry?[] sources =
        [
            own, Entry.Holding(files[Name], Shared.SelectMany(Given)), values.SourceOf(Vessel),
            Entry.Holding(files[Name], [.. ((string[])["lengthM", "beamM"]).Select(key => ship?.Optional(key)).OfType<Entry>()]),
        ];
        return new BoatFacts([.. sources.OfType<Entry>()])
        {
            Lacks = key => Lack(planner, Array.Exists(Shared, setting => setting.Key == key) ? key : $"vessel.{key}"),
        };
    }

    /// <summary>The polar with its other sails.</summary>
    public Polar Polar(string planner) => values.FirstOf(PassageSettings.Polars, Sail) is null ? throw Lack(planner, "polar")
        : new PassageBoat(values, files).First()!;

    public InputException Lack(string planner, string key) =>
        new(Codes.Scenario, $"{planner} needs {key}, which {Name} does not give. Add it there.");
}
