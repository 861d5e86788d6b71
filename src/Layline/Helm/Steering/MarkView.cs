using System.Runtime.CompilerServices;
using Layline.Geometry;
using Layline.Numerics;

namespace Layline.Helm.Steering;

/// <summary>
/// What a steering network sees: the wind at a fan of places, turned so that the mark is ahead, with what the boat would make of each.
/// Speeds stand in for the polar, so one network steers any boat. The southern hemisphere is mirrored, so that lows turn one way.
/// A change to any of this needs a new <see cref="HelmKind"/>, since trained files depend on it.
/// </summary>
/// <param name="hull">The boat.</param>
/// <param name="places">In shares of the view's reach, with Y towards the mark.</param>
/// <param name="farthestNm">The longest reach.</param>
internal abstract class MarkView(HullTable hull, Vector[] places, double farthestNm)
{
    /// <summary>Added to speeds, so that a calm has a logarithm.</summary>
    public const double DriftKn = 0.5;

    private const int PerPlace = 4, Scalars = 6;
    private const double BreezeKn = 15;

    private readonly float[] _seen = new float[LengthOf(places)];

    protected HullTable Hull => hull;

    /// <summary>The answer that means a vector, whose Y is towards the mark and X to the right of that.</summary>
    public static void Answer(Vector direction, ChartPoint at, Span<float> answer) =>
        (answer[0], answer[1]) = ((float)(Mirror(at) * direction.X), (float)(direction.Y - 1));

    /// <summary>A network's answer as a unit vector east and north. Zeros mean the mark, and no answer points away from it.</summary>
    public Vector Wanted(Network network, Sighting air, ChartPoint at, Vector toMark, double rangeNm)
    {
        const double LeastAhead = 0.25;
        Look(air, at, toMark, rangeNm, _seen);
        ReadOnlySpan<float> answer = network.Run(_seen);
        var direction = new Vector(Mirror(at) * answer[0], Math.Max(1 + answer[1], LeastAhead * Math.Abs(answer[0])));
        return double.IsFinite(direction.Length) ? direction.Unit.OutOf(toMark) : toMark;
    }

    [MethodImpl(Lanes.Hot)]
    public void Look(Sighting air, ChartPoint at, Vector toMark, double rangeNm, Span<float> view)
    {
        double mirror = Mirror(at), reachNm = Math.Min(0.9 * rangeNm, farthestNm), meanLog = 0;
        for (int n = 0; n < places.Length; n++)
        {
            var offset = new Vector(mirror * places[n].X * reachNm, places[n].Y * reachNm);
            (Vector wind, Vector current) = WeatherAt(air, at, n, offset.OutOf(toMark));
            Vector course = (new Vector(0, rangeNm) - offset).Unit, set = current.Into(toMark).Into(course);
            wind = (wind - current).Into(toMark);
            double twsKn = wind.Length, offWindDeg = HullTable.OffWindDeg(wind, course);
            double speedKn = Math.Max(hull.SpeedKn(twsKn, offWindDeg) + set.Y, 0) + DriftKn;
            Span<float> place = view.Slice(PerPlace * n, PerPlace);
            place[0] = MathF.Log((float)speedKn);
            place[1] = (float)Math.Clamp(mirror * (hull.SlopeKn(twsKn, offWindDeg) + set.X) / speedKn, -1.5, 1.5);
            (place[2], place[3]) = ((float)(mirror * wind.X / BreezeKn), (float)(wind.Y / BreezeKn));
            meanLog += place[0] / places.Length;
        }

        for (int n = 0; n < places.Length; n++)
            view[PerPlace * n] = 2 * (view[PerPlace * n] - (float)meanLog);
        ReadOnlySpan<float> scalars =
        [
            (float)(2 * (meanLog - 2)), (float)(reachNm / farthestNm), (float)(Math.Min(rangeNm, 1500) / 750),
            (float)((Math.Abs(at.Lat) - 30) / 20), (float)toMark.X, (float)(mirror * toMark.Y),
        ];
        scalars.CopyTo(view[^Scalars..]);
    }

    protected static int LengthOf(Vector[] places) => (PerPlace * places.Length) + Scalars;

    /// <summary>Places at each range in turn, on every bearing.</summary>
    protected static IEnumerable<Vector> Fan(double[] ranges, double[] bearingsDeg) =>
        ranges.SelectMany(range => bearingsDeg.Select(bearing => Vector.Towards(bearing) * range));

    /// <summary>The wind and the current that are shown for a place. The places are asked for in order.</summary>
    protected abstract (Vector Wind, Vector Current) WeatherAt(Sighting air, ChartPoint at, int place, Vector offsetNm);

    private static double Mirror(ChartPoint at) => at.Lat < 0 ? -1 : 1;
}
