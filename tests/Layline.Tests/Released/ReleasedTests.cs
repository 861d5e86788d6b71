using System.Text.Json.Nodes;
using Layline.Tests.Cli;
using Layline.Tests.Support;
using Layline.Tests.Web;

namespace Layline.Tests.Released;

/// <summary>
/// What a release offered and stored still works. Each folder here is named for a release's commit, and never changes: that release read
/// or wrote its files, and <c>offered.json</c> lists its options, the fields of its results, and its routes with their parameters.
/// </summary>
public sealed class ReleasedTests : IDisposable
{
    private static readonly string Release = Path.Combine(Repository.Root, "tests", "Layline.Tests", "Released", "c02bee3");
    private static readonly JsonNode Offered = JsonNode.Parse(File.ReadAllText(Path.Combine(Release, "offered.json")))!;

    private readonly ScratchFolder _folder = new();

    public ReleasedTests() => Array.ForEach(Directory.GetFiles(Release), file => File.Copy(file, _folder.PathOf(Path.GetFileName(file))));

    public static TheoryData<string> Commands => [.. Offered["options"]!.AsObject().Select(pair => pair.Key)];

    public static TheoryData<string> Runs => [.. Offered["fields"]!.AsObject().Select(pair => pair.Key)];

    public void Dispose() => _folder.Dispose();

    [Theory]
    [MemberData(nameof(Commands))]
    public void A_command_keeps_its_options(string command)
    {
        string[] help = ToolRun.Of([.. command.Split(' '), "--help"]).Output.Split(' ', ',', '\n');
        Assert.Empty(Listed("options", command).Except(help));
    }

    [Theory]
    [MemberData(nameof(Runs))]
    public void Stored_files_open_and_the_result_keeps_its_fields(string run) =>
        Assert.Empty(Listed("fields", run).Except(Fields(Run(run))));

    [Fact]
    public async Task The_api_keeps_its_routes_and_their_parameters()
    {
        using var server = new Served();
        JsonNode paths = (await server.Get("/openapi.json")).Json["paths"]!;
        Assert.All(Offered["routes"]!.AsObject().Select(pair => pair.Key), route =>
        {
            JsonNode? operation = paths[route.Split(' ')[1]]?[route.Split(' ')[0]];
            Assert.NotNull(operation);
            Assert.Empty(Listed("routes", route).Except(operation["parameters"]?.AsArray().Select(one => (string?)one!["name"]) ?? []));
        });
    }

    [Fact]
    public void A_stored_journal_is_not_planned_again()
    {
        JsonNode sweep = Run("sweep --passage passage.json --every 3h --count 3 --journal sweep.jsonl");
        string[] stored = File.ReadAllLines(Path.Combine(Release, "sweep.jsonl"));
        Assert.Equal(stored, File.ReadAllLines(_folder.PathOf("sweep.jsonl")));
        Assert.All(stored[1..].Zip(sweep["rows"]!.AsArray()), pair =>
            Assert.Equal((double)JsonNode.Parse(pair.First)!["durationHours"]!, (double)pair.Second!["durationHours"]!, 1e-5));
    }

    [Fact]
    public void A_stored_passage_and_boat_mean_what_they_did()
    {
        // The journal's first row is the release's own answer.
        double released = (double)JsonNode.Parse(File.ReadAllLines(Path.Combine(Release, "sweep.jsonl"))[1])!["durationHours"]!;
        Assert.Equal(released, (double)Run("route --passage passage.json")["durationHours"]!, 0.005 * released);
    }

    private static string[] Listed(string kind, string key) =>
        ((string)Offered[kind]![key]!).Split(' ', StringSplitOptions.RemoveEmptyEntries);

    private static IEnumerable<string> Fields(JsonNode? node) => node switch
    {
        JsonObject pairs => pairs.SelectMany(pair => Fields(pair.Value).Select(inner => $"{pair.Key}.{inner}").Append(pair.Key)),
        JsonArray items => items.SelectMany(Fields),
        _ => [],
    };

    private JsonNode Run(string line)
    {
        string Located(string word) => File.Exists(_folder.PathOf(word)) ? _folder.PathOf(word) : word;
        ToolRun run = ToolRun.Of([.. line.Split(' ').Select(Located), "--json"]);
        Assert.True(run.Status == 0, run.Error);
        return run.Json;
    }
}
