using System.Diagnostics;
using System.Globalization;
using Layline.Formats;
using Layline.Formats.Forecasts;

namespace Layline.Benchmarks;

/// <summary>The tables of docs/benchmarks/forecasts.md. They need ecCodes' tools and GNU time.</summary>
internal static class ForecastReport
{
    private const int Runs = 3, LeastPoints = 150_000_000;
    private const string Time = "/usr/bin/time";

    /// <summary>
    /// Opens, decodes and averages every field on one thread, against grib_get, in processor time. The file is repeated until it is
    /// large, as it is and repacked by ecCodes.
    /// </summary>
    public static int Decoding(string source) => InFolder(folder =>
    {
        Console.WriteLine("| Packing | File | `grib_get` | Layline | Times as fast |\n|---|---|---|---|---|");
        foreach (string? packing in (string?[])[null, "grid_simple", "grid_ccsds"])
        {
            string one = packing is null ? source : Path.Combine(folder, packing), large = Path.Combine(folder, "large");
            if (packing is not null)
                Run("grib_set", "-r", "-s", $"packingType={packing}", source, one);
            byte[] bytes = File.ReadAllBytes(one);
            long points = Summaries(one).Sum(field => (long)field.Field.Points!.Count);
            using (FileStream file = File.Create(large))
            {
                for (long written = 0; written < LeastPoints; written += points)
                    file.Write(bytes);
            }

            (double theirs, string printed) = Best(() => TimeEcCodes(large));
            (double ours, FieldSummary[] fields) = Best(() => TimeLayline(large));
            double[] averages = [.. printed.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(Number)];
            if (averages.Length != fields.Length || averages.Zip(fields).Any(both => Math.Abs(both.First - both.Second.Mean) > 1e-5))
                throw new InvalidOperationException("The averages differ from ecCodes'.");
            string name = Run("grib_get", "-w", "count=1", "-p", "packingType", one).Trim();
            Console.WriteLine($"| {name} | {new FileInfo(large).Length / 1e6:F0} MB | {theirs:F2} s | {ours:F2} s | {theirs / ours:F1} |");
        }
    });

    /// <summary>The tool's peak memory, routing 300 nm on a 2 GB global forecast and on the same wind for a small area.</summary>
    public static int Memory(string[] tool) => InFolder(folder =>
    {
        const int Steps = 484;
        (string grib, string peak) = (Path.Combine(folder, "wind.grb"), Path.Combine(folder, "peak"));
        Console.WriteLine("| Forecast | File | Peak memory | Passage |\n|---|---|---|---|");
        foreach ((string name, int halfHeightDeg, int halfWidthDeg) in new[] { ("20° square", 10, 10), ("Global", 90, 180) })
        {
            OceanGrib.WriteHourly(grib, halfHeightDeg, halfWidthDeg, Steps);
            string json = Run(Time, ["-f", "%M", "-o", peak, .. tool, "route", "--grib", grib, "--coast", "none",
                "--polar", "examples/keelboat.pol", "--from", "0,0", "--to", "0,5", "--depart", Figures.Iso(Ocean.Departure), "--json"]);
            Console.WriteLine($"| {name} | {new FileInfo(grib).Length / 1e6:F0} MB | {Number(File.ReadAllText(peak)) * 1024 / 1e6:F0} MB "
                + $"| {System.Text.Json.Nodes.JsonNode.Parse(json)!["durationHours"]} h |");
        }
    });

    private static FieldSummary[] Summaries(string path) =>
        FieldSummary.Of(new Ensemble([FileSource.Disk[path]], listsAll: true).Files[0].All, at: null, threads: 1, CancellationToken.None);

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static (double Seconds, string Printed) TimeEcCodes(string path)
    {
        string times = path + ".time";
        string printed = Run(Time, "-f", "%U %S", "-o", times, "grib_get", "-F", "%.12g", "-p", "average", path);
        return (File.ReadAllText(times).Split(' ').Sum(Number), printed);
    }

    private static (double Seconds, FieldSummary[] Fields) TimeLayline(string path)
    {
        TimeSpan before = Environment.CpuUsage.TotalTime;
        FieldSummary[] fields = Summaries(path);
        return ((Environment.CpuUsage.TotalTime - before).TotalSeconds, fields);
    }

    private static (double Seconds, T Result) Best<T>(Func<(double Seconds, T)> job) =>
        Enumerable.Range(0, Runs).Select(_ => job()).MinBy(run => run.Seconds);

    private static int InFolder(Action<string> job)
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory("layline-");
        try
        {
            job(folder.FullName);
            return 0;
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static string Run(string program, params string[] arguments)
    {
        using Process process = Process.Start(new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true })!;
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0 ? output : throw new InvalidOperationException($"{program} failed: {output}");
    }
}
