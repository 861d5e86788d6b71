using System.Globalization;

namespace Layline.Geometry;

/// <summary>A place on the earth.</summary>
public readonly record struct Position
{
    /// <summary>A place by its latitude (−90 to 90) and longitude (−360 to 360).</summary>
    /// <exception cref="InputException">There is no such place.</exception>
    public Position(double latDeg, double lonDeg)
    {
        if (!(Math.Abs(latDeg) <= 90 && Math.Abs(lonDeg) <= 360))
        {
            throw new InputException(Codes.Position, $"{Words.Number(latDeg, "0.####")},{Words.Number(lonDeg, "0.####")} is no place on "
                + "earth. Give the latitude (-90 to 90) first, then the longitude (-180 to 180).");
        }

        (LatDeg, LonDeg) = (latDeg, Earth.Signed(lonDeg));
    }

    /// <summary>Degrees north.</summary>
    public double LatDeg { get; }

    /// <summary>Degrees east, in −180 to 180.</summary>
    public double LonDeg { get; }

    /// <summary>The great-circle distance to another place.</summary>
    public Distance DistanceTo(Position other) => Distance.FromNauticalMiles(new GreatCircle(this, other).LengthNm);

    /// <summary>The place as <c>46°24.0'N 2°00.0'W</c>.</summary>
    public override string ToString() => $"{Minutes(LatDeg, 'N', 'S')} {Minutes(LonDeg, 'E', 'W')}";

    private static string Minutes(double degrees, char positive, char negative)
    {
        int tenths = (int)Math.Round(Math.Abs(degrees) * 600);
        char side = degrees < 0 && tenths > 0 ? negative : positive;
        return string.Create(CultureInfo.InvariantCulture, $"{tenths / 600}°{tenths % 600 / 10:00}.{tenths % 10}'{side}");
    }
}
