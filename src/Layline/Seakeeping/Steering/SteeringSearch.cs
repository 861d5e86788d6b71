using Layline.Search;

namespace Layline.Seakeeping.Steering;

/// <summary>The default method: beam searches with different settings, and a polish of their best few paths.</summary>
internal static class SteeringSearch
{
    private const int Polished = 4;

    private static readonly double[] StagePeriods = [0.22, 0.28, 0.39], HeuristicWeights = [0.08, 0.14, 0.25, 0.45];

    public static Bend[]? Find(RollProblem problem, double limitS, double stepS, WorkerPool pool, CancellationToken cancellation)
    {
        (RollStepper stepper, RollHeuristic heuristic) = (new(problem, stepS), new(problem));
        BeamSetting[] settings =
            [.. StagePeriods.SelectMany(stage =>
                HeuristicWeights.Select(weight => new BeamSetting(Width: 240, stage, weight, CellPeriods: 0.1)))];
        var found = new TurnSequence?[settings.Length];
        pool.Run(found.Length, (n, _) => found[n] = new BeamSearch(stepper, heuristic, limitS, settings[n]).Search(cancellation));

        TurnSequence[] rough = [.. found.OfType<TurnSequence>().DistinctBy(path => path.Cost).OrderBy(path => path.Cost).Take(Polished)];
        var smooth = new TurnSequence?[rough.Length];
        pool.Run(rough.Length, (n, _) => smooth[n] = new TurnPolish(stepper, rough[n]).Run(cancellation));
        return smooth.OfType<TurnSequence>().MinBy(path => path.Cost) is { } best ? stepper.Spell(best) : null;
    }
}
