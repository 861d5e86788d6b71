using CsCheck;
using Layline.Geometry;
using Layline.Tests.Support;

namespace Layline.Tests.Geometry;

public sealed class GreatCircleTests
{
    private static readonly Gen<Position> Places =
        Gen.Select(Gen.Double[-85, 85], Gen.Double[-180, 180], (lat, lon) => new Position(lat, lon));

    [Theory]
    [InlineData(0, 0, 90, 0, 90)]
    [InlineData(0, 179, 0, -179, 2)]
    [InlineData(60, 10, 60, -170, 60)]
    [InlineData(45, 0, 45, 90, 60)]
    [InlineData(20, 30, -20, -150, 180)]
    [InlineData(20, 30, 20, 30, 0)]
    [InlineData(20, 30, 20.000001, 30, 0.000001)]
    public void A_distance_is_the_angle_at_the_centre_of_the_earth(double lat, double lon, double toLat, double toLon, double degrees) =>
        Assert.Equal(degrees * 111_195.0802335, new Position(lat, lon).DistanceTo(new Position(toLat, toLon)).Metres, 1e-4);

    [Fact]
    public void Lengths_places_and_courses_match_the_textbook() => Gen.Select(Places, Places, Gen.Double[0, 0.99])
        .Where((from, to, _) => Globe.DistanceNm(from, to) is > 1 and < 10_700).ForEach(1000, drawn =>
        {
            (Position from, Position to, double fraction) = drawn;
            var arc = new GreatCircle(from, to);
            Position place = arc.At(fraction * arc.LengthNm, out double east, out double north);
            Assert.Equal(Globe.DistanceNm(from, to), arc.LengthNm, 1e-6);
            Assert.Equal(0, Globe.DistanceNm(Globe.Between(from, to, fraction), place), 1e-6);
            if (Math.Abs(place.LatDeg) < 89)
            {
                Assert.Equal(Globe.Sin(Globe.CourseDeg(place, to)), east, 1e-6);
                Assert.Equal(Globe.Cos(Globe.CourseDeg(place, to)), north, 1e-6);
            }
        });

    [Theory]
    [InlineData(46.4, -2, "46°24.0'N 2°00.0'W")]
    [InlineData(-17.99999, 186, "18°00.0'S 174°00.0'W")]
    [InlineData(-0.00001, 360, "0°00.0'N 0°00.0'E")]
    public void A_position_prints_in_degrees_and_minutes(double lat, double lon, string text) =>
        Assert.Equal(text, new Position(lat, lon).ToString());
}
