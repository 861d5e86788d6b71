using System.Security.Cryptography;
using Layline.Cluster;
using Layline.Formats;
using Layline.Passage.Sweeps;
using Layline.Tests.Support;

namespace Layline.Tests.Cluster;

public sealed class DealingTests
{
    private static readonly SweepCell[] Cells = [.. Enumerable.Range(0, 4).SelectMany(forecast =>
        Enumerable.Range(0, 70).Select(day => new SweepCell(GribFixture.DefaultRun.AddDays(day), 0, forecast)))];

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void Every_cell_is_dealt_once_and_a_lot_is_shared_only_at_the_end(int seed)
    {
        var (queue, random) = (new LotQueue(Cells), new Random(seed));
        List<(string Worker, SweepCell Cell)> done = [];
        for (string worker; queue.Take(worker = $"{random.Next(3)}") is { } cell;)
        {
            if (random.Next(10) == 0)
                queue.Return(cell);
            else
                done.Add((worker, cell));
        }

        Assert.Equal(Cells, done.Select(one => one.Cell).OrderBy(cell => (cell.Forecast, cell.Departure)));
        int loads = done.DistinctBy(one => (one.Worker, one.Cell.Lot)).Count();
        Assert.InRange(loads - Cells.DistinctBy(cell => cell.Lot).Count(), 0, 3);
    }

    [Fact]
    public void A_worker_is_first_given_the_weather_that_it_has_loaded()
    {
        var queue = new LotQueue(Cells);
        queue.Hold("warm", Cells[0].Lot);
        Assert.NotEqual(Cells[0].Lot, queue.Take("cold")!.Lot);
        Assert.Equal(Cells[0], queue.Take("warm"));
    }

    [Fact]
    public void An_input_is_kept_only_whole_and_a_study_reads_nothing_else()
    {
        using var folder = new ScratchFolder();
        using var store = new InputStore(folder.PathOf("store"), _ => { });
        var input = new StudyInput("boat.pol", Convert.ToHexStringLower(SHA256.HashData("abcd"u8)));

        store.Add(input, 0, [.. "xy"u8]);
        Assert.Contains("changed", Assert.Throws<WorkerException>(() => store.Add(input, 2, [])).Message);
        Assert.Empty(Directory.GetFiles(folder.PathOf("store")));

        // The second call repeats the first, as when an answer is lost.
        Assert.Equal([2, 2, 4], [store.Add(input, 0, [.. "ab"u8]), store.Add(input, 0, [.. "ab"u8]), store.Add(input, 2, [.. "cd"u8])]);
        Assert.False(store.Has(input.Hash));
        store.Add(input, 4, []);
        FileSource files = store.For(new Study(Study.ThisVersion, [], [input]));
        using var text = new StreamReader(files["boat.pol"].Open("polar"));
        Assert.Equal("abcd", text.ReadToEnd());
        Assert.Throws<InputException>(() => files[folder.Write("other.pol", "text")].Open("polar"));
        Assert.Throws<WorkerException>(() => store.Add(input with { Hash = "../other.pol" }, 0, [1]));
    }
}
