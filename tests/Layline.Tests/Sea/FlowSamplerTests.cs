using Layline.Geometry;
using Layline.Numerics;
using Layline.Sea;
using Layline.Tests.Support;

namespace Layline.Tests.Sea;

[Trait("Category", "Simd")]
public sealed class FlowSamplerTests
{
    private static readonly double[] UnevenHours = [0, 1, 2, 5, 8, 14, 26.5];

    private static readonly LatLonGrid AcrossDateLine = new(-12, 9, 15, 171, -168, 29);

    public static MatrixTheoryData<int, double> Departures => new([128, 256, 512], [0, 3.25, 40]);

    [Theory]
    [MemberData(nameof(Departures))]
    public void Wind_matches_the_plain_interpolation(int bits, double departureHour)
    {
        Simd.Run(bits, new Comparison(() => Weather.Wind(Weather.Shifting, UnevenHours, AcrossDateLine), departureHour, 171, 192, -12, 9));
        Simd.Run(bits, new Comparison(() => Weather.Wind(Weather.Shifting, UnevenHours, Weather.World), departureHour, -360, 360, -85, 85));
        Simd.Run(bits, new Comparison(() => Weather.Wind(Weather.Shifting, [0]), departureHour, -40, -20, -10, 10));
    }

    [Theory]
    [MemberData(nameof(Departures))]
    public void Current_is_zero_outside_its_area_and_held_before_its_first_step(int bits, double departureHour) => Simd.Run(bits,
        new Comparison(() => Weather.Current(Weather.Shifting, UnevenHours, AcrossDateLine), departureHour - 10, -200, -160, -15, 15));

    /// <summary>The sampler has a field of its own, so that it must load each step itself as the hours go by.</summary>
    private sealed unsafe class Comparison(Func<FlowField> make, double departureHour, int west, int east, int south, int north)
        : Simd.ICheck
    {
        public void Run<T>()
            where T : struct, ILanes<T>
        {
            const int Count = 2 * Lanes.Most;
            (FlowField plain, DateTimeOffset departure, var random) = (make(), Weather.Start.AddHours(departureHour), new Random(1));
            var sampler = new FlowSampler(make(), departure);
            float* memory = stackalloc float[(5 + FlowSampler.ScratchPerLane) * Count];
            float* lon = memory, lat = lon + Count, hours = lat + Count, eastKn = hours + Count, northKn = eastKn + Count;
            FlowSampler.Columns columns = new() { Lon = lon, Lat = lat, Hours = hours, East = eastKn, North = northKn };
            columns.Scratch = northKn + Count;
            int[] offsets = [.. Enumerable.Range(0, Count / T.Count).Select(vector => vector * T.Count)];
            for (int latest = 0; latest < 40; latest++)
            {
                // Every fourth lane is on whole numbers, which are nodes, edges and steps.
                float Draw(int lane, int low, int high) => lane % 4 == 0 ? random.Next(low, high + 1) : (float)random.Between(low, high);
                for (int n = 0; n < Count; n++)
                    (lon[n], lat[n], hours[n]) = (Draw(n, west, east), Draw(n, south, north), Draw(n, 0, latest));
                sampler.Sample<T>(offsets, columns);
                for (int n = 0; n < Count; n++)
                {
                    Flow expected = plain.At(new Position(lat[n], lon[n]), departure.AddHours(hours[n])) ?? default;
                    Assert.Equal(expected.EastKn, eastKn[n], 1e-3);
                    Assert.Equal(expected.NorthKn, northKn[n], 1e-3);
                }
            }
        }
    }
}
