using System.Text;
using System.Text.Json.Nodes;
using Layline.Cli;
using Layline.Formats;
using Layline.Geometry;
using Layline.Sea;
using Layline.Tests.Support;
using Layline.Training.QLearning;

namespace Layline.Training.Tests;

public sealed class TrainingToolTests : IDisposable
{
    private readonly ScratchFolder _folder = new();
    private readonly string[] _sea;

    public TrainingToolTests()
    {
        Assert.SkipUnless(TorchWeights.IsSupported, "libtorch is set up only for Linux on x64.");
        var wind = new GribFixture
        {
            Lats = (20, 50, 7),
            Lons = (300, 340, 9),
            Hours = [0, 120, 240],
            FlowMs = (lat, lon, hour) => (6 * Math.Sin((lat / 7) + (hour / 90)), 6 + (2 * Math.Cos(lon / 9))),
        };
        string polar = _folder.Write("boat.pol", "TWA\\TWS 6 20\n45 4 7\n90 6 10\n180 3 7\n");
        _sea = ["--grib", wind.Write(_folder, "wind.grb2"), "--polar", polar, "--coast", "none"];
    }

    [Fact]
    public void A_stopped_training_goes_on_and_its_helm_beats_the_greedy_one()
    {
        string helm = _folder.PathOf("a.helm"), checkpoint = helm + ".checkpoint", curve = _folder.PathOf("curve.csv");
        string[] teach = ["teach", .. _sea, "--rounds", "2", "-o", helm, "-o", curve, "-o", _folder.PathOf("curve.svg")];
        Assert.Equal(130, Run(teach, stopAfterRound: true).Status);
        Assert.False(File.Exists(helm));

        byte[] saved = File.ReadAllBytes(checkpoint);
        Assert.Contains("error[checkpoint]: the checkpoint " + checkpoint + " belongs to other options",
            Run([.. teach, "--seed", "2"]).Error);
        File.WriteAllBytes(checkpoint, saved[..^100]);
        Assert.Contains("is damaged", Run(teach).Error);
        File.WriteAllBytes(checkpoint, saved);

        (int status, _, string error) = Run(teach);
        Assert.Equal((0, false), (status, File.Exists(checkpoint)));
        Assert.DoesNotContain("Round 1 of", error);
        Assert.Equal(["round", "1", "2"], File.ReadLines(curve).Select(row => row.Split(',')[0]));
        Assert.Equal("layline-train teach --grib wind.grb2 --polar boat.pol --coast none --seed 1 --rounds 2", HelmFile.Read(helm).MadeBy);

        JsonArray rows = JsonNode.Parse(Run(["trial", .. _sea, "--helm", helm, "--legs", "12", "--json"]).Output)!["helms"]!.AsArray();
        Assert.Equal(["a.helm", "greedy", "router"], rows.Select(row => (string)row!["name"]!));
        Assert.All(rows, row => Assert.Equal(100, (double)row!["arrivedPercent"]!));
        Assert.Equal([rows[2], rows[0], rows[1]], rows.OrderBy(row => (double)row!["meanHours"]!));
    }

    [Fact]
    public void The_curriculum_ends_in_the_same_weights_however_often_it_is_stopped()
    {
        const int Rounds = 7;
        Forecast[] forecasts = [new(Weather.Steady(0, 12))];
        Curriculum Begin() => new(forecasts, Boats.Sloop, Coast.None, seed: 5, paysEveryEnding: true, legCount: 10, updatesPerRound: 3);
        using Curriculum whole = Begin();
        float[] first = whole.Network.Export(), last = [];
        string[] stages =
            [.. Enumerable.Range(0, Rounds).Select(round => whole.Run(round, Rounds, TestContext.Current.CancellationToken).Stage)];
        Assert.Equal(["motor", "sail", "hard legs"], stages.Distinct());

        var checkpoint = new Checkpoint(_folder.PathOf("checkpoint"), "command", "fingerprint");
        for (int round = 0; round < Rounds; round++)
        {
            using Curriculum part = Begin();
            LearningCurve curve = checkpoint.Resume(part);
            curve.Add(part.Run(curve.Count, Rounds, TestContext.Current.CancellationToken), 1);
            checkpoint.Save(part, curve);
            last = part.Network.Export();
        }

        Assert.Equal(whole.Network.Export(), last);
        Assert.NotEqual(first, last);
    }

    [Fact]
    public void A_loss_that_is_not_a_number_stops_the_training()
    {
        using var network = new TorchNetwork(Helm.NetworkShape.Dense(1, 1), seed: 1);
        using var loss = TorchSharp.torch.tensor(float.NaN);
        Assert.Equal("diverged", Assert.Throws<InputException>(() => network.Learn(loss, 0.1)).Code);
    }

    [Theory]
    [InlineData("error[usage]: teach needs somewhere to put the helm", "teach")]
    [InlineData("error[output]: cannot tell what to write", "thesis", "-o", "a.txt")]
    [InlineData("error[setting]: --rounds '0'", "teach", "--rounds", "0")]
    [InlineData("error[file-missing]: the helm file none.helm", "trial", "--helm", "none.helm")]
    public void Bad_input_is_refused(string message, params string[] args)
    {
        (int status, _, string error) = Run([.. args, .. _sea]);
        Assert.Equal(2, status);
        Assert.StartsWith(message, error);
    }

    [Theory]
    [InlineData("teach")]
    [InlineData("thesis")]
    public void A_small_sea_is_refused(string command)
    {
        var wind = new GribFixture { Lats = (50, 52, 3), Lons = (350, 352, 3), Hours = [0, 24], FlowMs = (_, _, _) => (5, 5) };
        string error = Run([command, "--grib", wind.Write(_folder, "bay.grb2"), .. _sea[2..], "-o", _folder.PathOf("a.helm")]).Error;
        Assert.StartsWith("error[forecast-area]: bay.grb2", error);
    }

    public void Dispose() => _folder.Dispose();

    private static (int Status, string Output, string Error) Run(string[] args, bool stopAfterRound = false)
    {
        using var stop = new CancellationTokenSource();
        using MemoryStream output = new(), error = new Watched(stopAfterRound ? stop : null);
        int status = Tool.Run(args, new Terminal(output, error, TimeProvider.System), stop.Token, TrainingTool.Root());
        return (status, Encoding.UTF8.GetString(output.ToArray()), Encoding.UTF8.GetString(error.ToArray()));
    }

    /// <summary>Standard error, with someone who presses Ctrl-C at its first line.</summary>
    private sealed class Watched(CancellationTokenSource? stop) : MemoryStream
    {
        public override void Flush() => stop?.Cancel();
    }
}
