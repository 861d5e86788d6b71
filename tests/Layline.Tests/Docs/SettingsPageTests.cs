using System.CommandLine;
using System.Text.RegularExpressions;
using Layline.Cli;
using Layline.Formats.Requests;
using Layline.Tests.Support;

namespace Layline.Tests.Docs;

/// <summary>The manual's lists of options come from the table of settings, or agree with it.</summary>
public sealed partial class SettingsPageTests
{
    private const string Rewrite = "LAYLINE_REWRITE_DOCS", Mark = "<!-- The rest is written from the table of settings. -->\n";

    private static readonly (string Name, Setting[] Settings)[] Commands = [.. Under(Tool.Root(), "")];

    [Fact]
    public void The_settings_page_is_the_table()
    {
        string path = Path.Combine(Repository.Root, "docs", "reference", "settings.md"), page = File.ReadAllText(path);
        string expected = page[..(page.IndexOf(Mark, StringComparison.Ordinal) + Mark.Length)] + Tables();
        if (Environment.GetEnvironmentVariable(Rewrite) is not null)
            File.WriteAllText(path, page = expected);
        Assert.True(expected == page, "docs/reference/settings.md is out of date. Run scripts/update-settings-page.");
    }

    [Fact]
    public void Every_table_of_options_names_real_ones()
    {
        Setting[] known = [.. Commands.SelectMany(command => command.Settings)];
        string[] rows = [.. Directory.GetFiles(Path.Combine(Repository.Root, "docs"), "*.md", SearchOption.AllDirectories)
            .Where(path => Path.GetFileName(path) != "helm-training.md") // those of another tool
            .SelectMany(File.ReadLines).Select(line => FirstCell().Match(line).Value)
            .SelectMany(cell => OptionWithForm().Matches(cell)).Select(option => option.Groups[1].Value.Replace("\\|", "|"))];
        Assert.Contains("--max-wind KN", rows);
        Assert.Empty(rows.Where(row => row != "--json" && !known.Any(setting => Names(row.Split(' ', 2), setting))).Distinct());
    }

    [Fact]
    public void A_default_that_a_table_of_options_gives_is_the_real_one()
    {
        Setting[] known = [.. Commands.SelectMany(command => command.Settings)];
        static bool IsNumber(string? text) => text is [>= '0' and <= '9', ..] && !text.Contains(' ');
        var rows = Directory.GetFiles(Path.Combine(Repository.Root, "docs", "reference")).Where(path => !path.EndsWith("training.md"))
            .SelectMany(path => File.ReadAllText(path).Split("\n\n")).Select(table => table.Trim().Split('\n'))
            .Where(table => table[0].EndsWith("| Default |")).SelectMany(table => table)
            .SelectMany(row => OptionWithForm().Matches(FirstCell().Match(row).Value).Select(option => (
                Said: row.Split('|')[^2].Split([' ', '`', ',', ';']),
                Real: known.Where(one => Names(option.Groups[1].Value.Split(' ', 2), one)).Select(one => one.Default).ToList(), Row: row)))
            .Where(row => row.Real.Count > 0 && row.Real.TrueForAll(IsNumber)).ToList();
        Assert.NotEmpty(rows);
        Assert.Empty(rows.Where(row => !row.Real.Intersect(row.Said).Any()).Select(row => row.Row));
    }

    // A word in capitals stands for a value, and must be the one that the help uses. Anything else is an example.
    private static bool Names(string[] words, Setting setting) => words[0] == setting.Flag
        && (words is not [_, var value] || !char.IsAsciiLetterUpper(value[0]) || value.TrimEnd('.') == setting.Form);

    private static IEnumerable<(string, Setting[])> Under(Command parent, string prefix) => parent.Subcommands.SelectMany(command =>
        command is ToolCommand own ? [(prefix + own.Name, own.Settings)] : Under(command, $"{prefix}{command.Name} "));

    private static string Tables() => string.Concat(PassageSettings.All.GroupBy(setting => setting.Group).Select(group =>
            Table(group.Key == SettingGroup.Main ? "The passage" : Setting.Title(group.Key), group)))
        + string.Concat(Commands.Select(command => Table($"`{command.Name}`", command.Settings.Except(PassageSettings.All))));

    private static string Table(string title, IEnumerable<Setting> settings) => !settings.Any() ? ""
        : $"\n## {title}\n\n| Option | Key | Meaning | Range |\n|---|---|---|---|\n" + string.Concat(settings.Select(Row));

    private static string Row(Setting setting)
    {
        static string Range(double least, double most) => $"{Words.Number(least, "#,0.##")} to {Words.Number(most, "#,0.##")}";
        string range = setting switch
        {
            NumberSetting number => Range(number.Least, number.Most),
            CountSetting count => Range(count.Least, count.Most),
            IntervalSetting interval => $"{interval.Least} to {interval.Most}",
            _ => "",
        };
        string alias = setting is OutputSetting { Alias: { } shorter } ? $"`{shorter}`, " : "";
        string key = SettingTable.All.Contains(setting) || setting == PassageSettings.Polars ? $"`{setting.Key}`" : "";
        string[] cells = [$"{alias}`{$"{setting.Flag} {setting.Form}".Trim()}`", key, setting.Description, range];
        return $"| {string.Join(" | ", cells.Select(cell => cell.Replace("|", "\\|")))} |\n";
    }

    [GeneratedRegex(@"^\|(\\\||[^|])*\|")]
    private static partial Regex FirstCell();

    [GeneratedRegex("`(--[a-z-]+( [^`]+)?)`")]
    private static partial Regex OptionWithForm();
}
