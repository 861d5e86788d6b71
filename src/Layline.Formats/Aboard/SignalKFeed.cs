using System.Text.Json;
using Layline.Following;
using Layline.Formats.Logs;
using Layline.Geometry;

namespace Layline.Formats.Aboard;

/// <summary>Makes fixes of a Signal K server's deltas, whose values are in metres a second and radians.</summary>
internal sealed class SignalKFeed(Sensors sensors)
{
    private const double Degrees = 1 / Earth.RadiansPerDeg;

    private static readonly Dictionary<string, (Sensed What, double Scale)> Paths = new()
    {
        ["navigation.courseOverGroundTrue"] = (Sensed.Course, Degrees),
        ["navigation.speedOverGround"] = (Sensed.GroundSpeed, Earth.KnotsPerMs),
        ["navigation.speedThroughWater"] = (Sensed.WaterSpeed, Earth.KnotsPerMs),
        ["navigation.headingTrue"] = (Sensed.TrueHeading, Degrees),
        ["navigation.headingMagnetic"] = (Sensed.MagneticHeading, Degrees),
        ["environment.wind.angleApparent"] = (Sensed.ApparentAngle, Degrees),
        ["environment.wind.speedApparent"] = (Sensed.ApparentSpeed, Earth.KnotsPerMs),
        ["environment.wind.angleTrueWater"] = (Sensed.TrueAngle, Degrees),
        ["environment.wind.directionTrue"] = (Sensed.TrueDirection, Degrees),
        ["environment.wind.directionMagnetic"] = (Sensed.MagneticDirection, Degrees),
        ["environment.wind.speedTrue"] = (Sensed.TrueSpeed, Earth.KnotsPerMs),
    };

    private string? _self;
    private (string? Fault, DateTimeOffset Heard) _method;

    /// <summary>The fixes in one message. The first of a connection names the boat, and deltas about any other are passed over.</summary>
    public List<BoatFix> Hear(byte[] message, DateTimeOffset clock)
    {
        JsonElement? delta = SignalK.Json(message);
        _self = Text(delta, "self") is { } self ? Bare(self) : _self;
        List<BoatFix> fixes = [];
        if (Text(delta, "context") is { } context && Bare(context) is var vessel && vessel != "self" && vessel != _self)
            return fixes;
        foreach (JsonElement update in Items(delta, "updates"))
        {
            if (Note(update, clock) is not { } position)
                continue;
            string? fault = NmeaFix.IsUnset(position) ? "at 0°, 0°" : Sensors.IsFresh(_method.Heard, clock) ? _method.Fault : null;
            DateTimeOffset time = TimeText.Parse(Text(update, "timestamp") ?? "") is { Year: > 1970 and < 2200 } said ? said : clock;
            if (fault is not null)
                sensors.Fault = fault;
            else if (sensors.FixAt(Text(update, "$source") ?? "", position, time, clock) is { } fix)
                fixes.Add(fix);
        }

        return fixes;
    }

    private static string Bare(string context) => context.StartsWith("vessels.", StringComparison.Ordinal) ? context[8..] : context;

    private static string? Text(JsonElement? parent, string name) =>
        SignalK.Member(parent, name) is { ValueKind: JsonValueKind.String } text ? text.GetRawText()[1..^1] : null;

    private static JsonElement[] Items(JsonElement? parent, string name) =>
        SignalK.Member(parent, name) is { ValueKind: JsonValueKind.Array } list ? [.. list.EnumerateArray()] : [];

    /// <summary>Notes an update's readings, and returns any position among them.</summary>
    private Position? Note(JsonElement update, DateTimeOffset clock)
    {
        Position? position = null;
        foreach (JsonElement item in Items(update, "values"))
        {
            (string path, JsonElement? value) = (Text(item, "path") ?? "", SignalK.Member(item, "value"));
            if (path == "navigation.position")
                position = SignalK.PositionIn(value);
            else if (path == "navigation.gnss.methodQuality")
                _method = (SignalK.MethodFault($"{value}"), clock);
            else if (Paths.TryGetValue(path, out (Sensed What, double Scale) known) && value is { ValueKind: JsonValueKind.Number } number)
                sensors.Note(known.What, number.GetDouble() * known.Scale, clock);
        }

        return position;
    }
}
