using System.CommandLine;

namespace Layline.Cli;

/// <summary>Says what is wrong with a command line. The parser's own messages blame the wrong word as often as not.</summary>
internal static class UsageFault
{
    public static string? Of(string[] args, ParseResult line)
    {
        Command command = line.CommandResult.Command;
        if (command is not ToolCommand own)
        {
            string names = string.Join(", ", command.Subcommands.Select(known => known.Name));
            return line.UnmatchedTokens is [var word, ..] && !word.StartsWith('-')
                ? $"'{word}' is not a command. Use one of: {names}."
                : $"give a command: {names}.";
        }

        Option[] options = [.. command.Options, .. line.RootCommandResult.Command.Options];
        var seen = new HashSet<Option>();
        for (int n = 0; n < args.Length; n++)
        {
            string[] parts = args[n].Split('=', 2);
            Option? option = Array.Find(options, known => known.Name == parts[0] || known.Aliases.Contains(parts[0]));
            if (option is null)
            {
                if (IsOptionName(args[n]))
                    return $"{parts[0]} is not an option of {command.Name}.";
                continue;
            }

            bool takesValue = option.Arity.MinimumNumberOfValues > 0;
            string value = parts.Length > 1 ? parts[1] : n + 1 < args.Length && !IsOptionName(args[n + 1]) ? args[n + 1] : "";
            if (takesValue && value.Length == 0)
                return $"{parts[0]} needs a value, as in {parts[0]} {own.SettingOf(option)?.Form}.";
            if (!takesValue && parts.Length > 1)
                return $"{parts[0]} takes no value.";
            if (!seen.Add(option) && option.Arity.MaximumNumberOfValues == 1)
                return $"{parts[0]} is given twice. Give it once.";
        }

        if (line.UnmatchedTokens is [var stray, ..])
            return $"'{stray}' belongs to no option. Put quotes round a value that has a space in it.";
        if (command.Arguments.FirstOrDefault(argument =>
            argument.Arity.MinimumNumberOfValues > 0 && line.GetResult(argument) is not { Tokens.Count: > 0 }) is { } missing)
            return $"{command.Name} needs {missing.Name}.";
        return line.Errors is [var error, ..] ? error.Message : null;
    }

    /// <summary>A minus sign before a digit or a point starts a number.</summary>
    private static bool IsOptionName(string word) => word is ['-', '-', ..] || (word is ['-', var next, ..] && char.IsAsciiLetter(next));
}
