using System.Text;
using Layline.Cli;
using Layline.Formats;
using Layline.Formats.Requests;
using Layline.Helm;
using Layline.Passage;
using static Layline.Formats.Figures;

namespace Layline.Training.Commands;

/// <summary>
/// <c>layline-train trial</c>: arrival rates and times of helms, the greedy helm and the router. It does not load libtorch.
/// </summary>
internal sealed class TrialCommand()
    : ToolCommand("trial", "Sail seeded legs with helms, the greedy helm and the router, and compare their times.")
{
    private static readonly (string Heading, string Name, Func<HelmScore, double?> Figure)[] Columns =
    [
        ("Arrived %", "arrivedPercent", one => one.ArrivedPercent),
        ("Mean h", "meanHours", one => one.MeanHours),
        ("Over router: median %", "medianOverRouterPercent", one => one.OverRouterPercent(0.5)),
        ("90th %", "p90OverRouterPercent", one => one.OverRouterPercent(0.9)),
        ("Over greedy %", "overGreedyPercent", one => one.OverGreedyPercent),
        ("Beats greedy %", "beatsGreedyPercent", one => one.BeatsGreedyPercent),
    ];

    private static readonly FileSetting Helms = new("helm", "A helm to try. May be repeated.", HelmFile.BuiltinName)
    { IsList = true, Default = HelmFile.BuiltinName };

    private static readonly CountSetting Legs = new("legs", 1, 100_000, "How many legs of 300 to 1,500 nm.") { Usual = 200 };
    private static readonly SwitchSetting Coastal =
        new("coastal", "Make them 300 to 900 nm by water, with both ends within 30 nm of land.");
    private static readonly OutputSetting Output = new("hours of every leg", ["csv"]);

    private readonly SeaOptions _sea = new("trial", severalBoats: false);

    public override string Examples =>
        "layline-train trial --grib atlantic.grb2 pacific.grb --polar boat.pol --helm builtin --helm boat.helm";

    protected override Setting[] OwnSettings => [.. _sea.All, Helms, Legs, Coastal, Output];

    protected override ExitStatus Run(Invocation call)
    {
        (SettingValues values, Reply reply, CancellationToken cancellation) = (call.Values, call.Reply, call.Cancellation);
        (string[] outputs, int count) = (call.Outputs(Output), values.OrUsual(Legs));
        TrainedHelm[] helms =
            [.. values.Texts(Helms).DefaultIfEmpty(HelmFile.BuiltinName).Select(name => HelmFile.Named(FileSource.Disk[name]))];
        PassageProblem[] legs = HelmTrial.Legs(_sea.Forecasts(values), _sea.Polars(values)[0], _sea.Coast(values),
            values[Coastal] ? LegKind.Coastal : LegKind.RoundLand, count, _sea.Seed(values));
        double[] Sail(string who, Func<PassageProblem, CancellationToken, Outcome<Route>> plan)
        {
            reply.Tell($"Sailing {Count(count, "leg")} with {who}.");
            return HelmTrial.Hours(legs, leg => plan(leg, cancellation));
        }

        double[] router = Sail("the router", new PassagePlanner { Threads = 1 }.Plan);
        double[] greedy = Sail("the greedy helm", HelmPlanner.Greedy.Plan);
        HelmScore[] scores =
        [
            .. helms.Select(helm => new HelmScore(helm.Name, Sail(helm.Name, new HelmPlanner(helm).Plan), router, greedy)),
            new("greedy", greedy, router, greedy),
            new("router", router, router, greedy),
        ];
        OutputFiles.Write(outputs.Select(path => (path, Encoding.UTF8.GetBytes(Csv(legs, scores)))), cancellation);

        var table = new TextTable<HelmScore>(scores);
        table.Left("Helm", one => one.Name);
        foreach ((string heading, _, Func<HelmScore, double?> figure) in Columns)
            table.Right(heading, one => figure(one) is { } value ? Fixed(value, 1) : "-");
        Field<HelmScore>[] fields =
        [
            new("name", one => one.Name),
            .. Columns.Select(column =>
                new Field<HelmScore>(column.Name, one => column.Figure(one) is { } value ? Figures.Round(value, 3) : null)),
        ];
        return reply.Succeed(() => $"{table}{Invocation.Wrote(outputs)}", json => json.WriteRows("helms", fields, scores));
    }

    private static string Csv(PassageProblem[] legs, HelmScore[] scores) => ((Field<int>[])
    [
        new("wind", n => legs[n].Forecast.Wind.Name),
        new("fromLat", n => Figures.Round(legs[n].From.LatDeg, DegreeDecimals)),
        new("fromLon", n => Figures.Round(legs[n].From.LonDeg, DegreeDecimals)),
        new("toLat", n => Figures.Round(legs[n].To.LatDeg, DegreeDecimals)),
        new("toLon", n => Figures.Round(legs[n].To.LonDeg, DegreeDecimals)),
        new("departure", n => Iso(legs[n].Departure)),
        .. scores.Select(one =>
            new Field<int>($"{one.Name} hours", n => double.IsFinite(one.Hours[n]) ? Figures.Round(one.Hours[n], 4) : null)),
    ]).Csv(Enumerable.Range(0, legs.Length));
}
