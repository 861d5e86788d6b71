namespace Layline.Numerics;

/// <summary>
/// A SIMD vector of floats, one candidate to a lane, so that a kernel is written once and reads like scalar maths.
/// A comparison gives a mask: all bits set in the lanes where it holds.
/// </summary>
internal unsafe interface ILanes<T>
    where T : struct, ILanes<T>
{
    static abstract int Count { get; }

    static abstract implicit operator T(float value);

    static abstract T operator +(T a, T b);

    static abstract T operator -(T a, T b);

    static abstract T operator *(T a, T b);

    static abstract T operator /(T a, T b);

    static abstract T operator <(T a, T b);

    static abstract T operator >(T a, T b);

    static abstract T operator &(T a, T b);

    static abstract T operator |(T a, T b);

    static abstract T Load(float* from);

    static abstract void Store(float* to, T value);

    /// <summary>a × b + c, fused where the processor can.</summary>
    static abstract T MulAdd(T a, T b, T c);

    /// <summary>The smaller. What a NaN gives depends on the processor.</summary>
    static abstract T Min(T a, T b);

    /// <summary>The larger. What a NaN gives depends on the processor.</summary>
    static abstract T Max(T a, T b);

    static abstract T Abs(T a);

    static abstract T Sqrt(T a);

    static abstract T Floor(T a);

    static abstract T Select(T mask, T ifSet, T ifClear);

    /// <summary>A mask as one bit for each lane.</summary>
    static abstract uint Bits(T mask);

    /// <summary>
    /// Stores 2 × <paramref name="pair"/>, a whole number, plus the integer whose bits are <paramref name="offsetBits"/>.
    /// </summary>
    static abstract void StoreIndex(int* to, T pair, T offsetBits);

    /// <summary>
    /// The four consecutive floats at each lane's index. One 128-bit load for each lane and a transposition do the work of four
    /// hardware gathers, which Arm lacks.
    /// </summary>
    static abstract void Gather(float* table, int* index, out T a, out T b, out T c, out T d);
}
