using System.Numerics;
using Layline.Geometry;

namespace Layline.Tests.Support;

/// <summary>
/// Seeded islands between two ends: jagged ones, long thin ones, and chains across the way that only narrow, winding channels cut.
/// None overlap, and the ends lie well off them all.
/// </summary>
internal sealed record Archipelago(int Seed)
{
    // Sizes are shares of the passage, which runs from -0.5 to 0.5 on the real axis.
    private const double ChainHalfWidth = 0.025, ChainHalfLength = 0.45, Jag = 0.008;

    private static readonly double[] LengthsNm = [5, 12, 30, 60, 120, 200, 300], LatsDeg = [0, 60, -43, 25, 68];

    public double LengthNm { get; init; } = LengthsNm[Seed % LengthsNm.Length];

    /// <summary>For every fourth seed the islands lie astride 180°.</summary>
    public Position Centre { get; init; } = new(LatsDeg[Seed % LatsDeg.Length], Seed % 4 == 3 ? 180 : (Seed * 47.3 % 300) - 150);

    /// <summary>Up to two.</summary>
    public int Chains { get; init; } = Seed % 3;

    /// <summary>The most that a channel is wide, as a share of the passage. Its slanting reaches may be under half as wide.</summary>
    public double ChannelShare { get; init; } = 0.004;

    /// <summary>A clearance that leaves every channel open.</summary>
    public double ClearanceNm => 0.0004 * LengthNm;

    public Chart Draw()
    {
        var random = new Random(Seed);
        var turn = Complex.FromPolarCoordinates(LengthNm, random.Between(0, Math.Tau));
        List<Complex[]> rings = [];
        List<Plot> plots = [new(-0.5, -0.5, 0.02), new(0.5, 0.5, 0.02)];
        for (int chain = 0; chain < Chains; chain++)
        {
            double x = random.Between(0.08, 0.3) * (chain == 0 ? -1 : 1);
            plots.Add(new Plot(new(x, -ChainHalfLength), new(x, ChainHalfLength), ChainHalfWidth + (2 * Jag)));
            rings.AddRange(Chain(random, x));
        }

        for (int wanted = random.Next(30, 200), tries = 0; rings.Count < wanted && tries < 4000; tries++)
        {
            bool isThin = rings.Count % 5 == 0;
            double radius = isThin ? random.Between(0.003, 0.008) : 0.008 * Math.Pow(8, random.NextDouble());
            Complex middle = new(random.Between(-0.55, 0.55), random.Between(-0.4, 0.4));
            var reach = Complex.FromPolarCoordinates(isThin ? random.Between(0.04, 0.16) : radius / 3, random.Between(0, Math.PI));
            var plot = new Plot(middle - reach, middle + reach, radius);
            if (plots.Exists(plot.Touches))
                continue;
            plots.Add(plot);
            rings.Add(Island(random, plot));
        }

        // The map is linear in longitude and latitude, as the shore's edges are, so what is apart here stays apart.
        Position Place(Complex point) => new(Centre.LatDeg + ((point * turn).Imaginary / Globe.NmPerDeg),
            Centre.LonDeg + ((point * turn).Real / Globe.NmPerDeg / Globe.Cos(Centre.LatDeg)));
        return new Chart(Place(-0.5), Place(0.5), [.. rings.Select(ring => Array.ConvertAll(ring, Place))]);
    }

    /// <summary>A star within the ellipse that fits the plot.</summary>
    private static Complex[] Island(Random random, Plot plot)
    {
        Complex middle = (plot.From + plot.To) / 2, axis = plot.To - middle;
        int corners = random.Next(7, 16);
        return [.. Enumerable.Range(0, corners)
            .Select(n => Complex.FromPolarCoordinates(random.Between(0.5, 1), Math.Tau * (n + random.Between(-0.3, 0.3)) / corners))
            .Select(unit => new Complex(unit.Real * (axis.Magnitude + plot.Radius), unit.Imaginary * plot.Radius))
            .Select(point => middle + (point * axis / axis.Magnitude))];
    }

    /// <summary>Four islands in a row. Each channel between them has four bends, and is wide enough for the least clearance.</summary>
    private List<Complex[]> Chain(Random random, double x)
    {
        Complex[] Cut(double y) =>
            [.. Enumerable.Range(0, 6).Select(n => new Complex(x + (ChainHalfWidth * ((n / 2.5) - 1)), y + random.Between(-Jag, Jag)))];
        IEnumerable<Complex> Side(Complex from, Complex to) =>
            Enumerable.Range(1, 7).Select(n => from + ((to - from) * n / 8) + random.Between(-Jag, Jag));
        List<Complex[]> islands = [];
        Complex[] south = Cut(-ChainHalfLength);
        foreach (double y in (double[])[random.Between(-0.3, -0.15), random.Between(-0.1, 0.1), random.Between(0.15, 0.3), ChainHalfLength])
        {
            Complex[] north = Cut(y);
            islands.Add([.. south, .. Side(south[^1], north[^1]), .. Enumerable.Reverse(north), .. Side(north[0], south[0])]);
            var width = new Complex(0, Math.Max(ChannelShare * random.Between(0.75, 1), 0.02 / LengthNm));
            south = Array.ConvertAll(north, point => point + width);
        }

        return islands;
    }

    /// <summary>All that lies within a radius of a segment.</summary>
    private readonly record struct Plot(Complex From, Complex To, double Radius)
    {
        public bool Touches(Plot other) => Segments.Gap(From, To, other.From, other.To) <= Radius + other.Radius;
    }
}
