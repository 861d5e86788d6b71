using System.Text;
using Layline.Formats;
using Layline.Tests.Support;

namespace Layline.Tests.Formats;

public sealed class InputFileTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_missing_or_empty_file_or_a_folder_is_named()
    {
        Expect.Error("file-missing", () => ForecastFile.Read(_folder.PathOf("no/gfs.grb")), "forecast", "gfs.grb", "does not exist");
        Expect.Error("file-missing", () => PolarFile.Read(""), "polar", "blank");
        Expect.Error("file-empty", () => ForecastFile.Read(_folder.Write("gfs.grb", "")), "gfs.grb", "empty");
        Expect.Error("file-empty", () => PolarFile.Read(_folder.Write("boat.pol", "\uFEFF \r\n")), "boat.pol", "empty");
        Expect.Error("file-kind", () => PolarFile.Read(_folder.Root), _folder.Root, "folder");
    }

    [Fact]
    public void A_file_that_another_program_holds_is_unreadable()
    {
        string path = _folder.Write("boat.pol", "TWA 6");
        using FileStream held = File.Open(path, FileMode.Open, FileAccess.ReadWrite, FileShare.None);

        Expect.Error("file-unreadable", () => PolarFile.Read(path), "boat.pol", "cannot be read");
    }

    [Theory]
    [InlineData("\n<!DOCTYPE html>\n<title>403</title>", "an HTML page")]
    [InlineData("TWA\\TWS\t6\n40\t4\n", "a polar")]
    [InlineData("%PDF-1.7", "a PDF document")]
    [InlineData("No GRIB data is available for this request.", "is text")]
    [InlineData("\0\u0001\u0002", "binary data")]
    public void Another_kind_of_file_given_as_the_forecast_is_called_what_it_is(string content, string kind) =>
        Expect.Error("file-kind", () => ForecastFile.Read(_folder.Write("gfs.grb", Encoding.Latin1.GetBytes(content))), "gfs.grb", kind);

    [Theory]
    [InlineData("GRIB\0\0\0\u0002", "a GRIB forecast")]
    [InlineData("BZh91AY", "a bzip2 archive")]
    [InlineData("CDF\u0001\0\0\0\0", "a NetCDF file")]
    [InlineData("\u0089HDF\r\n", "a NetCDF file")]
    [InlineData("PK\u0003\u0004\0\0[Content_Types].xml", "a spreadsheet")]
    [InlineData("\u007FELF\0\0\0\u0001\u0002\u0003", "binary data")]
    [InlineData("Dear skipper,\nfair winds.", "no rows of numbers")]
    public void Another_kind_of_file_given_as_the_polar_is_called_what_it_is(string content, string kind) =>
        Expect.Error("file-kind", () => PolarFile.Read(_folder.Write("boat.pol", Encoding.Latin1.GetBytes(content))), "boat.pol", kind);

    [Fact]
    public void A_text_file_over_its_limit_is_refused() =>
        Expect.Error("file-too-large", () => PolarFile.Read(_folder.Write("boat.pol", new byte[5 << 20])), "boat.pol", "4 MB");

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("utf-16BE")]
    [InlineData("latin1")]
    public void Text_is_the_same_in_any_encoding_with_any_line_ending(string name)
    {
        var encoding = Encoding.GetEncoding(name);
        byte[] text = encoding.GetBytes("Båt\r\n52°\r60\n");

        Assert.Equal("Båt\n52°\n60\n", TextFile.Read(FileSource.Disk[_folder.Write("plain", text)], "polar"));
        Assert.Equal("Båt\n52°\n60\n", TextFile.Read(FileSource.Disk[_folder.Write("marked", [.. encoding.Preamble, .. text])], "polar"));
    }

    [Fact]
    public async Task A_forecast_may_come_through_a_pipe()
    {
        byte[] grib = new GribFixture().Bytes();
        string pipe = _folder.PathOf("pipe");
        ExternalTool.Run("mkfifo", pipe);
        Task writing = Task.Run(() =>
        {
            using var stream = new FileStream(pipe, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
            stream.Write(grib);
        }, TestContext.Current.CancellationToken);

        Expect.Swirl(ForecastFile.Read(pipe).Wind);
        await writing;
    }
}
