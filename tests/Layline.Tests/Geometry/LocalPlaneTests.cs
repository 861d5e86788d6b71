using Layline.Geometry;
using Layline.Tests.Support;

namespace Layline.Tests.Geometry;

public sealed class LocalPlaneTests
{
    [Theory]
    [InlineData(0, 0)]
    [InlineData(60, 5)]
    [InlineData(-17, 179.999)]
    [InlineData(80, -180)]
    public void Lengths_and_bearings_agree_with_spherical_trigonometry(double lat, double lon)
    {
        var plane = new LocalPlane(new Position(lat, lon));
        var random = new Random(1);
        for (int n = 0; n < 200; n++)
        {
            Vector at = Vector.Towards(360 * random.NextDouble()) * (LocalPlane.MaxReachM * random.NextDouble());
            double planeDeg = 360 * random.NextDouble();
            Position from = plane.ToEarth(new(at)), to = plane.ToEarth(new(at + (Vector.Towards(planeDeg) * 10)));
            Assert.InRange((plane.ToPlane(from).Vector - at).Length, 0, 1e-6);
            Assert.InRange(Globe.DistanceNm(from, to) * 1852, 10 * (1 - 4e-4), 10 + 1e-6);
            Assert.InRange(Globe.ApartDeg(Globe.CourseDeg(from, to), plane.ToTrueDeg(planeDeg, new(at))), 0, 1e-4);
            Assert.InRange(Globe.ApartDeg(planeDeg, plane.ToPlaneDeg(Globe.CourseDeg(from, to), new(at))), 0, 1e-4);
            Vector course = Vector.Towards(Globe.CourseDeg(from, to));
            Assert.InRange((plane.ToTrue(Vector.Towards(planeDeg), new(at)) - course).Length, 0, 1e-5);
            Assert.InRange((plane.ToPlane(course, new(at)) - Vector.Towards(planeDeg)).Length, 0, 1e-5);
        }
    }
}
