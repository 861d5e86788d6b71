using System.Text;
using Layline.Cli;
using Layline.Formats;
using Layline.Formats.Requests;
using Layline.Helm;
using static Layline.Formats.Figures;

namespace Layline.Training.Commands;

/// <summary>What the trainings share: rounds, progress, the checkpoint, and the helm and learning curve at the end.</summary>
internal abstract class TrainCommand(string name, string description, bool severalBoats, int usualRounds) : ToolCommand(name, description)
{
    private readonly OutputSetting _output =
        new("helm", ".helm, with its learning curve as .csv or .svg") { Kinds = ["helm", "csv", "svg"] };
    private readonly CountSetting _rounds =
        new("rounds", 1, 100_000, "How long to train. A round takes a few seconds.") { Usual = usualRounds };

    protected SeaOptions Sea { get; } = new(name, severalBoats);

    protected override Setting[] OwnSettings => [.. Sea.All, _rounds, _output];

    protected override ExitStatus Run(Invocation call)
    {
        (SettingValues values, Reply reply, CancellationToken cancellation) = (call.Values, call.Reply, call.Cancellation);
        (int rounds, string[] outputs, TimeProvider clock) = (values.OrUsual(_rounds), call.Outputs(_output), reply.Terminal.Clock);
        static string Kind(string path) => Path.GetExtension(path).ToLowerInvariant();
        string helmPath = Array.Find(outputs, path => Kind(path) == ".helm")
            ?? throw new InputException(Codes.Usage, $"{Name} needs somewhere to put the helm. Give -o NAME.helm.");
        string savePath = helmPath + ".checkpoint";
        OutputFiles.Check(savePath, values.Files);

        string madeBy = $"{TrainingTool.Name} {Name} {Sea.Spelt(values)} --rounds {rounds}"
            + string.Concat(Settings.OfType<SwitchSetting>().Where(values.Has).Select(setting => $" {setting.Flag}"));
        using ITraining training = Begin(values);
        var checkpoint = new Checkpoint(savePath, madeBy, FingerprintOf(values));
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

        TrainedHelm helm = training.Helm(helmPath, madeBy);
        OutputFiles.Write(outputs.Select(path => (path, Kind(path) == ".helm" ? HelmFile.Write(helm)
            : Encoding.UTF8.GetBytes(Kind(path) == ".csv" ? curve.Csv() : curve.Chart(madeBy, training.Score)))), CancellationToken.None);
        File.Delete(savePath);
        return reply.Succeed(
            () => $"""
                Trained  {Count(helm.Weights.Length + (helm.Foresight?.Weights.Length ?? 0), "weight")} in {Count(rounds, "round")}
                By       {madeBy}
                {Invocation.Wrote(outputs)}
                """,
            json =>
            {
                json.WriteString("madeBy", madeBy);
                curve.WriteRows(json);
            });
    }

    protected abstract ITraining Begin(SettingValues values);

    private string FingerprintOf(SettingValues values)
    {
        try
        {
            return Fingerprint.Of(values.Without(_output), Settings, FileSource.Disk);
        }
        catch (InputException error) when (error.Code == Codes.Journal)
        {
            throw new InputException(Codes.Checkpoint, error.Message.Replace("a journal", "a checkpoint", StringComparison.Ordinal), error);
        }
    }
}
