using System.Globalization;
using System.Text;

namespace Layline.Formats;

/// <summary>Keeps text from acting on what shows it: from moving a terminal's cursor, faking a line, or turning words round.</summary>
internal static class PlainText
{
    private const char Replacement = '\uFFFD';

    /// <summary>Text on one line. White space becomes a space, and any other control shows as U+FFFD.</summary>
    public static string Line(string text) => Replace(text, control => char.IsWhiteSpace(control) ? " " : $"{Replacement}");

    /// <summary>The same, with its line breaks kept.</summary>
    public static string Lines(string text) => string.Join('\n', text.Split('\n').Select(Line));

    /// <summary>JSON of the same meaning, with the controls that its writer left in its strings escaped.</summary>
    public static byte[] Json(ReadOnlySpan<byte> json) => Encoding.UTF8.GetBytes(Replace(Encoding.UTF8.GetString(json),
        control => control == '\n' ? "\n" : $"\\u{((int)control).ToString("X4", CultureInfo.InvariantCulture)}"));

    /// <summary>C0, DEL and C1; the line and paragraph separators; and the bidirectional embeddings, overrides and isolates.</summary>
    private static bool IsControl(char letter) =>
        letter is < ' ' or (>= '\u007F' and <= '\u009F') or (>= '\u2028' and <= '\u202E') or (>= '\u2066' and <= '\u2069');

    private static string Replace(string text, Func<char, string> shown)
    {
        StringBuilder? plain = null;
        int done = 0;
        for (int at = 0; at < text.Length; at++)
        {
            if (!IsControl(text[at]))
                continue;
            (plain ??= new StringBuilder(text.Length)).Append(text, done, at - done).Append(shown(text[at]));
            done = at + 1;
        }

        return plain?.Append(text, done, text.Length - done).ToString() ?? text;
    }
}
