using System.Diagnostics;
using Layline.Vessels;

namespace Layline.Benchmarks.Cluster;

/// <summary><c>cluster TOOL.dll</c>: a sweep of seven years of the ocean, here and on two workers, as Markdown. It needs Redis.</summary>
internal static class ClusterReport
{
    private const int Days = 2540;

    public static int Run(string tool)
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory("layline-");
        try
        {
            OceanGrib.Write(Path.Join(folder.FullName, "ocean.grb"), sideDeg: 20, sideNodes: 41, Days);
            File.WriteAllText(Path.Join(folder.FullName, "sloop.pol"), Table(Ocean.Sloop));
            using var cluster = new LocalCluster(Path.GetFullPath(tool), folder.FullName);
            cluster.StartRedis();
            Write(cluster, cluster.StartWorkers(2), folder.FullName);
            return 0;
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static string Table(Polar polar) => string.Concat(polar.AnglesDeg
        .Select(angle => $"{angle};{string.Join(';', polar.WindsKn.Select(wind => polar.SpeedKn(wind, angle)))}\n")
        .Prepend($"TWA\\TWS;{string.Join(';', polar.WindsKn)}\n"));

    private static void Write(LocalCluster cluster, LocalCluster.Child[] workers, string folder)
    {
        Usage first = Sweep(cluster, 2, "first.csv", "--cluster", cluster.Url);
        double sentMb = new FileInfo(Path.Join(folder, "ocean.grb")).Length / 1e6;
        Console.WriteLine($"""
            Two routings, with {sentMb:F0} MB sent to each worker, take {first.Seconds:F1} s.

            | Routings | Local, s | Cluster, s | Rate over local | Local MB | Sweep's MB | A worker's MB | Sweep's processor time, s |
            |--:|--:|--:|--:|--:|--:|--:|--:|
            """);
        foreach (int count in (int[])[1000, 10_000])
        {
            Usage local = Sweep(cluster, count, "local.csv", "--threads", "2");
            Usage spread = Sweep(cluster, count, "spread.csv", "--cluster", cluster.Url);
            if (File.ReadAllText(Path.Join(folder, "local.csv")) != File.ReadAllText(Path.Join(folder, "spread.csv")))
                throw new InvalidOperationException("The cluster's rows differ.");
            Array.ForEach(workers, worker => worker.Process.Refresh());
            Console.WriteLine($"| {count:N0} | {local.Seconds:F1} | {spread.Seconds:F1} | {local.Seconds / spread.Seconds:F2} | "
                + $"{local.Mb:F0} | {spread.Mb:F0} | {workers.Max(worker => worker.Process.PeakWorkingSet64) / 1e6:F0} | "
                + $"{spread.ProcessorSeconds:F1} |");
        }
    }

    private static Usage Sweep(LocalCluster cluster, int count, string output, params string[] options)
    {
        long began = Stopwatch.GetTimestamp();
        LocalCluster.Child sweep = cluster.StartTool(["sweep", "--grib", "ocean.grb", "--polar", "sloop.pol", "--coast", "none",
            "--from", "0,-7.5", "--to", "0,7.5", "--depart", $"{Ocean.Departure:O}", "--count", $"{count}", "-o", output, .. options]);
        (double mb, double processorSeconds) = (0, 0);
        while (!sweep.Process.WaitForExit(50))
        {
            try
            {
                sweep.Process.Refresh();
                mb = Math.Max(mb, sweep.Process.PeakWorkingSet64 / 1e6);
                processorSeconds = sweep.Process.TotalProcessorTime.TotalSeconds;
            }
            catch (Exception gone) when (gone is InvalidOperationException or System.ComponentModel.Win32Exception)
            {
                // It has just ended.
            }
        }

        return sweep.Process.ExitCode == 0 ? new Usage(Stopwatch.GetElapsedTime(began).TotalSeconds, mb, processorSeconds)
            : throw new InvalidOperationException(sweep.Log);
    }

    private sealed record Usage(double Seconds, double Mb, double ProcessorSeconds);
}
