using Layline.Geometry;
using Layline.Passage.Costing.Rules;
using Layline.Sea;

namespace Layline.Passage.Costing;

/// <summary>A boat at one place and time, making the best of a course: the sailing model, written plainly.</summary>
/// <param name="Position">Where it is.</param>
/// <param name="Hours">When, after the departure.</param>
/// <param name="Wind">The wind over the water, or zero if the forecast has none.</param>
/// <param name="Current">The current.</param>
/// <param name="Course">The unit vector of the course over the ground.</param>
/// <param name="GroundKn">The speed along the course, on the polar's hull. Zero if the boat can only hold its place.</param>
internal readonly record struct Moment(Position Position, double Hours, Vector Wind, Vector Current, Vector Course, double GroundKn)
{
    // One heading is taken to sail a course if it gives this share of the hull's speed.
    public const double SteerableShare = 0.9;

    /// <summary>The share of the polar's speed that the crew, the dark and the waves leave.</summary>
    public double Efficiency { get; private init; }

    /// <summary>The share of the time under power.</summary>
    public double EngineShare { get; init; }

    /// <summary>Null unless some of the speed is from climate.</summary>
    public ClimateMoment? Climate { get; init; }

    /// <summary>Whether it is mostly on climate, where there are no tacks and no sails.</summary>
    public bool IsOnClimate => Climate?.Share > 0.5;

    /// <summary>Whether its speed was set for it. It then stems the current where it makes no way, and may lose ground.</summary>
    public bool IsPaced { get; init; }

    /// <summary>The velocity through the water.</summary>
    public Vector Water => GroundKn > 0 || IsPaced ? (Course * GroundKn) - Current : default;

    /// <summary>The unit vector of the heading.</summary>
    public Vector Heading => Water != default ? Water.Unit : Course;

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
        var current = new Vector(water.EastKn, water.NorthKn);
        Vector wind = passage.Forecast.HasWind ? new Vector(air.EastKn, air.NorthKn) - current : default;
        return new Moment(position, hours, wind, current, new Vector(east, north), 0).UnderWay(passage);
    }

    /// <summary>Whether the course is made good only by tacking or gybing.</summary>
    public bool IsNoGo(PassageProblem passage) => (EngineShare == 0 || passage.Polar.Hull.IsUnderPower) && Climate is null
        && Efficiency * passage.Polar.SpeedKn(Wind.Length, TwaDeg) < SteerableShare * Water.Length;

    /// <summary>What a limit is compared with.</summary>
    public double Measure(PassageProblem passage, Limit limit) => LimitRule.Of(limit).Measure(passage, this);

    /// <summary>A field's value here and now, or zero.</summary>
    public double Read(PassageProblem passage, ScalarField? field) =>
        field?.Nearest(Position, field.HoursAt(passage.Departure) + Hours) ?? 0;

    /// <summary>Likewise for the gusts or the waves' height, of which climate has none.</summary>
    public double ReadSize(PassageProblem passage, ScalarField? field) =>
        field is null ? 0 : Read(passage, field) * (passage.Forecast.Climate?.SightAt(Position, passage.Departure.AddHours(Hours)) ?? 1);

    /// <summary>The cosine of the angle from the course to where the waves come from. By default they follow the wind.</summary>
    public double SeaAhead(PassageProblem passage)
    {
        Vector towards = WavesTowards(passage);
        return -Course.Dot(towards) / Math.Max(towards.Length, 1e-6);
    }

    /// <summary>A vector, of any length, along which the waves travel.</summary>
    public Vector WavesTowards(PassageProblem passage)
    {
        FlowField? field = passage.Forecast.WaveDirection;
        Flow waves = field?.At(Position, field.HoursAt(passage.Departure) + Hours) ?? default;
        return waves.SpeedKn > 0.01 ? new Vector(waves.EastKn, waves.NorthKn) : Wind;
    }

    private Moment UnderWay(PassageProblem passage)
    {
        // A slowed boat in a current goes as the full polar would in a current that much stronger.
        double kept = WaveLossRule.Share(passage, this) * UserRule.Share(passage, this);
        double efficiency = kept * PercentRule.Percent(passage, this) / 100;
        Vector eye = (Wind * -1).Unit;
        double sailingKn = efficiency * passage.Polar.Hull.MadeGoodKn(Wind.Length, Course.Into(eye), Current.Into(eye) * (1 / efficiency));
        Moment moment = EngineRule.Motor(passage, this with { GroundKn = sailingKn, Efficiency = efficiency }, kept);
        moment = passage.Forecast.Climate is { } cover ? ClimateRule.Sail(passage, cover, moment) : moment;
        return passage.IsHeldBack ? PowerRule.Hold(passage, moment) : moment;
    }
}
