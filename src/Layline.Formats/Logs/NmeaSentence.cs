using System.Globalization;

namespace Layline.Formats.Logs;

/// <summary>A sentence of NMEA 0183, whatever a logger has put before it on its line.</summary>
/// <param name="Fields">The address, such as IIMWV, and then the data.</param>
internal readonly record struct NmeaSentence(string[] Fields)
{
    /// <summary>Its three letters, without the talker's two. A P begins a maker's own sentence, such as Garmin's PGRMC.</summary>
    public string Type => Fields[0][0] == 'P' ? Fields[0] : Fields[0][2..];

    /// <summary>A field, counted from 1. It is empty if the sentence stops short.</summary>
    public string this[int field] => field < Fields.Length ? Fields[field].Trim().ToUpperInvariant() : "";

    /// <summary>The line's sentence, if it has one. One whose checksum is wrong is damaged, and is not returned.</summary>
    public static NmeaSentence? Parse(ReadOnlySpan<char> line, out bool isDamaged)
    {
        ReadOnlySpan<char> body = line[(line.LastIndexOf('$') + 1)..].Trim();
        int star = body.IndexOf('*'), sum = 0;
        isDamaged = false;
        if (!line.Contains('$') || body.IndexOf(',') != 5)
            return null;
        foreach (char letter in star < 0 ? [] : body[..star])
            sum ^= letter;
        isDamaged = star >= 0 && !(body.Length >= star + 3 && star > 5
            && int.TryParse(body.Slice(star + 1, 2), NumberStyles.AllowHexSpecifier, null, out int given) && given == sum);
        return isDamaged ? null : new NmeaSentence((star < 0 ? body : body[..star]).ToString().Split(','));
    }

    /// <summary>A field's number, if it has one within limits.</summary>
    public double? Number(int field, double most, double least = 0) =>
        double.TryParse(this[field], NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && value >= least && value <= most
            ? value
            : null;

    /// <summary>A speed whose unit is in the field after it: knots, kilometres or statute miles an hour, or metres a second.</summary>
    public double? Knots(int field) => Number(field, 400) * this[field + 1] switch
    {
        "N" => 1,
        "K" => 1000 / Geometry.Earth.MetresPerNm,
        "S" => 1609.344 / Geometry.Earth.MetresPerNm,
        "M" => Geometry.Earth.KnotsPerMs,
        _ => (double?)null,
    };
}
