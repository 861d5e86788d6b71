using Layline.Geometry;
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

    public RollJob(InputFile scenario, SettingValues values, Job job)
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
        _scenario = RollScenario.Read(scenario, values, job);
    }

    public override ScenarioWorld World => _scenario.World;

    public override (double? LengthM, double? BeamM) Hull => (_scenario.Problem.Ship.LengthM, null);

    public override Outcome<RollReport> Run(Job job)
    {
        RollPlanner planner = _planner with { Threads = job.Runner.Threads };
        RollProblem problem = _scenario.Problem with { ExtraTimePercent = _values[ExtraTime] ?? _scenario.Problem.ExtraTimePercent };
        Outcome<RollPlan> Search()
        {
            if (_values[TradeOff])
                planner.CheckTradeOff(problem);
            Outcome<RollPlan> outcome = planner.Plan(problem, job.Cancellation);
            return outcome.HasPlan && Aground(outcome.Plan) is { } reason ? new(reason, outcome.Warnings) : outcome;
        }

        List<RollPlan> Others(RollPlan plan) =>
            _values[TradeOff] ? planner.TradeOff(plan, job.Cancellation).FindAll(other => Aground(other) is null) : [];
        return job.Search(() => World.Root.Make(Search),
            plan => new RollReport(new RollResult(plan, _scenario.Name, Others(plan)) { Site = World.Site }));
    }

    /// <summary>Why a path will not do, if the ship comes within half its length of the ground.</summary>
    private Notice? Aground(RollPlan plan)
    {
        if (_scenario.Shore is not { } shore)
            return null;
        (RollPoint[] track, double roomM) = (plan.Path.Track, plan.Problem.Ship.LengthM / 2);
        PlanePoint[] places = [.. ScenarioShore.Some(track).Select(point => new PlanePoint(point.At))];
        PlaneArea area = World.Area(places, roomM + (plan.Path.DurationS * plan.Problem.Ship.SpeedMs / (places.Length - 1)))!;
        List<Shape> shapes = shore.Shapes(shore.In(area, roomM), int.MaxValue / 100);
        bool Touches(Vector at) => shapes.Exists(one => (at - one.Centre).Length < one.ReachM + roomM && one.SignedDistanceM(at) < roomM);
        return Array.FindIndex(track, point => Touches(point.At)) is >= 0 and var first
            ? new Notice(Codes.NoRoute, $"the path comes within half a ship's length of the shore, a shoal or a zone at "
                + $"{area.Plane.ToEarth(new(track[first].At))}, and this planner does not steer round them. Move its ends to open "
                + $"water, or give a smaller {ExtraTime}.")
            : null;
    }
}
