using Layline.Formats;
using Layline.Geometry;
using Layline.Helm;
using Layline.Helm.Steering;
using Layline.Passage;

namespace Layline.Benchmarks;

/// <summary>
/// One decision at sea, from looking at the wind to the order. The weights of the thesis's network do not change its time.
/// </summary>
public class HelmDecision
{
    private readonly IHelmsman _greedy, _builtin, _thesis;
    private readonly Situation _now =
        new(new ChartPoint(0, 0), 7.5, new ChartPoint(15, 0), new Vector(1, 0), 900, default, new(-6, -11), default);

    public HelmDecision()
    {
        PassageProblem passage = Ocean.Eastwards(15, Ocean.Forecast());
        NetworkShape shape = TrainedHelm.ShapeOf(HelmKind.Thesis, 128, 128, 64);
        (_greedy, _builtin) = (new VmgHelmsman(passage, null), HelmFile.Builtin().TakeOver(passage));
        _thesis = new ThesisHelmsman(passage, new Network(shape, new float[shape.Weights]));
    }

    [Benchmark(Baseline = true)]
    public double Greedy() => _greedy.Steer(_now, _ => true).Nm;

    [Benchmark]
    public double Builtin() => _builtin.Steer(_now, _ => true).Nm;

    [Benchmark]
    public double Thesis() => _thesis.Steer(_now, _ => true).Nm;
}
