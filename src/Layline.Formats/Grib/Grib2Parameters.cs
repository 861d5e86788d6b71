using Layline.Formats.Forecasts;

namespace Layline.Formats.Grib;

/// <summary>The parameters of edition 2 that a route uses, by the WMO's code table 4.2.</summary>
internal static class Grib2Parameters
{
    /// <summary>
    /// A wind is taken to be at 10 m, and a current at the surface. Of directions, the whole sea's comes first, then the primary wave's,
    /// then the wind sea's.
    /// </summary>
    public static Component? Of(int discipline, int category, int number) => (discipline, category, number) switch
    {
        (0, 2, <= 3) => new(Quantity.Wind, Part(number), Component.TenMetres),
        (0, 2, 22) => Component.Measure(Quantity.Gust),
        (0, 2, 23 or 24) => new(Quantity.Gust, number == 23 ? VectorPart.East : VectorPart.North, 0),
        (10, 1, <= 3) => new(Quantity.Current, Part(number), 0),
        (10, 1, 5) or (10, 3, 14) or (10, 4, 23) => Current(VectorPart.East, followsGrid: false),
        (10, 1, 6) or (10, 3, 15) or (10, 4, 24) => Current(VectorPart.North, followsGrid: false),
        (10, 3, 16) or (10, 4, 25) => Current(VectorPart.East, followsGrid: true),
        (10, 3, 17) or (10, 4, 26) => Current(VectorPart.North, followsGrid: true),
        (10, 0, 3) => Component.Measure(Quantity.WaveHeight),
        (10, 0, 15) => Component.MeanPeriod,

        // The table calls 11 a mean, but WAVEWATCH III writes the reciprocal of the peak frequency under it (model/src/ww3_grib.F90).
        (10, 0, 11 or 34) => Component.PeakPeriod,
        (10, 0, 28) => Component.CrossingPeriod,
        (10, 0, 6) => Component.WindSeaPeriod,
        (10, 0, 14) => Component.Measure(Quantity.WaveDirection),
        (10, 0, 10) => Component.Measure(Quantity.WaveDirection, 1),
        (10, 0, 4) => Component.Measure(Quantity.WaveDirection, 2),
        _ => null,
    };

    private static Component Current(VectorPart part, bool followsGrid) => new(Quantity.Current, part, 0) { FollowsGrid = followsGrid };

    private static VectorPart Part(int number) => number switch
    {
        0 => VectorPart.Direction,
        1 => VectorPart.Speed,
        2 => VectorPart.East,
        _ => VectorPart.North,
    };
}
