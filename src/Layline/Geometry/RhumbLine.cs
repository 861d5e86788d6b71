namespace Layline.Geometry;

/// <summary>The line of one steady course between two places, the short way round. It is straight on a Mercator chart.</summary>
internal readonly struct RhumbLine(Position from, Position to)
{
    // Less than a centimetre of latitude, below which the ratio of two differences is lost in rounding.
    private const double LevelDeg = 1e-7;

    private readonly double _northDeg = to.LatDeg - from.LatDeg, _eastDeg = Earth.Signed(to.LonDeg - from.LonDeg);
    private readonly double _northing = Mercator.Northing(to.LatDeg) - Mercator.Northing(from.LatDeg);

    public double LengthNm =>
        Earth.NmPerDeg * double.Hypot(_northDeg, _eastDeg * (IsLevel ? ChartPoint.CosLat(from.LatDeg) : _northDeg / _northing));

    /// <summary>About the farthest that it lies from the great circle. Across the equator that is not in the middle.</summary>
    public double StrayNm
    {
        get
        {
            const int Parts = 8;
            var arc = new GreatCircle(from, to);
            double most = 0;
            for (int part = 1; part < Parts; part++)
                most = Math.Max(most, At((double)part / Parts).DistanceTo(arc.At(arc.LengthNm * part / Parts)).NauticalMiles);
            return most;
        }
    }

    private bool IsLevel => Math.Abs(_northDeg) < LevelDeg;

    /// <summary>The place that lies a share of its length along it.</summary>
    public Position At(double share)
    {
        double lat = from.LatDeg + (share * _northDeg);
        double across = IsLevel ? share : (Mercator.Northing(lat) - Mercator.Northing(from.LatDeg)) / _northing;
        return new Position(lat, from.LonDeg + (across * _eastDeg));
    }
}
