using System.CommandLine;
using Layline.Cli.Routing;
using Layline.Formats;
using Layline.Passage;
using Layline.Passage.Sweeps;

namespace Layline.Cli.Sweeps;

/// <summary><c>layline sweep</c>: one passage for many departures, forecasts and boats.</summary>
internal sealed class SweepCommand : PlannerCommand
{
    private readonly PassageOptions _passage = new(severalBoats: true);
    private readonly SweepOptions _sweep = new();
    private readonly Option<string> _journal = OptionValues.One("--journal", "FILE", "Keep each finished row here, and go on from it.");
    private readonly Option<string> _cluster = ClusterFarm.NewOption("Have the workers of this cluster plan the rows.");
    private readonly Option<string[]> _output = OptionValues.Outputs("sweep", SweepFile.Extensions), _robust = new("--robust")
    {
        HelpName = "FILE",
        Description = $"Write the route that does best across all forecasts, at the best departure, as {RouteFile.Extensions}.",
    };

    public SweepCommand()
        : base("sweep", "Find when to leave: route a passage for many departures, forecasts or ensemble members, and boats.")
    {
        foreach (Option option in (Option[])[.. _passage.All, .. _sweep.All, _journal, _cluster, _robust, _output, Threads, Repeat])
            Add(option);
    }

    public override PassageOptions Passage => _passage;

    public override string Examples => """
        layline sweep --demo --every 6h --count 8 -o sweep.svg
        layline sweep --grib gefs.grb2 --polar boat.pol --from 46.4,-2 --to 38.45,-28.6 --count 28 --robust azores.gpx
        """;

    /// <summary>A worker's copy of a sweep. Each cell brings its own departure.</summary>
    public static SweepProblem Open(string[] arguments)
    {
        var command = new SweepCommand();
        ParseResult line = command.Parse([.. arguments, "--count=1"], Tool.Literal);
        if (line.Errors is [var error, ..])
            throw new InputException(Codes.Cluster, $"a worker cannot read this sweep: {error.Message} Use the same Layline everywhere.");
        var unheard = new Reply(new Terminal(Stream.Null, Stream.Null, TimeProvider.System), asJson: false);
        PassageProblem passage = command._passage.Read(line, unheard, TimeProvider.System);
        return command._sweep.Problem(line, command._passage, passage, passage.Departure, command._sweep.Read(line, TimeProvider.System));
    }

    public override ExitStatus Run(ParseResult line, Reply reply, TimeProvider clock, CancellationToken cancellation)
    {
        var planner = new SweepPlanner(ReadThreads(line), cancellation);
        (int repeats, SweepOptions.Timetable times, string? journalPath) =
            (ReadRepeats(line), _sweep.Read(line, clock), line.GetValue(_journal));
        if (repeats > 1 && journalPath is not null)
            throw new InputException(Codes.Usage, "--repeat plans every row again, and --journal plans none twice. Give only one.");
        string[] robust = line.GetValue(_robust) ?? [], tables = line.GetValue(_output) ?? [], outputs = [.. tables, .. robust];
        SweepFormat[] formats = [.. tables.Select(SweepFile.FormatOf), .. robust.Select(SweepFile.RobustFormatOf)];
        string[] written = journalPath is null ? outputs : [.. outputs, journalPath];
        if (written.GroupBy(Path.GetFullPath).FirstOrDefault(same => same.Count() > 1) is { } twice)
            throw new InputException(Codes.Output,
                $"{twice.First()} is named twice by -o, --robust and --journal. Give each its own file.");
        string[] inputs = [.. _passage.Inputs(line), .. line.GetValue(_sweep.Compare) ?? []];
        foreach (string path in written)
            OutputFiles.Check(path, inputs);

        PassageProblem passage = _passage.Read(line, reply, clock);
        SweepProblem sweep = _sweep.Problem(line, _passage, passage, passage.Departure, times);
        if (robust.Length > 0 && (sweep.Forecasts.Count < 2 || sweep.Boats.Count > 1))
            throw new InputException(Codes.Usage,
                "--robust needs one --polar, and an ensemble (with no --member) or a forecast to --compare.");
        using SweepJournal? journal = journalPath is null ? null : OpenJournal(line, journalPath, passage.Departure);
        if (journal is not null && journal.Departure != passage.Departure && line.GetResult("--depart") is null)
        {
            reply.Warn(new(Codes.DepartureAssumed, $"{journalPath} began at {Words.Time(journal.Departure)}, so the sweep does too."));
            sweep = _sweep.Problem(line, _passage, passage, journal.Departure, times);
        }

        SweepPlanner.Farm? farm = line.GetValue(_cluster) is not { } url ? null : ClusterFarm.Of(url, line,
            [.. _passage.Settings, _sweep.Compare], inputs.Except(_passage.Files.Inputs), passage, cancellation);
        List<SweepRow> finished = [];
        try
        {
            return Answer(reply, repeats, Search, Save, result => SweepText.Write(result, outputs), SweepFile.WriteFields);
        }
        catch (OperationCanceledException) when (journal is not null || (finished.Count > 0 && Sandbox.Current is null))
        {
            return reply.Fail(ExitStatus.Cancelled, new Notice(Codes.Cancelled, $"stopped before the end. {Kept()}"));
        }
        catch (InputException fault) when (fault.Code == Codes.Cluster && finished.Count > 0)
        {
            throw new InputException(fault.Code, $"{fault.Message} {Kept()}", fault);
        }

        string Kept() => "The finished rows are kept: to go on, run the command again with --journal "
            + (journalPath ?? Rescue(line, passage.Departure, finished));

        void Save(SweepResult result) =>
            OutputFiles.Write(outputs.Zip(formats, (path, format) => (path, format(result, reply.Warnings))), cancellation);

        Outcome<SweepResult> Search()
        {
            using var bar = new ProgressBar(reply, clock, sweep.Cells.Count());
            var result = new SweepResult(sweep, planner.Plan(sweep, journal?.Rows ?? [], (row, done) =>
            {
                journal?.Add(row);
                finished.Add(row);
                bar.Show(done);
            }, farm));
            result = times.ArriveBy?.From(sweep.Departures[0]) is { } time ? result.Arriving(time, planner) : result;
            if (result.Reason is { } reason)
                return new(reason, [.. result.Warnings]);
            return new(robust.Length == 0 ? result : result with { Robust = RobustRoute.Choose(sweep, result.Best[0], planner) },
                [.. result.Warnings]);
        }
    }

    /// <summary>A row carries its departure, so a journal serves any departures of its passage.</summary>
    private SweepJournal OpenJournal(ParseResult line, string path, DateTimeOffset departure) =>
        SweepJournal.Open(path, Fingerprint.Of(line,
            _passage.All.Except(_passage.Files.All).Where(option => option.Name != "--depart").Append(_sweep.Compare)), departure);

    private string Rescue(ParseResult line, DateTimeOffset departure, List<SweepRow> rows)
    {
        string path = Path.Join(Directory.CreateTempSubdirectory("layline-").FullName, "sweep.journal");
        using SweepJournal journal = OpenJournal(line, path, departure);
        rows.ForEach(journal.Add);
        return path;
    }
}
