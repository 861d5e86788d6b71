using System.Text.RegularExpressions;
using Layline.Tests.Cli;
using Layline.Tests.Following;
using Layline.Tests.Online;
using Layline.Tests.Support;
using Layline.Tests.Web;

namespace Layline.Tests.Docs;

/// <summary>
/// Follows each page of docs/guides/ as its reader would, in a folder that starts with the example polar. A block that comes after
/// "`NAME.EXT`:" is saved as that file. Each <c>layline</c> command in an sh block is run, with mock forecast servers. Any other text block
/// is a <see cref="Sample"/> of what the last command printed.
/// </summary>
[Collection(nameof(SnippetTests))] // it changes the current folder
public sealed partial class GuideTests
{
    private static readonly string Guides = Path.Combine(Repository.Root, "docs", "guides");

    public static TheoryData<string> Pages =>
        [.. Directory.GetFiles(Guides, "*.md").Select(path => Path.GetFileName(path)).Order(StringComparer.Ordinal)];

    [Theory]
    [MemberData(nameof(Pages))]
    public void Every_command_works_and_prints_what_the_guide_shows(string page)
    {
        using var folder = new ScratchFolder();
        using var servers = new MockServers();
        File.Copy(Path.Combine(Repository.Root, "examples", "keelboat.pol"), folder.PathOf("keelboat.pol"));
        using var current = new CurrentFolder(folder.Root);
        Follow(File.ReadAllText(Path.Combine(Guides, page)).ReplaceLineEndings("\n"), servers);
    }

    [Theory]
    [InlineData("Passage 2 d 23 h 50 min, 452.5 nm, 1 tack", "Passage  3 d 0 h 10 min, 455.0 nm, 2 tacks", true)]
    [InlineData("Passage 2 d 15 h 30 min", "Passage 2 d 19 h 30 min", false)]
    [InlineData("Passage 452.5 nm", "Passage 490.0 nm", false)]
    [InlineData("Passage 452.5 nm", "Voyage 452.5 nm", false)]
    [InlineData("Passage 452.5 nm", "Passage 452.5 nm, in fog", false)]
    [InlineData("Passage 452.5 nm, ...", "Passage 452.5 nm, in 3 fogs", true)]
    [InlineData("Arrive Wed 2026-06-03 23:50 UTC", "Arrive Thu 2026-06-04 00:10 UTC", true)]
    [InlineData("Arrive Wed 2026-06-03 23:50 UTC", "Arrive Thu 2026-06-04 23:50 UTC", false)]
    [InlineData("Mon 01 12:17 49°28.9'N 5°01.6'W 259° port", "Tue 02 01:00 48°00.0'N 6°00.0'W 240° port", true)]
    [InlineData("Depart\nArrive", "Depart\nWait\nArrive", true)]
    [InlineData("Depart\nArrive", "Arrive\nDepart", false)]
    public void A_sample_allows_for_small_changes_of_the_search_and_no_others(string shown, string printed, bool agrees) =>
        Assert.Equal(agrees, Sample.FirstMissingLine(shown, printed) is null);

    private static void Follow(string guide, MockServers servers)
    {
        string? printed = null;
        foreach (Match block in Block().Matches(guide))
        {
            (string language, string text) = (block.Groups["language"].Value, block.Groups["text"].Value);
            if (language == "sh")
            {
                foreach (string command in text.Replace("\\\n", " ").Split('\n', StringSplitOptions.RemoveEmptyEntries))
                    printed = Run(command, servers);
            }
            else if (block.Groups["file"].Success)
            {
                File.WriteAllText(block.Groups["file"].Value, text);
            }
            else if (language == "json")
            {
                Assert.Fail($"End the sentence before this with its file's name, as in \"Save it as `boat.json`:\"\n{text}");
            }
            else if (language == "text" && printed is not null && Sample.FirstMissingLine(text, printed) is { } line)
            {
                Assert.Fail($"The guide shows\n{line}\nbut the tool printed\n{printed}");
            }
        }
    }

    /// <summary>Returns what the command printed, or null if it is not the tool's, or runs until it is stopped.</summary>
    private static string? Run(string command, MockServers servers)
    {
        string[] words = [.. Word().Matches(command).Select(word => word.Groups["word"].Value).TakeWhile(word => word != "#")];
        if (words is ["mkdir", var folder])
            Directory.CreateDirectory(folder);
        if (words is not ["layline" or "./layline", .. var args])
            return null;
        if (args is ["follow", .. var following])
        {
            Listen(following);
            return null;
        }

        if (args is ["serve", .. var options])
        {
            using var server = new Served(options);
            return null;
        }

        ToolRun run = servers.RunAsTyped(args, TestContext.Current.CancellationToken);
        Assert.True(run.Status == 0, $"{command}\nended with status {run.Status}:\n{run.Error}");
        return run.Error + run.Output;
    }

    /// <summary>The guide's instruments are on its reader's network, so a gateway of the test's own takes their place.</summary>
    private static void Listen(string[] options)
    {
        using var data = new ScratchFolder();
        using var gateway = new Gateway();
        using var tool = new Followed(data, [.. options.Select(word => word.Contains("://") ? gateway.Address : word)]);
        Assert.Contains(gateway.Address, tool.Says("Listening").GetAwaiter().GetResult());
    }

    [GeneratedRegex(@"(`(?<file>[\w-]+\.\w+)`:\n\n)?^```(?<language>\w*)\n(?<text>.*?)^```$",
        RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex Block();

    [GeneratedRegex("""'(?<word>[^']*)'|"(?<word>[^"]*)"|(?<word>\S+)""")]
    private static partial Regex Word();
}
