using System.Numerics;
using Layline.Geometry;

namespace Layline.Tests.Support;

/// <summary>The projection on which great circles are straight, in miles east and north of its centre (Snyder's formulae).</summary>
internal sealed record Gnomonic(Position Centre)
{
    public Complex Flat(Position place)
    {
        double east = place.LonDeg - Centre.LonDeg, towards = Globe.Cos(place.LatDeg) * Globe.Cos(east);
        double up = (Globe.Sin(Centre.LatDeg) * Globe.Sin(place.LatDeg)) + (Globe.Cos(Centre.LatDeg) * towards);
        return Globe.RadiusNm / up * new Complex(Globe.Cos(place.LatDeg) * Globe.Sin(east),
            (Globe.Cos(Centre.LatDeg) * Globe.Sin(place.LatDeg)) - (Globe.Sin(Centre.LatDeg) * towards));
    }

    public Position Place(Complex point)
    {
        double towards = (Globe.RadiusNm * Globe.Cos(Centre.LatDeg)) - (point.Imaginary * Globe.Sin(Centre.LatDeg));
        double polewards = (Globe.RadiusNm * Globe.Sin(Centre.LatDeg)) + (point.Imaginary * Globe.Cos(Centre.LatDeg));
        return new Position(180 * double.Atan2Pi(polewards, double.Hypot(towards, point.Real)),
            Centre.LonDeg + (180 * double.Atan2Pi(point.Real, towards)));
    }

    /// <summary>The most that a short distance is stretched at a point. None is shrunk.</summary>
    public static double Stretch(Complex point) => 1 + Math.Pow(point.Magnitude / Globe.RadiusNm, 2);
}
