namespace Layline.Course.Splines;

/// <summary>A <see cref="CourseDevice"/> that can run the spline method's surrogate.</summary>
internal interface ISplineDevice
{
    /// <summary>Copies a course's tables to the device, with room for a batch of some number of floats.</summary>
    ISurrogateKernel Load(CourseTables tables, int mostFloats);
}

/// <summary>The surrogate on a device, for one course. It serves one thread.</summary>
internal interface ISurrogateKernel : IDisposable
{
    /// <summary>Prices the blocks of a <see cref="SegmentBatch"/> in place.</summary>
    void Sail(Span<float> blocks, int count, int steps, Pace pace, float topMs);
}
