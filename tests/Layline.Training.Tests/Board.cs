using Layline.Numerics;
using Layline.Training.QLearning;

namespace Layline.Training.Tests;

/// <summary>The three problems of the thesis's second chapter.</summary>
public enum Problem
{
    Manhattan,
    SameWind,
    ChangingWind,
}

/// <summary>The cells of the agent and of its target, and which of the eight moves leads into the wind.</summary>
internal readonly record struct Square(int Agent, int Target, int Wind);

/// <summary>A 10 by 10 board. Rewards are scaled to at most 1, which the thesis found to learn faster.</summary>
internal sealed class Board(Problem problem) : IWorld<Square>
{
    public const int Side = 10, Cells = Side * Side, Winds = 8;

    // Clockwise from north.
    private static readonly (int X, int Y)[] Moves = [(0, 1), (1, 1), (1, 0), (1, -1), (0, -1), (-1, -1), (-1, 0), (-1, 1)];

    private static readonly float[] Distances = [.. Enumerable.Range(0, Cells).Select(cell => float.Hypot(cell % Side, cell / Side))];

    public int Actions => problem switch { Problem.Manhattan => 4, Problem.SameWind => 7, _ => 8 };

    public int Inputs => problem == Problem.ChangingWind ? 6 * Side : 2 * Side;

    /// <summary>Every way in which an episode can begin.</summary>
    public IEnumerable<Square> Starts =>
        from wind in Enumerable.Range(0, problem == Problem.ChangingWind ? Winds : 1)
        from agent in Enumerable.Range(0, Cells)
        from target in Enumerable.Range(0, Cells)
        where agent != target
        select new Square(agent, target, wind);

    public Square Begin(ref SplitMix random)
    {
        int agent = random.Below(Cells);
        return new Square(agent, (agent + 1 + random.Below(Cells - 1)) % Cells, problem == Problem.ChangingWind ? random.Below(Winds) : 0);
    }

    public Result<Square> Act(Square state, int action)
    {
        int move = problem switch { Problem.Manhattan => 2 * action, Problem.SameWind => action + 1, _ => action };
        bool isUpwind = problem == Problem.ChangingWind && move == state.Wind;
        (int x, int y) = ((state.Agent % Side) + Moves[move].X, (state.Agent / Side) + Moves[move].Y);
        Square next = isUpwind || x is < 0 or >= Side || y is < 0 or >= Side ? state : state with { Agent = (y * Side) + x };
        bool arrived = next.Agent == next.Target;
        double reward = arrived ? 1 : problem == Problem.ChangingWind ? -(Distance(next.Agent, next.Target) + (isUpwind ? 5 : 0)) / 100 : 0;
        return new(next, (float)reward, arrived, arrived, arrived);
    }

    /// <summary>
    /// The thesis's picture, through a first layer that is fixed. Its own layers are not known, and a dense one needs minutes to learn
    /// which pixels are neighbours. For each channel, this one sums what lies west of each column, and south of each row.
    /// </summary>
    public void Observe(Square state, Span<float> picture, Span<float> scalars)
    {
        scalars.Clear();
        for (int channel = 0; channel < Inputs / (2 * Side); channel++)
        {
            Span<float> columns = scalars.Slice(2 * channel * Side, Side), rows = scalars.Slice(((2 * channel) + 1) * Side, Side);
            for (int cell = 0; cell < Cells; cell++)
            {
                float pixel = Pixel(state, channel, cell);
                (columns[cell % Side], rows[cell / Side]) = (columns[cell % Side] + pixel, rows[cell / Side] + pixel);
            }

            for (int n = 1; n < Side; n++)
                (columns[n], rows[n]) = (columns[n] + columns[n - 1], rows[n] + rows[n - 1]);
        }
    }

    /// <summary>The fewest moves to the target, by a breadth-first search.</summary>
    public int FewestMoves(Square start)
    {
        HashSet<Square> reached = [start];
        int moves = 0;
        for (List<Square> front = [start]; !front.Exists(square => square.Agent == square.Target); moves++)
            front = [.. front.SelectMany(square => Enumerable.Range(0, Actions).Select(action => Act(square, action).Next))
                .Where(reached.Add)];
        return moves;
    }

    private static float Distance(int a, int b) =>
        Distances[(Math.Abs((a / Side) - (b / Side)) * Side) + Math.Abs((a % Side) - (b % Side))];

    /// <summary>The third problem's channels are centred, and scaled so that their sums are about 1.</summary>
    private float Pixel(Square state, int channel, int cell) =>
        problem != Problem.ChangingWind ? (cell == state.Agent ? 1 : cell == state.Target ? -1 : 0)
        : channel == 2 ? (state.Wind - 3.5f) / Cells
        : (Distance(cell, channel == 0 ? state.Agent : state.Target) - (Side / 2)) / Cells;
}
