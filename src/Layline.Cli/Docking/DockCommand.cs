using System.CommandLine;
using Layline.Docking;
using Layline.Formats;
using Layline.Numerics;
using Layline.Search;
using static Layline.Cli.OptionValues;

namespace Layline.Cli.Docking;

/// <summary><c>layline dock</c>: the thrust and steering that bring a motorboat to rest in a berth.</summary>
internal sealed class DockCommand : PlannerCommand
{
    private readonly Argument<string> _scenario = Scenario();
    private readonly Option<string[]> _output = Outputs("plan", DockFile.Extensions);
    private readonly Option<string> _seed = One("--seed", "N", "The seed of the trial's noise, in place of the scenario's.");

    private readonly Option<bool> _trial = Flag("--trial", "Run the plan many times under feedback, in noisy current."),
        _fitMargin = Flag("--fit-margin", "Widen the margin until a trial's runs keep it, and then run a trial on the next seed."),
        _gains = Flag("--gains", "Add the feedback law's matrices to the JSON.");

    public DockCommand()
        : base("dock", "Plan the thrust and steering that bring a motorboat to rest in a berth.")
    {
        Add(_scenario);
        foreach (Option option in (Option[])[_trial, _fitMargin, _seed, _gains, _output, Threads, Repeat])
            Add(option);
    }

    public override string Examples => """
        layline dock examples/marina.json -o marina.svg -o controls.csv
        layline dock examples/slip.json --fit-margin --json
        """;

    public override ExitStatus Run(ParseResult line, Reply reply, TimeProvider clock, CancellationToken cancellation)
    {
        HotCode.CompileInBackground("Layline.Search.Control", "Layline.Docking.Planning", "Layline.Docking.Replay", "Layline.Docking");
        (int threads, int repeats, int? seed) = (ReadThreads(line), ReadRepeats(line), line.Count(_seed, int.MaxValue, least: 0));
        bool fits = line.GetValue(_fitMargin), tries = fits || line.GetValue(_trial);
        if (seed is not null && !tries)
            throw new InputException(Codes.Usage, "--seed is only for a trial. Add --trial or --fit-margin, or leave it out.");
        string[] outputs = line.GetValue(_output) ?? [];
        DockFormat[] formats = Array.ConvertAll(outputs, DockFile.FormatOf);
        if (line.GetValue(_gains) && !reply.IsJson && !outputs.Any(path => path.EndsWith(".json", StringComparison.OrdinalIgnoreCase)))
            throw new InputException(Codes.Usage, "--gains is only for JSON. Add --json or -o FILE.json, or leave it out.");
        var scenario = DockScenario.Read(line.GetRequiredValue(_scenario));
        foreach (string path in outputs)
            OutputFiles.Check(path, scenario.Inputs);

        var planner = new DockPlanner { Threads = threads };
        DockTrial trial = scenario.Trial with { Seed = seed ?? scenario.Trial.Seed };
        Outcome<DockPlan> Search()
        {
            if (tries)
                trial.CheckSize(scenario.Dock);
            Outcome<DockPlan> outcome = planner.Plan(scenario.Dock, cancellation);
            return fits && outcome.HasPlan ? planner.FitMargin(outcome.Plan, trial, cancellation) : outcome;
        }

        DockResult result = null!;
        void Save(DockPlan plan)
        {
            result = new DockResult(plan, scenario.Name)
            {
                Trial = tries ? Try(plan, trial, fits, threads, reply, cancellation) : null,
                HasGains = line.GetValue(_gains),
            };
            OutputFiles.Write(outputs.Zip(formats, (path, format) => (path, format(result, reply.Warnings))), cancellation);
        }

        return Answer(reply, repeats, () => scenario.Root.Make(Search), Save, _ => DockText.Write(result, outputs),
            (json, _) => result.WriteFields(json));
    }

    /// <summary>A margin is judged on other runs than those that it was fitted to, which would flatter it.</summary>
    private static (DockTrial, TrialResult) Try(
        DockPlan plan, DockTrial trial, bool wasFitted, int threads, Reply reply, CancellationToken cancellation)
    {
        trial = wasFitted ? trial with { Seed = unchecked(trial.Seed + 1) } : trial;
        using var pool = new WorkerPool(threads, cancellation);
        TrialResult result = trial.Run(plan, pool);
        foreach (Notice warning in DockChecks.About(result, wasFitted).Where(one => reply.Warnings.All(told => told.Code != one.Code)))
            reply.Warn(warning);
        return (trial, result);
    }
}
