using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Diagnosers;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Layline.Benchmarks;
using Layline.Benchmarks.Cluster;
using Layline.Benchmarks.Docking;
using Layline.Benchmarks.Seakeeping;
using Perfolizer.Horology;

if (args is ["docking", .. var parts])
    return DockingReport.Run(parts);
if (args is ["cluster", var tool])
    return ClusterReport.Run(tool);
if (args is ["decoding", var grib])
    return ForecastReport.Decoding(grib);
if (args is ["forecast-memory", _, ..])
    return ForecastReport.Memory(args[1..]);
if (args is ["roll", .. var tables])
    return RollReport.Run(tables);
if (args is ["courses", "spline-times"])
{
    SplineTables.WriteTimes(Console.Out);
    return 0;
}

if (args is ["courses"])
{
    GridTables.Write(Console.Out);
    SplineTables.Write(Console.Out);
    return 0;
}

// In process, so that nothing is built again. The warm-up is long enough for tiered compilation to settle.
Job job = Job.Default.WithToolchain(InProcessEmitToolchain.Instance)
    .WithWarmupCount(6).WithIterationCount(10).WithIterationTime(TimeInterval.FromMilliseconds(250));
IConfig config = DefaultConfig.Instance.AddJob(job.AsDefault()).AddDiagnoser(new MemoryDiagnoser(new(displayGenColumns: false)))
    .WithArtifactsPath(Path.Combine("artifacts", "benchmarks"));
var summaries = BenchmarkSwitcher.FromAssembly(typeof(Program).Assembly).Run(args, config);
return summaries.Any(summary => summary.HasCriticalValidationErrors || summary.Reports.Any(report => !report.Success)) ? 1 : 0;
