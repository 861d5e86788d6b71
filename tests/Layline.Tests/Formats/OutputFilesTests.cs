using Layline.Formats;
using Layline.Tests.Support;

namespace Layline.Tests.Formats;

public sealed class OutputFilesTests : IDisposable
{
    private static readonly byte[] New = "new"u8.ToArray();

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_failure_on_the_last_file_leaves_everything_as_it_was()
    {
        string old = _folder.Write("old.gpx", "old");
        Assert.Throws<InputException>(() => OutputFiles.Write(
            [(old, New), (_folder.PathOf("new.csv"), New), (_folder.PathOf("nowhere/r.svg"), New)], TestContext.Current.CancellationToken));
        AssertOnly(old, "old");
    }

    [Fact]
    public void So_does_cancelling()
    {
        string old = _folder.Write("old.gpx", "old");
        Assert.Throws<OperationCanceledException>(() => OutputFiles.Write([(old, New)], new CancellationToken(canceled: true)));
        AssertOnly(old, "old");
    }

    [Fact]
    public void A_file_is_replaced_through_its_link_and_keeps_its_permissions()
    {
        string old = _folder.Write("old.gpx", "old"), link = _folder.PathOf("link.gpx");
        if (OperatingSystem.IsWindows())
        {
            Assert.Skip("Needs Unix links and permissions.");
            return;
        }

        File.SetUnixFileMode(old, UnixFileMode.UserRead | UnixFileMode.UserWrite);
        File.CreateSymbolicLink(link, "old.gpx");
        OutputFiles.Write([(link, New)], TestContext.Current.CancellationToken);
        File.Delete(link);
        AssertOnly(old, "new");
        Assert.Equal(UnixFileMode.UserRead | UnixFileMode.UserWrite, File.GetUnixFileMode(old));
    }

    [Theory]
    [InlineData("boat.csv", "also an input")]
    [InlineData("./folder.svg/../boat.csv", "also an input")]
    [InlineData("here/boat.csv", "also an input")]
    [InlineData("folder.svg", "is a folder")]
    [InlineData("nowhere/r.gpx", "folder does not exist")]
    [InlineData("loop.gpx", "loop")]
    public void A_path_that_will_not_do_is_refused_beforehand(string name, string cause)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Needs Unix links.");
        string input = _folder.Write("boat.csv", "polar");
        Directory.CreateDirectory(_folder.PathOf("folder.svg"));
        Directory.CreateSymbolicLink(_folder.PathOf("here"), ".");
        File.CreateSymbolicLink(_folder.PathOf("loop.gpx"), "loop.gpx");
        Assert.Contains(cause, Assert.Throws<InputException>(() => OutputFiles.Check(_folder.PathOf(name), [input])).Message);
    }

    private void AssertOnly(string path, string contents)
    {
        Assert.Equal([path], Directory.GetFileSystemEntries(_folder.Root));
        Assert.Equal(contents, File.ReadAllText(path));
    }
}
