using Layline.Cli;
using Layline.Tests.Support;

namespace Layline.Tests.Cli;

public sealed class ProcessTests
{
    private static readonly string Assembly = typeof(Tool).Assembly.Location;

    [Fact]
    public void A_closed_pipe_is_no_crash() =>
        Assert.Equal("status 0\n", ToolRun.OfShell("""{ dotnet "$1" route --help; echo "status $?" >&2; } | true""", Assembly).Error);

    [Fact]
    public void A_full_disk_under_standard_output_is_reported()
    {
        Assert.SkipUnless(File.Exists("/dev/full"), "Needs /dev/full.");
        var run = ToolRun.OfShell("""dotnet "$1" --version >/dev/full""", Assembly);
        Assert.Equal(2, run.Status);
        Assert.StartsWith("error[output]: ", run.Error);
    }

    [Fact]
    public void A_signal_cancels_the_search()
    {
        // A shell makes its background jobs ignore SIGINT, so this sends SIGTERM, which the tool treats alike.
        using var folder = new ScratchFolder();
        var run = ToolRun.OfShell("""
            cd "$2"
            dotnet "$1" route --demo --repeat 100000 -o r.gpx --json 2>log &
            until [ -s log ]; do sleep 0.1; done
            kill $!
            wait $!
            """, Assembly, folder.Root);
        Assert.Equal((130, "cancelled"), (run.Status, (string?)run.Json["code"]));
        Assert.Equal([folder.PathOf("log")], Directory.GetFiles(folder.Root));
    }
}
