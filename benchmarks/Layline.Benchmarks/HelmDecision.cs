using Layline.Formats;
using Layline.Geometry;
using Layline.Helm;
using Layline.Helm.Steering;
using Layline.Helm.Strategy;
using Layline.Passage;
using Layline.Passage.Water;
using Layline.Sea;

namespace Layline.Benchmarks;

/// <summary>
/// One decision at sea, from looking at the wind to the order, and one plan of the way, 900 nm from the finish. The weights of the thesis's
/// network do not change its time.
/// </summary>
public class HelmDecision
{
    private const double Hours = 19.5;

    private readonly IHelmsman _greedy, _builtin, _thesis;
    private readonly Navigator _navigator;
    private readonly Waterway _way;
    private readonly Situation _now;

    public HelmDecision()
    {
        Forecast weather = Ocean.Forecast();
        PassageProblem passage = Ocean.Eastwards(15, weather);
        _way = new Stretches(passage, new ForecastArea(passage), default).Lay([])![0];
        var watch = new Watch(_way.Way[0], Ocean.Departure.AddHours(Hours), new Sighting(weather.Wind.Steps, Hours), null);
        _now = new Situation(watch, new ChartPoint(0.75, 0), new Vector(1, 0), 45, default, new(-6, -11), default) { Far = _way.Way[^1] };
        (_builtin, Navigator? navigator) = HelmFile.Builtin().TakeOver(passage, null, default);
        NetworkShape shape = TrainedHelm.ShapeOf(HelmKind.Thesis, 128, 128, 64);
        (_greedy, _navigator) = (new VmgHelmsman(passage, now => now.ToMark), navigator!);
        _thesis = new ThesisHelmsman(passage, new Network(shape, new float[shape.Weights]));
        PlanTheWay();
    }

    [Benchmark(Baseline = true)]
    public double Greedy() => _greedy.Steer(_now, _ => true).Nm;

    [Benchmark]
    public double Builtin() => _builtin.Steer(_now, _ => true).Nm;

    [Benchmark]
    public double Thesis() => _thesis.Steer(_now, _ => true).Nm;

    [Benchmark]
    public double PlanTheWay()
    {
        var guard = new LandGuard(_way, default);
        _navigator.Guide(guard, _now.Watch);
        return guard.Mark.Lat;
    }
}
