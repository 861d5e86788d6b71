using Layline.Geometry;
using Layline.Sea;
using Layline.Vessels;

namespace Layline.Passage.Replay;

/// <summary>A boat at one place and time, making the best of a course: the sailing model, written plainly.</summary>
/// <param name="Position">Where it is.</param>
/// <param name="Hours">When, after the departure.</param>
/// <param name="Wind">The wind over the water.</param>
/// <param name="Current">The current.</param>
/// <param name="Course">The unit vector of the course over the ground.</param>
/// <param name="GroundKn">The speed along the course, on the polar's hull. Zero if the boat can only hold its place.</param>
internal readonly record struct Moment(Position Position, double Hours, Vector Wind, Vector Current, Vector Course, double GroundKn)
{
    // One heading is taken to sail a course if it gives this share of the hull's speed.
    private const double SteerableShare = 0.9;

    /// <summary>The share of the polar's speed that the crew, the dark and the waves leave.</summary>
    public double Efficiency { get; private init; }

    /// <summary>The share of the time under power.</summary>
    public double EngineShare { get; init; }

    /// <summary>The velocity through the water.</summary>
    public Vector Water => GroundKn > 0 ? (Course * GroundKn) - Current : default;

    /// <summary>The unit vector of the heading.</summary>
    public Vector Heading => GroundKn > 0 ? Water.Unit : Course;

    /// <summary>The heading in the wind's axes: Y to windward, and X positive on port tack.</summary>
    public Vector OffTheWind => Heading.Into((Wind * -1).Unit);

    public double TwaDeg => Math.Acos(Math.Clamp(OffTheWind.Y, -1, 1)) / Earth.RadiansPerDeg;

    /// <summary>Whether the boat is under way with the wind forward of the beam, by more than rounding.</summary>
    public bool IsUpwind => GroundKn > 0 && Heading.Dot(Wind) < -1e-6;

    /// <summary>The moment some way along an arc, or null outside the forecast.</summary>
    public static Moment? On(PassageProblem passage, in GreatCircle arc, double alongNm, double hours)
    {
        Position position = arc.At(Math.Min(alongNm, arc.LengthNm), out double east, out double north);
        Flow? Sample(FlowField? field) => field?.At(position, field.HoursAt(passage.Departure) + hours);
        if (Sample(passage.Forecast.Wind) is not { } air)
            return null;
        Flow water = Sample(passage.Forecast.Current) ?? default;
        Vector current = new(water.EastKn, water.NorthKn), wind = new Vector(air.EastKn, air.NorthKn) - current;
        return new Moment(position, hours, wind, current, new Vector(east, north), 0).UnderWay(passage);
    }

    /// <summary>Whether the course is made good only by tacking or gybing.</summary>
    public bool IsNoGo(PassageProblem passage) => (EngineShare == 0 || passage.Polar.Hull.IsUnderPower)
        && Efficiency * passage.Polar.SpeedKn(Wind.Length, TwaDeg) < SteerableShare * Water.Length;

    /// <summary>What a limit is compared with.</summary>
    public double Measure(PassageProblem passage, Limit limit) => limit switch
    {
        Limit.WindKn => Wind.Length,
        Limit.UpwindKn => IsUpwind ? Wind.Length : 0,
        Limit.DownwindKn => GroundKn > 0 && !IsUpwind ? Wind.Length : 0,
        Limit.GustKn => Read(passage, passage.Forecast.Gust).X,
        Limit.WaveHeightM => Read(passage, passage.Forecast.Waves).X,
        Limit.WindAgainstCurrentKn => Math.Max(0, -Wind.Dot(Current)) / Math.Max(Current.Length, 1),
        _ => GroundKn > 0 && passage.Roll is { } roll && Read(passage, passage.Forecast.Waves) is var waves
            ? roll.RmsDeg(waves.X, waves.Y, SeaAhead(passage), Water.Length)
            : 0,
    };

    private Vector Read(PassageProblem passage, FlowField? field) =>
        field?.At(Position, field.HoursAt(passage.Departure) + Hours) is { } pair ? new Vector(pair.EastKn, pair.NorthKn) : default;

    /// <summary>The cosine of the angle from the course to where the waves come from. By default they follow the wind.</summary>
    private double SeaAhead(PassageProblem passage)
    {
        Vector towards = Read(passage, passage.Forecast.WaveDirection);
        towards = towards.Length > 0.01 ? towards : Wind;
        return -Course.Dot(towards) / Math.Max(towards.Length, 1e-6);
    }

    private Moment UnderWay(PassageProblem passage)
    {
        double loss = passage.WaveLossPercent, percent = passage.PolarPercent;
        double kept = loss > 0 ? WaveLoss.Kept(loss, Measure(passage, Limit.WaveHeightM), SeaAhead(passage)) : 1;
        if (passage.NightPolarPercent is { } night)
            percent = double.Lerp(night, percent, Sun.Daylight(Position, passage.Departure, Hours));

        // A slowed boat in a current goes as the full polar would in a current that much stronger.
        double efficiency = kept * percent / 100;
        Vector eye = (Wind * -1).Unit;
        double sailingKn = efficiency * passage.Polar.Hull.MadeGoodKn(Wind.Length, Course.Into(eye), Current.Into(eye) * (1 / efficiency));
        Moment sailing = this with { GroundKn = sailingKn, Efficiency = efficiency, EngineShare = passage.Polar.Hull.IsUnderPower ? 1 : 0 };
        if (passage.Engine is not { } engine || passage.Polar.Hull.IsUnderPower)
            return sailing;

        double across = Course.Cross(Current), spare = (kept * kept * engine.SpeedKn * engine.SpeedKn) - (across * across);
        double motoringKn = spare > 0 ? Math.Sqrt(spare) + Course.Dot(Current) : 0;
        double share = motoringKn > sailingKn ? engine.Share(sailing.Water.Length) : 0;
        return sailing with { GroundKn = double.Lerp(sailingKn, motoringKn, share), EngineShare = share };
    }
}
