using System.Globalization;
using Layline.Berthing;
using Layline.Geometry;

namespace Layline.Formats.Requests;

/// <summary>A berth, as a position and then a heading. It takes the place of one end of a passage.</summary>
internal sealed class BerthSetting(string key, PositionSetting end, string help) : Setting(key, "LAT,LON,HEADING", help)
{
    public PositionSetting End => end;

    public override void Check(string text) => Parse(text);

    public Berth? In(SettingValues values) => values.Text(this) is { } text ? Parse(text) : null;

    /// <summary>Some values with this berth's place as their end, if it is given.</summary>
    /// <exception cref="InputException">That end is given too.</exception>
    public SettingValues AsEnd(SettingValues values) => !values.Has(this) ? values
        : values.Has(end) ? throw new InputException(Codes.Usage, $"{this} and {end} both say where that end of the passage is. Give one.")
        : values.Set(end, In(values)!.Value.At);

    private Berth Parse(string text)
    {
        int cut = text.LastIndexOfAny([',', ';']);
        if (cut > 0
            && double.TryParse(text[(cut + 1)..].Trim().TrimEnd('T', 't', '°', ' '), NumberStyles.Float, CultureInfo.InvariantCulture,
            out double headingDeg) && headingDeg is >= 0 and <= 360 && PositionSetting.Find(this, text[..cut]) is Position place)
        {
            return new Berth(place, headingDeg);
        }

        throw Refuse(Codes.Position, text, "a berth. Give the position of the boat's middle, a comma, and her true heading from 0 to 360, "
            + "as 47.25561,-122.43302,075");
    }
}
