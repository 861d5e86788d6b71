namespace Layline.Course;

/// <summary>A processor to which a search can hand its first pass. Layline.OpenCL provides them.</summary>
public abstract class CourseDevice
{
    private protected CourseDevice()
    {
    }
}
