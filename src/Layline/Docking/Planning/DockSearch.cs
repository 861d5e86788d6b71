using Layline.Search;

namespace Layline.Docking.Planning;

/// <summary>The search for one docking: many guesses are sketched, and the best are finished.</summary>
internal sealed class DockSearch(DockProblem dock, WorkerPool pool, CancellationToken cancellation)
{
    private const int Finalists = 2;

    // The second finalist must be within this factor of the first.
    private const double Rivalry = 1.15;

    // The current is raised in steps that are a multiple of the least.
    private const double LeastStep = 0.05;

    private readonly Dictionary<int, Dynamics> _models = [];
    private readonly List<Attempt> _failed = [];
    private readonly Sketcher _sketcher = new(dock, pool, cancellation);

    /// <summary>The best sketch so far, even if it led to nothing.</summary>
    public Attempt? Nearest { get; private set; }

    /// <summary>The usual guesses, in a share of the current and wind.</summary>
    public Docked? Find(double strength = 1) => Finish(_sketcher.Sketch(Guesses(spareLengths: 1.5, ways: 6), strength), strength, heats: 2);

    /// <summary>More ways over more water, each early and late.</summary>
    public Docked? FindWidely()
    {
        List<Guess> guesses = [.. Guesses(spareLengths: 5, ways: 10)
            .SelectMany(guess => (Guess[])[guess with { Haste = 1.6 }, guess with { Haste = 0.6 }])];
        return Finish(_sketcher.Sketch(guesses, 1), 1, heats: 2);
    }

    /// <summary>
    /// Chen and Perper's two phases, in steps: from a plan in still water, the plan in the strongest current that is reached.
    /// </summary>
    public Docked RaiseCurrent(Docked still)
    {
        var finisher = new Finisher(dock, still.Attempt.Problem.Dynamics, cancellation);
        Docked best = still;
        for (int reached = 0, step = 8, last = (int)Math.Round(1 / LeastStep); step > 0 && reached < last;)
        {
            step = Math.Min(step, last - reached);
            if (finisher.Finish(best.Attempt, Finisher.Cold, (double)(reached + step) / last) is { } docked)
                (best, reached) = (docked, reached + step);
            else
                step /= 2;
        }

        return best;
    }

    private List<Guess> Guesses(double spareLengths, int ways)
    {
        List<Guess> open = Guess.InOpenWater(dock, _sketcher.UsualS);
        if (dock.Obstacles.Any(obstacle => obstacle.Moves))
            open.AddRange([.. open[2..4].SelectMany(guess => (Guess[])[guess with { Haste = 2 }, guess with { Haste = 0.5 }])]);
        return dock.Obstacles.Any(obstacle => !obstacle.Moves)
            ? [.. new PoseLattice(dock, spareLengths).Ways(ways, pool).Select(way => new Guess(way)), .. open]
            : open;
    }

    private Docked? Finish(List<Attempt> sketches, double strength, int heats)
    {
        Nearest ??= sketches.FirstOrDefault();
        sketches.RemoveAll(sketch => !sketch.IsPromising || _failed.Exists(sketch.Resembles));
        for (int heat = 0; heat < heats && sketches.Count > 0; heat++)
        {
            Attempt[] rivals = [.. sketches.Take(Finalists).Where(sketch => heat > 0 || sketch.Score <= Rivalry * sketches[0].Score)];
            sketches.RemoveRange(0, rivals.Length);
            Finisher[] finishers = Array.ConvertAll(rivals, sketch => new Finisher(dock, ModelFor(sketch.DurationS), cancellation));
            var solved = new Attempt?[rivals.Length];
            pool.Run(rivals.Length, (n, _) => solved[n] = finishers[n].Solve(rivals[n], Finisher.Cold, strength));
            foreach (int n in Enumerable.Range(0, rivals.Length).Where(n => solved[n] is not null).OrderBy(n => solved[n]!.Estimate))
            {
                if (finishers[n].Settle(solved[n]!) is { } docked)
                    return docked;
            }

            _failed.AddRange(rivals);
        }

        return null;
    }

    private Dynamics ModelFor(double durationS)
    {
        int substeps = dock.Boat.StableSteps(durationS / dock.Steps);
        return _models.TryGetValue(substeps, out Dynamics? model) ? model : _models[substeps] = Finisher.DynamicsFor(dock, durationS);
    }
}
