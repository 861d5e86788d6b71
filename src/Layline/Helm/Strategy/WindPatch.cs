using System.Runtime.CompilerServices;
using Layline.Geometry;
using Layline.Helm.Steering;
using Layline.Numerics;
using Vector2 = System.Numerics.Vector2;

namespace Layline.Helm.Strategy;

/// <summary>
/// What the network sees of the wind round a place, and what its answer means. It sees the wind now, and how that has changed in the last 6
/// and 18 hours. The southern hemisphere is mirrored, so that lows turn one way. A change to any of this needs a new
/// <see cref="HelmKind"/>, since trained files depend on it.
/// </summary>
internal sealed class WindPatch
{
    /// <summary>For each lead, the mean wind east and north, and its mean speed.</summary>
    public const int PerLead = 3;

    public const double LatelyHours = 6, FormerlyHours = 18;

    private const int PerPlace = 6, Scalars = 4;
    private const float BreezeKn = 15;

    // In miles, east and towards the pole. The farthest are to the west, from where most weather comes.
    private static readonly Vector[] Places =
    [
        default, .. Ring(80, 4, 0), .. Ring(180, 8, 0), .. Ring(330, 8, 0.5), .. Ring(550, 8, 0), .. Ring(850, 6, 0.5),
        new(-1250, 200), new(-1250, -200),
    ];

    private readonly Sighting _now, _lately, _formerly;
    private readonly float _latelyHours, _formerlyHours;

    /// <summary>The wind at an hour, for one who has watched it for no more than some hours.</summary>
    public WindPatch(Sighting now, double watchedHours = FormerlyHours)
    {
        double pastHours = Math.Min(now.PastHours, watchedHours);
        (_latelyHours, _formerlyHours) = ((float)Math.Min(pastHours, LatelyHours), (float)Math.Min(pastHours, FormerlyHours));
        (_now, _lately, _formerly) = (now, now.Earlier(_latelyHours), now.Earlier(_formerlyHours));
    }

    /// <summary>The hours ahead for which the network answers.</summary>
    public static double[] LeadsHours { get; } = [3, 6, 12, 18, 24, 36, 48, 72, 96];

    public static int Length => (PerPlace * Places.Length) + Scalars;

    /// <summary>The unit vector that is taken for north. Like the next three, it is changed only to vary lessons.</summary>
    public Vector North { get; init; } = new(0, 1);

    /// <summary>What distances are multiplied by.</summary>
    public double Stretch { get; init; } = 1;

    /// <summary>What speeds are multiplied by.</summary>
    public double Gain { get; init; } = 1;

    /// <summary>Beyond this, as beyond the field's own area, the wind at the edge is seen.</summary>
    public Bounds Area { get; init; } = new(double.MinValue, -90, double.MaxValue, 90);

    /// <summary>The network, with hidden layers of some widths.</summary>
    public static NetworkShape ShapeOf(params int[] hidden) => NetworkShape.Dense(Length, [.. hidden, PerLead * LeadsHours.Length]);

    /// <summary>The mean wind and the mean speed that the network's answer gives for a lead.</summary>
    public static (Vector Wind, double SpeedKn) Read(ReadOnlySpan<float> answer, int lead, ChartPoint at, Vector present)
    {
        answer = answer[(PerLead * lead)..];
        return ((new Vector(answer[0], Mirror(at) * answer[1]) * BreezeKn) + (present * Lasting(lead)),
            (answer[2] * BreezeKn) + (present.Length * Lasting(lead)));
    }

    /// <summary>The answer that would have been right for a lead.</summary>
    public void Answer(ChartPoint at, int lead, Vector wind, Span<float> answer)
    {
        Vector present = _now.Near(at), rest = (wind - (present * Lasting(lead))).Into(North) * (Gain / BreezeKn);
        (answer[PerLead * lead], answer[(PerLead * lead) + 1]) = ((float)rest.X, (float)(Mirror(at) * rest.Y));
        answer[(PerLead * lead) + 2] = (float)((wind.Length - (present.Length * Lasting(lead))) * Gain / BreezeKn);
    }

    /// <summary>
    /// Fills a view. Returns how much the wind there has changed in six hours, in knots, or with no past how much it differs from place to
    /// place, since a wind that is the same everywhere has no weather in it to move.
    /// </summary>
    [MethodImpl(Lanes.Hot)]
    public double Look(ChartPoint at, Span<float> view)
    {
        double mirror = Mirror(at), tallDeg = Stretch / Earth.NmPerDeg, wideDeg = tallDeg / ChartPoint.CosLat(at.Lat);
        Vector2 east = new Vector2((float)North.Y, (float)-North.X) * (float)(Gain / BreezeKn);
        Vector2 poleward = new Vector2((float)North.X, (float)North.Y) * (float)(mirror * Gain / BreezeKn);
        float haste = (float)(2 * LatelyHours / Math.Max(_latelyHours, LatelyHours / 2)), changes = 0, contrasts = 0;
        for (int n = 0; n < Places.Length; n++)
        {
            Vector offset = new Vector(Places[n].X, mirror * Places[n].Y).OutOf(North);
            Vector cells = _now.CellsAt(Area.Clamp(new ChartPoint(at.Lon + (offset.X * wideDeg), at.Lat + (offset.Y * tallDeg))));
            Vector2 wind = _now.Between(cells.X, cells.Y);
            Vector2 lately = (wind - _lately.Between(cells.X, cells.Y)) * haste, formerly = wind - _formerly.Between(cells.X, cells.Y);
            Span<float> place = view.Slice(PerPlace * n, PerPlace);
            if (float.IsNaN(lately.X + lately.Y + formerly.X + formerly.Y))
            {
                // A masked place shows what the middle does.
                place.Clear();
                view[..PerPlace].CopyTo(place);
                continue;
            }

            (place[0], place[1]) = (Vector2.Dot(wind, east), Vector2.Dot(wind, poleward));
            (place[2], place[3]) = (Vector2.Dot(lately, east), Vector2.Dot(lately, poleward));
            (place[4], place[5]) = (Vector2.Dot(formerly, east), Vector2.Dot(formerly, poleward));
            changes += lately.LengthSquared();
            contrasts += Vector2.DistanceSquared(new Vector2(place), new Vector2(view));
        }

        ReadOnlySpan<float> scalars =
        [
            (float)((Math.Abs(at.Lat) - 30) / 10), (2 * new Vector2(view).Length()) - 2,
            (float)(2 * (1 - (_latelyHours / LatelyHours))), (float)(2 * (1 - (_formerlyHours / FormerlyHours))),
        ];
        scalars.CopyTo(view[^Scalars..]);
        return _latelyHours < 0.5 ? Math.Sqrt(contrasts / Places.Length) * BreezeKn
            : Math.Sqrt(changes / Places.Length) * LatelyHours / (haste * _latelyHours);
    }

    private static double Mirror(ChartPoint at) => at.Lat < 0 ? -1 : 1;

    /// <summary>The share of the present wind that is added to an answer, so that the network need not learn to copy it.</summary>
    private static double Lasting(int lead) => 1 / (1 + (LeadsHours[lead] * LeadsHours[lead] / 400));

    private static IEnumerable<Vector> Ring(double nm, int count, double first) => Enumerable.Range(0, count)
        .Select(n => Vector.Towards(360 * (n + first) / count)).Select(unit => new Vector(unit.X, 0.8 * unit.Y) * nm);
}
