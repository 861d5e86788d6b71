using Layline.Geometry;
using Layline.Sea;

namespace Layline.Passage;

/// <summary>A field of a forecast, as a route reads it.</summary>
internal enum ForecastPart
{
    Wind,
    Current,
    Gusts,
    WaveHeight,
    WavePeriod,
    WaveDirection,
}

/// <summary>A stretch of a route on which a field had no data. Within a leg, places and times are paired at its mean speed.</summary>
/// <param name="Part">The field.</param>
/// <param name="Lack">Why it had none.</param>
/// <param name="Limits">The passage's limits that read the field, and so are not checked there.</param>
/// <param name="From">Where the stretch begins.</param>
/// <param name="Begins">When.</param>
/// <param name="To">Where it ends.</param>
/// <param name="Ends">When.</param>
internal sealed record DataGap(
    ForecastPart Part, Lack Lack, Limit[] Limits, Position From, DateTimeOffset Begins, Position To, DateTimeOffset Ends)
{
    public double Hours => (Ends - Begins).TotalHours;
}
