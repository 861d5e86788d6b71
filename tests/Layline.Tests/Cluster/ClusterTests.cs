using System.Text.Json.Nodes;
using Layline.Benchmarks.Cluster;
using Layline.Cli;
using Layline.Tests.Cli;
using Layline.Tests.Support;

namespace Layline.Tests.Cluster;

/// <summary>A real Redis and real workers. These run alone, because a sweep gives up on workers that are starved for seconds.</summary>
[Collection(nameof(ClusterTests)), CollectionDefinition(nameof(ClusterTests), DisableParallelization = true)]
public sealed class ClusterTests : IDisposable
{
    private readonly ScratchFolder _folder = new();
    private readonly LocalCluster _cluster;

    public ClusterTests() => _cluster = new LocalCluster(typeof(Tool).Assembly.Location, _folder.Root);

    public void Dispose()
    {
        _cluster.Dispose();
        _folder.Dispose();
    }

    [Fact]
    public void The_rows_are_the_local_sweeps_whatever_is_killed()
    {
        StartRedis();
        LocalCluster.Child[] workers = _cluster.StartWorkers(2);
        byte[] members = [.. Enumerable.Range(0, 3).SelectMany(member => new GribFixture
        {
            Hours = [0, 48, 240],
            FlowMs = (lat, lon, hour) => GribFixture.Swirl(lat + member, lon, hour / 10),
            Rules = $"set productDefinitionTemplateNumber=1; set typeOfEnsembleForecast=3; set perturbationNumber={member};",
        }.Bytes())];
        _folder.Write("boat.pol", "TWA\\TWS\t4\t40\n45\t2\t9\n180\t2\t12\n");
        Directory.CreateDirectory(_folder.PathOf("run"));
        _folder.Write("run/cut short.grb", [.. members, .. members[..40]]);
        _folder.Write("run/notes.txt", "No worker needs this.");
        string[] sweep =
        [
            "sweep", "--grib", _folder.PathOf("run"), "--coast", "none",
            "--boat", _folder.Write("boat.json", """{"polar": "boat.pol", "nightPercent": 90}"""),
            "--from", "40.5,-29.5", "--to", "43.5,-24.5", "--depart", "2026-06-01", "--every", "4h", "--count", "60", "--json",
        ];
        string[] spread = [.. sweep, "--cluster", _cluster.Url];
        ToolRun local = ToolRun.Of(sweep);
        Assert.Equal(180, local.Json["rows"]!.AsArray().Count);
        Assert.Contains("forecast-damaged", local.WarningCodes);

        AssertSame(local, ToolRun.Of(spread));

        // The sweep is killed part-way, and then a worker is, part-way through the rest.
        string journal = _folder.PathOf("rows.journal");
        LocalCluster.Child killed = _cluster.StartTool([.. spread, "--journal", journal]);
        LocalCluster.Await(() => File.Exists(journal) && new FileInfo(journal).Length > 5000, killed);
        killed.Kill();
        long kept = new FileInfo(journal).Length;
        Assert.InRange(File.ReadAllLines(journal).Length, 2, 150);
        LocalCluster.Child resumed = _cluster.StartTool([.. spread, "--journal", journal, "-o", "resumed.json"]);
        LocalCluster.Await(() => new FileInfo(journal).Length > kept + 5000, resumed);
        workers[0].Kill();
        Assert.False(resumed.Process.HasExited);
        LocalCluster.Await(() => resumed.Process.HasExited, resumed);

        Assert.True(resumed.Process.ExitCode == 0, resumed.Log);
        Assert.Equal(Answer(local.Json), Answer(JsonNode.Parse(File.ReadAllText(_folder.PathOf("resumed.json")))!));
        string[] lines = File.ReadAllLines(journal);
        Assert.Equal((181, 181), (lines.Length, lines.Distinct().Count()));
        Assert.All(workers, worker => Assert.Equal(2, worker.Log.Split("Received").Length - 1));

        // The dead worker is still listed, and is passed over.
        string[] demo = ["sweep", "--demo", "--count", "3", "--json"];
        AssertSame(ToolRun.Of(demo), ToolRun.Of([.. demo, "--cluster", _cluster.Url]));
    }

    [Fact]
    public void A_cluster_with_no_worker_is_named()
    {
        StartRedis();
        ToolRun.AssertRefused(["sweep", "--demo", "--cluster", $"{_cluster.Url}/99"], "cluster", "has no database 99");
        ToolRun.AssertRefused(["sweep", "--demo", "--cluster", $"{_cluster.Url}/first"], "setting", "/N");
        JsonNode json = ToolRun.Of("sweep", "--demo", "--cluster", $"{_cluster.Url}/0", "--json").Json;
        Assert.Equal("cluster", (string?)json["code"]);
        Assert.StartsWith($"no worker of {_cluster.Url} answers. Start some", (string?)json["message"]);
    }

    [Fact]
    public void A_wrong_password_is_told_but_not_shown()
    {
        StartRedis("--requirepass", "right");
        var run = ToolRun.Of("worker", "--cluster", _cluster.Url.Replace("//", "//:wrong@"));
        Assert.Equal(2, run.Status);
        Assert.Contains("refuses the login", run.Error);
        Assert.DoesNotContain("wrong", run.Error);
    }

    [Theory]
    [InlineData("worker")]
    [InlineData("sweep", "--demo")]
    public void A_cluster_that_is_not_there_is_refused(params string[] command)
    {
        ToolRun.AssertRefused([.. command, "--cluster", _cluster.Url], "cluster", "Redis does not answer", _cluster.Url);
        ToolRun.AssertRefused([.. command, "--cluster", "127.0.0.1"], "setting", "redis://HOST:PORT");
    }

    private static void AssertSame(ToolRun local, ToolRun spread) => Assert.Equal(Answer(local.Json), Answer(spread.Json));

    private static string Answer(JsonNode json)
    {
        json.AsObject().Remove("stats");
        return json.ToJsonString();
    }

    private void StartRedis(params string[] options)
    {
        ExternalTool.Run("redis-server", "--version");
        _cluster.StartRedis(options);
    }
}
