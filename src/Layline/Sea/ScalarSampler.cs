using System.Runtime.CompilerServices;
using Layline.Numerics;

namespace Layline.Sea;

/// <summary>A <see cref="ScalarField"/> for SIMD, in single precision, on a clock that starts at the departure.</summary>
internal sealed unsafe class ScalarSampler(ScalarField field, DateTimeOffset departure)
{
    private readonly FlowSampler _pairs = new(field.Steps, departure);

    /// <summary>
    /// Reads places and hours as <see cref="FlowSampler.Sample"/> does. One load gets both of a node's values, so the field's partner comes
    /// too, and is written to <paramref name="partner"/>.
    /// </summary>
    [MethodImpl(Lanes.Inline)]
    public void Sample<T>(ReadOnlySpan<int> offsets, in FlowSampler.Columns places, float* value, float* partner)
        where T : struct, ILanes<T> =>
        _pairs.Sample<T>(offsets, places with { East = field.IsSecond ? partner : value, North = field.IsSecond ? value : partner });
}
