using System.Runtime.CompilerServices;
using Layline.Geometry;
using Layline.Numerics;
using Layline.Sea;

namespace Layline.Helm.Steering;

/// <summary>
/// What the taught helm sees: the present wind at a fan of places, turned so that the mark is ahead, with what the boat would make of each.
/// Speeds stand in for the polar, so one network steers any boat. The southern hemisphere is mirrored, so that lows turn one way.
/// A change to any of this needs a new <see cref="HelmKind"/>, since trained files depend on it.
/// </summary>
internal sealed class MarkView(FlowField wind, HullTable hull)
{
    /// <summary>Added to speeds, so that a calm has a logarithm.</summary>
    public const double DriftKn = 0.5;

    private const int PerPlace = 4, Scalars = 6;
    private const double FarthestNm = 400, BreezeKn = 15;

    // The boat, a fan towards the mark, and a few places astern, from where weather may overtake. In shares of the view's reach.
    private static readonly Vector[] Places =
    [
        default,
        .. Fan([0.08, 0.2, 0.4, 0.7, 1], [-90, -45, -20, 0, 20, 45, 90]),
        .. Fan([0.25, 0.7], [-135, 180, 135]),
    ];

    public static int Length => (PerPlace * Places.Length) + Scalars;

    /// <summary>A network's answer as a unit vector east and north. Zeros mean the mark, and no answer points away from it.</summary>
    public static Vector Direction(ReadOnlySpan<float> answer, ChartPoint at, Vector toMark)
    {
        const double LeastAhead = 0.25;
        var direction = new Vector(Mirror(at) * answer[0], Math.Max(1 + answer[1], LeastAhead * Math.Abs(answer[0])));
        return double.IsFinite(direction.Length) ? direction.Unit.OutOf(toMark) : toMark;
    }

    /// <summary>The answer that means a vector, whose Y is towards the mark and X to the right of that.</summary>
    public static void Answer(Vector direction, ChartPoint at, Span<float> answer) =>
        (answer[0], answer[1]) = ((float)(Mirror(at) * direction.X), (float)(direction.Y - 1));

    [MethodImpl(Lanes.Hot)]
    public void Look(ChartPoint at, double hours, Vector toMark, double rangeNm, Span<float> view)
    {
        double mirror = Mirror(at), reachNm = Math.Min(0.9 * rangeNm, FarthestNm), meanLog = 0;
        for (int n = 0; n < Places.Length; n++)
        {
            var offset = new Vector(mirror * Places[n].X * reachNm, Places[n].Y * reachNm);
            Vector air = WindNear(at, offset.OutOf(toMark), hours).Into(toMark);
            double twsKn = air.Length, offWindDeg = HullTable.OffWindDeg(air, new Vector(0, rangeNm) - offset);
            double speedKn = hull.SpeedKn(twsKn, offWindDeg) + DriftKn;
            Span<float> place = view.Slice(PerPlace * n, PerPlace);
            place[0] = MathF.Log((float)speedKn);
            place[1] = (float)Math.Clamp(mirror * hull.SlopeKn(twsKn, offWindDeg) / speedKn, -1.5, 1.5);
            (place[2], place[3]) = ((float)(mirror * air.X / BreezeKn), (float)(air.Y / BreezeKn));
            meanLog += place[0] / Places.Length;
        }

        for (int n = 0; n < Places.Length; n++)
            view[PerPlace * n] = 2 * (view[PerPlace * n] - (float)meanLog);
        ReadOnlySpan<float> scalars =
        [
            (float)(2 * (meanLog - 2)), (float)(reachNm / FarthestNm), (float)(Math.Min(rangeNm, 1500) / 750),
            (float)((Math.Abs(at.Lat) - 30) / 20), (float)toMark.X, (float)(mirror * toMark.Y),
        ];
        scalars.CopyTo(view[^Scalars..]);
    }

    private static double Mirror(ChartPoint at) => at.Lat < 0 ? -1 : 1;

    private static IEnumerable<Vector> Fan(double[] ranges, double[] bearingsDeg) => ranges.SelectMany(range =>
        bearingsDeg.Select(bearing => new Vector(double.SinPi(bearing / 180), double.CosPi(bearing / 180)) * range));

    /// <summary>A place outside the forecast is drawn in towards the boat.</summary>
    private Vector WindNear(ChartPoint at, Vector offsetNm, double hours)
    {
        for (int quarters = 4; quarters >= 0; quarters--)
        {
            if (wind.At(at.Moved(offsetNm * (quarters / 4.0)).Position, hours) is { } flow)
                return new Vector(flow.EastKn, flow.NorthKn);
        }

        return default;
    }
}
