using Layline.Formats;
using Layline.Passage;

namespace Layline.Benchmarks;

/// <summary>Opening a GRIB file, decoding it and planning 300 nm, with ten times the points, against a small file.</summary>
public class ForecastSize
{
    // 380² nodes are 10.03 times 120².
    private const int FewNodes = 120, ManyNodes = 380;
    private const double SmallDeg = 0.25 * (FewNodes - 1), WideDeg = 0.25 * (ManyNodes - 1);

    private readonly string _path = Path.Combine(Path.GetTempPath(), $"layline-{Guid.NewGuid():N}.grb");

    [GlobalSetup(Target = nameof(SmallForecast))]
    public void WriteSmall() => OceanGrib.Write(_path, SmallDeg, FewNodes);

    [GlobalSetup(Target = nameof(TenTimesTheArea))]
    public void WriteWide() => OceanGrib.Write(_path, WideDeg, ManyNodes);

    [GlobalSetup(Target = nameof(TenTimesAsDense))]
    public void WriteDense() => OceanGrib.Write(_path, SmallDeg, ManyNodes);

    [GlobalCleanup]
    public void Delete() => File.Delete(_path);

    [Benchmark(Baseline = true)]
    public Route SmallForecast() => ReadAndPlan();

    [Benchmark]
    public Route TenTimesTheArea() => ReadAndPlan();

    [Benchmark]
    public Route TenTimesAsDense() => ReadAndPlan();

    private Route ReadAndPlan() => Ocean.Plan(Ocean.Eastwards(Ocean.ShortDeg, ForecastFile.Read(_path)));
}
