using Layline.Search;

namespace Layline.Seakeeping.Steering;

/// <summary>The default method: beam searches with different settings, and a polish of their best few paths.</summary>
internal static class SteeringSearch
{
    private const int Polished = 4;

    private static readonly double[] StagePeriods = [0.22, 0.28, 0.39], HeuristicWeights = [0.08, 0.14, 0.25, 0.45];

    public static Bend[]? Find(RollStepper stepper, double limitS, WorkerPool pool, CancellationToken cancellation)
    {
        // A step with every wave's share costs several times more. With less timing to find, fewer states do, and farther apart.
        (int width, double cell) = (stepper.Shares is null ? 240 : 80, 0.1 + (0.3 * Math.Pow(1 - stepper.Problem.Kept, 4)));
        var heuristic = new RollHeuristic(stepper);
        BeamSetting[] settings =
            [.. StagePeriods.SelectMany(stage => HeuristicWeights.Select(weight => new BeamSetting(width, stage, weight, cell)))];
        var found = new TurnSequence?[settings.Length];
        pool.Run(found.Length, (n, _) => found[n] = new BeamSearch(stepper, heuristic, limitS, settings[n]).Search(cancellation));

        TurnSequence[] rough = [.. found.OfType<TurnSequence>().DistinctBy(path => path.Cost).OrderBy(path => path.Cost).Take(Polished)];
        var smooth = new TurnSequence?[rough.Length];
        pool.Run(rough.Length, (n, _) => smooth[n] = new TurnPolish(stepper, rough[n]).Run(cancellation));
        return smooth.OfType<TurnSequence>().MinBy(path => path.Cost) is { } best ? stepper.Spell(best) : null;
    }
}
