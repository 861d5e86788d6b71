using Layline.Numerics;

namespace Layline.Course.Grid;

/// <summary>A boat in each lane, each on its own segment from one node.</summary>
internal unsafe struct BoatLanes<T>
    where T : struct, ILanes<T>
{
    // The segment, the time by which it must be sailed, and the entry that it follows.
    public T X, Y, AlongX, AlongY, LengthM, Deadline, Before;

    // A mask of the lanes in use, and the boats' state: at the start before they sail, and then at the end.
    public T Sailing, Seconds, Way;

    // What the last probe found: the wind over the water, the current, the acceleration, and how fast that falls with the way.
    public T East, North, Ahead, Abeam, Cross, Fair, Force, Damping;
    public int* Index;
    public float ClockS;
}
