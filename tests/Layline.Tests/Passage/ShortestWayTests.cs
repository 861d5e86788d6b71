using System.Numerics;
using Layline.Geometry;
using Layline.Tests.Support;
using static Layline.Tests.Support.Globe;

namespace Layline.Tests.Passage;

/// <summary>The yardsticks themselves, against closed forms.</summary>
public sealed class ShortestWayTests
{
    [Theory]
    [InlineData(0.002)]
    [InlineData(1)]
    public void The_bounds_hold_the_tangents_and_arc_round_a_cape(double clearanceNm)
    {
        var chart = new Chart(Miles(-4, 0), Miles(4, 0), [[Miles(0, 3), Miles(1, -20), Miles(-1, -20)]]);
        double tangent = Math.Sqrt(25 - (clearanceNm * clearanceNm)), turn = Math.Atan2(3, 4) + Math.Asin(clearanceNm / 5);
        double exact = 2 * (tangent + (clearanceNm * turn));
        (double least, double most) = new ShortestWay(chart, clearanceNm).LengthNm();
        Assert.InRange(least, 0.998 * exact, exact + 1e-5);
        Assert.InRange(most, exact - 1e-5, 1.003 * exact);
    }

    [Fact]
    public void A_shore_along_a_parallel_is_followed_and_not_cut_by_a_great_circle()
    {
        // The land lies polewards of 60°N and astride 180°. The great circle between its corners is 0.04 nm shorter than the parallel.
        Position[] land = [new(60, 177.5), new(60, -177.5), new(62, -177.5), new(62, 177.5)];
        var chart = new Chart(new(60.1, 177.4), new(60.1, -177.4), [land]);
        double exact = (2 * DistanceNm(chart.A, land[0])) + (5 * NmPerDeg * Cos(60));
        (double least, double most) = new ShortestWay(chart, 0).LengthNm();
        Assert.InRange(least, exact - 0.002, exact + 0.01);
        Assert.InRange(most, least, exact + 0.01);
    }

    [Fact]
    public void A_gap_is_open_only_to_a_clearance_of_under_half_its_width()
    {
        Position[] Wall(int side) => [Miles(-1, 0.1 * side), Miles(1, 0.1 * side), Miles(1, 10 * side), Miles(-1, 10 * side)];
        var chart = new Chart(Miles(-5, 0), Miles(5, 0), [Wall(1), Wall(-1)]);
        Assert.Equal(10, new ShortestWay(chart, 0.095).LengthNm().Most, 1e-6);
        Assert.InRange(new ShortestWay(chart, 0.105).LengthNm().Least, 2 + (2 * double.Hypot(4, 10)), 24);
    }

    [Fact]
    public void The_way_that_gives_the_upper_bound_just_keeps_its_clearance()
    {
        Chart chart = new Archipelago(11) { LengthNm = 5 }.Draw();
        Position[] track = new ShortestWay(chart, 0.003).Track(DistanceNm);
        Assert.InRange(track.Zip(track.Skip(1), (from, to) => chart.OffingNm(from, to)).Min(), 0.00299, 0.0031);
    }

    [Theory]
    [InlineData(2)]
    [InlineData(7)]
    [InlineData(11)]
    public void No_two_edges_of_an_archipelago_meet(int seed)
    {
        Chart chart = new Archipelago(seed).Draw();
        Complex Flat(Position place) => new(Math.IEEERemainder(place.LonDeg - chart.A.LonDeg, 360), place.LatDeg);
        (Complex From, Complex To)[] edges =
            [.. chart.Islands.SelectMany(ring => ring.Select((corner, n) => (Flat(corner), Flat(ring[(n + 1) % ring.Length]))))];
        Assert.InRange(chart.Islands.Length, 30, 200);
        Assert.DoesNotContain(edges.Index(), one => edges.Take(one.Index).Any(other => other.To != one.Item.From
            && other.From != one.Item.To && Segments.Gap(one.Item.From, one.Item.To, other.From, other.To) == 0));
    }
}
