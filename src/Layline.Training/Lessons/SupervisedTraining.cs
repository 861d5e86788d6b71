using Layline.Helm;
using Layline.Helm.Steering;
using Layline.Numerics;
using static TorchSharp.torch;

namespace Layline.Training.Lessons;

/// <summary>Trains the taught helm. Each round has new lessons, so its loss is on cases that the network has not seen.</summary>
internal sealed class SupervisedTraining(Teacher teacher, ulong seed, int marksPerRound = 48) : ITraining
{
    private const int LessonsPerMark = 1536, BatchSize = 256;
    private const double FirstRate = 2e-3, Decay = 0.1;

    private readonly float[] _views = new float[marksPerRound * LessonsPerMark * MarkView.Length];
    private readonly float[] _answers = new float[marksPerRound * LessonsPerMark * 2];

    public string Score => "Share of the greedy helm's error that is removed";

    public HelmKind Kind => HelmKind.Taught;

    public TorchNetwork Network { get; } = new(TrainedHelm.ShapeOf(HelmKind.Taught, 128, 64), seed, Decay);

    public TrainingRound Run(int round, int rounds, CancellationToken cancellation)
    {
        SplitMix random = SeededRandom.For(seed, round);
        for (int mark = 0; mark < marksPerRound; mark++)
        {
            cancellation.ThrowIfCancellationRequested();
            teacher.Teach(ref random, _views.AsSpan(mark * LessonsPerMark * MarkView.Length, LessonsPerMark * MarkView.Length),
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
                _views.AsSpan(lesson * MarkView.Length, MarkView.Length).CopyTo(batch.Scalar(row));
                _answers.AsSpan(2 * lesson, 2).CopyTo(TorchNetwork.Floats(answers)[(2 * row)..]);
            }

            using var scope = NewDisposeScope();
            Tensor squares = (Network.Run(batch) - answers).square();
            error += squares.select(1, 0).sum().item<float>();
            greedyError += answers.select(1, 0).square().sum().item<float>();
            loss += Network.Learn(squares.mean(), FirstRate * (1 - ((round + ((double)update / updates)) / rounds)));
        }

        return new TrainingRound("lessons", loss / updates, 1 - (error / greedyError));
    }

    public void Save(BinaryWriter writer) => Network.Save(writer);

    public void Load(BinaryReader reader) => Network.Load(reader);

    public void Dispose() => Network.Dispose();
}
