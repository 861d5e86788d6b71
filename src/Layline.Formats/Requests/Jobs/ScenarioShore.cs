using Layline.Geometry;
using Layline.Hydrography;
using static Layline.Formats.Requests.PassageSettings;

namespace Layline.Formats.Requests;

/// <summary>Reads the coast, the charts and the zones that a scenario names.</summary>
internal sealed class ScenarioShore
{
    private const int Samples = 24;

    private readonly Job _job;
    private readonly Coast _coast;
    private readonly ChartSet _charts;
    private readonly Zone[] _zones;
    private readonly DepthNeed _need;

    public ScenarioShore(SettingValues values, Job job, Position start, double? draughtM)
    {
        (_job, _charts) = (job, new PassageCharts(values, job).Charts);

        // The built-in coast would put most harbours ashore, so it only fills in round a chart.
        _coast = PassageReader.CoastOf(values.Text(PassageSettings.Coast) ?? (values.Has(Chart) ? null : "none"), job);
        _zones = new PassageMarks(values, job.Files, job.Warn) { IsCloseWork = true }.Avoid(start);
        _need = new DepthNeed(draughtM + values.OrUsual(UnderKeel) ?? 0);
        Array.ForEach(_charts.Warnings, job.Warn);
        if (!_charts.ShowsSeabed)
            return;
        job.Warn(draughtM is null
            ? new Notice(Codes.NoDraught, "the boat has no draughtM, so the plan keeps off only what dries, and dangers of unknown depth. "
                + "Give that in the boat file, or in the scenario's boat.")
            : new Notice(Codes.NotForNavigation, $"the plan keeps to water charted at {Words.Number(_need.NeededM)} m or more, with no "
                + "tide. It does not keep off buoys or moored boats, or check the height of bridges. Check it on an official chart."));
    }

    public IEnumerable<Sea.Credit> Credits => _charts.Credits.Concat(_coast.Credit is { } own ? [new(own, $"Coast: {own}.")] : []);

    /// <summary>The outlines that were last made for a planner, and the area beyond which nothing was read.</summary>
    public (PlaneArea Area, List<Shape> Shapes)? Outlines { get; private set; }

    /// <summary>Points of a track, evenly spread, with both its ends.</summary>
    public static IEnumerable<T> Some<T>(T[] track) =>
        Enumerable.Range(0, Samples + 1).Select(n => track[n * (track.Length - 1) / Samples]);

    /// <summary>The ground in an area, once the user is told what is not known at its places.</summary>
    public PlaneGround In(PlaneArea area, double roomM, double detailM = NauticalChart.CoarseM)
    {
        var ground = new PlaneGround(area, _coast, _charts, _need) { Zones = _zones, RoomM = roomM, DetailM = detailM };
        foreach (Notice doubt in ground.Doubts(area.Places))
            _job.Warn(doubt);
        return ground;
    }

    public List<Shape> Shapes(PlaneGround ground, int mostCorners, int mostShapes = int.MaxValue)
    {
        List<Shape> shapes = ground.Shapes(mostCorners, mostShapes);
        Outlines = (ground.Area, shapes);
        foreach (Notice warning in ground.Warnings)
            _job.Warn(warning);
        return shapes;
    }
}
