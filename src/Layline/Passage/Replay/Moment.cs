using Layline.Geometry;
using Layline.Sea;

namespace Layline.Passage.Replay;

/// <summary>A boat at one place and time, making the best of a course: the sailing model, written plainly.</summary>
/// <param name="Position">Where it is.</param>
/// <param name="Wind">The wind over the water.</param>
/// <param name="Current">The current.</param>
/// <param name="Course">The unit vector of the course over the ground.</param>
/// <param name="GroundKn">The speed along the course, on the polar's hull. Zero if the boat can only hold its place.</param>
internal readonly record struct Moment(Position Position, Vector Wind, Vector Current, Vector Course, double GroundKn)
{
    /// <summary>The velocity through the water.</summary>
    public Vector Water => GroundKn > 0 ? (Course * GroundKn) - Current : default;

    /// <summary>The unit vector of the heading.</summary>
    public Vector Heading => GroundKn > 0 ? Water.Unit : Course;

    /// <summary>The heading in the wind's axes: Y to windward, and X positive on port tack.</summary>
    public Vector OffTheWind => Heading.Into((Wind * -1).Unit);

    public double TwaDeg => Math.Acos(Math.Clamp(OffTheWind.Y, -1, 1)) / Earth.RadiansPerDeg;

    /// <summary>The moment some way along an arc, or null outside the forecast.</summary>
    public static Moment? On(PassageProblem passage, in GreatCircle arc, double alongNm, double hours)
    {
        Position position = arc.At(Math.Min(alongNm, arc.LengthNm), out double east, out double north);
        Flow? Sample(FlowField? field) => field?.At(position, field.HoursAt(passage.Departure) + hours);
        if (Sample(passage.Forecast.Wind) is not { } air)
            return null;
        Flow water = Sample(passage.Forecast.Current) ?? default;
        Vector current = new(water.EastKn, water.NorthKn), wind = new Vector(air.EastKn, air.NorthKn) - current;
        Vector course = new(east, north), eye = (wind * -1).Unit;
        return new Moment(position, wind, current, course, passage.Polar.Hull.MadeGoodKn(wind.Length, course.Into(eye), current.Into(eye)));
    }
}
