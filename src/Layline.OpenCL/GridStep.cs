using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;
using Layline.Course.Grid;
using Layline.Numerics;
using Layline.Vessels;

namespace Layline.OpenCL;

/// <summary>The grid method's layer step on a device. The device sails every segment, and the host keeps those in time and clear.</summary>
internal sealed unsafe class GridStep : IDeviceStep
{
    private static readonly string Constants = $"-D MOST_STEPS={SegmentIntegrator.MostSteps}" + Define(
        ("CHANGE", SegmentIntegrator.Change), ("RELAXATIONS", SegmentIntegrator.Relaxations), ("SETTLING", SegmentIntegrator.Settling),
        ("TINY", SegmentIntegrator.Tiny), ("LANDING", SegmentIntegrator.Landing), ("FREE_COS", LayerStep.FreeCos),
        ("STOPPING_COS", (float)LinearThrustBoat.StoppingCos), ("LEAST_FORWARD", Fan.Least));

    private readonly DeviceRun _run;
    private readonly DeviceBuffer _boat, _wind, _current, _scales, _places, _firsts, _entries, _arrivals;
    private readonly Vector2[] _hostPlaces;
    private readonly NodeEntry[] _hostArrivals;

    public GridStep(OpenCLDevice device, GridCourse grid, int mostNodes)
    {
        (_hostPlaces, _hostArrivals) = (new Vector2[(2 * mostNodes) + 2], new NodeEntry[Lanes.Pad(mostNodes) * Lanes.Pad(mostNodes)]);
        _run = new DeviceRun(device, ["Sailing.cl", "Grid.cl"], Constants);
        try
        {
            (_boat, _scales) = (_run.Upload(grid.Tables.Boat.Floats), _run.Upload([grid.Scales]));
            (_wind, _current) = (_run.Upload(grid.Tables.Wind.Floats), _run.Upload(grid.Tables.Current.Floats));
            (_places, _firsts) = (_run.Allocate<Vector2>(_hostPlaces.Length), _run.Allocate<int>(mostNodes + 1));
            (_entries, _arrivals) = (_run.Allocate<NodeEntry>(_hostArrivals.Length), _run.Allocate<NodeEntry>(_hostArrivals.Length));
        }
        catch
        {
            _run.Dispose();
            throw;
        }
    }

    [MethodImpl(Lanes.Hot)]
    public void Cross(LayerCrossing crossing)
    {
        (NodeLayer from, NodeLayer to, int count) = (crossing.From, crossing.To, 0);
        foreach (NodeLayer layer in (ReadOnlySpan<NodeLayer>)[from, to])
        {
            for (int node = 0; node < layer.Count; node++)
                _hostPlaces[count++] = new Vector2(layer.X[node], layer.Y[node]);
        }

        _hostPlaces[count++] = new Vector2((float)crossing.Fan.First.X, (float)crossing.Fan.First.Y);
        _hostPlaces[count++] = new Vector2((float)crossing.Fan.Second.X, (float)crossing.Fan.Second.Y);
        _run.Write<Vector2>(_places, _hostPlaces.AsSpan(0, count));
        _run.Write<int>(_firsts, from.Firsts.AsSpan(0, from.Count + 1));
        _run.Write<NodeEntry>(_entries, from.Entries.AsSpan(0, from.Firsts[from.Count]));

        // Every launch has the same size, since some drivers compile the kernel again for each new one.
        _run.Launch("cross_layer", _hostArrivals.Length, _boat, _wind, _current, _scales, _places, from.Count, to.Count, _firsts, _entries,
            (float)from.ClockS, crossing.StoppedMs, crossing.PatienceS, _arrivals);
        _run.Read(_arrivals, _hostArrivals.AsSpan(0, from.Count * to.Count));
        for (int source = 0, item = 0; source < from.Count; source++)
        {
            for (int node = 0; node < to.Count; node++, item++)
                crossing.Offer(source, node, Vector2.Distance(_hostPlaces[source], _hostPlaces[from.Count + node]), _hostArrivals[item]);
        }
    }

    public void Dispose() => _run.Dispose();

    private static string Define(params (string Name, float Value)[] constants) =>
        string.Concat(constants.Select(one => string.Create(CultureInfo.InvariantCulture, $" -D {one.Name}={one.Value:E8}f")));
}
