using System.Text;

namespace Layline.Formats;

/// <summary>Users' text in XML.</summary>
internal static class Markup
{
    /// <summary>Text for an element or an attribute. A file's name may hold controls, or what XML forbids, which are replaced.</summary>
    public static string Escape(string text)
    {
        var escaped = new StringBuilder(text.Length);
        foreach (Rune rune in PlainText.Line(text).EnumerateRunes())
        {
            escaped.Append(rune.Value switch
            {
                '&' => "&amp;",
                '<' => "&lt;",
                '>' => "&gt;",
                '"' => "&quot;",
                0xFFFE or 0xFFFF => "\uFFFD",
                _ => rune.ToString(),
            });
        }

        return escaped.ToString();
    }
}
