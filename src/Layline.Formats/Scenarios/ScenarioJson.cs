using System.Text;
using System.Text.Json;

namespace Layline.Formats.Scenarios;

/// <summary>Parses a scenario file into entries that know their lines. Comments, trailing commas and a title are allowed.</summary>
internal sealed class ScenarioJson
{
    private const int MaxBytes = 16 << 20;

    private readonly InputFile _file;
    private readonly byte[] _text;
    private int _counted, _line = 1;

    private ScenarioJson(InputFile file, string text) => (_file, _text) = (file, Encoding.UTF8.GetBytes(text));

    /// <exception cref="InputException">The file cannot be read, or is not JSON.</exception>
    public static Entry Read(InputFile input, string what = "scenario")
    {
        string text = TextFile.BareJson(TextFile.Read(input, what, MaxBytes));
        var file = new ScenarioJson(input, text);
        var options = new JsonReaderOptions { CommentHandling = JsonCommentHandling.Skip, AllowTrailingCommas = true };
        var reader = new Utf8JsonReader(file._text, options);
        try
        {
            reader.Read();
            Entry root = file.Parse(ref reader, "", "", file.LineOf(reader));
            reader.Read();
            return root;
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            long line = (error as JsonException)?.LineNumber + 1 ?? file._line;
            string cause = error.Message.Split(" LineNumber:")[0].TrimEnd('.');
            string hint = text.AsSpan().IndexOfAny('“', '”') >= 0 ? "Use straight quotes" : "Check its quotes, commas and brackets";
            throw new InputException(Codes.Scenario, $"{input.Path}, line {line}: this is not JSON ({cause}). {hint}.", error);
        }
    }

    private int LineOf(in Utf8JsonReader reader)
    {
        int start = Math.Max((int)reader.TokenStartIndex, _counted);
        (_line, _counted) = (_line + _text.AsSpan(_counted..start).Count((byte)'\n'), start);
        return _line;
    }

    private Entry Parse(ref Utf8JsonReader reader, string key, string name, int line)
    {
        JsonTokenType kind = reader.TokenType;
        string text = kind == JsonTokenType.String ? reader.GetString()! : Encoding.UTF8.GetString(reader.ValueSpan);
        var entry = new Entry(_file, key, name, line, kind, text);
        var names = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        while (kind is JsonTokenType.StartObject or JsonTokenType.StartArray && reader.Read()
            && reader.TokenType is not (JsonTokenType.EndObject or JsonTokenType.EndArray))
        {
            int at = LineOf(reader);
            if (kind == JsonTokenType.StartArray)
            {
                entry.Children.Add(Parse(ref reader, $"{key}[{entry.Children.Count}]", "", at));
                continue;
            }

            string child = reader.GetString()!;
            reader.Read();
            entry.Children.Add(Parse(ref reader, entry.KeyOf(child), child, at));
            if (!names.Add(child))
                throw entry.Children[^1].Fault("is given twice. Give it once.");
        }

        return entry;
    }
}
