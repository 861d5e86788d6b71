using Layline.Formats;
using Layline.Geometry;
using Layline.Passage;
using Layline.Tests.Formats;
using Layline.Tests.Support;

namespace Layline.Tests.Passage;

/// <summary>Passages whose weather comes from files.</summary>
public sealed class ForecastFileTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void The_order_in_which_a_field_is_scanned_does_not_change_the_route()
    {
        Route Scanned(int mode) => Passage(new Position(40.5, -29.5), new Position(43.5, -25),
            new GribFixture { Hours = [0, 96], Scanning = mode }.Write(_folder, $"{mode}.grb")).Plan().Route();
        Assert.Equal(Scanned(0).Waypoints, Scanned(64).Waypoints);
    }

    [Fact]
    public void Wind_and_current_on_different_grids_and_times_both_apply()
    {
        // A run in 14 kn, on a current that grows from 1 kn at the departure by 0.1 kn an hour. The sloop makes 7 kn plus half the
        // current, so in t hours it covers 7.5 t + 0.025 t²: 77.5 nm in ten.
        var wind = new GribFixture { Lats = (-2, 2, 5), Lons = (328, 333, 6), Hours = [0, 48], FlowMs = (_, _, _) => East(14) };
        var tide = new GribFixture
        {
            IsCurrent = true,
            Edition = 1,
            Lats = (-1.25, 1.5, 12),
            Lons = (-30.5, -28, 6),
            Run = Weather.Start.AddHours(-5),
            Hours = [0, 7, 20],
            FlowMs = (_, _, hour) => East(0.5 + (0.1 * hour)),
        };
        Passage(Globe.Miles(0, 0), Globe.Miles(77.5, 0), wind.Write(_folder, "wind.grb"), tide.Write(_folder, "tide.grb"))
            .Route().AssertTakes(10);

        static (double, double) East(double knots) => (knots / Expect.KnotsPerMs, 0);
    }

    [Theory]
    [InlineData("exact-beat")]
    [InlineData("auckland-tonga")]
    [InlineData("fastnet")]
    [InlineData("round-iberia")]
    [InlineData("kiel")]
    [InlineData("bermuda-gulf-stream")]
    public void A_real_passage_comes_close_to_the_best_known_time(string name)
    {
        string[] row = File.ReadLines(Repository.Shared("cases/routes.tsv")).Select(line => line.Split('\t')).Single(row => row[0] == name);
        static string Data(string path) => Repository.Shared($"data/{path}");
        static Position Place(string text) => GribFixture.Numbers(text.Replace(',', ' ')) is [var lat, var lon] ? new(lat, lon) : default;
        var passage = new PassageProblem(Place(row[3]), Place(row[4]), DateTimeOffset.Parse(row[5], null), PolarFile.Read(Data(row[2])),
            ForecastFile.Read([.. row[1].Split('+').Select(Data)]), row[6] == "world" ? WorldCoast.Load() : Coast.None);

        // The best known times have free tacks and keep no clearance.
        Route route = passage.Plan().Route();
        Assert.InRange(route.Duration.TotalHours / GribFixture.Numbers(row[7])[0], 0.995, 1.015);
        Assert.All(route.Waypoints.Zip(route.Waypoints.Skip(1)), leg => Assert.DoesNotContain(Enumerable.Range(0, 200),
            n => passage.Coast.IsLand(Globe.Between(leg.First.Position, leg.Second.Position, n / 200.0))));
    }

    private static PassageProblem Passage(Position from, Position to, params string[] files) =>
        new(from, to, Weather.Start, Boats.Sloop, ForecastFile.Read(files), Coast.None);
}
