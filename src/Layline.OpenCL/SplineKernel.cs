using Layline.Course;
using Layline.Course.Splines;

namespace Layline.OpenCL;

/// <summary>The spline method's surrogate on a device. The tables stay there, and each layer's segments go and come back.</summary>
internal sealed class SplineKernel(DeviceRun run, CourseTables tables, int mostFloats) : ISurrogateKernel
{
    // A driver picks a work group that divides the launch, and may compile the kernel again for each size, so launches are rounded up.
    private const int Granule = 2048;

    private readonly DeviceBuffer _blocks = run.Allocate<float>(mostFloats), _boat = run.Upload(tables.Boat.Floats);
    private readonly DeviceBuffer _wind = run.Upload(tables.Wind.Floats), _current = run.Upload(tables.Current.Floats);

    public void Sail(Span<float> blocks, int count, int steps, Pace pace, float topMs)
    {
        run.Write<float>(_blocks, blocks);
        run.Launch("price_segments", (count + Granule - 1) / Granule * Granule,
            _blocks, _boat, _wind, _current, count, steps, pace.SpeedMs, pace.CarryS, topMs);
        run.Read(_blocks, blocks);
    }

    public void Dispose() => run.Dispose();
}
