namespace Layline.Geometry;

/// <summary>The water in play on a plane: a box round the places that a plan must visit.</summary>
internal sealed class PlaneArea
{
    private const int SidePoints = 8;

    /// <param name="plane">Where on the earth it is.</param>
    /// <param name="places">The ends and any marks.</param>
    /// <param name="spareM">How far the box reaches beyond them.</param>
    public PlaneArea(LocalPlane plane, IEnumerable<PlanePoint> places, double spareM)
    {
        (Plane, Places, SpareM) = (plane, [.. places], spareM);
        Low = new Vector(Places.Min(at => at.X) - spareM, Places.Min(at => at.Y) - spareM);
        High = new Vector(Places.Max(at => at.X) + spareM, Places.Max(at => at.Y) + spareM);
    }

    public LocalPlane Plane { get; }

    public PlanePoint[] Places { get; }

    public double SpareM { get; }

    /// <summary>The corner with the least x and y.</summary>
    public Vector Low { get; }

    public Vector High { get; }

    /// <summary>A box in degrees that holds it, with longitudes that run on past 180°.</summary>
    public Bounds Box
    {
        get
        {
            Bounds box = Bounds.Empty;
            for (int n = 0; n < (SidePoints + 1) * (SidePoints + 1); n++)
            {
                Position place = Plane.ToEarth(
                    At((double)(n % (SidePoints + 1)) / SidePoints, (double)(n / (SidePoints + 1)) / SidePoints));
                box = box.With(ChartPoint.Of(place, Plane.Origin.LonDeg));
            }

            return box.Widened((1 + (0.02 * (High - Low).Length)) / Earth.MetresPerNm);
        }
    }

    /// <summary>Whether a place is inside it by some metres.</summary>
    public bool Holds(PlanePoint at, double roomM = 0) =>
        at.X >= Low.X + roomM && at.X <= High.X - roomM && at.Y >= Low.Y + roomM && at.Y <= High.Y - roomM;

    /// <summary>The place that lies some shares of the way across it.</summary>
    public PlanePoint At(double east, double north) => new(new Vector(double.Lerp(Low.X, High.X, east), double.Lerp(Low.Y, High.Y, north)));
}
