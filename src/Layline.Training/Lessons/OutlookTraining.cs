using Layline.Geometry;
using Layline.Helm.Steering;
using Layline.Helm.Strategy;
using Layline.Numerics;
using Layline.Sea;
using static TorchSharp.torch;

namespace Layline.Training.Lessons;

/// <summary>
/// Trains the network of a helm's outlook. A lesson is the wind round a place at sea, and the wind that came there afterwards. Each is
/// turned, stretched and strengthened at random, so that the network learns how weather moves and not the few days that it is shown.
/// </summary>
internal sealed class OutlookTraining : IDisposable
{
    private const int BatchSize = 256, Updates = 400, Places = 20_000;
    private const double FirstRate = 2e-3, Decay = 1;

    // The shares of lessons in which the wind has been watched for under 18 hours, and is known only nearby.
    private const double Newcomers = 0.2, SmallAreas = 0.5;

    private readonly (FlowField Wind, ChartPoint At)[] _places = new (FlowField, ChartPoint)[Places];
    private readonly ulong _seed;

    public OutlookTraining(Seas seas, ulong seed)
    {
        var random = new SplitMix(~seed);
        for (int n = 0; n < Places; n++)
        {
            FlowField wind = seas.Draw(ref random);
            _places[n] = (wind, ChartPoint.Of(seas.Place(wind, ref random, _ => true), 0));
        }

        (_seed, Network) = (seed, new TorchNetwork(WindPatch.ShapeOf(160, 80), seed, Decay));
    }

    public TorchNetwork Network { get; }

    /// <summary>Its score is the share that is removed of the error of taking the present wind to last.</summary>
    public TrainingRound Run(int round, int rounds, CancellationToken cancellation)
    {
        SplitMix random = SeededRandom.For(_seed, round);
        int outputs = Network.Shape.Outputs;
        using var batch = new Batch(Network.Shape, BatchSize);
        using Tensor answers = zeros(BatchSize, outputs), known = zeros(BatchSize, outputs), lasting = zeros(BatchSize, outputs);
        double loss = 0, presentLoss = 0;
        for (int update = 0; update < Updates; update++)
        {
            cancellation.ThrowIfCancellationRequested();
            for (int row = 0; row < BatchSize; row++)
            {
                Span<float> Row(Tensor values) => TorchNetwork.Floats(values).Slice(row * outputs, outputs);
                Teach(ref random, batch.Scalar(row), Row(answers), Row(known), Row(lasting));
            }

            using var scope = NewDisposeScope();
            presentLoss += ((lasting - answers) * known).square().mean().item<float>();
            loss += Network.Learn(((Network.Run(batch) - answers) * known).square().mean(),
                FirstRate * (1 - ((round + ((double)update / Updates)) / rounds)));
        }

        return new TrainingRound("outlook", loss / Updates, presentLoss > 0 ? 1 - (loss / presentLoss) : double.NaN);
    }

    public void Dispose() => Network.Dispose();

    /// <summary>A view, the right answer, 1 for each part of that which is known, and the answer that the wind will last.</summary>
    private void Teach(ref SplitMix random, Span<float> view, Span<float> answer, Span<float> known, Span<float> lasting)
    {
        (FlowField wind, ChartPoint at) = _places[random.Below(Places)];
        double hours = random.Uniform() * Math.Max(wind.Hours[^1] - WindPatch.LatelyHours, 0);
        double reachDeg = random.Uniform() < SmallAreas ? 25 : double.PositiveInfinity;
        var now = new Sighting(wind.Steps, hours);
        var patch = new WindPatch(now, random.Uniform() < Newcomers ? Math.Max(random.Between(-4, 18), 0) : WindPatch.FormerlyHours)
        {
            North = Vector.Towards(random.Between(-20, 20)),
            Stretch = Math.Exp(random.Between(-0.3, 0.3)),
            Gain = Math.Exp(random.Between(-0.2, 0.3)),
            Area = new Bounds(at.Lon - Edge(ref random, reachDeg), at.Lat - Edge(ref random, reachDeg / 2),
                at.Lon + Edge(ref random, reachDeg), at.Lat + Edge(ref random, reachDeg / 2)),
        };
        patch.Look(at, view);
        for (int lead = 0; lead < WindPatch.LeadsHours.Length; lead++)
        {
            double then = hours + WindPatch.LeadsHours[lead];
            patch.Answer(at, lead, new Sighting(wind.Steps, then).Near(at), answer);
            patch.Answer(at, lead, now.Near(at), lasting);
            known.Slice(WindPatch.PerLead * lead, WindPatch.PerLead).Fill(then <= wind.Hours[^1] ? 1 : 0);
        }
    }

    private static double Edge(ref SplitMix random, double reachDeg) => random.Between(0.02, 1) * reachDeg;
}
