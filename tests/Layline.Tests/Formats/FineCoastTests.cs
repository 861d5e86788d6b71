using System.Buffers.Binary;
using System.Runtime.InteropServices;
using Layline.Formats;
using Layline.Geometry;
using Layline.Tests.Support;

namespace Layline.Tests.Formats;

public sealed class FineCoastTests : IDisposable
{
    private const string Gshhg = "/usr/share/gmt-gshhg/binned_GSHHS_l.nc";

    // Clockwise, as x and y: two islands, and then a lake in the second.
    private static readonly double[][] Islands =
        [[0, 0, 0, 1, 1, 1, 1, 0, 0, 0], [2, 0, 2, 3, 5, 3, 5, 0, 2, 0], [3, 1, 4, 1, 4, 2, 3, 2, 3, 1]];

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_shapefile_gives_its_islands_and_their_lakes()
    {
        Coast coast = CoastFile.Read(_folder.Write("land", Shp(5, Islands)));
        Assert.Equal([true, false, true, false], new[] { (0.5, 0.5), (0.5, 1.5), (2.5, 2.5), (1.5, 3.5) }
            .Select(at => coast.IsLand(new Position(at.Item1, at.Item2))));
    }

    [Fact]
    public void A_shapefile_that_is_no_coast_is_refused_with_the_cause()
    {
        Expect.Error("coast", () => CoastFile.Read(_folder.Write("a.shp", Shp(3, Islands))), "lines or points");
        Expect.Error("coast", () => CoastFile.Read(_folder.Write("a.shp", Shp(5, Islands)[..200])), "cut short");
        Expect.Error("coast", () => CoastFile.Read(_folder.Write("a.shp", Shp(5, [[4e5, 5e6, 4e5, 6e6, 5e5, 6e6]]))), "WGS 84");
        _folder.Write("a.prj", "PROJCS[\"Harbour grid\"]");
        Expect.Error("coast", () => CoastFile.Read(_folder.Write("a.shp", Shp(5, Islands))), "WGS 84");
    }

    [Fact]
    public void A_mutated_shapefile_ends_in_a_result_or_a_clean_error() => Mutation.EndsCleanly(Shp(5, Islands),
        favourites: [0, 1, 5, 0x7F, 0xFF], mutants: 1000,
        mutant => Shapefile.Land(new MemoryStream(mutant), FileSource.Disk[_folder.PathOf("a.shp")]));

    [Fact]
    public void Mutated_bins_of_gshhg_are_cut_or_refused()
    {
        // Bins of 10°, all alike, with land north of one shore: three points of level 1, which enter from the west and leave to the east.
        int[] numbers = [0, 1, (3 << 9) | (1 << 6) | (3 << 3) | 1, 0, 0, 30_000, 65_535, 20_000, 30_000, 20_000];
        static Coast Cut(byte[] bytes)
        {
            int[] n = MemoryMarshal.Cast<byte, int>([.. bytes, .. new byte[40]]).ToArray();
            var bins = new GshhgBins(10, new ushort[648], [.. Enumerable.Repeat(n[0], 648)], [.. Enumerable.Repeat((ushort)n[1], 648)],
                [n[2]], [n[3]], [.. n[4..7].Select(x => (ushort)x)], [.. n[7..10].Select(y => (ushort)y)]);
            return bins.IsSound() ? new Coast("bins", null, bins.Tile) : throw new InputException("coast", "");
        }

        byte[] sound = [.. numbers.SelectMany(BitConverter.GetBytes)];
        Assert.Equal((false, true), (Cut(sound).IsLand(new Position(43.5, 5)), Cut(sound).IsLand(new Position(45, 5))));
        Mutation.EndsCleanly(sound, favourites: [0, 1, 255], mutants: 300, mutant => Cut(mutant).IsLand(new Position(45, 5)));
    }

    [Fact]
    public void Gshhg_agrees_with_the_built_in_coast_all_over_the_world()
    {
        (Coast fine, Coast world, var random) = (Installed(), WorldCoast.Load(), new Random(3));
        int differing = Enumerable.Range(0, 5000).Select(_ => new Position((random.NextDouble() * 140) - 60, random.NextDouble() * 360))
            .Count(place => fine.IsLand(place) != world.IsLand(place));
        Assert.InRange(differing, 0, 50);
    }

    [Theory]
    [InlineData(48.85, 2.35, true)] // Paris
    [InlineData(47.6, -87.5, false)] // Lake Superior
    [InlineData(45.78, -82.3, true)] // Manitoulin, in Lake Huron
    [InlineData(-81, -175, true)] // the Ross Ice Shelf
    [InlineData(67, 179.99, true)]
    [InlineData(67, -179.99, true)]
    [InlineData(50.2, -0.01, false)]
    public void Gshhg_has_lakes_their_islands_and_ice_shelves(double lat, double lon, bool isLand) =>
        Assert.Equal(isLand, Installed().IsLand(new Position(lat, lon)));

    [Fact]
    public void A_route_on_gshhg_rounds_a_cape_and_crosses_the_borders_of_bins()
    {
        Installed();
        var run = Cli.ToolRun.Of("route", "--demo", "--motor-speed=6", "--coast", Gshhg, "--from=50.2,1", "--to=46,-3", "--json");
        Assert.InRange((double)run.Json["distanceNm"]!, 420, 450); // 300 nm as the crow flies, over Brittany
    }

    [Fact]
    public void Rivers_and_a_cut_file_are_refused()
    {
        Installed();
        Expect.Error("coast", () => CoastFile.Read(Gshhg.Replace("GSHHS", "river", StringComparison.Ordinal)), "not rivers");
        Expect.Error("coast", () => CoastFile.Read(_folder.Write("cut.nc", File.ReadAllBytes(Gshhg)[..300_000])), "damaged");
    }

    private static Coast Installed()
    {
        Assert.SkipUnless(File.Exists(Gshhg), "Needs Debian's gmt-gshhg-low.");
        return CoastFile.Read(Gshhg);
    }

    /// <summary>A file of one record, laid out as ESRI's description has it. Bounding boxes are left as zeros.</summary>
    private static byte[] Shp(int type, double[][] rings)
    {
        int[] counts =
            [rings.Length, rings.Sum(ring => ring.Length / 2), .. rings.Select((_, n) => rings[..n].Sum(ring => ring.Length / 2))];
        byte[] record = [.. BitConverter.GetBytes(type), .. new byte[32], .. counts.SelectMany(BitConverter.GetBytes),
            .. rings.SelectMany(ring => ring).SelectMany(BitConverter.GetBytes)];
        static byte[] Big(int value) => BitConverter.GetBytes(BinaryPrimitives.ReverseEndianness(value));
        return [.. Big(9994), .. new byte[20], .. Big((108 + record.Length) / 2), .. BitConverter.GetBytes(1000),
            .. BitConverter.GetBytes(type), .. new byte[64], .. Big(1), .. Big(record.Length / 2), .. record];
    }
}
