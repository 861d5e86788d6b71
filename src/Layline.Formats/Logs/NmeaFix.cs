using System.Globalization;
using Layline.Geometry;

namespace Layline.Formats.Logs;

/// <summary>A position that a receiver has measured, from a GGA, RMC or GLL sentence. Fields and codes follow gpsd's NMEA.adoc.</summary>
/// <param name="Position">Where the boat was.</param>
/// <param name="TimeOfDay">In UTC, if the sentence gives it.</param>
/// <param name="Date">Only RMC has one.</param>
internal readonly record struct NmeaFix(Position Position, TimeSpan? TimeOfDay, DateOnly? Date)
{
    /// <summary>The fault of a receiver that has no position, and makes none up.</summary>
    public const string Void = "void";

    /// <summary>The fix in a sentence. Null if it is of another type, or if its position is not a true fix.</summary>
    /// <param name="sentence">Of any type.</param>
    /// <param name="fault">
    /// What a GGA, RMC or GLL holds in place of a fix: "estimated", "entered by hand", "simulated", "void" or "at 0°, 0°". Otherwise null.
    /// </param>
    public static NmeaFix? Of(NmeaSentence sentence, out string? fault)
    {
        // RMC's last field, the navigational status, is not read: receivers that do not judge their own safety always send V there.
        (int place, fault) = sentence.Type switch
        {
            "GGA" => (2, QualityFault(sentence.Number(6, 9))),
            "RMC" => (3, ModeFault(sentence[12]) ?? StatusFault(sentence[2])),
            "GLL" => (1, ModeFault(sentence[7]) ?? StatusFault(sentence[6])),
            _ => (0, null),
        };
        if (place == 0 || fault is not null)
            return null;
        if ((Degrees(sentence, place, 90, "N", "S"), Degrees(sentence, place + 2, 180, "E", "W")) is not ({ } lat, { } lon))
        {
            fault = Void;
            return null;
        }

        var position = new Position(lat, lon);
        fault = IsUnset(position) ? "at 0°, 0°" : null;
        return fault is null ? new NmeaFix(position, TimeOf(sentence), sentence.Type == "RMC" ? Day(sentence[9]) : null) : null;
    }

    /// <summary>Whether a position is 0°, 0°, which instruments report before their first fix. The margin is about 10 m.</summary>
    public static bool IsUnset(Position position) => Math.Abs(position.LatDeg) < 1e-4 && Math.Abs(position.LonDeg) < 1e-4;

    /// <summary>What is wrong with the mode of an RMC, GLL or VTG, or null. Sentences before version 2.3 have none.</summary>
    public static string? ModeFault(string mode) => mode switch
    {
        "" or "A" or "D" or "F" or "P" or "R" => null,
        "E" => "estimated",
        "M" => "entered by hand",
        "S" => "simulated",
        _ => Void,
    };

    /// <summary>Whether a sentence of position says how it was found. An RMC or GLL with no mode calls even a guess valid.</summary>
    public static bool SaysHow(NmeaSentence sentence) => sentence.Type == "GGA" || sentence[sentence.Type == "RMC" ? 12 : 7].Length > 0;

    /// <summary>The time of day of a sentence of position, true or not. It is hhmmss with any decimals, and a leap second is 60.</summary>
    public static TimeSpan? TimeOf(NmeaSentence sentence) =>
        sentence.Number(sentence.Type == "GLL" ? 5 : 1, 235961) is { } packed && packed % 100 < 61 && (int)packed / 100 % 100 < 60
            ? new TimeSpan((int)packed / 10000, (int)packed / 100 % 100, 0) + TimeSpan.FromMilliseconds(Math.Round(packed % 100 * 1000))
            : null;

    /// <summary>Whether two sentences' times of day are both known, and belong to one round of a receiver's.</summary>
    public static bool IsSameSecond(TimeSpan? one, TimeSpan? other) => (one - other)?.Duration() < TimeSpan.FromSeconds(1);

    private static string? StatusFault(string status) => status == "A" ? null : Void;

    // 1 to 5 are kinds of satellite fix. Some receivers send 9 for one that a satellite has corrected.
    private static string? QualityFault(double? quality) => quality switch
    {
        1 or 2 or 3 or 4 or 5 or 9 => null,
        6 => ModeFault("E"),
        7 => ModeFault("M"),
        8 => ModeFault("S"),
        _ => Void,
    };

    /// <summary>Degrees and minutes run together, then the side. A receiver that rounds may send exactly 60 minutes.</summary>
    private static double? Degrees(NmeaSentence sentence, int field, int most, string positive, string negative) =>
        sentence.Number(field, 100 * most) is { } packed && packed % 100 <= 60 && sentence[field + 1] is var side
            && (side == positive || side == negative)
            ? (Math.Floor(packed / 100) + (packed % 100 / 60)) * (side == positive ? 1 : -1)
            : null;

    /// <summary>ddmmyy. GPS began in 1980, so the years run from then.</summary>
    private static DateOnly? Day(string text) =>
        text.Length == 6 && DateOnly.TryParseExact(
            text.Insert(4, text[4] >= '8' ? "19" : "20"), "ddMMyyyy", CultureInfo.InvariantCulture, DateTimeStyles.None, out DateOnly day)
            ? day
            : null;
}
