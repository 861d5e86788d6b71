using System.Text;
using System.Text.Json;

namespace Layline.Formats;

/// <summary>A figure of a row, under the name that JSON and CSV both give it.</summary>
/// <param name="Name">The name, with its unit.</param>
/// <param name="Of">A number, a word, a flag, or null where it does not apply.</param>
internal sealed record Field<TRow>(string Name, Func<TRow, object?> Of);

/// <summary>Writes rows by their fields.</summary>
internal static class Fields
{
    /// <summary>As RFC 4180 has it. Excel takes text beyond ASCII for UTF-8 only after a byte-order mark, so that gets one.</summary>
    public static string Csv<TRow>(this Field<TRow>[] fields, IEnumerable<TRow> rows)
    {
        string Line(Func<Field<TRow>, object?> cell) => string.Join(',', fields.Select(field => cell(field) switch
        {
            double number => Words.Number(number, Math.Round(number, 7) == number ? "0.#######" : "R"),
            bool flag => flag ? "true" : "false",
            var word => Cell((string?)word ?? ""),
        })) + "\r\n";
        string csv = Line(field => field.Name) + string.Concat(rows.Select(row => Line(field => field.Of(row))));
        return Ascii.IsValid(csv) ? csv : $"\uFEFF{csv}";
    }

    /// <summary>Text that stays in its cell, and that a spreadsheet will not take for a formula.</summary>
    private static string Cell(string text)
    {
        // In much of the world a spreadsheet parts cells at semicolons, so each piece is guarded.
        text = string.Join(';', PlainText.Line(text).Split(';').Select(piece =>
            piece.TrimStart().TrimStart('"') is ['=' or '+' or '-' or '@', ..] ? $"'{piece}" : piece));
        return text.AsSpan().ContainsAny(",\"") ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : text;
    }

    public static void WriteRows<TRow>(this Utf8JsonWriter json, string name, Field<TRow>[] fields, IEnumerable<TRow> rows)
    {
        json.WriteStartArray(name);
        foreach (TRow row in rows)
        {
            json.WriteStartObject();
            json.WriteMembers(fields, row);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    public static void WriteMembers<TRow>(this Utf8JsonWriter json, Field<TRow>[] fields, TRow row)
    {
        foreach (Field<TRow> field in fields)
        {
            object? value = field.Of(row);
            if (value is double number)
                json.WriteNumber(field.Name, number);
            else if (value is bool flag)
                json.WriteBoolean(field.Name, flag);
            else
                json.WriteString(field.Name, (string?)value);
        }
    }
}
