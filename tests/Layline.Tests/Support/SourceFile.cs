using System.Text;
using System.Text.RegularExpressions;

namespace Layline.Tests.Support;

/// <summary>The types that a C# file declares and names, read from its text. It must have a file-scoped namespace.</summary>
internal sealed partial class SourceFile
{
    private readonly string _code;

    // Where a name is looked up, nearest first: the file's namespace, those round it, and the global one, each ready to take a name.
    private readonly string[] _enclosing;
    private readonly string[] _imported;

    public SourceFile(string path, string text)
    {
        (Path, _code) = (path, CodeOf(text));
        string[] parts = Namespace().Match(_code).Groups[1].Value.Split('.');
        _enclosing = [.. parts.Select((_, n) => string.Join('.', parts[..^n]) + "."), ""];
        _imported = [.. Using().Matches(_code).Select(match => match.Groups[1].Value + ".")];
        (string Name, bool IsNested)[] types = [.. Declarations()];
        Declares = [.. types.Where(type => !type.IsNested).Select(type => type.Name)];
        DeclaresAtAnyDepth = [.. types.Select(type => type.Name)];
    }

    public string Path { get; }

    /// <summary>The full names of its outermost types.</summary>
    public IReadOnlyList<string> Declares { get; }

    /// <summary>Those, and the full names of the types nested in them.</summary>
    public IReadOnlyList<string> DeclaresAtAnyDepth { get; }

    /// <summary>The files in and below a folder of the repository, with their paths from there.</summary>
    public static SourceFile[] Under(string folder)
    {
        string root = System.IO.Path.Combine(Repository.Root, folder);
        return [.. Directory.EnumerateFiles(root, "*.cs", SearchOption.AllDirectories).Order()
            .Select(path => new SourceFile(System.IO.Path.GetRelativePath(root, path).Replace('\\', '/'), File.ReadAllText(path)))];
    }

    /// <summary>Those of some full names that its code refers to, plainly or with some of the namespace.</summary>
    public IEnumerable<string> Uses(ICollection<string> types)
    {
        string? Resolve(string dotted)
        {
            string[] parts = dotted.Split('.');
            return _enclosing.SelectMany(scope => parts.Select((_, n) => scope + string.Join('.', parts[..(n + 1)])))
                .Concat(_imported.Select(scope => scope + parts[0])).FirstOrDefault(types.Contains);
        }

        return DottedName().Matches(_code).Select(match => match.Value).Distinct().Select(Resolve).OfType<string>().Distinct();
    }

    /// <summary>Tells what a type is nested in by its indent, which the formatter keeps true.</summary>
    private IEnumerable<(string Name, bool IsNested)> Declarations()
    {
        List<(int Indent, string Name)> open = [];
        foreach (Match match in Declaration().Matches(_code))
        {
            int indent = match.Groups["indent"].Length;
            open.RemoveAll(type => type.Indent >= indent);
            open.Add((indent, match.Groups["name"].Value));
            yield return (_enclosing[0] + string.Join('.', open.Select(type => type.Name)), open.Count > 1);
        }
    }

    /// <summary>The text without its comments, characters and strings, but with the holes of interpolated strings.</summary>
    private static string CodeOf(string text) => NotCode().Replace(text, match =>
        match.Groups["hole"].Captures.Aggregate(new StringBuilder(" "), (code, hole) => code.Append(CodeOf(hole.Value)).Append(' '))
            .ToString());

    [GeneratedRegex(""""
        //.* | /\*[\s\S]*?\*/ | '(?:\\.[^']*|[^'\\])'
        | \$*(?<fence>"{3,})[\s\S]*?\k<fence>
        | (?:\$@|@\$)"(?:""|\{\{|\{(?<hole>[^{}]*)\}|[^"])*"
        | @"(?:""|[^"])*"
        | \$"(?:\\.|\{\{|\{(?<hole>(?>[^{}]+|(?<open>\{)|(?<-open>\}))*)\}|[^"\\])*"
        | "(?:\\.|[^"\\])*"
        """", RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex NotCode();

    [GeneratedRegex(@"^namespace ([\w.]+);", RegexOptions.Multiline)]
    private static partial Regex Namespace();

    [GeneratedRegex(@"^using ([\w.]+);", RegexOptions.Multiline)]
    private static partial Regex Using();

    [GeneratedRegex(@"^(?<indent> *)(?:[a-z]+ )*"
        + @"(?:class|struct|interface|enum|record|delegate .*?(?= \w+(?:<[^(]*>)?\()) (?<name>[A-Z]\w*)",
        RegexOptions.Multiline)]
    private static partial Regex Declaration();

    // What follows a single dot is a member, and what follows two is the end of a range.
    [GeneratedRegex(@"(?<!\w|(?<!\.)\.)[A-Z]\w*(?:\.\w+)*")]
    private static partial Regex DottedName();
}
