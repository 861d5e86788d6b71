using Layline.Geometry;
using Layline.Sea;
using Layline.Tests.Support;
using static Layline.Tests.Support.Globe;

namespace Layline.Tests.Passage;

public sealed class LateHoleTests
{
    [Fact]
    public void A_hole_that_opens_after_the_departure_is_sailed_round()
    {
        static bool Masked(Position place) => Math.Abs(place.LatDeg) < 4.5 && Math.Abs(place.LonDeg + 30) < 4.5;
        FlowField wind = Weather.Wind((at, hour) => Flow.From(0, Masked(at) && hour >= 24 ? double.NaN : 12), [0, 24, 480]);
        Position from = new(0, -38), corner = new(2, -32);
        Planning.OpenSea(from, new Position(0, -22), Boats.Launch, wind).Route()
            .AssertTakes(((2 * DistanceNm(from, corner)) + DistanceNm(corner, new Position(2, -28))) / 6);
    }
}
