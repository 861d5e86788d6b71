using System.CommandLine;
using Layline.Formats;
using Layline.Numerics;
using Layline.Seakeeping;
using static Layline.Cli.OptionValues;

namespace Layline.Cli.Seakeeping;

/// <summary><c>layline roll</c>: the path on which a ship rolls least through a known sea.</summary>
internal sealed class RollCommand : PlannerCommand
{
    private readonly Argument<string> _scenario = Scenario();
    private readonly Option<string[]> _output = Outputs("path", RollResult.Extensions);
    private readonly Option<bool> _tradeOff = Flag("--trade-off", "Also plan for a series of limits on extra time.");

    private readonly Option<string> _method = One("--method", "beam|sfp|dijkstra", "The search. Default: beam, which carries the roll."),
        _extra = One("--extra-time", "PERCENT", "The most time to add to the direct path's. Default: 15 for beam, otherwise 100."),
        _iterations = One("--iterations", "N", "For sfp: how many iterations. Default: 10."),
        _seed = One("--seed", "N", "For sfp: the seed of its draws. Default: 1."),
        _horizon = One("--horizon", "N", "For dijkstra: how many legs to look ahead. Default: 2.");

    public RollCommand()
        : base("roll", "Find the path on which a ship rolls least through a known sea.")
    {
        Add(_scenario);
        foreach (Option option in (Option[])[_method, _extra, _tradeOff, _iterations, _seed, _horizon, _output, Threads, Repeat])
            Add(option);
    }

    public override string Examples => """
        layline roll examples/supply-run.json -o roll.svg --trade-off
        layline roll examples/supply-run.json --method sfp --extra-time 30 --json
        """;

    public override ExitStatus Run(ParseResult line, Reply reply, TimeProvider clock, CancellationToken cancellation)
    {
        HotCode.CompileInBackground("Layline.Seakeeping", "Layline.Seakeeping.Steering", "Layline.Seakeeping.Network");
        (RollPlanner planner, int repeats) = (ReadPlanner(line), ReadRepeats(line));
        double? extra = line.Number(_extra, RollProblem.MostExtraPercent, "a percentage");
        string[] outputs = line.GetValue(_output) ?? [];
        RollFormat[] formats = Array.ConvertAll(outputs, RollResult.FormatOf);
        var scenario = RollScenario.Read(line.GetRequiredValue(_scenario));
        foreach (string path in outputs)
            OutputFiles.Check(path, scenario.Inputs);

        RollProblem problem = scenario.Problem with { ExtraTimePercent = extra ?? scenario.Problem.ExtraTimePercent };
        bool trades = line.GetValue(_tradeOff);
        RollResult result = null!;
        Outcome<RollPlan> Search()
        {
            if (trades)
                planner.CheckTradeOff(problem);
            return planner.Plan(problem, cancellation);
        }

        void Save(RollPlan plan)
        {
            result = new RollResult(plan, scenario.Name, trades ? planner.TradeOff(plan, cancellation) : []);
            OutputFiles.Write(outputs.Zip(formats, (path, format) => (path, format(result, reply.Warnings))), cancellation);
        }

        return Answer(reply, repeats, () => scenario.Root.Make(Search), Save, _ => RollText.Write(result, outputs),
            (json, _) => result.WriteFields(json));
    }

    private RollPlanner ReadPlanner(ParseResult line)
    {
        var usual = new RollPlanner { Method = (RollMethod)(line.OneOf(_method, "beam", "sfp", "dijkstra") ?? 0) };
        int? For(RollMethod method, Option<string> option, int most, int least = 1) =>
            line.Count(option, most, least) is var count && (count is null || method == usual.Method) ? count
            : throw new InputException(Codes.Usage,
                $"{option.Name} is only for --method {method.ToString().ToLowerInvariant()}. Add that, or leave it out.");
        return usual with
        {
            Iterations = For(RollMethod.Sfp, _iterations, RollPlanner.MostIterations) ?? usual.Iterations,
            Seed = For(RollMethod.Sfp, _seed, int.MaxValue, least: 0) ?? usual.Seed,
            Horizon = For(RollMethod.Dijkstra, _horizon, RollPlanner.MostHorizon) ?? usual.Horizon,
            Threads = ReadThreads(line),
        };
    }
}
