using Layline.Helm;
using Layline.Numerics;
using Layline.Training.QLearning;

namespace Layline.Training.Tests;

public sealed class BoardTests
{
    private const int MostMoves = 40;

    public static TheoryData<Problem> Problems => [.. Enum.GetValues<Problem>()];

    [Fact]
    public void The_fewest_moves_are_those_counted_by_hand()
    {
        Assert.Equal(18, new Board(Problem.Manhattan).FewestMoves(new Square(0, 99, 0)));

        // One cell dead upwind takes a diagonal and a step back across, and four cells take four diagonals.
        Assert.Equal(2, new Board(Problem.SameWind).FewestMoves(new Square(5, 15, 0)));
        Assert.Equal(4, new Board(Problem.SameWind).FewestMoves(new Square(5, 45, 0)));
        Assert.Equal(1, new Board(Problem.ChangingWind).FewestMoves(new Square(5, 15, Wind: 4)));
    }

    [Theory]
    [MemberData(nameof(Problems))]
    public void A_table_learns_the_shortest_paths(Problem problem)
    {
        var board = new Board(problem);
        float[] table = new float[Board.Winds * Board.Cells * Board.Cells * board.Actions];
        Span<float> Row(Square at) =>
            table.AsSpan(((((at.Wind * Board.Cells) + at.Target) * Board.Cells) + at.Agent) * board.Actions, board.Actions);
        int Best(Square at)
        {
            Span<float> row = Row(at);
            int best = 0;
            for (int action = 1; action < row.Length; action++)
                best = row[action] > row[best] ? action : best;
            return best;
        }

        // The update of section 1.2.5. The boards are deterministic, so its learning rate may be 1.
        var random = new SplitMix(1);
        Square state = board.Begin(ref random);
        for (int step = 0, steps = 300 * board.Starts.Count(); step < steps; step++)
        {
            int action = random.Uniform() < 0.8 ? random.Below(board.Actions) : Best(state);
            Result<Square> result = board.Act(state, action);
            Row(state)[action] = result.Reward + (result.IsFinal ? 0 : 0.8f * Row(result.Next)[Best(result.Next)]);
            state = result.IsOver ? board.Begin(ref random) : result.Next;
        }

        Assert.Equal((1, 1), Judge(board, states => Array.ConvertAll(states, at => (long)Best(at))));
    }

    [Theory]
    [MemberData(nameof(Problems))]
    public void A_network_learns_nearly_the_shortest_paths(Problem problem)
    {
        Assert.SkipUnless(TorchWeights.IsSupported, "libtorch is set up only for Linux on x64.");
        var board = new Board(problem);
        using var learner = new DeepQ<Square>(() => new TorchNetwork(NetworkShape.Dense(board.Inputs, 64, 64, board.Actions), seed: 1),
            new QSettings(Discount: 0.8, Agents: 64, BatchSize: 128, Memory: 50_000, TargetEvery: 50));
        var random = new SplitMix(1);
        learner.Enter(board, ref random);
        learner.Learn(board, 4000, done => (problem == Problem.Manhattan ? 0.8 : 1 - done, 3e-3 * (1 - done)), ref random,
            TestContext.Current.CancellationToken);

        (double arrived, double directness) = Judge(board, states =>
        {
            using var batch = new Batch(learner.Network.Shape, states.Length);
            return learner.Best(board, states, batch);
        });
        TestContext.Current.TestOutputHelper!.WriteLine($"{problem}: {arrived:P1} arrive, in {1 / directness:F3} times the fewest moves");
        Assert.InRange(arrived, 0.9, 1);
        Assert.InRange(directness, 0.85, 1);
    }

    /// <summary>Of 500 starts: the share that arrives, and for those the fewest moves as a share of the moves taken.</summary>
    private static (double Arrived, double Directness) Judge(Board board, Func<Square[], long[]> policy)
    {
        var random = new SplitMix(2);
        Square[] starts = [.. Enumerable.Range(0, 500).Select(_ => board.Begin(ref random))], states = [.. starts];
        int[] moves = new int[starts.Length];
        bool HasArrived(int n) => states[n].Agent == states[n].Target;
        for (int move = 0; move < MostMoves; move++)
        {
            long[] actions = policy(states);
            foreach (int n in Enumerable.Range(0, states.Length).Where(n => !HasArrived(n)))
                (states[n], moves[n]) = (board.Act(states[n], (int)actions[n]).Next, move + 1);
        }

        int[] arrived = [.. Enumerable.Range(0, states.Length).Where(HasArrived)];
        return ((double)arrived.Length / starts.Length,
            (double)arrived.Sum(n => board.FewestMoves(starts[n])) / arrived.Sum(n => moves[n]));
    }
}
