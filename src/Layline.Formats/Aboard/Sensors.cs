using Layline.Following;
using Layline.Formats.Almanac;
using Layline.Geometry;
using Layline.Sea;

namespace Layline.Formats.Aboard;

/// <summary>What an instrument measures, in knots or degrees. A wind's angle is clockwise from the bow.</summary>
internal enum Sensed
{
    Course,
    GroundSpeed,
    WaterSpeed,
    TrueHeading,
    MagneticHeading,
    ApparentAngle,
    ApparentSpeed,
    TrueAngle,
    TrueDirection,
    MagneticDirection,
    TrueSpeed,
}

/// <summary>The latest of each reading from the boat's instruments, which are joined to each position as it comes.</summary>
internal sealed class Sensors
{
    // Below this speed a course over the ground is no guide to the heading.
    private const double SteerageKn = 1.5, MostKn = 150;

    // A receiver counts weeks in ten bits, and an old one gives a date that is some multiple of this behind.
    private const double RolloverDays = 1024 * 7;

    private static readonly TimeSpan Fresh = TimeSpan.FromSeconds(5);

    private readonly (double Value, DateTimeOffset Heard)[] _readings = new (double, DateTimeOffset)[(int)Sensed.TrueSpeed + 1];
    private (string Name, DateTimeOffset Heard) _receiver = ("", default);

    /// <summary>What the receiver last gave in place of a fix, such as "estimated", unless it has given a fix since.</summary>
    public string? Fault { get; set; }

    public static bool IsFresh(DateTimeOffset heard, DateTimeOffset clock) => (clock - heard).Duration() <= Fresh;

    public void Note(Sensed what, double? value, DateTimeOffset clock)
    {
        bool isSpeed = what is Sensed.GroundSpeed or Sensed.WaterSpeed or Sensed.ApparentSpeed or Sensed.TrueSpeed;
        if (value is { } known && (isSpeed ? known is >= 0 and <= MostKn : Math.Abs(known) <= 720))
            _readings[(int)what] = (known, clock);
    }

    /// <summary>A position with the other readings. Null if it is from a second receiver, whose place and clock would differ.</summary>
    public BoatFix? FixAt(string receiver, Position position, DateTimeOffset time, DateTimeOffset clock)
    {
        if (receiver != _receiver.Name && IsFresh(_receiver.Heard, clock))
            return null;
        (_receiver, Fault) = ((receiver, clock), null);
        double behindDays = (clock - time).TotalDays, rolledDays = RolloverDays * Math.Round(behindDays / RolloverDays);
        time = rolledDays > 0 && Math.Abs(behindDays - rolledDays) < 1 ? time.AddDays(rolledDays) : time;

        double? Read(Sensed what) => _readings[(int)what] is var (value, heard) && IsFresh(heard, clock) ? value : null;
        double? True(Sensed direction, Sensed magnetic) =>
            Read(direction) ?? (Read(magnetic) is { } degrees ? degrees + Variation.At(position, time).EastDeg : null);
        (double? course, double? speed) = (Read(Sensed.Course), Read(Sensed.GroundSpeed));
        double? heading = True(Sensed.TrueHeading, Sensed.MagneticHeading), bow = heading ?? (speed >= SteerageKn ? course : null);
        Vector? ground = speed == 0 ? default(Vector) : Along(course, speed);

        // A display's true wind is over the water. A paddle wheel or an anemometer that reads nothing at all may be stuck.
        Vector current = ground - Along(heading, Read(Sensed.WaterSpeed) is > 0 and var through ? through : null) ?? default;
        Vector? Blowing(double? fromDeg, Sensed knots) => Along(fromDeg + 180, Read(knots) is > 0 and var known ? known : null);
        Vector? wind = Blowing(bow + Read(Sensed.ApparentAngle), Sensed.ApparentSpeed) + ground
            ?? Blowing(bow + Read(Sensed.TrueAngle) ?? True(Sensed.TrueDirection, Sensed.MagneticDirection), Sensed.TrueSpeed) + current;
        return new BoatFix(time, position)
        {
            CourseDeg = course,
            SpeedKn = speed,
            HeadingDeg = heading is { } known ? Earth.Compass(known) : null,
            Wind = wind is { } air ? new Flow(air.X, air.Y) : null,
        };
    }

    private static Vector? Along(double? degrees, double? knots) =>
        degrees is { } towards && knots is { } speed ? Vector.Towards(towards) * speed : null;
}
