using Layline.Geometry;
using Layline.Helm.Steering;
using Layline.Passage;
using Layline.Sea;

namespace Layline.Helm.Strategy;

/// <summary>
/// The direction in which a navigating helm makes ground: between the way's and the steering network's. The way has the land and the
/// current right, and the network has learnt how far an outlook is to be trusted. Together they do better than either.
/// </summary>
internal sealed class Aim(PassageProblem passage, Navigator navigator, Network network)
{
    private const double NetworkShare = 0.65;

    private readonly double _share = passage.PolarPercent / 100;

    private OutlookView View => field ??= new OutlookView(passage.Polar, _share);

    public Vector Wanted(Situation now)
    {
        if (navigator.Expected is not { } expected)
            return now.ToMark;
        var far = new GreatCircle(now.At.Position, now.Far.Position);
        far.At(0, out double east, out double north);
        View.Expected = (expected.Weather, expected.Weather.Wind.HoursAt(now.Watch.Time));
        Vector learnt = View.Wanted(network, now.Watch.Air, now.At, new Vector(east, north), far.LengthNm);

        // In a wind that stands still there is nothing to doubt, and the way is exact.
        double share = NetworkShare * Math.Min(expected.DoubtKn, 1);
        return ((AlongWay(expected, now) * (1 - share)) + (learnt * share)).Unit;
    }

    /// <summary>
    /// The direction whose best heading is the course to the mark. It is square to the hull where that course leaves it, in the wind and
    /// current that are expected half-way there.
    /// </summary>
    private Vector AlongWay(Expectation expected, in Situation now)
    {
        HullTable hull = expected.Hull;
        Position halfway = now.At.Towards(now.Mark, 0.5).Position;
        double speedKn = _share * hull.SpeedKn(now.Wind.Length, HullTable.OffWindDeg(now.Wind, now.ToMark));
        DateTimeOffset time = now.Watch.Time.AddHours(now.RangeNm / 2 / (speedKn + MarkView.DriftKn));
        Vector Then(FlowField? field) => field?.At(halfway, time) is { } flow ? new Vector(flow.EastKn, flow.NorthKn) : default;
        Vector current = Then(expected.Weather.Current), wind = Then(expected.Weather.Wind) - current, eye = (wind * -1).Unit;
        double groundKn = _share * expected.Polar.Hull.MadeGoodKn(wind.Length, now.ToMark.Into(eye), current.Into(eye) * (1 / _share));
        Vector heading = groundKn > 0 ? ((now.ToMark * groundKn) - current).Unit : now.ToMark;
        double offWindDeg = HullTable.OffWindDeg(wind, heading);
        return ((heading * (hull.SpeedKn(wind.Length, offWindDeg) + 1e-3)) - (heading.Right * hull.SlopeKn(wind.Length, offWindDeg))).Unit;
    }
}
