using System.Diagnostics;

namespace Layline.Benchmarks.Docking;

/// <summary><c>docking [part]</c>: measures the docking planner, and prints Markdown.</summary>
internal static class DockingReport
{
    private static readonly (string Name, Action<string[]> Write)[] Parts =
    [
        ("ipopt", _ => IpoptRace.Write()),
        ("replan", _ => PlannerFigures.Replans()),
        ("loop", _ => PlannerFigures.Loops()),
        ("far", _ => PlannerFigures.Far()),
        ("steps", _ => PlannerFigures.Steps()),
        ("diagnosis", _ => PlannerFigures.Diagnoses()),
        ("trial", _ => PlannerFigures.Trials()),
        ("harbours", HarbourSurvey.Write),
    ];

    public static int Run(string[] args)
    {
        var chosen = Array.FindAll(Parts, part => args.Length == 0 || part.Name == args[0]);
        if (chosen.Length == 0 || (args.Length > 1 && (args[0] != "harbours" || !args[1..].All(seed => int.TryParse(seed, out _)))))
        {
            Console.Error.WriteLine($"Usage: docking [{string.Join(" | ", Parts.Select(part => part.Name))} [SEED [LAST-SEED]]]");
            return 2;
        }

        try
        {
            Array.ForEach(chosen, part => part.Write([.. args.Skip(1)]));
            return 0;
        }
        catch (DllNotFoundException)
        {
            Console.Error.WriteLine("IPOPT was not found. Install coinor-libipopt-dev, or name another part.");
            return 2;
        }
    }

    /// <summary>Begins a table under a heading.</summary>
    public static void Table(string title, params string[] headings)
    {
        Console.WriteLine($"\n### {title}\n");
        Row(headings);
        Console.WriteLine($"|{string.Concat(headings.Select(_ => "---|"))}");
    }

    public static void Row(params string[] cells) => Console.WriteLine($"| {string.Join(" | ", cells)} |");

    /// <summary>The result of some work, and the median of its wall-clock times after a run that compiles it.</summary>
    public static (T Result, double Ms) Time<T>(int repeats, Func<T> work)
    {
        T result = work();
        return (result, Median(Enumerable.Range(0, repeats).Select(_ => Once(work).Ms)));
    }

    public static (T Result, double Ms) Once<T>(Func<T> work)
    {
        long began = Stopwatch.GetTimestamp();
        return (work(), Stopwatch.GetElapsedTime(began).TotalMilliseconds);
    }

    public static double Median(IEnumerable<double> values) =>
        values.Order().ToArray() is { Length: > 0 } all ? (all[(all.Length - 1) / 2] + all[all.Length / 2]) / 2 : double.NaN;

    public static double GeometricMean(IEnumerable<double> values) => Math.Exp(values.Average(Math.Log));
}
