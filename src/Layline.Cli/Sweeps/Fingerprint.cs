using System.CommandLine;
using System.Security.Cryptography;
using System.Text;
using Layline.Formats;
using Layline.Formats.Forecasts;

namespace Layline.Cli.Sweeps;

/// <summary>What ties a journal to its inputs. Stored journals hold it, so the way that it is made must never change.</summary>
internal static class Fingerprint
{
    /// <summary>
    /// The SHA-256 of a line <c>--name=value</c> for each value given, by name. A file stands as the SHA-256 of its contents, and a
    /// folder or pattern as those of its files, with commas between.
    /// </summary>
    /// <exception cref="InputException">A file is a pipe, or cannot be read.</exception>
    public static string Of(ParseResult line, IEnumerable<Option> options)
    {
        var text = new StringBuilder();
        foreach ((Option option, string value) in OptionValues.Given(line, options.OrderBy(option => option.Name, StringComparer.Ordinal)))
        {
            bool namesFiles = option.HelpName?.Contains("FILE", StringComparison.Ordinal) ?? false;
            text.Append(option.Name).Append('=').Append(namesFiles ? Contents(value) : value).Append('\n');
        }

        return Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text.ToString())));
    }

    /// <summary>Some options take a word, or a name and a file as <c>NAME=FILE</c>.</summary>
    private static string Contents(string value) => File.Exists(value) ? FileHash.Of(value, Codes.Journal, "a journal cannot be tied to")
        : ForecastPaths.Expand(value) is [_, ..] files
            ? string.Join(',', files.Where(file => new FileInfo(file).Length > 0).Select(Contents))
        : value.Split('=', 2) is [var name, var path] ? $"{name}={Contents(path)}" : value;
}
