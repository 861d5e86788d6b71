using Layline.Geometry;
using Layline.Helm.Steering;
using Layline.Sea;
using Layline.Vessels;
using Vector3 = System.Numerics.Vector3;

namespace Layline.Helm.Strategy;

/// <summary>The weather that a helm expects from what it has seen, as a forecast that the router's search can use.</summary>
internal sealed class Outlook(GridNetwork network, Climate? climate)
{
    // The network is asked out to this range, where a boat will be after its last lead. The usual wind takes over within three days more.
    private const double SightNm = 1500, UsualHours = 168;

    // Nodes along a way, and the farthest apart that they may be.
    private const double Nodes = 24, WidestNm = 150;

    // The network's chart has half as many, within these steps. It goes beyond the waters, most to the west, to see what is coming.
    private const double FinestNm = 60, CoarsestNm = 90, BeyondNm = 200, WestNm = 500;

    // The error of a wind a day ahead, as a share of its speed, that is allowed for in planning, and the most that is.
    private const double DoubtShare = 0.25, MostDoubtKn = 10;

    // A wind that changes less than this in six hours is taken to be that much the likelier to last. A real one changes by 3 to 10 kn.
    private const double LivelyKn = 1;

    // The moon's tide comes round in this time. It is repeated in so many steps, so often, and after that its mean is taken.
    private const double TideHours = 12.42;
    private const int TideSteps = 6, Tides = 8;

    private float[] _view = [], _answers = [];

    /// <summary>How far the wind of the last outlook may be out, in knots each way.</summary>
    public double DoubtKn { get; private set; }

    /// <summary>The outlook over some waters, for a way of some length.</summary>
    public Forecast Over(Bounds waters, double lengthNm, in Watch now) =>
        new(Wind(waters, lengthNm, now), now.Water is null ? null : Current(now.Water, now.Time));

    private static LatLonGrid GridOver(Bounds waters, double lengthNm, LatLonGrid seen)
    {
        double finestDeg = Math.Min(seen.LatStepDeg, seen.LonStepDeg);
        double tallDeg = Math.Min(Math.Max(lengthNm / Nodes / Earth.NmPerDeg, finestDeg), WidestNm / Earth.NmPerDeg);
        double widthDeg = Math.Min(waters.East - waters.West, 360), wideDeg = tallDeg / ChartPoint.CosLat(waters.MiddleLat);
        int rows = 2 + (int)((waters.North - waters.South) / tallDeg), columns = 2 + (int)(widthDeg / wideDeg);
        return widthDeg + wideDeg < 360 ? new LatLonGrid(waters.South, waters.North, rows, waters.West, waters.East, columns)
            : new LatLonGrid(waters.South, waters.North, rows, 0, 360 - (360.0 / columns), columns);
    }

    /// <summary>The current of the last tide, again and again. That holds an ocean current as it is.</summary>
    private static FlowField Current(Sighting seen, DateTimeOffset time)
    {
        Sighting[] tide =
            [.. Enumerable.Range(0, TideSteps).Select(n => seen.Earlier(TideHours * ((TideSteps - n) % TideSteps) / TideSteps))];
        int[] stores = [.. Enumerable.Range(0, TideSteps * Tides).Select(step => step % TideSteps), TideSteps];
        double stepSeconds = Math.Round(TideHours * 3600 / TideSteps);
        DateTimeOffset[] times = [.. stores.Select((_, step) => time.AddSeconds(step * stepSeconds))];
        return new FlowField(new NodeSteps("the expected current", FlowKind.Current, seen.Grid, times, (step, east, north) =>
        {
            Sighting[] parts = stores[step] < TideSteps ? [tide[stores[step]]] : tide;
            for (int node = 0; node < east.Length; node++)
            {
                System.Numerics.Vector2 sum = default;
                foreach (Sighting part in parts)
                    sum += part.Node(node / seen.Grid.Columns, node % seen.Grid.Columns);
                (east[node], north[node]) = (sum.X / parts.Length, sum.Y / parts.Length);
            }
        }, stores));
    }

    /// <summary>
    /// A wind of doubtful direction has a small mean, and yet it blows. Half of what the mean lacks is put back here, and the
    /// <see cref="DoubtfulPolar"/> stands for the rest. A network that answers nonsense gets a calm.
    /// </summary>
    private static Vector Planned((Vector Wind, double SpeedKn) mean) =>
        double.Lerp(mean.Wind.Length, Math.Max(mean.SpeedKn, mean.Wind.Length), 0.5) is <= Polar.MaxWindKn and var kn
            ? mean.Wind.Unit * kn
            : default;

    /// <summary>The chart of the waters that are in sight, and of those from which their weather will come.</summary>
    private static WindFrame FrameOver(Bounds waters, double lengthNm, in Watch now)
    {
        Bounds box = waters.Within(Bounds.At(now.At.Near((waters.West + waters.East) / 2)).Widened(SightNm));
        return WindFrame.Over(box.Widened(BeyondNm) with { West = box.Widened(WestNm).West }, now.Air.Grid,
            Math.Clamp(2 * lengthNm / Nodes, FinestNm, CoarsestNm));
    }

    private FlowField Wind(Bounds waters, double lengthNm, in Watch now)
    {
        WindFrame frame = FrameOver(waters, lengthNm, now);
        if (_view.Length < WindChart.PerNode * frame.Nodes)
            (_view, _answers) = (new float[WindChart.PerNode * frame.Nodes], new float[WindChart.PerAnswer * frame.Nodes]);
        var chart = new WindChart(frame, now.Air);
        double lively = Math.Min(chart.Look(_view) / LivelyKn, 1);
        network.Run(_view, frame.Rows, frame.Columns, _answers);

        var usualWind = new UsualWind(climate, now);
        LatLonGrid grid = GridOver(waters, lengthNm, now.Air.Grid);
        double[] leadsHours = [0, .. WindChart.LeadsHours, UsualHours];
        var winds = new Vector[leadsHours.Length, grid.Rows * grid.Columns];
        Span<Vector3> means = stackalloc Vector3[WindChart.LeadsHours.Length];
        (double doubts, int seen) = (0, 0);
        int dayAhead = Array.IndexOf(WindChart.LeadsHours, 24);
        for (int node = 0; node < grid.Rows * grid.Columns; node++)
        {
            var at = new ChartPoint(
                grid.WestDeg + (node % grid.Columns * grid.LonStepDeg), grid.SouthDeg + (node / grid.Columns * grid.LatStepDeg));
            Vector present = now.Air.Near(at), usual = Planned(usualWind.At(at));
            bool isSeen = now.At.OffsetTo(at.Near(now.At.Lon)).Length < SightNm && chart.Read(_view, _answers, at, means);
            winds[0, node] = isSeen ? present : usual;
            for (int lead = 0; lead <= means.Length; lead++)
            {
                Vector expected = isSeen && lead < means.Length ? Planned((new(means[lead].X, means[lead].Y), means[lead].Z)) : usual;
                winds[lead + 1, node] = isSeen ? present + ((expected - present) * lively) : usual;
            }

            if (isSeen)
                (doubts, seen) = (doubts + (lively * means[dayAhead].Z), seen + 1);
        }

        DoubtKn = doubts > 0 ? Math.Min(DoubtShare * doubts / seen, MostDoubtKn) : 0;
        DateTimeOffset[] times = [.. leadsHours.Select(now.Time.AddHours)];
        return new FlowField(new NodeSteps("the expected wind", FlowKind.Wind, grid, times, (step, east, north) =>
        {
            for (int node = 0; node < east.Length; node++)
                (east[node], north[node]) = ((float)winds[step, node].X, (float)winds[step, node].Y);
        }));
    }
}
