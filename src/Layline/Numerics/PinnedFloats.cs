using System.Runtime.CompilerServices;

namespace Layline.Numerics;

/// <summary>Zeroed floats that never move and start on a cache line. The pointer is good for as long as this object is reachable.</summary>
internal sealed unsafe class PinnedFloats(int length)
{
    private readonly float[] _array = GC.AllocateArray<float>(length + Lanes.Most, pinned: true);

    public float* Start => (float*)(((nuint)Unsafe.AsPointer(ref _array[0]) + 63) & ~(nuint)63);
}
