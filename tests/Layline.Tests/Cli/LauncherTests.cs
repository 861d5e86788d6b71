using Layline.Tests.Support;

namespace Layline.Tests.Cli;

/// <summary>Runs <c>./layline</c> in a mock clone, with a <c>dotnet</c> that only counts its builds and echoes its arguments.</summary>
public sealed class LauncherTests : IDisposable
{
    private const string Setup = """
        cd "$1" && mkdir -p bin "my clone/src" "my clone/tools" && cp "$2" "my clone" && ln -s "../my clone/layline" bin/layline
        cat >bin/dotnet <<'END'
        #!/bin/sh
        [ "$1" = publish ] || { shift; echo "ran $# $*"; exit; }
        echo chatter; echo built >>../builds; sleep 0.2
        [ ! -e src/broken.cs ] && mkdir -p artifacts/layline && touch artifacts/layline/Layline.Cli.dll
        END
        chmod +x bin/dotnet && PATH="$PWD/bin:$PATH"
        (cd "my clone" && touch src/a.cs global.json Directory.Build.props && touch -t 200001010000 src tools src/a.cs ./*.*)

        """;

    private readonly ScratchFolder _folder = new();

    private int Builds => File.ReadAllLines(_folder.PathOf("builds")).Length;

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("true", 1)]
    [InlineData("echo edit >>src/a.cs", 2)]
    [InlineData("touch -t 200001010000 src/b.cs", 2)]
    [InlineData("rm src/a.cs", 2)]
    [InlineData("touch Directory.Build.props", 2)]
    public void Builds_again_only_after_a_change(string change, int builds)
    {
        ToolRun run = Run($"layline 'a b'; (cd 'my clone' && {change}); layline c d");
        Assert.Equal(("ran 1 a b\nran 2 c d\n", builds), (run.Output, Builds));
    }

    [Fact]
    public void Two_at_once_build_once() => Assert.Equal(("ran 1 a\nran 1 a\n", 1), (Run("layline a & layline a; wait").Output, Builds));

    [Fact]
    public void A_lock_left_by_a_killed_build_is_cleared() => Assert.Equal("ran 1 a\n",
        Run("mkdir 'my clone/artifacts'; ln -s $(sh -c 'echo $$') 'my clone/artifacts/layline.lock'; layline a").Output);

    [Fact]
    public void A_failed_build_is_shown_on_standard_error_and_the_old_tool_is_not_run()
    {
        ToolRun run = Run("layline >/dev/null; touch 'my clone/src/broken.cs'; layline; layline");
        Assert.Equal((1, "", 3), (run.Status, run.Output, Builds));
        Assert.Contains("chatter", run.Error);
    }

    private ToolRun Run(string script) => ToolRun.OfShell(Setup + script, _folder.Root, Path.Combine(Repository.Root, "layline"));
}
