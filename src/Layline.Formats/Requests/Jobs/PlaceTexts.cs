using Layline.Formats.Places;

namespace Layline.Formats.Requests;

/// <summary>A position or a name, as it was typed in a setting's value.</summary>
/// <param name="Setting">The setting.</param>
/// <param name="Text">It alone, without a mark's own name or side.</param>
/// <param name="IsVisited">Whether the boat must get there. A corner, a gate's end or a mark to leave to one side may be ashore.</param>
internal sealed record PlaceText(Setting Setting, string Text, bool IsVisited);

/// <summary>Finds the places in settings' values, and writes others in their stead.</summary>
internal static class PlaceTexts
{
    /// <summary>The settings of a passage that hold places, in its order.</summary>
    public static Setting[] OfPassage =>
    [
        PassageSettings.StartLine, PassageSettings.From, PassageSettings.Via, PassageSettings.To, PassageSettings.FinishLine,
        PassageSettings.Zone,
    ];

    /// <summary>Whether a value may have a name in it. With decimal positions, this is all that a job pays for names.</summary>
    public static bool MayName(SettingValues values, Setting[] settings)
    {
        foreach (Setting setting in settings)
        {
            foreach (char letter in string.Concat(values.Texts(setting)))
            {
                if (char.IsLetter(letter))
                    return true;
            }
        }

        return false;
    }

    /// <summary>The values with each place as <paramref name="change"/> has it. Where it gives null, the text stays.</summary>
    public static SettingValues Rewrite(
        SettingValues values, Setting[] settings, FileSource files, Func<PlaceText, (string Name, string Position)?> change)
    {
        string Whole(Setting setting, string text) => PositionSetting.IsLive(text) ? text
            : change(new(setting, text, setting == PassageSettings.From || setting == PassageSettings.To))?.Position ?? text;
        string Parts(Setting setting, string text)
        {
            bool isMark = setting == PassageSettings.Via;
            if (isMark && (PassageMarks.IsFile(text) || files.Exists(text)))
                return text;
            string label = text[..(text.LastIndexOf('=') + 1)];
            string[] parts = text[label.Length..].Split('/');
            for (int n = 0; n < parts.Length; n++)
            {
                int cut = parts[n].LastIndexOfAny([',', ';']);
                Geometry.Rounding? side = isMark && cut > 0 ? WaypointFile.Side(parts[n][(cut + 1)..]) : null;
                bool isAlone = isMark && parts.Length == 1;
                string place = side is null ? parts[n] : parts[n][..cut];
                if (change(new(setting, place, isAlone && side is null or Geometry.Rounding.Through)) is not var (name, position))
                    continue;
                parts[n] = position + parts[n][place.Length..];
                label = isAlone && label == "" ? $"{name}=" : label;
            }

            return label + string.Join('/', parts);
        }

        foreach (Setting setting in settings)
            values = values.Changed(setting, text => setting is PositionSetting ? Whole(setting, text) : Parts(setting, text));
        return values;
    }

    /// <summary>The places in some settings, in order.</summary>
    public static List<PlaceText> In(SettingValues values, Setting[] settings, FileSource files)
    {
        List<PlaceText> places = [];
        Rewrite(values, settings, files, place =>
        {
            places.Add(place);
            return null;
        });
        return places;
    }

    public static bool IsName(PlaceText place) => PlaceName.IsName(place.Text);
}
