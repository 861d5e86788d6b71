using Layline.Numerics;
using Layline.Seakeeping;
using static Layline.Formats.Requests.RollSettings;

namespace Layline.Formats.Requests;

/// <summary>The path on which a ship rolls least through a known sea.</summary>
internal sealed class RollJob : ScenarioJob<RollReport>
{
    private readonly SettingValues _values;
    private readonly RollScenario _scenario;
    private readonly RollPlanner _planner;

    public RollJob(InputFile scenario, SettingValues values)
    {
        HotCode.CompileInBackground("Layline.Seakeeping", "Layline.Seakeeping.Steering", "Layline.Seakeeping.Network");
        (_values = values).Check();
        var chosen = (RollMethod)(values[Method] ?? 0);
        int For(RollMethod method, CountSetting setting) => method == chosen || !values.Has(setting) ? values.OrUsual(setting)
            : throw new InputException(Codes.Usage,
                $"{setting} is only for {Method} {Method.Choices[(int)method]}. Add that, or leave it out.");
        _planner = new RollPlanner
        {
            Method = chosen,
            Iterations = For(RollMethod.Sfp, Iterations),
            Seed = For(RollMethod.Sfp, Seed),
            Horizon = For(RollMethod.Dijkstra, Horizon),
        };
        _scenario = RollScenario.Read(scenario);
    }

    public override IReadOnlyList<string> Inputs => _scenario.Inputs;

    public override Outcome<RollReport> Run(Job job)
    {
        RollPlanner planner = _planner with { Threads = job.Runner.Threads };
        RollProblem problem = _scenario.Problem with { ExtraTimePercent = _values[ExtraTime] ?? _scenario.Problem.ExtraTimePercent };
        Outcome<RollPlan> Search()
        {
            if (_values[TradeOff])
                planner.CheckTradeOff(problem);
            return planner.Plan(problem, job.Cancellation);
        }

        return job.Search(() => _scenario.Root.Make(Search), plan =>
            new RollReport(new RollResult(plan, _scenario.Name, _values[TradeOff] ? planner.TradeOff(plan, job.Cancellation) : [])));
    }
}
