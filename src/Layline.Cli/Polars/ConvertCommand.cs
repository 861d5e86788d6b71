using System.CommandLine;
using Layline.Formats.Polars;
using Layline.Vessels;
using static Layline.Cli.OptionValues;

namespace Layline.Cli.Polars;

/// <summary><c>layline polar convert</c>: a polar in another dialect, and in knots.</summary>
internal sealed class ConvertCommand : ToolCommand
{
    private readonly Argument<string[]> _files =
        new("FILE") { Description = "The polar, and then any files to write, as after -o.", Arity = ArgumentArity.OneOrMore };

    private readonly Option<string[]> _output = Outputs("polar", PolarOutput.Extensions);

    private readonly Option<string> _wind = One("--wind-unit", "kn|m/s|km/h|mph", "What the polar's wind speeds are in. Default: kn."),
        _speed = One("--speed-unit", "kn|m/s|km/h|mph", "What its boat speeds are in. Default: kn.");

    public ConvertCommand()
        : base("convert", "Write a polar for OpenCPN or qtVlm (.pol, .csv) or for Expedition (.txt), in knots.")
    {
        Add(_files);
        foreach (Option option in (Option[])[_output, _wind, _speed])
            Add(option);
    }

    public override string Examples => """
        layline polar convert certificate.json -o boat.pol
        layline polar convert metric.csv --wind-unit m/s -o boat.pol
        """;

    public override ExitStatus Run(ParseResult line, Reply reply, TimeProvider clock, CancellationToken cancellation)
    {
        string[] files = line.GetRequiredValue(_files), outputs = [.. files[1..], .. line.GetValue(_output) ?? []];
        if (outputs.Length == 0)
            throw new InputException(Codes.Usage, $"convert needs -o FILE, which ends in {PolarOutput.Extensions}.");

        // A shell's *.pol would otherwise write the first polar over all the others.
        if (Array.Find(files[1..], File.Exists) is { } taken)
            throw new InputException(Codes.Output, $"{taken} exists, and convert reads one polar. To write over it, name it with -o.");
        (int? wind, int? speed) = (line.OneOf(_wind, PolarUnits.Names), line.OneOf(_speed, PolarUnits.Names));
        Polar polar = ShowCommand.Copy(files[0], (wind ?? speed) is null ? null : PolarUnits.Of(wind ?? 0, speed ?? 0), outputs, reply,
            cancellation);
        return reply.Succeed(() => $"Read     {polar.WindsKn.Count} wind speeds and {polar.AnglesDeg.Count} angles\n"
            + PlannerCommand.Wrote(outputs), json => PolarOutput.WriteFields(json, polar));
    }
}
