namespace Layline.Geometry;

/// <summary>A box in degrees.</summary>
internal readonly record struct Bounds(double West, double South, double East, double North)
{
    public static Bounds Empty => new(double.MaxValue, double.MaxValue, double.MinValue, double.MinValue);

    public double MiddleLat => (South + North) / 2;

    public Bounds With(ChartPoint place) =>
        new(Math.Min(West, place.Lon), Math.Min(South, place.Lat), Math.Max(East, place.Lon), Math.Max(North, place.Lat));

    public Bounds Widened(double nm)
    {
        double tall = nm / Earth.NmPerDeg, wide = tall / ChartPoint.CosLat(MiddleLat);
        return new Bounds(West - wide, South - tall, East + wide, North + tall);
    }

    public Bounds Within(Bounds other) =>
        new(Math.Max(West, other.West), Math.Max(South, other.South), Math.Min(East, other.East), Math.Min(North, other.North));

    public bool Holds(ChartPoint place, double spareDeg = 0) =>
        place.Lon >= West - spareDeg && place.Lon <= East + spareDeg && place.Lat >= South - spareDeg && place.Lat <= North + spareDeg;

    /// <summary>The nearest place in the box.</summary>
    public ChartPoint Clamp(ChartPoint place) => new(Math.Clamp(place.Lon, West, East), Math.Clamp(place.Lat, South, North));
}
