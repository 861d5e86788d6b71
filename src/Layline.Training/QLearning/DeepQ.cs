using System.Runtime.InteropServices;
using Layline.Numerics;
using static TorchSharp.torch;

namespace Layline.Training.QLearning;

/// <summary>The settings of deep Q-learning.</summary>
/// <param name="Discount">What a reward is worth a step earlier.</param>
/// <param name="Agents">How many episodes each take a step before every update.</param>
/// <param name="BatchSize">The steps that an update learns from.</param>
/// <param name="Memory">The steps that the replay buffer holds.</param>
/// <param name="TargetEvery">The updates between copies to the target network.</param>
internal sealed record QSettings(double Discount, int Agents, int BatchSize, int Memory, int TargetEvery);

/// <summary>Deep Q-learning with a replay buffer, a target network and ε-greedy exploration. It owns its networks.</summary>
internal sealed class DeepQ<TState>(Func<TorchNetwork> create, QSettings settings) : IDisposable
    where TState : unmanaged
{
    private readonly TorchNetwork _target = create();
    private readonly Transition[] _memory = new Transition[settings.Memory];
    private readonly TState[] _agents = new TState[settings.Agents];
    private long _steps, _updates;

    public TorchNetwork Network { get; } = create();

    /// <summary>Empties the replay buffer and begins new episodes, as a new world needs.</summary>
    public void Enter(IWorld<TState> world, ref SplitMix random)
    {
        _steps = 0;
        for (int agent = 0; agent < _agents.Length; agent++)
            _agents[agent] = world.Begin(ref random);
    }

    /// <summary>Acts and learns. Returns the mean loss, and the share of the episodes that ended which arrived.</summary>
    /// <param name="world">The one last entered.</param>
    /// <param name="updates">How many updates to make.</param>
    /// <param name="schedule">The chance of a random action and the learning rate, by the share of those that is done.</param>
    /// <param name="random">For every random choice.</param>
    /// <param name="cancellation">Stops it.</param>
    public (double Loss, double Arrived) Learn(IWorld<TState> world, int updates, Func<double, (double Random, double Rate)> schedule,
        ref SplitMix random, CancellationToken cancellation)
    {
        using Batch seen = new(Network.Shape, settings.Agents), recalled = new(Network.Shape, settings.BatchSize);
        (double loss, int ended, int arrived) = (0, 0, 0);
        for (int update = 0; update < updates; update++)
        {
            cancellation.ThrowIfCancellationRequested();
            using var scope = NewDisposeScope();
            (double epsilon, double rate) = schedule((double)update / updates);
            long[] best = Best(world, _agents, seen);
            for (int agent = 0; agent < _agents.Length; agent++)
            {
                int action = random.Uniform() < epsilon ? random.Below(Network.Shape.Outputs) : (int)best[agent];
                Result<TState> result = world.Act(_agents[agent], action);
                _memory[_steps++ % _memory.Length] =
                    new Transition(_agents[agent], result.Next, result.Reward, (short)action, result.IsFinal);
                _agents[agent] = result.IsOver ? world.Begin(ref random) : result.Next;
                (ended, arrived) = (ended + (result.IsOver ? 1 : 0), arrived + (result.Arrived ? 1 : 0));
            }

            if (_updates++ % settings.TargetEvery == 0)
                Network.Weights.CopyTo(_target.Weights);
            loss += Update(world, recalled, rate, ref random);
        }

        return (loss / updates, (double)arrived / ended);
    }

    /// <summary>The action that the network thinks best in each of a batch of states.</summary>
    public long[] Best(IWorld<TState> world, ReadOnlySpan<TState> states, Batch batch)
    {
        using var scope = NewDisposeScope();
        using IDisposable noGradient = no_grad();
        for (int row = 0; row < states.Length; row++)
            world.Observe(states[row], batch.Picture(row), batch.Scalar(row));
        return MemoryMarshal.Cast<byte, long>(Network.Run(batch).argmax(1).bytes).ToArray();
    }

    public void Save(BinaryWriter writer)
    {
        Network.Save(writer);
        writer.Write(_steps);
        writer.Write(_updates);
        writer.Write(MemoryMarshal.AsBytes(_target.Weights));
        writer.Write(MemoryMarshal.AsBytes(_agents.AsSpan()));
        writer.Write(MemoryMarshal.AsBytes(_memory.AsSpan(0, Remembered)));
    }

    public void Load(BinaryReader reader)
    {
        Network.Load(reader);
        (_steps, _updates) = (reader.ReadInt64(), reader.ReadInt64());
        reader.ReadExactly(MemoryMarshal.AsBytes(_target.Weights));
        reader.ReadExactly(MemoryMarshal.AsBytes(_agents.AsSpan()));
        reader.ReadExactly(MemoryMarshal.AsBytes(_memory.AsSpan(0, Remembered)));
    }

    public void Dispose()
    {
        Network.Dispose();
        _target.Dispose();
    }

    private int Remembered => (int)Math.Min(_steps, _memory.Length);

    private float Update(IWorld<TState> world, Batch batch, double rate, ref SplitMix random)
    {
        var steps = new Transition[batch.Size];
        for (int row = 0; row < steps.Length; row++)
        {
            steps[row] = _memory[random.Below(Remembered)];
            world.Observe(steps[row].Next, batch.Picture(row), batch.Scalar(row));
        }

        Tensor worths;
        using (no_grad())
            worths = _target.Run(batch).amax([1]);
        Span<float> targets = TorchWeights.Floats(worths);
        long[] actions = new long[steps.Length];
        for (int row = 0; row < steps.Length; row++)
        {
            Transition step = steps[row];
            (targets[row], actions[row]) = (step.Reward + (step.IsFinal ? 0 : (float)settings.Discount * targets[row]), step.Action);
            world.Observe(step.State, batch.Picture(row), batch.Scalar(row));
        }

        Tensor taken = Network.Run(batch).gather(1, tensor(actions).unsqueeze(1)).squeeze(1);
        return Network.Learn(nn.functional.smooth_l1_loss(taken, worths), rate);
    }

    private readonly record struct Transition(TState State, TState Next, float Reward, short Action, bool IsFinal);
}
