using Layline.Tests.Support;

namespace Layline.Tests.Docs;

/// <summary>Folders that could easily come to use each other, and must not.</summary>
public sealed class FolderCycleTests
{
    [Theory]
    [InlineData("src/Layline", "Numerics Geometry")]
    [InlineData("src/Layline.Formats", "FieldModel Grib NetCdf Forecasts")]
    public void Each_folder_uses_only_those_before_it(string project, string order)
    {
        SourceFile[] sources = SourceFile.Under(project);
        string[] folders = order.Split(' ');
        Assert.Empty(folders.Except(sources.Select(FolderOrder.FolderOf)));
        string[] faults = new FolderOrder(folders).Faults(sources);
        Assert.True(faults.Length == 0, string.Join('\n', faults));

        // The later folders do use the earlier, so this shows that uses are seen.
        Assert.NotEmpty(new FolderOrder([.. Enumerable.Reverse(folders)]).Faults(sources));
    }
}
