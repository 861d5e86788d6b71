using System.CommandLine;
using System.Text.RegularExpressions;
using Layline.Cli.Courses;
using Layline.Cli.Docking;
using Layline.Cli.Routing;
using Layline.Cli.Seakeeping;
using Layline.Cli.Sweeps;
using Layline.Web;

namespace Layline.Cli.Serving;

/// <summary>The commands that the API offers, and the options that a request may set.</summary>
internal static partial class Operations
{
    /// <summary>
    /// An option reaches the API, its description and the page's form by being named here. One that names a server, starts a download or
    /// takes a device must never be. One that names a file may, if that is read through <see cref="Formats.InputFile"/>.
    /// </summary>
    private static readonly HashSet<string> Allowed =
    [
        "--demo", "--grib", "--polar", "--from", "--to", "--via", "--avoid", "--zone", "--depart", "--coast", "--clearance",
        "--tack-cost", "--gybe-cost", "--sail", "--sail-change-cost", "--polar-percent", "--night-percent", "--wave-loss", "--roll-period",
        "--motor-below", "--motor-speed", "--fuel-burn", "--fuel-tank", .. Layline.Passage.LimitWords.All.Select(limit => limit.Option),
        "--after-forecast", "--wind-scale", "--wind-veer", "--wind-delay", "--member",
        "--isochrones", "--reverse-isochrones", "--corridor", "--alternatives", "--max-waypoints", "--helm",
        "--every", "--count", "--arrive-by", "--compare",
        "--method", "--columns", "--refine", "--no-polish", "--trial", "--fit-margin", "--seed", "--gains",
        "--extra-time", "--trade-off", "--iterations", "--horizon",
        "--time", "--area", "--at",
    ];

    private static readonly Func<ToolCommand>[] Commands =
    [
        () => new RouteCommand(), () => new SweepCommand(), () => new CourseCommand(), () => new DockCommand(), () => new RollCommand(),
        () => new PassageView(), () => new WeatherView(), () => new AlongView(), () => new DownloadView(),
    ];

    /// <summary>A bug's stack trace goes to <paramref name="log"/>.</summary>
    public static List<Operation> All(Reply log, TimeProvider clock) => [.. Commands.Select(make =>
    {
        ToolCommand command = make();
        return new Operation(command.Name, command.Description!, Body(command), Query(command), command is PlannerCommand,
            call => new ServedCommand(make(), call).Run(log, clock)) { Downloads = command is DownloadView };
    })];

    public static bool Allows(Option option) => Allowed.Contains(option.Name);

    /// <summary>What a command takes besides its passage. Two keys stand for the options that name its output.</summary>
    public static List<Setting> Query(ToolCommand command)
    {
        IEnumerable<Option> offered = (command as DownloadView)?.Offered
            ?? command.Options.Except(command.Passage?.All ?? []).Where(Allows);
        List<Setting> query = [.. offered.Select(SettingOf)];
        if (command.Options.Any(option => option.Name == "--robust"))
            query.Add(new Setting("robust", "--robust", "boolean", false, "Add the route that does best across all forecasts."));
        if (command.Options.FirstOrDefault(option => option.Name == "--output") is { } output)
        {
            query.Add(new Setting("format", "--output", "string", false, "Answer with a file of this kind.")
            {
                Choices = [.. Extension().Matches(output.Description!).Select(match => match.Groups[1].Value)],
            });
        }

        return query;
    }

    public static Setting SettingOf(Option option)
    {
        string form = option.HelpName ?? "";
        string type = option.Arity.MaximumNumberOfValues == 0 ? "boolean" : form == "N" ? "integer"
            : SettingsFiles.IsQuantity(option) ? "number" : "string";
        return new Setting(SettingsFiles.KeyOf(option), option.Name, type, option.Arity.MaximumNumberOfValues > 1, option.Description!)
        {
            Form = option.HelpName,
            Choices = form.Contains('|') && !form.Any(char.IsUpper) ? form.Split('|') : [],
        };
    }

    private static List<Setting>? Body(ToolCommand command) => command.Passage is not { } passage ? null :
    [
        new("name", "", "string", false, "A note for you."),
        new("version", "", "integer", false, "1, if it is given."),
        new("boat", "--boat", "string", false, "A boat file, which gives the keys that are left out.") { Form = "FILE" },
        .. passage.Settings.Where(Allows).Select(SettingOf),
    ];

    [GeneratedRegex(@" \.(\w+)")]
    private static partial Regex Extension();
}
