using System.Runtime.CompilerServices;
using Layline.Numerics;

namespace Layline.Course.Grid;

/// <summary>Sails the segments between two layers, each from the best entry to its first node, and offers them to the crossing.</summary>
internal interface ILayerStep
{
    void Cross(LayerCrossing crossing);
}

/// <summary>A layer step that holds a device's memory.</summary>
internal interface IDeviceStep : ILayerStep, IDisposable;

/// <summary>A <see cref="CourseDevice"/> that can run the grid method's first pass.</summary>
internal interface IGridDevice
{
    /// <summary>Copies a course to the device, for layers of up to a number of nodes.</summary>
    IDeviceStep Open(GridCourse grid, int mostNodes);
}

/// <summary>The work of one layer step.</summary>
/// <param name="Grid">The course.</param>
/// <param name="From">A closed layer.</param>
/// <param name="To">An open one, on the same clock.</param>
/// <param name="Fan">The directions allowed.</param>
/// <param name="StoppedMs">The speed over the ground below which a boat that is not gathering way has stopped.</param>
/// <param name="PatienceS">How long a boat that has stopped may wait for wind or tide.</param>
internal sealed record LayerCrossing(GridCourse Grid, NodeLayer From, NodeLayer To, Fan Fan, float StoppedMs, float PatienceS)
{
    /// <summary>Keeps a segment if it is in time and clear. Only those in time are tested, and only if something is within reach.</summary>
    [MethodImpl(Lanes.Inline)]
    public unsafe void Offer(int from, int to, float lengthM, in NodeEntry entry)
    {
        if (entry.Seconds < To.Deadline[to]
            && (1.01f * lengthM < From.RoomM[from] + To.RoomM[to] || Grid.Fairway.IsClear(From.Places[from], To.Places[to])))
        {
            To.Add(to, entry, Grid.Scales.WindowS(entry.WayMs));
        }
    }
}
