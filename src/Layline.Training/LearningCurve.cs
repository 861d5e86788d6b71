using System.Text.Json;
using Layline.Cli;
using Layline.Formats;
using static Layline.Formats.Figures;

namespace Layline.Training;

/// <summary>The rounds so far, as a line of progress, a table or a chart.</summary>
internal sealed class LearningCurve
{
    private static readonly Field<Point>[] Columns =
    [
        new("round", point => (double)point.Number),
        new("stage", point => point.Round.Stage),
        new("elapsedS", point => Figures.Round(point.Seconds, 2)),
        new("loss", point => Figures.Round(point.Round.Loss, 6)),
        new("score", point => double.IsFinite(point.Round.Score) ? Figures.Round(point.Round.Score, 4) : null),
    ];

    private readonly List<Point> _points = [];

    public int Count => _points.Count;

    public static LearningCurve Load(BinaryReader reader)
    {
        var curve = new LearningCurve();
        for (int count = reader.ReadInt32(); curve.Count < count;)
        {
            var round = new TrainingRound(reader.ReadString(), reader.ReadDouble(), reader.ReadDouble());
            curve._points.Add(new Point(curve.Count + 1, round, reader.ReadDouble()));
        }

        return curve;
    }

    public void Add(TrainingRound round, double seconds) =>
        _points.Add(new Point(Count + 1, round, seconds + (Count > 0 ? _points[^1].Seconds : 0)));

    public void Save(BinaryWriter writer)
    {
        writer.Write(Count);
        foreach ((_, TrainingRound round, double seconds) in _points)
        {
            writer.Write(round.Stage);
            Array.ForEach([round.Loss, round.Score, seconds], writer.Write);
        }
    }

    public string Progress(int rounds)
    {
        (int number, TrainingRound round, double seconds) = _points[^1];
        return $"Round {number} of {rounds}, {round.Stage}: loss {Fixed(round.Loss, 4)}"
            + (double.IsFinite(round.Score) ? $", score {Fixed(round.Score, 3)}" : "")
            + (number < rounds ? $", {ProgressBar.Left(TimeSpan.FromSeconds(seconds * (rounds - number) / number))}" : "");
    }

    public string Csv() => Columns.Csv(_points);

    public void WriteRows(Utf8JsonWriter json) => json.WriteRows("rounds", Columns, _points);

    public string Chart(string madeBy, string score)
    {
        (double, string)[] stages = [.. _points.Zip(_points.Skip(1)).Where(pair => pair.First.Round.Stage != pair.Second.Round.Stage)
            .Select(pair => (pair.First.Seconds, pair.Second.Round.Stage))];
        string Plot(string title, Func<TrainingRound, double> figure, double top) =>
            _points.FindAll(point => double.IsFinite(figure(point.Round))) is not [_, ..] known ? ""
            : new TimePlot(title, leastSpan: 0.01) { Events = stages }
                .Add(known.Select(point => (point.Seconds, figure(point.Round))), Svg.Stroke(Svg.Track, 2))
                .Draw(new Pixel(0, top), new Pixel(1100, 310));
        return Svg.Sheet("Learning curve", Svg.Brief(madeBy, 160), Plot(score, round => round.Score, 40),
            Plot("Loss", round => round.Loss, 440));
    }

    private sealed record Point(int Number, TrainingRound Round, double Seconds);
}
