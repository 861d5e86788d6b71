using System.Runtime.CompilerServices;
using Layline.Numerics;

namespace Layline.Course.Splines;

/// <summary>
/// What speed is worth at a layer. A node keeps one arrival, and the earliest may have thrown its way away, so arrivals are ranked by
/// their time plus a debt: the seconds that will be lost in getting back to the pace of the next segment. At the finish there is none.
/// </summary>
/// <param name="SpeedMs">That pace, V.</param>
/// <param name="CarryS">The time in which it covers the boat's <see cref="Vessels.PolarBoat.CarryM"/>.</param>
internal readonly record struct Pace(float SpeedMs, float CarryS)
{
    public static Pace Finish => new(1, 0);

    /// <summary>2·CarryS·ln(2V / (V + v)), with the logarithm's first Padé approximant.</summary>
    public double Debt(double wayMs) => 4 * CarryS * (SpeedMs - wayMs) / ((3 * SpeedMs) + wayMs);

    [MethodImpl(Lanes.Inline)]
    public T Debt<T>(T wayMs)
        where T : struct, ILanes<T> => ((T)SpeedMs - wayMs) * (4 * CarryS) / (wayMs + (3 * SpeedMs));
}
