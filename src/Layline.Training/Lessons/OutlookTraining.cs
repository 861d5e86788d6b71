using Layline.Geometry;
using Layline.Helm.Steering;
using Layline.Helm.Strategy;
using Layline.Numerics;
using Layline.Sea;
using static TorchSharp.torch;
using Vector3 = System.Numerics.Vector3;

namespace Layline.Training.Lessons;

/// <summary>
/// Trains the network of a helm's outlook. A lesson is a chart of the wind round a place at sea, and the winds that came afterwards. Each
/// is turned, stretched and strengthened at random, so that the network learns how weather moves and not the days that it is shown.
/// </summary>
internal sealed class OutlookTraining(Seas seas, ulong seed) : IDisposable
{
    // A batch has about so many nodes, whatever the size of its charts.
    private const int NodesPerBatch = 3072, Updates = 300, WarmingUpdates = 100;
    private const double FirstRate = 3e-3, Decay = 0.05, Steepest = 0.3;

    // The shares of lessons in which the wind has been watched only briefly, and in which the land is masked.
    private const double Newcomers = 0.15, Masked = 0.1;

    private const float LandWeight = 0.1f;

    // Many forecasts are of a small sea, where what is to come from upwind cannot be seen.
    private static readonly (int Rows, int Columns)[] Sizes = [(24, 32), (12, 16), (24, 32), (18, 24), (6, 10), (24, 32), (14, 14)];

    // Most of what a boat loses to a wrong outlook comes from its first day.
    private static readonly float[] LeadWeights = [3, 3, 2.2f, 2, 1.6f, 1.2f, 0.6f, 0.3f, 0.15f, 0.1f];

    public TorchGridNetwork Network { get; } = new(WindChart.ShapeOf(1, 2, 4, 6, 4, 2, 1), seed, Decay);

    /// <summary>Its score is the share that is removed of the error of taking the present wind to last.</summary>
    public TrainingRound Run(int round, int rounds, CancellationToken cancellation)
    {
        SplitMix random = SeededRandom.For(seed, round);
        double loss = 0, presentLoss = 0;
        for (int update = 0; update < Updates; update++)
        {
            cancellation.ThrowIfCancellationRequested();
            using var scope = NewDisposeScope();
            (int rows, int columns) = Sizes[update % Sizes.Length];
            int charts = NodesPerBatch / (rows * columns), done = (round * Updates) + update;
            Tensor Grids(int perNode) => zeros(charts, rows, columns, perNode);
            Tensor views = Grids(WindChart.PerNode), answers = Grids(WindChart.PerAnswer), weights = Grids(WindChart.PerAnswer);
            for (int chart = 0; chart < charts; chart++)
            {
                Span<float> Part(Tensor all, int perNode) =>
                    TorchWeights.Floats(all).Slice(chart * rows * columns * perNode, rows * columns * perNode);
                presentLoss += Teach(ref random, rows, columns, Part(views, WindChart.PerNode), Part(answers, WindChart.PerAnswer),
                    Part(weights, WindChart.PerAnswer)) / answers.numel();
            }

            loss += Network.Learn(((Network.Run(views) - answers).square() * weights).mean(),
                FirstRate * Math.Min((done + 1.0) / WarmingUpdates, 1 - ((double)done / rounds / Updates)), Steepest);
        }

        return new TrainingRound("outlook", loss / Updates, presentLoss > 0 ? 1 - (loss / presentLoss) : double.NaN);
    }

    public void Dispose() => Network.Dispose();

    /// <summary>Fills a view, the right answers, and how much each counts. Returns the loss of answering that the wind will last.</summary>
    private double Teach(ref SplitMix random, int rows, int columns, Span<float> view, Span<float> answers, Span<float> weights)
    {
        FlowField wind = seas.Draw(ref random);
        double stepNm = WindFrame.FinestNm * Math.Pow(WindFrame.CoarsestNm / WindFrame.FinestNm, random.Uniform());
        var frame = new WindFrame(ChartPoint.Of(seas.Place(wind, ref random, _ => true), 0), rows, columns,
            new Vector(stepNm * random.Between(0.9, 1.1), stepNm))
        { North = Vector.Towards(random.Between(-20, 20)) };
        double hours = random.Uniform() * Math.Max(wind.Hours[^1] - WindChart.LatelyHours, 0);
        double watchedHours = random.Uniform() < Newcomers ? Math.Max(random.Between(-6, 36), 0) : WindChart.MemoryHours;
        var chart = new WindChart(frame, new Sighting(wind.Steps, hours), watchedHours, Math.Exp(random.Between(-0.2, 0.25)));
        chart.Look(view);
        Sighting[] later = [.. WindChart.LeadsHours.Where(lead => hours + lead <= wind.Hours[^1])
            .Select(lead => new Sighting(wind.Steps, hours + lead))];
        (bool hidesLand, double presentLoss) = (random.Uniform() < Masked, 0);
        Span<Vector3> right = stackalloc Vector3[later.Length];
        for (int node = 0; node < frame.Nodes; node++)
        {
            Span<float> seen = view.Slice(WindChart.PerNode * node, WindChart.PerNode);
            bool isLand = WindChart.IsKnown(seen) && seas.IsAboutLand(frame.Place(node).Position);
            if (isLand && hidesLand)
                seen.Clear();
            if (!WindChart.IsKnown(seen))
                continue;

            // A knot of error costs a boat more in a light wind.
            float strength = WindChart.Strength(seen), weight = (isLand ? LandWeight : 1) * 2 / (1 + (strength * strength));
            chart.Answer(node, seen, later, right);
            for (int lead = 0; lead < later.Length; lead++)
            {
                if (float.IsNaN(right[lead].Z))
                    continue;
                int at = (WindChart.PerAnswer * node) + (WindChart.PerLead * lead);
                right[lead].CopyTo(answers[at..]);
                weights.Slice(at, WindChart.PerLead).Fill(weight * LeadWeights[lead]);
                presentLoss += weight * LeadWeights[lead] * Vector3.DistanceSquared(right[lead], WindChart.Unchanged(seen, lead));
            }
        }

        return presentLoss;
    }
}
