using Layline.Helm;

namespace Layline.Training;

/// <summary>How a round of training went: a point of the learning curve.</summary>
/// <param name="Stage">The part of the curriculum.</param>
/// <param name="Loss">The mean loss.</param>
/// <param name="Score">The training's own measure of skill, or NaN if the round gave none.</param>
internal readonly record struct TrainingRound(string Stage, double Loss, double Score);

/// <summary>
/// A training in rounds. All that one round leaves for the next can be saved, so a stopped training goes on to the same end.
/// </summary>
internal interface ITraining : IDisposable
{
    /// <summary>What <see cref="TrainingRound.Score"/> is.</summary>
    string Score { get; }

    /// <summary>The helm as it now is.</summary>
    TrainedHelm Helm(string name, string madeBy);

    TrainingRound Run(int round, int rounds, CancellationToken cancellation);

    void Save(BinaryWriter writer);

    void Load(BinaryReader reader);
}
