using Layline.Formats;
using Layline.Geometry;
using Layline.Sea;
using Layline.Tests.Support;

namespace Layline.Tests.Formats;

public sealed class GustAndWaveTests : IDisposable
{
    // ecCodes' parameter ids.
    private const int Height = 140229, Direction = 140230, Period = 140232, Gust = 228029;

    private static readonly DateTimeOffset Run = GribFixture.DefaultRun;
    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void Gusts_and_waves_are_read_and_filled_to_the_shore(int edition)
    {
        Forecast forecast = Read(
            GribFixture.Scalar(edition, Gust, (_, _, _) => 18.52),
            GribFixture.Scalar(edition, Height, (_, lon, _) => lon > -28.5 ? double.NaN : 3),
            GribFixture.Scalar(edition, Period, (lat, _, _) => lat - 33),
            GribFixture.Scalar(edition, Direction, (lat, _, _) => lat > 42.5 ? 350 : 10));

        Assert.Empty(forecast.Warnings);
        Assert.Equal(36, forecast.Gust!.At(new Position(42, -27), Run)!.Value, 0.01);
        double At(ScalarField? field, double lat, double lon) => field!.At(new Position(lat, lon), Run)!.Value;
        Assert.Equal((3, 9), (Math.Round(At(forecast.WaveHeight, 42, -26), 2), Math.Round(At(forecast.WavePeriod, 42, -26), 2)));
        Assert.Equal(0, At(forecast.WaveHeight, 42, -24));
        Assert.Equal((3, 11), (Math.Round(At(forecast.WaveHeight, 50, -40), 2), Math.Round(At(forecast.WavePeriod, 50, -40), 2)));
        Assert.Equal(180, forecast.WaveDirection!.At(new Position(42.5, -27), Run)!.Value.TowardsDeg, 0.01);
    }

    [Fact]
    public void Waves_that_cannot_be_read_are_absent_with_a_reason()
    {
        Forecast forecast = Read(GribFixture.Scalar(2, Height, (lat, lon, _) => lat / -lon) with { Packing = "grid_second_order" });

        Assert.Null(forecast.WaveHeight);
        Assert.Null(forecast.Gust);
        Assert.Contains("second-order packing", forecast.WavesFault, StringComparison.Ordinal);
    }

    private Forecast Read(params GribFixture[] fields) =>
        ForecastFile.Read(_folder.Write("all.grb", [.. new GribFixture().Bytes(), .. fields.SelectMany(field => field.Bytes())]));
}
