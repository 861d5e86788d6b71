using Layline.Passage;

namespace Layline.Formats;

/// <summary>A route on a chart: where the boat is when.</summary>
internal sealed class ChartTrack
{
    private const int Pieces = 200;

    private readonly List<RouteTrack.TimedPosition> _fixes;
    private readonly List<Pixel> _points;

    public ChartTrack(Route route, Pixel size, Route[]? alsoShown = null)
    {
        _fixes = RouteTrack.Of(route, Math.Max(route.Distance.NauticalMiles / Pieces, RouteTrack.StepNm));

        // Alternatives have the route's ends, so the view's track can run back along each and out again.
        IEnumerable<RouteTrack.TimedPosition> others = AnalysisLayer.Others(route).Concat(alsoShown ?? [])
            .Select(other => RouteTrack.Of(other)).SelectMany(fixes => Enumerable.Reverse(fixes).Concat(fixes));
        View = new ChartView(_fixes.Concat(others).Select(fix => fix.Position), size);
        _points = View.Project(_fixes.Select(fix => fix.Position));
    }

    public ChartView View { get; }

    public Pixel At(DateTimeOffset time)
    {
        int next = _fixes.FindIndex(fix => fix.Time >= time);
        if (next <= 0)
            return _points[next == 0 ? 0 : ^1];
        double along = (time - _fixes[next - 1].Time) / (_fixes[next].Time - _fixes[next - 1].Time);
        return _points[next - 1] + ((_points[next] - _points[next - 1]) * along);
    }

    public IEnumerable<Pixel> Between(DateTimeOffset from, DateTimeOffset to) =>
        [At(from), .. _points.Where((_, n) => _fixes[n].Time > from && _fixes[n].Time < to), At(to)];

    /// <summary>When the boat passes closest to a point, and how close.</summary>
    public (DateTimeOffset Time, double DistancePx) Nearest(Pixel point)
    {
        (DateTimeOffset time, double least) = (_fixes[0].Time, (point - _points[0]).Length);
        for (int n = 1; n < _points.Count; n++)
        {
            double distance = point.DistanceTo(_points[n - 1], _points[n]);
            if (distance < least)
            {
                time = _fixes[n - 1].Time + ((_fixes[n].Time - _fixes[n - 1].Time) * point.Along(_points[n - 1], _points[n]));
                least = distance;
            }
        }

        return (time, least);
    }
}
