using Layline.Geometry;
using Layline.Sea;
using static Layline.Tests.Support.Weather;

namespace Layline.Tests.Sea;

public sealed class CoverageTests
{
    [Fact]
    public void A_window_and_a_delay_keep_the_gaps_of_their_timeline()
    {
        var random = new Random(15);
        for (int trial = 0; trial < 200; trial++)
        {
            bool[] gaps = [.. Enumerable.Range(0, 12).Select(_ => random.Next(3) == 0)];
            var whole = Timeline.Of([.. Every(1, 11).Select(Start.AddHours)], step => gaps[step]);
            int first = random.Next(12), last = random.Next(first, 12);
            Timeline window = whole.Between(Start.AddHours(first), Start.AddHours(last)), early = whole.Delayed(TimeSpan.FromHours(-2));
            foreach (double hour in Every(0.5, 11))
            {
                Lack wanted = hour % 1 > 0 && gaps[(int)hour + 1] ? Lack.Gap : Lack.None;
                Assert.Equal((wanted, wanted), (whole.LackAt(Start.AddHours(hour)), early.LackAt(Start.AddHours(hour - 2))));
                Assert.Equal(hour < first ? Lack.NotBegun : hour > last ? Lack.Ended : wanted, window.LackAt(Start.AddHours(hour)));
            }
        }
    }

    /// <summary>Each layer has its own speed, and begins far enough from the others that no two fade into each other.</summary>
    [Fact]
    public void A_nest_has_data_just_where_a_layer_has_and_then_gives_that_layers_value()
    {
        var random = new Random(16);
        for (int trial = 0; trial < 30; trial++)
        {
            int[] days = [0, 2, 4];
            random.Shuffle(days);
            FlowField[] layers = [.. days.Select((day, n) =>
            {
                (int south, int west, int size) = n == 0 ? (0, 0, 12) : (random.Next(6), random.Next(6), random.Next(2, 7));
                var grid = new LatLonGrid(south, south + size, random.Next(3, 14), west, west + size, random.Next(3, 14));
                return FlowField.Of($"{n}", FlowKind.Measure, grid, [Start.AddDays(day), Start.AddDays(day + 1)], (_, _) => new(n + 1, 0));
            })];
            var nest = new ScalarField(new Nest(layers).Blend([]));
            for (int look = 0; look < 100; look++)
            {
                var place = new Position(12 * random.NextDouble(), 12 * random.NextDouble());
                DateTimeOffset time = Start.AddDays(6 * random.NextDouble());
                int live = Array.FindIndex(layers, layer => layer.Grid.Contains(place) && time >= layer.Times[0] && time <= layer.Times[1]);
                Assert.Equal(live < 0 ? null : live + 1.0, nest.At(place, time) is { } value ? Math.Round(value, 3) : (double?)null);
            }
        }
    }

    [Fact]
    public void Fine_waves_of_two_far_seas_keep_their_detail_near_the_passage()
    {
        static FlowField Sea(int south, int west) => FlowField.Of(
            "waves", FlowKind.Measure, new(south, south + 1, 101, west, west + 1, 101), [Start], (at, _) => new(at.LatDeg - south, 0));

        FlowField near = new Nest([Sea(-40, 140), Sea(50, -10)]).Blend([]).Nest!.Blend([new(50.2, -9.8), new(50.8, -9.2)]);

        Assert.Empty(near.Warnings);
        Assert.Equal(0.37, new ScalarField(near).At(new(50.37, -9.5), Start)!.Value, 1e-4);
    }

    [Fact]
    public void A_fine_current_hides_no_coarse_one_where_it_is_masked()
    {
        FlowField fine = Current((at, _) => new(at.LatDeg > 0 ? double.NaN : 2, 0), [0], new LatLonGrid(-6, 6, 25, -36, -24, 25));

        FlowField both = new Nest([Current((_, _) => new(1, 0), [0]), fine]).Blend([]);

        Assert.Equal((2, 1), (both.At(new(-2, -30), Start)!.Value.EastKn, both.At(new(2, -30), Start)!.Value.EastKn));
    }
}
