using System.IO.Compression;
using Layline.Formats;
using Layline.Formats.Forecasts;
using Layline.Sea;
using Layline.Tests.Support;

namespace Layline.Tests.Formats;

/// <summary>Forecasts as downloads leave them: compressed, joined, cut short or spoiled.</summary>
public sealed class ForecastDamageTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Junk_between_messages_is_passed_over()
    {
        Forecast forecast = Read([.. "001 GRIB bulletin\r\r\n"u8, .. Steps(1, 0), .. new byte[1021], .. Steps(2, 6), .. "\r\n"u8]);

        Expect.Hours(forecast.Wind, 0, 6);
        Assert.Empty(forecast.Warnings);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void A_download_cut_anywhere_in_a_message_keeps_its_whole_steps(int edition)
    {
        byte[] whole = Steps(edition, 0, 6), next = Steps(edition, 12);
        for (int length = 4; length < next.AsSpan().IndexOf("7777"u8) + 4; length++)
        {
            Forecast forecast = Read([.. whole, .. next[..length]]);
            Expect.Hours(forecast.Wind, 0, 6);
            Expect.Warning(forecast.Warnings, "forecast-damaged", "wind.grb", "cut short");
        }
    }

    [Fact]
    public void A_cut_message_hides_none_after_it()
    {
        Forecast forecast = Read([.. Steps(2, 0)[..150], .. Steps(2, 6, 12)]);

        Expect.Hours(forecast.Wind, 6, 12);
        Expect.Warning(forecast.Warnings, "forecast-damaged", "byte 0");
    }

    [Fact]
    public void A_download_with_no_whole_step_is_refused() =>
        Expect.Error("forecast-damaged", () => Read(Steps(2, 0)[..^10]), "wind.grb", "cut short");

    [Theory]
    [InlineData("gzip")]
    [InlineData("bzip2")]
    public void Compression_is_told_by_content_and_streams_may_be_joined(string format)
    {
        Forecast forecast = Read([.. Compress(format, Steps(1, 0)), .. Compress(format, Steps(2, 6))]);

        Expect.Swirl(forecast.Wind, hour: 0);
        Expect.Swirl(forecast.Wind, hour: 6);
        Assert.Empty(forecast.Warnings);
    }

    [Fact]
    public void Bzip2_blocks_come_out_whole_and_in_order()
    {
        byte[] content = Noise(1_500_000);

        using MemoryStream unpacked = Decompression.Unpack(new MemoryStream(Compress("bzip2", content)), FileKind.Bzip2, "a", out bool cut);

        Assert.Equal(content, unpacked.ToArray());
        Assert.False(cut);
    }

    [Fact]
    public void A_cut_bzip2_file_keeps_its_whole_blocks()
    {
        Forecast forecast = Read(Compress("bzip2", [.. Steps(2, 0), .. Noise(150_000), .. Steps(2, 6)])[..^1000]);

        Expect.Hours(forecast.Wind, 0);
        Expect.Warning(forecast.Warnings, "forecast-damaged", "cut short");
    }

    [Theory]
    [InlineData("gzip", -6)]
    [InlineData("bzip2", 11)]
    public void A_wrong_checksum_is_refused(string format, int checksumAt)
    {
        byte[] packed = Compress(format, Steps(2, 0));
        packed[(packed.Length + checksumAt) % packed.Length] ^= 1;

        Expect.Error("forecast-damaged", () => Read(packed), "wind.grb", format);
    }

    [Theory]
    [InlineData("gzip")]
    [InlineData("bzip2")]
    public void Unpacking_stops_at_the_limit(string format)
    {
        var packed = new MemoryStream(Compress(format, new byte[3 << 20]));

        Expect.Error("file-too-large", () => Decompression.Unpack(packed, FileKind.Of(packed)!, "a.grb", out _, 1 << 20), "a.grb", "1 MB");
    }

    [Fact]
    public void A_compressed_error_page_is_called_what_it_is() =>
        Expect.Error("file-kind", () => Read(Compress("gzip", [.. "<html>404</html>"u8])), "an HTML page");

    [Fact]
    public void Steps_are_read_when_needed_from_a_file_that_must_not_change()
    {
        FlowField wind = Read(Steps(2, 0, 6, 12, 18)).Wind;
        Expect.Swirl(wind, hour: 0);

        File.AppendAllText(_folder.PathOf("wind.grb"), "more");
        Expect.Error("file-unreadable", () => wind.Load(2, 2), "wind.grb", "changed");
        File.Delete(_folder.PathOf("wind.grb"));
        Expect.Error("file-missing", () => wind.Load(3, 3), "wind.grb", "deleted");
        Expect.Swirl(wind, hour: 0);
    }

    [Theory]
    [InlineData("edition 1")]
    [InlineData("simple")]
    [InlineData("complex")]
    [InlineData("grid_ccsds")]
    [InlineData("grid_ieee")]
    [InlineData("grid_png")]
    [InlineData("grid_jpeg")]
    [InlineData("gzip")]
    [InlineData("bzip2")]
    public void A_mutated_forecast_ends_in_a_result_or_a_clean_error(string form)
    {
        var fixture = new GribFixture { Edition = form == "edition 1" ? 1 : 2, FlowMs = (y, x, _) => (y > 43 ? double.NaN : y, x) };
        long?[] values = [.. Enumerable.Range(0, 35).Select(n => n % 9 == 0 ? (long?)null : n * n % 101)];
        byte[] Complex(int component) => Grib2Sections.Complex(new GribFixture { Components = [component] }.Bytes(), values, 2, 1);
        byte[] original = form switch
        {
            "complex" => [.. Complex(0), .. Complex(1)],
            "gzip" or "bzip2" => Compress(form, fixture.Bytes()),
            "grid_png" => (fixture with { Packing = form, Lats = (40, 44, 21), Lons = (0, 6, 31) }).Bytes(),
            ['g', ..] => (fixture with { Packing = form }).Bytes(),
            _ => fixture.Bytes(),
        };

        Mutation.ForecastEndsCleanly(original, form is "bzip2" or "grid_jpeg" ? 300 : 1000);
    }

    private static byte[] Steps(int edition, params int[] hours) => new GribFixture { Edition = edition, Hours = hours }.Bytes();

    private static byte[] Noise(int length)
    {
        byte[] noise = new byte[length];
        new Random(1).NextBytes(noise);
        return noise;
    }

    private byte[] Compress(string format, byte[] content)
    {
        if (format == "bzip2")
        {
            ExternalTool.Run("bzip2", "-1", "--force", _folder.Write("content", content));
            return File.ReadAllBytes(_folder.PathOf("content.bz2"));
        }

        var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest))
            gzip.Write(content);
        return packed.ToArray();
    }

    private Forecast Read(byte[] bytes) => ForecastFile.Read(_folder.Write("wind.grb", bytes));
}
