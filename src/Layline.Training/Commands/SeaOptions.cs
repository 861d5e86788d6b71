using Layline.Formats;
using Layline.Formats.Requests;
using Layline.Geometry;
using Layline.Sea;
using Layline.Vessels;

namespace Layline.Training.Commands;

/// <summary>The options that give every command its weather, boat, land and seed.</summary>
internal sealed class SeaOptions(string command, bool severalBoats)
{
    private readonly FileSetting _grib = new("grib", "GRIB files with wind. Each is a forecast of its own.")
    { IsList = true, TakesFolders = true };

    private readonly FileSetting _polar =
        new("polar", "The boat's polar." + (severalBoats ? " Repeat it for a helm that suits many boats." : "")) { IsList = severalBoats };

    private readonly FileSetting _coast = new("coast", "The land.", "none", "world") { Default = "world" };
    private readonly CountSetting _seed = new("seed", 0, int.MaxValue, "For every random choice.") { Usual = 1 };

    public Setting[] All => [_grib, _polar, _coast, _seed];

    public ulong Seed(SettingValues values) => (ulong)values.OrUsual(_seed);

    public Forecast[] Forecasts(SettingValues values) => [.. Given(values, _grib).Select(path => ForecastFile.Read(path))];

    public Polar[] Polars(SettingValues values) => [.. Given(values, _polar).Select(path => PolarFile.Read(path))];

    public Coast Coast(SettingValues values) => CoastFile.Named(FileSource.Disk[values.Text(_coast) ?? _coast.Default!]);

    /// <summary>The options again, with the seed, and with no folders.</summary>
    public string Spelt(SettingValues values) => $"--grib {string.Join(' ', Given(values, _grib).Select(Path.GetFileName))} "
        + string.Concat(Given(values, _polar).Select(path => $"--polar {Path.GetFileName(path)} "))
        + (values.Text(_coast) is { } coast ? $"--coast {Path.GetFileName(coast)} " : "") + $"--seed {Seed(values)}";

    private IReadOnlyList<string> Given(SettingValues values, Setting setting) => values.Has(setting) ? values.Texts(setting)
        : throw new InputException(Codes.Usage, $"{command} needs {setting} FILE. See '{TrainingTool.Name} {command} --help'.");
}
