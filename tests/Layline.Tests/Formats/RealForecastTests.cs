using System.Globalization;
using Layline.Formats;
using Layline.Formats.Forecasts;
using Layline.Tests.Support;

namespace Layline.Tests.Formats;

/// <summary>Real files, when they are there, against ecCodes and the NetCDF library.</summary>
public sealed class RealForecastTests : IDisposable
{
    private static readonly string[] Refusals = ["spectral", "unstructured", "second-order"];

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("wind")]
    [InlineData("sea")]
    [InlineData("exact")]
    [InlineData("grib-formats")]
    public void Every_field_of_every_GRIB_file_agrees_with_ecCodes_or_is_refused_by_name(string folder) =>
        Assert.All(Files(folder, "*.gr*").Where(path => !path.Contains("not_a_grib", StringComparison.Ordinal)), path =>
        {
            string? tool = File.ReadAllBytes(path) switch { [(byte)'B', (byte)'Z', ..] => "bzip2", [0x1F, 0x8B, ..] => "gzip", _ => null };
            string? plain = tool is null ? null : _folder.PathOf("plain");
            if (tool is not null)
                ExternalTool.Run("sh", "-c", $"{tool} -dc \"$0\" >\"$1\"", path, plain!);

            List<string> refusals = EcCodes.Compare(path, plain);

            Assert.All(refusals, refusal => Assert.Contains(Refusals, name => refusal.Contains(name, StringComparison.Ordinal)));
        });

    [Fact]
    public void Every_value_of_every_NetCDF_file_agrees_with_ncdump() => Assert.All(Files("netcdf", "*.nc"), path =>
    {
        string header = ExternalTool.Run("ncdump", "-p", "9,17", "-h", path);
        List<ForecastField> all = new Ensemble([FileSource.Disk[path]], listsAll: true).Files[0].All;
        foreach (IGrouping<string, ForecastField> fields in all.GroupBy(field => field.Label!.Name))
        {
            double Attribute(string name, double usual) =>
                header.Split($"\t{fields.Key}:{name} = ") is [_, var rest] ? Stored(rest.Split(' ')[0]) : usual;

            // Nine digits name a float, but are not its value, and the difference shows where the offset cancels the rest.
            static double Stored(string word) => word.EndsWith('f') ? (float)Number(word) : Number(word);
            (double scale, double offset) = (Attribute("scale_factor", 1), Attribute("add_offset", 0));
            string data = ExternalTool.Run("ncdump", "-p", "9,17", "-v", fields.Key, path).Split("data:")[^1].Split('=', ';')[1];

            Assert.Equal(data.Split(',').Select(word => (Number(word) * scale) + offset), fields.SelectMany(Values),
                (a, b) => a.Equals(b) || Math.Abs(a - b) < 1e-7 * Math.Abs(a));
        }
    });

    [Theory]
    [InlineData("netcdf/era5_bay_of_bengal_6d_20250523.nc", 30, "2025-05-23")]
    [InlineData("netcdf/gfs_global_packed_short.nc", 1, "2021-07-02")]
    [InlineData("netcdf/arome_metcoop_lambert_wind.nc", 3, "2016-01-14")]
    [InlineData("netcdf/wrt_gfs_cmems_small.nc", 10, "2023-07-20")]
    [InlineData("grib-formats/g2_lambert_wind.grb", 1, "2004-12-09")]
    [InlineData("sea/gfswave_atlantic_f001.grib2", 1, "2023-08-23")]
    [InlineData("wind/gfs_global_1deg_20210704", 4, "2021-07-04")]
    public void Real_files_give_a_wind(string name, int steps, string firstDay)
    {
        Layline.Sea.Forecast forecast = ForecastFile.Read(Repository.Shared($"data/{name}"));

        Assert.Equal((steps, firstDay), (forecast.Wind.Times.Count, $"{forecast.Wind.Times[0]:yyyy-MM-dd}"));
        forecast.Wind.Load(0, steps - 1);
        Assert.InRange(forecast.Wind.Values.Where(float.IsFinite).Max(Math.Abs), 10, 80);
        Assert.Empty(forecast.Warnings);
    }

    private static string[] Files(string folder, string pattern) =>
        Directory.GetFiles(Repository.Shared($"data/{folder}"), pattern, SearchOption.AllDirectories);

    private static double Number(string word) =>
        double.TryParse(word.Trim().TrimEnd('f'), CultureInfo.InvariantCulture, out double value) ? value : double.NaN;

    private static double[] Values(ForecastField field)
    {
        double[] values = new double[field.Points!.Count];
        field.Read(values);
        return values;
    }
}
