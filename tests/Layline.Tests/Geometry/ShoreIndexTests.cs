using System.Numerics;
using Layline.Geometry;
using Layline.Tests.Support;

namespace Layline.Tests.Geometry;

[Trait("Category", "Simd")]
public sealed class ShoreIndexTests
{
    /// <summary>The counts of corners fall either side of a group of edges, and of a vector of groups.</summary>
    public static MatrixTheoryData<int, int> Shores => new([128, 256, 512], [3, 16, 17, 300, 700]);

    [Theory]
    [MemberData(nameof(Shores))]
    public void A_probe_touches_the_shore_exactly_when_some_edge_is_within_its_reach(int bits, int corners)
    {
        Simd.Require(bits);
        var random = new Random(corners);
        float Draw(double low, double high) => (float)random.Between(low, high);
        TileVertex[] ring = [.. Enumerable.Range(0, corners)
            .Select(n => (n, At: Complex.FromPolarCoordinates(Draw(0.3, 0.4), Math.Tau * n / corners)))
            .Select(corner => new TileVertex((float)corner.At.Real + 0.5f, (float)corner.At.Imaginary + 0.5f, corner.n % 20 != 19))];
        var index = ShoreIndex.Of(new CoastTile(0, [ring]));
        for (int n = 0; n < 300; n++)
        {
            // Points, meridians and parallels are among them.
            var probe = new Probe(
                Draw(-0.2, 1.2), Draw(-0.2, 1.2), n % 3 == 0 ? 0 : Draw(-0.6, 0.6), n % 4 == 0 ? 0 : Draw(-0.6, 0.6), Draw(0.1, 1), 0);
            Complex Flat(double x, double y) => new(x * probe.CosLat, y);
            double gap = ring.Zip([.. ring[1..], ring[0]]).Where(edge => edge.First.StartsShore).Min(edge => Segments.Gap(
                Flat(probe.X, probe.Y), Flat(probe.X + probe.Dx, probe.Y + probe.Dy),
                Flat(edge.First.X, edge.First.Y), Flat(edge.Second.X, edge.Second.Y)));

            // A reach of 2e-6° is 22 cm.
            Assert.True(index.Touches(probe with { Reach = (float)(gap + 2e-6) }, bits), $"{probe} misses at {gap}");
            Assert.False(gap > 2e-6 && index.Touches(probe with { Reach = (float)(gap - 2e-6) }, bits), $"{probe} touches at {gap}");
        }
    }
}
