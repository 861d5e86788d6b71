using System.Text.Json;
using Layline.Formats;
using Layline.Formats.Requests;
using Layline.Web.Files;

namespace Layline.Web;

/// <summary>One request for an operation, with what it may use.</summary>
internal sealed class Call
{
    public const string Format = "format";

    private const string BodyName = "request";

    private readonly List<Notice> _warnings = [];
    private readonly Operation _operation;
    private readonly (string Key, string Value)[] _query;

    public Call(Operation operation, (string Key, string Value)[] query, byte[] body, JobRunner runner, CancellationToken cancellation)
    {
        (_operation, _query, Cancellation) = (operation, query, cancellation);
        (Runner, Body) = (runner with { Warned = Warn }, runner.Files[BodyName] with { Contents = body });
    }

    public JobRunner Runner { get; }

    public required FileStore Store { private get; init; }

    public required FollowDesk Following { get; init; }

    /// <summary>Sends an object ahead of the answer, as a line of its own, and so earns the work more time.</summary>
    public required Action<byte[]> Tell { get; init; }

    /// <summary>For an operation that downloads.</summary>
    public NetworkAccess Network =>
        Runner.Network ?? throw new InputException(Codes.Usage, "this server may not use the network. Start it with 'layline serve'.");

    public Job Job => field ??= new Job(Runner, Cancellation);

    public bool AsksForFile => Array.Exists(_query, pair => pair.Key == Format);

    /// <summary>The name of that file.</summary>
    public string? FileName => Array.Find(_query, pair => pair.Key == Format).Value is { } format ? $"{_operation.Name}.{format}" : null;

    public InputFile Body { get; }

    public CancellationToken Cancellation { get; }

    /// <summary>Fields that go with a job's report as JSON, and with its failure too.</summary>
    private Action<Utf8JsonWriter>? Besides { get; set; }

    /// <summary>The query's settings, each checked.</summary>
    public SettingValues Query => field ??= ReadQuery();

    /// <summary>The body as a passage file, which may hold only the operation's keys, as may a boat file that it names.</summary>
    public PassageRequest Passage => new(PassageFile.Fill(SettingValues.None, _operation.Body!, Body, null, []));

    /// <summary>Runs the operation, and tells bad input with the warnings that came before it.</summary>
    public Answer Run()
    {
        try
        {
            _ = Query;
            return _operation.Run(this);
        }
        catch (InputException error)
        {
            return new Answer(Answer.StatusOf(error),
                JsonResult.Failure("error", _warnings, Offered(new Notice(error.Code, error.Message)), error.Setting, Besides));
        }
    }

    /// <summary>Runs a scenario, with its layout if that is asked for. A file that it cannot write is refused before the search.</summary>
    public Outcome<TReport> Plan<TReport>(ScenarioJob<TReport> job)
        where TReport : Report
    {
        Besides = Views.LayoutView.Of(job, Query);
        job.CheckOutput(FileName ?? "");
        return job.Run(Job);
    }

    /// <summary>Keeps a file that was downloaded, and returns its name among the server's files.</summary>
    public string Keep(string path) => Store.Keep(new(Path.GetFileName(path), Origin.Linked) { Path = path }, Intake.Download);

    /// <summary>The same, for one that was made.</summary>
    public string Save(string name, byte[] contents) => Store.Keep(new(name, Origin.Linked) { Bytes = contents }, Intake.Beside);

    public Answer AnswerWith(Action<Utf8JsonWriter> fields) => new(200, JsonResult.Of("ok", _warnings, fields));

    /// <summary>A job's reason for having no plan, or its report as JSON or as the file that was asked for.</summary>
    public Answer AnswerWith<TReport>(Outcome<TReport> outcome, Action<Utf8JsonWriter, TReport>? more = null)
        where TReport : Report => outcome.HasPlan ? AnswerWith(outcome.Plan, json => more?.Invoke(json, outcome.Plan))
        : new Answer(422,
            JsonResult.Failure("no-plan", _warnings, Offered(outcome.Reason), SettingNames.Leading(outcome.Reason.Message), Besides));

    public Answer AnswerWith(Report report, Action<Utf8JsonWriter>? more = null)
    {
        if (FileName is not { } name)
            return new Answer(200, JsonResult.Of("ok", _warnings, report.WriteResult + more + Besides));
        return new Answer(200, report.Render(name, _warnings), Answer.TypeOf(name))
        {
            FileName = name,
            FileWarnings = [.. report.WarningsOf(name)],
        };
    }

    private void Warn(Notice warning) => _warnings.Add(Offered(warning));

    private Notice Offered(Notice notice) =>
        Advice.WithoutCommands(_operation.Downloads ? new(notice.Code, Advice.OfDownload(notice.Message)) : notice);

    private SettingValues ReadQuery()
    {
        (SettingValues values, Setting[] settings) = (SettingValues.None, _operation.Parameters);
        foreach (IGrouping<string, string> given in _query.GroupBy(pair => pair.Key, pair => pair.Value))
        {
            Setting setting = Array.Find(settings, known => known.Key == given.Key) ?? throw new InputException(Codes.Usage,
                $"'{given.Key}' is not a parameter of {_operation.Name}. It takes "
                + $"{string.Join(", ", settings.Select(one => one.Key).DefaultIfEmpty("none"))}.");
            if (given.Key == Format && given.FirstOrDefault(format => !setting.Choices.Contains(format)) is { } odd)
                throw setting.Refuse(Codes.Output, odd, $"a choice. Give one of: {string.Join(", ", setting.Choices)}");
            values = values.Set(settings, given.Key, [.. setting is FileSetting ? given.Select(FileSource.NameOf) : given]);
        }

        return values;
    }
}
