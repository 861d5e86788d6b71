using Layline.Helm;
using Layline.Helm.Strategy;
using Layline.Numerics;
using static TorchSharp.torch;

namespace Layline.Training.Lessons;

/// <summary>
/// Trains a helm of the built-in kind: first its outlook, and then the network that steers by that. Each round has new lessons.
/// </summary>
internal sealed class SupervisedTraining(Seas seas, Teacher teacher, ulong seed, int marksPerRound = 48) : ITraining
{
    private const int LessonsPerMark = 1536, BatchSize = 256;
    private const double FirstRate = 2e-3, Decay = 0.3, OutlookShare = 0.7;

    private readonly float[] _views = new float[marksPerRound * LessonsPerMark * OutlookView.Length];
    private readonly float[] _answers = new float[marksPerRound * LessonsPerMark * 2];
    private readonly OutlookTraining _outlook = new(seas, seed);

    public string Score => "Share of the error that is removed: the present wind's, and then the greedy helm's";

    private TorchNetwork Network { get; } = new(TrainedHelm.ShapeOf(HelmKind.Navigating, 128, 64), seed, Decay);

    public TrainedHelm Helm(string name, string madeBy) => new(name, HelmKind.Navigating, Network.Shape, Network.Export(), madeBy)
    { Foresight = (_outlook.Network.Shape, _outlook.Network.Weights.ToArray()) };

    public TrainingRound Run(int round, int rounds, CancellationToken cancellation)
    {
        int first = Math.Max((int)(OutlookShare * rounds), 1);
        return round < first ? _outlook.Run(round, first, cancellation) : Steer(round - first, rounds - first, cancellation);
    }

    public void Save(BinaryWriter writer)
    {
        _outlook.Network.Save(writer);
        Network.Save(writer);
    }

    public void Load(BinaryReader reader)
    {
        _outlook.Network.Load(reader);
        Network.Load(reader);
    }

    public void Dispose()
    {
        _outlook.Dispose();
        Network.Dispose();
    }

    private TrainingRound Steer(int round, int rounds, CancellationToken cancellation)
    {
        SplitMix random = SeededRandom.For(seed, ~round);
        var outlook = new Outlook(new GridNetwork(_outlook.Network.Shape, _outlook.Network.Weights.ToArray()), climate: null);
        for (int mark = 0; mark < marksPerRound; mark++)
        {
            cancellation.ThrowIfCancellationRequested();
            teacher.Teach(outlook, ref random,
                _views.AsSpan(mark * LessonsPerMark * OutlookView.Length, LessonsPerMark * OutlookView.Length),
                _answers.AsSpan(mark * LessonsPerMark * 2, LessonsPerMark * 2));
        }

        using var batch = new Batch(Network.Shape, BatchSize);
        using Tensor answers = zeros(BatchSize, 2);
        int updates = marksPerRound * LessonsPerMark / BatchSize;
        double loss = 0, error = 0, greedyError = 0;
        for (int update = 0; update < updates; update++)
        {
            // A mark's lessons are in random order, so taking one from each mark in turn mixes them.
            for (int row = 0, n = update * BatchSize; row < BatchSize; row++, n++)
            {
                int lesson = (n % marksPerRound * LessonsPerMark) + (n / marksPerRound);
                _views.AsSpan(lesson * OutlookView.Length, OutlookView.Length).CopyTo(batch.Scalar(row));
                _answers.AsSpan(2 * lesson, 2).CopyTo(TorchWeights.Floats(answers)[(2 * row)..]);
            }

            using var scope = NewDisposeScope();
            Tensor squares = (Network.Run(batch) - answers).square();
            error += squares.select(1, 0).sum().item<float>();
            greedyError += answers.select(1, 0).square().sum().item<float>();
            loss += Network.Learn(squares.mean(), FirstRate * (1 - ((round + ((double)update / updates)) / rounds)));
        }

        return new TrainingRound("steering", loss / updates, 1 - (error / greedyError));
    }
}
