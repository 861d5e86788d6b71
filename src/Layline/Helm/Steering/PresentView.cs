using Layline.Geometry;

namespace Layline.Helm.Steering;

/// <summary>The view of a <see cref="HelmKind.Taught"/> helm: the wind as it is now, up to 400 nm off.</summary>
internal sealed class PresentView(HullTable hull) : MarkView(hull, Places, farthestNm: 400)
{
    // The boat, a fan towards the mark, and a few places astern, from where weather may overtake.
    private static readonly Vector[] Places =
    [
        default,
        .. Fan([0.08, 0.2, 0.4, 0.7, 1], [-90, -45, -20, 0, 20, 45, 90]),
        .. Fan([0.25, 0.7], [-135, 180, 135]),
    ];

    public static int Length => LengthOf(Places);

    /// <summary>A place outside the forecast is drawn in towards the boat.</summary>
    protected override (Vector Wind, Vector Current) WeatherAt(Sighting air, ChartPoint at, int place, Vector offsetNm)
    {
        for (int quarters = 4; quarters >= 0; quarters--)
        {
            if (air.At(at.Moved(offsetNm * (quarters / 4.0)).Position) is { } wind)
                return (wind, default);
        }

        return default;
    }
}
