using Layline.Formats;
using Layline.Geometry;
using Layline.Sea;
using Layline.Tests.Support;

namespace Layline.Tests.Formats;

public sealed class GribDecodingTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(1, "grid_simple", "", false)]
    [InlineData(1, "grid_simple", "set decimalScaleFactor=2; set bitsPerValue=11;", true)]
    [InlineData(1, "grid_simple", "set bitsPerValue=31;", false)]
    [InlineData(2, "grid_simple", "set bitsPerValue=1;", false)]
    [InlineData(2, "grid_simple", "set decimalScaleFactor=-1; set bitsPerValue=13;", true)]
    [InlineData(2, "grid_simple", "set bitsPerValue=32;", false)]
    [InlineData(2, "grid_complex", "", false)]
    [InlineData(2, "grid_complex_spatial_differencing", "", false)]
    [InlineData(2, "grid_ieee", "", true)]
    [InlineData(2, "grid_ieee", "set packingType=\"grid_ieee\"; set precision=2;", false)]
    [InlineData(2, "grid_jpeg", "set bitsPerValue=8;", true)]
    [InlineData(2, "grid_jpeg", "set bitsPerValue=23;", false)]
    [InlineData(2, "grid_png", "set bitsPerValue=7;", true)]
    [InlineData(2, "grid_png", "set bitsPerValue=12;", false)]
    [InlineData(2, "grid_png", "set bitsPerValue=24;", false)]
    [InlineData(2, "grid_png", "set bitsPerValue=30;", false)]
    [InlineData(2, "grid_ccsds", "", true)]
    public void Values_and_places_agree_with_ecCodes(int edition, string packing, string rules, bool masked)
    {
        var fixture = new GribFixture { Edition = edition, Packing = packing, Rules = rules, Components = [0] };

        // ecCodes cannot write a PNG that is larger than its values unpacked.
        fixture = packing == "grid_png" ? fixture with { Lats = (40, 44, 41), Lons = (330, 336, 61) } : fixture;
        EcCodes.AssertAgrees((masked ? fixture with { FlowMs = Masked } : fixture).Write(_folder, "u.grb"));
    }

    [Fact]
    [Trait("Category", "Simd")]
    public void A_large_field_of_any_width_agrees_with_ecCodes()
    {
        string wide = new GribFixture { Lats = (0, 75, 301), Lons = (0, 83.5, 335), Components = [0] }.Write(_folder, "wide.grb");
        string rules = string.Concat(Enumerable.Range(1, 27).Select(bits => $"set setBitsPerValue={28 - bits}; write;"));
        ExternalTool.Run("grib_filter", "-o", _folder.PathOf("all.grb"), _folder.Write("rules", rules), wide);

        EcCodes.AssertAgrees(_folder.PathOf("all.grb"));
    }

    [Theory]
    [InlineData(3, 14, 8, 3)]
    [InlineData(4, 30, 16, 128)]
    [InlineData(8, 14, 32, 128)]
    [InlineData(12, 14, 64, 2)]
    [InlineData(12, 6, 32, 128)]
    [InlineData(16, 14, 8, 100)]
    [InlineData(24, 14, 32, 128)]
    [InlineData(32, 14, 16, 16)]
    public void Every_kind_of_CCSDS_block_agrees_with_ecCodes(int bits, int options, int blockSize, int interval)
    {
        // Stretches that are flat, nearly flat, smooth and wild, so that the encoder takes each of its options.
        var random = new Random(bits);
        double step = 100 / Math.Pow(2, Math.Min(bits, 24));
        double[] values = [.. Enumerable.Range(0, 61 * 99).Select(n => (n / 700 % 5) switch
        {
            0 => n % 300 == 299 ? step : 0,
            1 => random.Next(6) == 0 ? step : 0,
            2 => 50 + (50 * Math.Sin(n / 40.0)),
            3 => 100 * random.NextDouble(),
            _ => 100 - (step * random.Next(3)),
        })];
        string rules = $"set packingType=\"grid_ccsds\"; set bitsPerValue={bits}; set ccsdsFlags={options}; set ccsdsBlockSize={blockSize};"
            + $"set ccsdsRsi={interval};";
        var fixture = new GribFixture { Lats = (0, 60, 61), Lons = (0, 98, 99), Components = [0], Packing = "grid_ccsds", Rules = rules };

        EcCodes.AssertAgrees((fixture with { Stored = _ => values }).Write(_folder, "u.grb"));
    }

    [Theory]
    [InlineData(0, 0)]
    [InlineData(1, 0)]
    [InlineData(2, 0)]
    [InlineData(0, 1)]
    [InlineData(1, 2)]
    [InlineData(2, 1)]
    [InlineData(2, 2)]
    public void Groups_differences_and_missing_values_agree_with_ecCodes(int order, int missingKinds)
    {
        // Missing first, missing within a group, a whole group missing, a constant group, and a short last group.
        long?[] values = [.. Enumerable.Range(0, 36).Select(n =>
            missingKinds > 0 && n is 0 or 2 or (>= 9 and < 15) ? (long?)null : n is >= 18 and < 25 ? 40 : n * n * 7 % 101)];
        byte[] simple = new GribFixture { Lats = (40, 45, 6), Lons = (0, 5, 6), Components = [0] }.Bytes();
        string path = _folder.Write("u.grb", Grib2Sections.Complex(simple, values, order, missingKinds));

        Assert.Equal(values.Select(x => ((2.0 * x) - 50) / 10 ?? double.NaN), GribFixture.Points(path, 1).Select(point => point.Value));
        EcCodes.AssertAgrees(path);
    }

    [Theory]
    [InlineData(1, new[] { 0, 32, 64, 96, 128, 160, 192, 224 })]
    [InlineData(2, new[] { 0, 16, 32, 48, 64, 80, 96, 112, 128, 144, 160, 176, 192, 208, 224, 240 })]
    public void Every_scan_order_gives_the_same_field(int edition, int[] orders)
    {
        FlowField[] fields = [.. orders.Select(order => Read(new GribFixture { Edition = edition, Scanning = order }.Bytes()).Wind)];

        Assert.All(fields, field => Expect.Swirl(field));
        Assert.All(fields, field => Assert.Equal(fields[0].Values, field.Values));
        Assert.All(fields, field => Assert.Equal(fields[0].Grid, field.Grid));
    }

    [Theory]
    [InlineData(1, -30, 30, 7, -20)]
    [InlineData(1, 130, -110, 13, -170)]
    [InlineData(2, 330, 30, 7, 10)]
    [InlineData(2, 160, 220, 7, -150)]
    [InlineData(2, 180, 170, 36, 0)]
    [InlineData(2, 0, 350, 36, -10)]
    [InlineData(1, -180, 180, 37, 170)]
    [InlineData(2, 0, 360, 37, -10)]
    public void Longitudes_may_run_any_way_round(int edition, double west, double east, int columns, double lon)
    {
        FlowField wind = Read(new GribFixture { Edition = edition, Lons = (west, east, columns) }.Bytes()).Wind;

        Expect.Flow(GribFixture.Swirl(42, lon, 0), wind, 42, lon);
        Assert.Equal(columns >= 36, wind.Grid.Contains(new Position(42, 95)));
    }

    [Theory]
    [InlineData(1, "")]
    [InlineData(2, "")]
    [InlineData(2, "set decimalScaleFactor=1;")]
    public void A_constant_field_needs_no_data(int edition, string rules)
    {
        var steady = new GribFixture { Edition = edition, Rules = rules, FlowMs = (_, _, _) => (3.5, -8) };

        Expect.Flow((3.5, -8), Read(steady.Bytes()).Wind, 41, -27);
    }

    [Fact]
    public void An_edition_1_length_may_be_in_units_of_120_bytes()
    {
        byte[] message = new GribFixture { Edition = 1, Components = [0] }.Bytes();
        int gridAt = 8 + message[10], dataAt = gridAt + message[gridAt + 2], units = (message.Length - 4 + 119) / 120;
        (message[4], message[6], message[dataAt + 2]) = (0x80, (byte)units, (byte)((120 * units) - (message.Length - 4)));

        EcCodes.AssertAgrees(_folder.Write("u.grb", message));
    }

    [Fact]
    public void A_flag_in_the_latitude_increment_is_ignored() =>
        Expect.Swirl(Read(new GribFixture { Edition = 1, Rules = "set jDirectionIncrement=33768;" }.Bytes()).Wind);

    [Theory]
    [InlineData(1, false, 31)]
    [InlineData(2, false, 0)]
    [InlineData(1, true, 47)]
    [InlineData(2, true, 0)]
    public void Wind_comes_from_its_direction_and_current_goes_towards_it(int edition, bool isCurrent, int direction)
    {
        var flow = new GribFixture
        {
            Edition = edition,
            IsCurrent = isCurrent,
            Parameter = direction,
            FlowMs = (lat, _, _) => (lat > 42.5 ? 330 : 30, 4),
        };

        Forecast forecast = Read([.. flow.Bytes(), .. isCurrent ? new GribFixture().Bytes() : []]);

        (FlowField? field, double sense) = isCurrent ? (forecast.Current, 1) : (forecast.Wind, -1);
        Expect.Flow((2 * sense, Math.Sqrt(12) * sense), field, 41, -27);
        Expect.Flow((0, Math.Sqrt(12) * sense), field, 42.5, -27);
        Assert.Empty(forecast.Warnings);
    }

    [Fact]
    public void A_second_field_in_a_message_may_reuse_the_bitmap_of_the_first()
    {
        var current = new GribFixture { IsCurrent = true, FlowMs = Masked };
        byte[][] u = Grib2Sections.Split((current with { Components = [0] }).Bytes());
        byte[][] v = Grib2Sections.Split((current with { Components = [1] }).Bytes());
        byte[] both = Grib2Sections.Join([.. u, v[4], v[5], Grib2Sections.Section(6, [254]), v[7]]);

        FlowField? field = Read([.. new GribFixture().Bytes(), .. both]).Current;

        Expect.Flow(GribFixture.Swirl(40, -24, 0), field, 40, -24);
        Expect.Flow((0, 0), field, 43, -29);
    }

    [Fact]
    public void A_number_that_stands_for_no_value_is_masked()
    {
        static (double, double) Flagged(double lat, double lon, int hour) => lat > 42 ? (999, 999) : (1, 1);
        var current = new GribFixture { IsCurrent = true, Rules = "set bitsPerValue=30;", FlowMs = Flagged };

        FlowField? field = Read([.. new GribFixture().Bytes(), .. current.Bytes()]).Current;

        Expect.Flow((1, 1), field, 41, -27);
        Expect.Flow((0, 0), field, 44, -27);
    }

    [Theory]
    [InlineData(1, "set timeRangeIndicator=10; set P1=1; set P2=44;")]
    [InlineData(1, "set unitOfTimeRange=11; set P1=50;")]
    [InlineData(1, "set timeRangeIndicator=3; set P1=3; set P2=6;")]
    [InlineData(1, "set dataDate=20001231; set P1=30;")]
    [InlineData(2, "set indicatorOfUnitOfTimeRange=0; set forecastTime=45;")]
    [InlineData(2, "set indicatorOfUnitOfTimeRange=13; set forecastTime=7200;")]
    [InlineData(2, "set stepType=\"avg\"; set stepRange=\"6-12\";")]
    [InlineData(2, "set productDefinitionTemplateNumber=11; set stepType=\"avg\"; set stepRange=\"6-12\";")]
    public void The_valid_time_agrees_with_ecCodes(int edition, string rules)
    {
        string path = new GribFixture { Edition = edition, Rules = rules }.Write(_folder, "wind.grb");
        double[] expected = GribFixture.Numbers(ExternalTool.Run("grib_get", "-w", "count=1", "-p", "validityDate,validityTime", path));

        DateTimeOffset time = Assert.Single(ForecastFile.Read(path).Wind.Times);

        Assert.Equal($"{expected[0]} {expected[1]:0000}", $"{time:yyyyMMdd HHmm}");
    }

    private static (double, double) Masked(double lat, double lon, int hour) =>
        lat > 41 && lon < -27 ? (double.NaN, double.NaN) : GribFixture.Swirl(lat, lon, hour);

    private Forecast Read(byte[] bytes) => ForecastFile.Read(_folder.Write(Path.GetRandomFileName(), bytes));
}
