using Layline.Numerics;

namespace Layline.Training.QLearning;

/// <summary>What an action led to.</summary>
/// <param name="Next">The new state.</param>
/// <param name="Reward">What it earned.</param>
/// <param name="IsFinal">Whether nothing more can be earned.</param>
/// <param name="IsOver">Whether the episode ends, which it may do by being cut short.</param>
/// <param name="Arrived">Whether it ends at the target.</param>
internal readonly record struct Result<TState>(TState Next, float Reward, bool IsFinal, bool IsOver, bool Arrived);

/// <summary>A Markov decision process whose states are small, and are drawn as a network's inputs when they are needed.</summary>
internal interface IWorld<TState>
    where TState : unmanaged
{
    TState Begin(ref SplitMix random);

    Result<TState> Act(TState state, int action);

    void Observe(TState state, Span<float> picture, Span<float> scalars);
}
