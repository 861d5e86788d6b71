using System.CommandLine;
using System.Text;
using Layline.Cli;
using Layline.Cli.Sweeps;
using Layline.Formats;
using Layline.Helm;
using static Layline.Formats.Figures;

namespace Layline.Training.Commands;

/// <summary>What the trainings share: rounds, progress, the checkpoint, and the helm and learning curve at the end.</summary>
internal abstract class TrainCommand : ToolCommand
{
    private const int MostRounds = 100_000;
    private const string Extensions = ".helm, with its learning curve as .csv or .svg";

    private readonly Option<string[]> _output = OptionValues.Outputs("helm", Extensions);
    private readonly Option<string> _rounds;
    private readonly int _usualRounds;

    protected TrainCommand(string name, string description, bool severalBoats, int usualRounds)
        : base(name, description)
    {
        (Sea, _usualRounds) = (new SeaOptions(severalBoats), usualRounds);
        _rounds = OptionValues.One("--rounds", "N", $"How long to train. A round takes a few seconds. Default: {usualRounds}.");
        foreach (Option option in (Option[])[.. Sea.All, _rounds, _output])
            Add(option);
    }

    protected SeaOptions Sea { get; }

    public override ExitStatus Run(ParseResult line, Reply reply, TimeProvider clock, CancellationToken cancellation)
    {
        int rounds = line.Count(_rounds, MostRounds) ?? _usualRounds;
        string[] outputs = line.GetValue(_output) ?? [];
        static string Kind(string path) => Path.GetExtension(path).ToLowerInvariant();
        if (Array.Find(outputs, path => Kind(path) is not (".helm" or ".csv" or ".svg")) is { } unknown)
            throw OutputFiles.UnknownKind(unknown, ".helm, .csv or .svg");
        string helmPath = Array.Find(outputs, path => Kind(path) == ".helm")
            ?? throw new InputException(Codes.Usage, $"{Name} needs somewhere to put the helm. Give -o NAME.helm.");
        string savePath = helmPath + ".checkpoint";
        foreach (string path in (string[])[.. outputs, savePath])
            OutputFiles.Check(path, Sea.Inputs(line));

        string madeBy = $"{TrainingTool.Name} {Name} {Sea.Spelt(line)} --rounds {rounds}"
            + string.Concat(Options.OfType<Option<bool>>().Where(line.GetValue).Select(flag => $" {flag.Name}"));
        using ITraining training = Begin(line);
        var checkpoint = new Checkpoint(savePath, madeBy, FingerprintOf(line));
        LearningCurve curve = checkpoint.Resume(training);
        if (curve.Count > 0)
            reply.Tell($"Going on from round {curve.Count} of {rounds}, in {savePath}.");
        try
        {
            while (curve.Count < rounds)
            {
                long began = clock.GetTimestamp();
                curve.Add(training.Run(curve.Count, rounds, cancellation), clock.GetElapsedTime(began).TotalSeconds);
                checkpoint.Save(training, curve);
                reply.Tell(curve.Progress(rounds));
            }
        }
        catch (OperationCanceledException) when (curve.Count > 0)
        {
            return reply.Fail(ExitStatus.Cancelled,
                new Notice(Codes.Cancelled,
                    $"stopped after round {curve.Count} of {rounds}. Run the same command to go on from {savePath}."));
        }

        var helm = new TrainedHelm(helmPath, training.Kind, training.Network.Shape, training.Network.Export(), madeBy);
        OutputFiles.Write(outputs.Select(path => (path, Kind(path) == ".helm" ? HelmFile.Write(helm)
            : Encoding.UTF8.GetBytes(Kind(path) == ".csv" ? curve.Csv() : curve.Chart(madeBy, training.Score)))), CancellationToken.None);
        File.Delete(savePath);
        return reply.Succeed(
            () => $"""
                Trained  {Count(helm.Weights.Length, "weight")} in {Count(rounds, "round")}
                By       {madeBy}
                {PlannerCommand.Wrote(outputs)}
                """,
            json =>
            {
                json.WriteString("madeBy", madeBy);
                curve.WriteRows(json);
            });
    }

    protected abstract ITraining Begin(ParseResult line);

    private string FingerprintOf(ParseResult line)
    {
        try
        {
            return Fingerprint.Of(line, Options.Where(option => option != _output));
        }
        catch (InputException error) when (error.Code == Codes.Journal)
        {
            throw new InputException(Codes.Checkpoint, error.Message.Replace("a journal", "a checkpoint", StringComparison.Ordinal), error);
        }
    }
}
