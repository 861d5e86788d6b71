using Layline.Geometry;
using Layline.Passage;
using Layline.Passage.Costing;
using Layline.Sea;
using Layline.Tests.Support;

namespace Layline.Tests.Passage;

[Trait("Category", "Simd")]
public sealed class LegBatchTests
{
    private static readonly Integration Fine = new(StepNm: 1, StepHours: 0.25f, LongestHours: 0.25f, Patience: 0.001f);

    private static readonly LatLonGrid Grid = new(35, 65, 31, 160, 200, 41);

    public static MatrixTheoryData<int, bool> Waters => new([128, 256, 512], [false, true]);

    [Theory]
    [MemberData(nameof(Waters))]
    public void Legs_take_the_time_of_a_plain_integration(int bits, bool inCurrent)
    {
        FlowField current = Weather.Current((at, hour) => Flow.Towards((40 * at.LatDeg) + (10 * hour), 1.5),
            Weather.Every(2, 96), new LatLonGrid(30, 70, 51, 150, 210, 21));
        PassageProblem passage = Passage(Weather.Wind(Weather.Shifting, Weather.Every(3, 72), Grid), inCurrent ? current : null);
        LegBatch batch = Batch(passage, bits);
        var random = new Random(1);

        // A full batch, and then one that ends part-way through a vector.
        foreach (int count in (int[])[LegBatch.Capacity, 37])
        {
            batch.Clear();
            List<(int Leg, double Hours)> expected = [];
            for (int n = 0; n < count; n++)
            {
                double span = n % 3 == 0 ? 0.02 : 2, entry = random.Between(0, 80);
                var from = new ChartPoint(random.Between(170, 190), random.Between(40, 60));
                var to = new ChartPoint(from.Lon + random.Between(-span, span), from.Lat + random.Between(-span, span));
                expected.Add((batch.Add(from, to, entry, 1000), PlainSloop.Hours(passage, from.Position, to.Position, entry)));
            }

            batch.Sail(Fine);
            Assert.All(expected, leg => Assert.Equal(leg.Hours, batch.Hours(leg.Leg), 0.002 * leg.Hours));
        }
    }

    [Theory]
    [ClassData(typeof(VectorWidths))]
    public void A_leg_that_cannot_be_finished_takes_for_ever_and_spoils_no_other(int bits)
    {
        // A westerly, with a calm in the south and no forecast in the north.
        LegBatch batch = Batch(
            Passage(Weather.Wind((at, _) => Flow.From(270, at.LatDeg < 42 ? 0 : at.LatDeg > 55 ? double.NaN : 12), [0, 48], Grid)), bits);
        int North(double lat, double degrees, double allowed) => batch.Add(new(175, lat), new(175, lat + degrees), 0, allowed);
        int[] lost = [North(45, 1, 9.9), North(38, 1, 100), North(57, 4, 100)];
        int inTime = North(45, 1, 10.1), empty = North(45, 0, 1);
        batch.Sail(Fine);
        Assert.All(lost, leg => Assert.Equal(float.PositiveInfinity, batch.Hours(leg)));
        Assert.Equal(Globe.NmPerDeg / 6, batch.Hours(inTime), 0.002);
        Assert.Equal(0, batch.Hours(empty), 1e-6);
    }

    private static PassageProblem Passage(FlowField wind, FlowField? current = null) =>
        new(new Position(50, 175), new Position(50, -175), Weather.Start.AddHours(1.5), Boats.Sloop, new(wind, current), Coast.None);

    private static LegBatch Batch(PassageProblem passage, int bits)
    {
        Simd.Require(bits);
        return new LegBatch(new Conditions(passage), bits);
    }
}
