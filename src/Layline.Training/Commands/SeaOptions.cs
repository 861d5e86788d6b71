using System.CommandLine;
using Layline.Cli;
using Layline.Formats;
using Layline.Geometry;
using Layline.Sea;
using Layline.Vessels;

namespace Layline.Training.Commands;

/// <summary>The options that give every command its weather, boat, land and seed.</summary>
internal sealed class SeaOptions(bool severalBoats)
{
    private readonly Option<string[]> _grib = new("--grib")
    {
        HelpName = "FILE",
        Description = "GRIB files with wind. Each is a forecast of its own, and all are used alike.",
        AllowMultipleArgumentsPerToken = true,
    };

    private readonly Option<string[]> _polar = new("--polar")
    {
        HelpName = "FILE",
        Description = "The boat's polar." + (severalBoats ? " Repeat it for a helm that suits many boats." : ""),
        Arity = severalBoats ? ArgumentArity.OneOrMore : ArgumentArity.ExactlyOne,
        CustomParser = given => [.. given.Tokens.Select(token => token.Value)],
    };

    private readonly Option<string> _coast = OptionValues.One("--coast", "none|world|FILE", "The land. Default: world."),
        _seed = OptionValues.One("--seed", "N", "For every random choice. Default: 1.");

    public Option[] All => [_grib, _polar, _coast, _seed];

    public string[] Inputs(ParseResult line) => [.. Given(line, _grib), .. Given(line, _polar), line.GetValue(_coast) ?? ""];

    public ulong Seed(ParseResult line) => (ulong)(line.Count(_seed, int.MaxValue, least: 0) ?? 1);

    public Forecast[] Forecasts(ParseResult line) => Array.ConvertAll(Given(line, _grib), path => ForecastFile.Read(path));

    public Polar[] Polars(ParseResult line) => Array.ConvertAll(Given(line, _polar), PolarFile.Read);

    public Coast Coast(ParseResult line) => CoastFile.Named(line.GetValue(_coast));

    /// <summary>The options again, with the seed, and with no folders.</summary>
    public string Spelt(ParseResult line) => $"--grib {string.Join(' ', Given(line, _grib).Select(Path.GetFileName))} "
        + string.Concat(Given(line, _polar).Select(path => $"--polar {Path.GetFileName(path)} "))
        + (line.GetValue(_coast) is { } coast ? $"--coast {Path.GetFileName(coast)} " : "") + $"--seed {Seed(line)}";

    private static string[] Given(ParseResult line, Option<string[]> option) => line.GetValue(option) is [_, ..] paths ? paths
        : throw new InputException(Codes.Usage, $"{line.CommandResult.Command.Name} needs {option.Name} FILE. "
            + $"See '{TrainingTool.Name} {line.CommandResult.Command.Name} --help'.");
}
