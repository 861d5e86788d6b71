using System.Text.Json;

namespace Layline.Formats.Scenarios;

/// <summary>A value in a scenario file. Whatever is wrong with it is told with its key and its line.</summary>
/// <param name="file">The file.</param>
/// <param name="key">The whole key, such as <c>marks[1].x</c>.</param>
/// <param name="name">The last part of that, in an object.</param>
/// <param name="line">Where it begins.</param>
/// <param name="kind">Its first token.</param>
/// <param name="text">That token's text.</param>
internal sealed class Entry(InputFile file, string key, string name, int line, JsonTokenType kind, string text)
{
    private const int LongestQuote = 40;

    // Its name as the reader spells it, whose capitals show where its unit begins. The file may spell it in any case.
    private string _member = "";

    public List<Entry> Children { get; } = [];

    public bool IsList => kind == JsonTokenType.StartArray;

    public bool IsNumber => kind == JsonTokenType.Number;

    public bool IsText => kind == JsonTokenType.String;

    private string Key => key;

    private string Name => name;

    private bool IsNull => kind == JsonTokenType.Null;

    /// <summary>A member that must be there.</summary>
    public Entry this[string member] => Optional(member) ?? throw FaultAt(KeyOf(member), "is missing. Give it a value.");

    /// <summary>An object with members that stand elsewhere, and keep their own files and lines.</summary>
    public static Entry Holding(InputFile file, IEnumerable<Entry> members)
    {
        var entry = new Entry(file, "", "", 1, JsonTokenType.StartObject, "");
        entry.Children.AddRange(members);
        return entry;
    }

    /// <summary>A value that was given as an option.</summary>
    public static Entry Typed(InputFile origin, string key, string text) => new(origin, key, key, 0, JsonTokenType.String, text);

    /// <summary>This object's members, and then those of another that it lacks.</summary>
    public Entry Over(Entry other) => Holding(file, [.. Children, .. other.Children]);

    /// <summary>A member, unless it is left out or null.</summary>
    public Entry? Optional(string member)
    {
        Entry? found = Expect(JsonTokenType.StartObject, "an object in { }").Children.Find(child => child.Is(member) && !child.IsNull);
        found?._member = member;
        return found;
    }

    public string KeyOf(string member) => key.Length == 0 ? member : $"{key}{(member.StartsWith('[') ? "" : ".")}{member}";

    /// <summary>This object, once it is known to have no other members than these.</summary>
    public Entry With(params string[] members)
    {
        if (Expect(JsonTokenType.StartObject, "an object in { }").Children.Find(child => !members.Any(child.Is)) is not { } stray)
            return this;
        string nearest = members.MinBy(member => Spelling.Distance(member, stray.Name))!;
        throw stray.Fault(Spelling.IsSlip(nearest, stray.Name)
            ? $"is not a key here. Did you mean {nearest}?"
            : $"is not a key here. The keys are {string.Join(", ", members)}.");
    }

    /// <summary>A number in the unit that its key ends in. In quotes, it may have a unit of its own.</summary>
    public double Number() => NumberIn(IsText ? UnitText.OfKey(_member) : null);

    /// <summary>The same, for a value whose key does not tell its unit.</summary>
    public double NumberIn(string? symbol) =>
        UnitText.Parse(IsText ? text : Expect(JsonTokenType.Number, "a number").Raw(), symbol, out string? advice)
        ?? throw Fault(IsText ? $"is {Quote()}. {advice ?? "Give a number, with a point for decimals"}."
            : "is too large. Give a smaller number.");

    public double Number(string member, double otherwise) => Optional(member)?.Number() ?? otherwise;

    public int Count() => Number() is var value && value == Math.Round(value) && Math.Abs(value) <= int.MaxValue
        ? (int)value
        : throw Fault($"is {Quote()}. Give a whole number under two billion.");

    public bool Flag() => kind == JsonTokenType.True || Expect(JsonTokenType.False, "true or false") is null;

    public string Text() => Expect(JsonTokenType.String, "text in quotes").Raw();

    /// <summary>Which of some words it is, whatever its case.</summary>
    public int OneOf(params string[] words) =>
        Array.FindIndex(words, word => word.Equals(Text().Trim(), StringComparison.OrdinalIgnoreCase)) is >= 0 and var index
            ? index
            : throw Fault($"is {Quote()}. Give one of: {string.Join(", ", words)}.");

    public List<T> List<T>(Func<Entry, T> read) =>
        Expect(JsonTokenType.StartArray, "a list in [ ]").Children.ConvertAll(item => item.Make(() => read(item)));

    /// <summary>A list that may be left out.</summary>
    public List<T> List<T>(string member, Func<Entry, T> read) => Optional(member)?.List(read) ?? [];

    /// <summary>The file at a path that is given relative to this entry's own.</summary>
    public InputFile Beside(string path) => file.Beside(path);

    /// <summary>Reads the file that this names, which lies relative to the scenario, and notes it among the inputs.</summary>
    public T File<T>(List<string> inputs, Func<InputFile, T> read)
    {
        InputFile named = Beside(Text());
        inputs.Add(named.Path);
        try
        {
            return read(named);
        }
        catch (InputException error)
        {
            throw new InputException(error.Code, $"{file.Path}, line {line}: {key}: {error.Message}", error);
        }
    }

    /// <summary>Makes something from this entry's values. If the library refuses one, the error gets its whole key and its line.</summary>
    public T Make<T>(Func<T> make)
    {
        try
        {
            return make();
        }
        catch (InputException error) when (error.Key is { } faulty)
        {
            string whole = KeyOf(faulty), complaint = error.Message[(faulty.Length + 1)..];
            throw Find(entry => entry.Key.Equals(whole, StringComparison.OrdinalIgnoreCase))?.Fault(complaint)
                ?? Find(entry => entry.Is(faulty))?.Fault(complaint)
                ?? (Find(entry => entry.Key != key && whole.StartsWith($"{entry.Key}.", StringComparison.Ordinal)) ?? this)
                .FaultAt(whole, complaint);
        }
    }

    /// <summary>An error whose message is the key, and then the rest of a sentence with the remedy.</summary>
    public InputException Fault(string complaint) => FaultAt(key.Length == 0 ? "the file" : key, complaint);

    private InputException FaultAt(string whole, string complaint) =>
        new(Codes.Scenario, line == 0 ? $"`{whole}` {complaint}" : $"{file.Path}, line {line}: {whole} {complaint}");

    private Entry? Find(Predicate<Entry> match) =>
        match(this) ? this : Children.Select(child => child.Find(match)).FirstOrDefault(found => found is not null);

    private bool Is(string member) => name.Equals(member, StringComparison.OrdinalIgnoreCase);

    private string Raw() => text;

    private string Quote() => kind switch
    {
        JsonTokenType.StartObject => "an object",
        JsonTokenType.StartArray => "a list",
        JsonTokenType.String => $"\"{(text.Length > LongestQuote ? text[..LongestQuote] + "…" : text).ReplaceLineEndings(" ")}\"",
        _ => text,
    };

    private Entry Expect(JsonTokenType wanted, string what) => kind == wanted ? this : throw Fault($"is {Quote()}. Give {what}.");
}
