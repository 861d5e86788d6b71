using System.CommandLine;
using System.Security.Cryptography;
using System.Text;
using Layline.Formats;

namespace Layline.Cli.Sweeps;

/// <summary>What ties a journal to its inputs. Stored journals hold it, so the way that it is made must never change.</summary>
internal static class Fingerprint
{
    /// <summary>
    /// The SHA-256 of a line <c>--name=value</c> for each value given, by name. A file stands as the SHA-256 of its contents.
    /// </summary>
    /// <exception cref="InputException">A file is a pipe, or cannot be read.</exception>
    public static string Of(ParseResult line, IEnumerable<Option> options)
    {
        var text = new StringBuilder();
        foreach (Option option in options.OrderBy(option => option.Name, StringComparer.Ordinal))
        {
            if (line.GetResult(option) is not { Implicit: false } given)
                continue;
            bool namesFiles = option.HelpName?.Contains("FILE", StringComparison.Ordinal) ?? false;
            foreach (string value in given.Tokens.Select(token => token.Value).DefaultIfEmpty(""))
                text.Append(option.Name).Append('=').Append(namesFiles ? Contents(value) : value).Append('\n');
        }

        return Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text.ToString())));
    }

    /// <summary>Some options take a word, or a name and a file as <c>NAME=FILE</c>.</summary>
    private static string Contents(string value)
    {
        if (!File.Exists(value))
            return value.Split('=', 2) is [var name, var path] ? $"{name}={Contents(path)}" : value;
        try
        {
            if ((File.ResolveLinkTarget(value, returnFinalTarget: true) ?? new FileInfo(value))
                is not FileInfo { Exists: true, Length: > 0 })
                throw new InputException(Codes.Journal, $"a journal cannot be tied to {value}, which is a pipe. Save it as a file first.");
            using FileStream file = File.OpenRead(value);
            return Convert.ToHexStringLower(SHA256.HashData(file));
        }
        catch (IOException cause)
        {
            throw InputFile.Unreadable(value, "input", cause);
        }
    }
}
