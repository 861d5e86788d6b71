using Layline.Sea;

namespace Layline.Formats.Scenarios;

/// <summary>What every kind of scenario writes alike: wind and current.</summary>
internal static class PlaneEntries
{
    public static PlaneFlow Wind(this Entry entry, List<string> inputs, ScenarioPlaces places)
    {
        string[] shifty = ["speedMs", "fromDeg", "shifts", "oscillations", "gusts", "gradient"];
        return entry.With([.. shifty, "eastMs", "northMs", "file"]).Make(() => GridOrComponents(entry, inputs, "wind")
            ?? new ShiftyWind(entry["speedMs"].Number(), entry["fromDeg"].Number())
            {
                Shifts = entry.List("shifts", one => new WindShift(one.With("atS", "overS", "veerDeg", "gainMs")["atS"].Number(),
                    one["overS"].Number(), one.Number("veerDeg", 0), one.Number("gainMs", 0)).Checked()),
                Oscillations = entry.List("oscillations", one => new WindOscillation(
                    one.With("amplitudeDeg", "periodS", "phaseDeg")["amplitudeDeg"].Number(), one["periodS"].Number(),
                    one.Number("phaseDeg", 0)).Checked()),
                Gusts = entry.List("gusts", one => new Gust(
                    places.Of(one.With(ScenarioPlaces.KeysWith("radiusM", "gainMs", "veerDeg", "driftMs"))),
                    one["radiusM"].Number(), one.Number("gainMs", 0), one.Number("veerDeg", 0), one.Number("driftMs", 0)).Checked()),
                Gradient = entry.Optional("gradient")?.With("towardsDeg", "gainMsPerKm", "veerDegPerKm") is { } slope
                    ? new WindGradient(slope["towardsDeg"].Number(), slope.Number("gainMsPerKm", 0), slope.Number("veerDegPerKm", 0))
                    : default,
            });
    }

    public static PlaneFlow Current(this Entry entry, List<string> inputs) =>
        entry.With("speedMs", "towardsDeg", "eastMs", "northMs", "file", "pattern").Make(() => Pattern(entry)
            ?? GridOrComponents(entry, inputs, "current")
            ?? PlaneFlow.Uniform(Velocity.Towards(Require.Angle(entry["towardsDeg"].Number(), "towardsDeg"),
                Require.Between(entry["speedMs"].Number(), 0, Velocity.MaxMs, "speedMs"))));

    private static PatternFlow? Pattern(Entry entry) => entry.Optional("pattern") is not { } matrix ? null
        : entry.With("pattern")["pattern"].List(row => row.List(cell => cell.Number())) is [[var a, var b], [var c, var d]]
            ? new PatternFlow(a, b, c, d)
            : throw matrix.Fault("is not a matrix of two rows and two columns. Give [[a, b], [c, d]].");

    private static PlaneFlow? GridOrComponents(Entry entry, List<string> inputs, string what)
    {
        if (entry.Optional("file") is not null)
            return entry.With("file")["file"].File(inputs, file => FlowCsv.Read(file, $"{what} grid"));
        if ((entry.Optional("eastMs") ?? entry.Optional("northMs")) is null)
            return null;
        double Component(string key) => Require.Between(entry.With("eastMs", "northMs")[key].Number(), -70, 70, key);
        return PlaneFlow.Uniform(new Velocity(Component("eastMs"), Component("northMs")));
    }
}
