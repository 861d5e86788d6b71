using Layline.Geometry;
using Layline.Helm;
using Layline.Helm.Steering;
using Layline.Numerics;
using Layline.Sea;
using Layline.Vessels;

namespace Layline.Training.QLearning;

/// <summary>Trains the thesis's agent as its section 3.4 does: under power, then under sail, then on the hard legs.</summary>
internal sealed class Curriculum : ITraining
{
    private const double MotorKn = 10, FirstRate = 1e-3, LastRate = 5e-5;

    // The angles are spread widest, since the answer turns sharply on their differences.
    private static readonly float[] Gains = [8, 8, 8, 4, 2, 1, 4];

    private static readonly QSettings Settings = new(Discount: 0.9, Agents: 16, BatchSize: 64, Memory: 50_000, TargetEvery: 100);

    private readonly DeepQ<Episode> _learner;
    private readonly Stage[] _stages;
    private readonly ulong _seed;
    private readonly int _updatesPerRound;

    public Curriculum(Forecast[] forecasts, Polar polar, Coast coast, ulong seed, bool paysEveryEnding, int legCount = 4000,
        int updatesPerRound = 500)
    {
        (int Forecast, OceanLeg Leg)[] legs = [.. forecasts.SelectMany((forecast, n) =>
            OceanLeg.Draw(forecast, coast, (legCount / forecasts.Length) + 1, SeededRandom.For(seed, ~n), LegKind.Clear)
                .Select(leg => (n, leg)))];
        var hull = new HullTable(polar);
        (int, OceanLeg)[] hard = [.. legs.OrderBy(one => SpeedKn(forecasts[one.Forecast].Wind, hull, one.Leg)).Take((legs.Length + 1) / 2)];
        _stages =
        [
            new("motor", 0.15, 1, 0.2, new OceanWorld(forecasts, Polar.Motor(MotorKn), coast, legs, paysEveryEnding)),
            new("sail", 0.65, 0.8, 0.2, new OceanWorld(forecasts, polar, coast, legs, paysEveryEnding)),
            new("hard legs", 1, 0.5, 0, new OceanWorld(forecasts, polar, coast, hard, paysEveryEnding)),
        ];
        (_seed, _updatesPerRound) = (seed, updatesPerRound);
        _learner = new(() => new TorchNetwork(TrainedHelm.ShapeOf(HelmKind.Thesis, 128, 128, 64), seed, gains: Gains), Settings);
    }

    public string Score => "Share of episodes that arrive, random turns included";

    public TorchNetwork Network => _learner.Network;

    public TrainedHelm Helm(string name, string madeBy) => new(name, HelmKind.Thesis, Network.Shape, Network.Export(), madeBy);

    public TrainingRound Run(int round, int rounds, CancellationToken cancellation)
    {
        int End(int stage) => stage < 0 ? 0 : (int)Math.Round(_stages[stage].Until * rounds);
        int number = Enumerable.Range(0, _stages.Length).First(stage => round < End(stage)), first = End(number - 1);
        Stage stage = _stages[number];
        SplitMix random = SeededRandom.For(_seed, round);
        if (round == first)
            _learner.Enter(stage.World, ref random);
        (double loss, double arrived) = _learner.Learn(stage.World, _updatesPerRound, done => (
            double.Lerp(stage.FirstRandom, stage.LastRandom, (round - first + done) / (End(number) - first)),
            double.Lerp(FirstRate, LastRate, (round + done) / rounds)), ref random, cancellation);
        return new TrainingRound(stage.Name, loss, arrived);
    }

    public void Save(BinaryWriter writer) => _learner.Save(writer);

    public void Load(BinaryReader reader) => _learner.Load(reader);

    public void Dispose() => _learner.Dispose();

    /// <summary>The mean speed along a leg in the wind at its departure. The hard legs are the slower half: light or foul winds.</summary>
    private static double SpeedKn(FlowField wind, HullTable hull, OceanLeg leg)
    {
        const int Places = 8;
        var line = new GreatCircle(leg.From, leg.To);
        return Enumerable.Range(0, Places).Average(n =>
        {
            Flow air = wind.At(line.At(line.LengthNm * n / Places, out double east, out double north), leg.Departure) ?? default;
            return hull.SpeedKn(air.SpeedKn, HullTable.OffWindDeg(new Vector(air.EastKn, air.NorthKn), new Vector(east, north)));
        });
    }

    /// <summary>
    /// A part of the curriculum, the share of the training at which it ends, and its chance of a random turn at each end.
    /// </summary>
    private sealed record Stage(string Name, double Until, double FirstRandom, double LastRandom, OceanWorld World);
}
