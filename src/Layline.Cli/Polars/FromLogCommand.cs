using System.Text;
using System.Text.Json;
using Layline.Formats;
using Layline.Formats.Logs;
using Layline.Formats.Polars;
using Layline.Formats.Requests;
using Layline.Vessels;

namespace Layline.Cli.Polars;

/// <summary><c>layline polar from-log</c>: a polar from what the boat has really done.</summary>
internal sealed class FromLogCommand()
    : ToolCommand("from-log", "Make a polar from NMEA 0183 logs, with the number of samples in each cell.")
{
    private const string Extensions = ".pol, .csv or .json";

    private static readonly Field<Cell>[] Fields =
    [
        new("twsKn", cell => cell.TwsKn), new("twaDeg", cell => cell.TwaDeg), new("speedKn", cell => cell.SpeedKn),
        new("samples", cell => (double)cell.Samples), new("measured", cell => cell.IsMeasured),
    ];

    private static readonly OutputSetting Output = new("polar", Extensions);

    private static readonly NumberSetting Percentile = new("percentilePercent", 0, 100, "Which of a cell's speeds to take.") { Usual = 50 };

    private static readonly CountSetting Least = new("minSamples", 1, 1_000_000, "The fewest samples that measure a cell.") { Usual = 30 };

    private static readonly SwitchSetting OverGround = new("overGround", "Use the speed over the ground, if the paddle wheel reads wrong.");

    public override Operand Operand => new("LOG", "Logs of NMEA 0183.", IsList: true);

    public override string Examples => "layline polar from-log june.nmea july.nmea --percentile 75 -o boat.pol";

    protected override Setting[] OwnSettings => [Percentile, Least, OverGround, Output];

    protected override ExitStatus Run(Invocation call)
    {
        (Reply reply, CancellationToken cancellation) = (call.Reply, call.Cancellation);
        (double percentile, int least) = (call.Values.OrUsual(Percentile), call.Values.OrUsual(Least));
        (string[] paths, string[] outputs) = (call.Operands, call.Outputs(Output));
        Func<LoggedPolar, byte[]>[] formats = Array.ConvertAll(outputs, path => FormatOf(path, reply));
        List<List<LogSample>> runs = [];
        foreach (string path in paths)
        {
            cancellation.ThrowIfCancellationRequested();
            var log = new NmeaLog(path, call.Values[OverGround]);
            log.Warnings.ForEach(reply.Warn);
            if (log.WheelDoubt is { } doubt)
            {
                reply.Warn(new Notice(Codes.Log, $"{path} {doubt}. If the paddle wheel is fouled or badly calibrated, the polar is as far "
                    + $"out. Give {OverGround} to use the GPS's speed."));
            }

            runs.AddRange(log.Runs);
        }

        var logged = new LoggedPolar(string.Join(", ", paths.Select(Path.GetFileName)), runs, percentile, least);
        if (Rows(logged).Any(row => row.Any(cell => cell.IsMeasured && cell.SpeedKn > 1.2 * cell.TwsKn)))
            reply.Warn(new Notice(Codes.Log, "the boat outruns the wind in some cells. If it was motoring, cut that from the log."));
        OutputFiles.Write(outputs.Zip(formats, (path, format) => (path, format(logged))), cancellation);
        return reply.Succeed(() => $"""
            {Table(logged)}
            Cells    knots, and the number of samples; ~ marks a speed that is filled in, for want of {least}
            Using    {logged.Used} samples of steady sailing, out of {runs.Sum(run => run.Count)}; percentile {Words.Number(percentile)}
            {Invocation.Wrote(outputs)}
            """, json => WriteFields(json, logged));
    }

    private static Func<LoggedPolar, byte[]> FormatOf(string path, Reply reply) => Path.GetExtension(path).ToLowerInvariant() switch
    {
        ".pol" => logged => Encoding.UTF8.GetBytes(PolarOutput.Table(logged.Polar, '\t')),
        ".csv" => logged => Encoding.UTF8.GetBytes(Fields.Csv(Rows(logged).SelectMany(row => row))),
        ".json" => logged => JsonResult.Of("ok", reply.Warnings, json => WriteFields(json, logged)),
        _ => throw OutputFiles.UnknownKind(path, Extensions),
    };

    private static void WriteFields(Utf8JsonWriter json, LoggedPolar logged)
    {
        json.WriteNumber("samples", logged.Used);
        json.WriteRows("cells", Fields, Rows(logged).SelectMany(row => row));
    }

    private static Cell[][] Rows(LoggedPolar logged) => [.. logged.Polar.AnglesDeg.Zip(logged.Samples, (twa, counts) =>
        logged.Polar.WindsKn.Zip(counts, (tws, count) =>
            new Cell(tws, twa, Figures.Round(logged.Polar.SpeedKn(tws, twa), 2), count, count >= logged.LeastSamples)).ToArray())];

    private static string Table(LoggedPolar logged)
    {
        var table = new TextTable<Cell[]>(Rows(logged));
        table.Right("Angle", row => $"{Words.Number(row[0].TwaDeg)}°");
        foreach ((int n, double tws) in logged.Polar.WindsKn.Index())
        {
            int width = logged.Samples.Max(counts => Words.Number(counts[n]).Length) + 2;
            table.Right($"{Words.Number(tws)} kn".PadRight(width + 5), row =>
                $"{(row[n].IsMeasured ? "" : "~")}{Figures.Fixed(row[n].SpeedKn, 1)} {$"({row[n].Samples})".PadRight(width)}");
        }

        return table.ToString();
    }

    private sealed record Cell(double TwsKn, double TwaDeg, double SpeedKn, int Samples, bool IsMeasured);
}
