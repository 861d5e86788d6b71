using Layline.Formats;
using Layline.Tests.Support;

namespace Layline.Tests.Cli;

public sealed class ControlCharacterTests : IDisposable
{
    // ESC, a line break, a carriage return, a bell, DEL, C1's CSI, a right-to-left override and an isolate.
    private const string Odd = "a\u001B[31m\nforged\r\a\u007F\u009B\u202E\u2067z";

    private const string OddJson = @"a\u001B[31m\nforged\r\u0007\u007F\u009B\u202E\u2067z";

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Ordinary_text_in_any_script_is_left_as_it_is()
    {
        const string Text = "Île d'Yeu 46°N, 横浜, חיפה\u200F, 👨\u200D👩";
        Assert.Equal(Text, PlainText.Line(Text));
    }

    [Fact]
    public void A_key_a_zone_and_an_option_stay_text_in_an_error_and_whole_in_json()
    {
        string key = _folder.Write("key.json", $$"""{"{{OddJson}}": 1}""");
        string zone = _folder.Write("zone.geojson", $$$"""
            {"type": "Feature", "properties": {"name": "{{{OddJson}}}"},
             "geometry": {"type": "Polygon", "coordinates": [[[-6, 49], [-4, 49], [-4, 51], [-6, 51], [-6, 49]]]}}
            """);
        foreach (string[] args in (string[][])[["--passage", key], ["--avoid", zone], ["--polar", Odd], [$"--{Odd}"]])
        {
            var run = ToolRun.Of(["route", "--demo", "--json", .. args]);
            Assert.Equal(2, run.Status);
            Assert.Contains("forged", run.Error);
            AssertPlain(run.Error + run.Output);
        }

        Assert.Contains(Odd, (string?)ToolRun.Of("route", "--passage", key, "--json").Json["message"]);
    }

    [Fact]
    public void Names_of_files_and_marks_stay_text_in_the_summary_and_in_every_file()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows has no such names.");
        string polar = _folder.Write($"{Odd}.pol", "TWA\\TWS 0 60\n0 6 6\n180 6 6\n");
        // A mission has only numbers.
        string[] files = [.. RouteFile.Kinds.Except(["waypoints"]).Select(kind => _folder.PathOf($"{Odd}.{kind}"))];
        var run = ToolRun.Of(["route", "--demo", "--polar", polar, "--from=47,-12", "--to=47.2,-12", "--via", $"{Odd}=47.1,-12.1",
            .. files.SelectMany(file => (string[])["-o", file])]);
        Assert.Equal(0, run.Status);
        foreach (string text in files.Select(File.ReadAllText).Append(run.Output))
        {
            Assert.Contains("forged", text);
            AssertPlain(text.Replace("\r\n", "\n", StringComparison.Ordinal));
        }
    }

    private static void AssertPlain(string text)
    {
        Assert.DoesNotMatch(@"[\p{Cc}\u202A-\u202E\u2066-\u2069-[\n]]", text);
        Assert.DoesNotContain("\nforged", text, StringComparison.Ordinal);
    }
}
