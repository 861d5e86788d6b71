using System.Runtime.CompilerServices;
using Layline.Geometry;
using Layline.Numerics;
using Layline.Passage.Sailing;

namespace Layline.Passage.Routing;

/// <summary>
/// A lattice searched both ways: the earliest that a boat can be at each node, and the latest that it can leave and still arrive nearly
/// as soon as the best. The nodes where the one is before the other are a corridor that holds every route worth a closer look.
/// </summary>
internal sealed class Survey
{
    private readonly Wavefront _out, _back;

    private Survey(Lattice lattice, Wavefront forwards, Wavefront backwards) => (Lattice, _out, _back) = (lattice, forwards, backwards);

    public Lattice Lattice { get; }

    public double BestHours => _out.Hours[Lattice.Finish];

    /// <summary>The nodes of the corridor.</summary>
    public List<int> Corridor => _back.Reached;

    /// <summary>Searches a lattice, or returns null if the finish is not reached.</summary>
    /// <param name="voyage">The passage.</param>
    /// <param name="lattice">The graph.</param>
    /// <param name="limits">The time after which each node is of no use.</param>
    /// <param name="typicalKn">A guess at the mean speed, which sizes steps of time.</param>
    /// <param name="slack">How much later than the best arrival the corridor allows, as a fraction.</param>
    /// <param name="doubt">How much sooner than this lattice a boat might really get to a node, as a fraction.</param>
    [MethodImpl(Lanes.Hot)]
    public static Survey? Make(Voyage voyage, Lattice lattice, float[] limits, double typicalKn, double slack, double doubt)
    {
        (Integration how, float band) = Pace(voyage, lattice, typicalKn);
        var cells = new OpenCells(lattice, voyage.Waters);
        var forwards = new Wavefront(voyage, lattice, cells, limits, how);
        forwards.Run(0, band);
        if (forwards.Parents[lattice.Finish] < 0)
            return null;

        float[] latest = Closed(lattice);
        foreach (int node in forwards.Reached)
            latest[node] = (float)(-forwards.Hours[node] * (1 - doubt));
        var backwards = new Wavefront(voyage, lattice, cells, latest, how with { Backwards = true });
        backwards.Run((float)(-forwards.Hours[lattice.Finish] * (1 + slack)), band);
        return new Survey(lattice, forwards, backwards);
    }

    /// <summary>How to sail a lattice's edges, and how deep a band of the front is.</summary>
    public static (Integration How, float BandHours) Pace(Voyage voyage, Lattice lattice, double typicalKn)
    {
        double cellNm = lattice.CellNm((voyage.Way[0].Lat + voyage.Way[^1].Lat) / 2), cellHours = cellNm / typicalKn;
        double cellsInStep = Math.Clamp(0.7 * voyage.WeatherCellNm / cellNm, 0.65, 1.8);
        Integration how = voyage.Steps(cellsInStep * cellNm, cellsInStep * cellHours, patience: 0.15f) with { Strict = true };
        return (how, (float)cellHours);
    }

    /// <summary>Limits under which no node can be reached.</summary>
    public static float[] Closed(Lattice lattice)
    {
        float[] limits = GC.AllocateUninitializedArray<float>(lattice.Count);
        limits.AsSpan().Fill(float.NegativeInfinity);
        return limits;
    }

    public double EarliestHours(int node) => _out.Hours[node];

    public double LatestHours(int node) => -_back.Hours[node];

    public bool WasReached(int node) => _out.Parents[node] >= 0;

    public bool IsInCorridor(int node) => _back.Parents[node] >= 0;

    /// <summary>The nodes of the best path through a node of the corridor.</summary>
    public List<int> PathThrough(int node)
    {
        List<int> path = _out.PathFrom(node), onwards = _back.PathFrom(node);
        path.Reverse();
        path.AddRange(onwards[1..]);
        return path;
    }

    public List<ChartPoint> Track(List<int> path) => path.ConvertAll(Lattice.PlaceOf);
}
