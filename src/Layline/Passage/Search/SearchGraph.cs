using Layline.Geometry;
using Layline.Passage.Water;

namespace Layline.Passage.Search;

/// <summary>
/// The graph of one passage, in a layer for each stretch. A layer is a lattice in open water, joined to the corners of the shore. A route
/// goes from layer to layer at a portal: a place on a mark, a gate or a ray. Nodes are numbered lattices first, then portals, and then
/// corners as a search comes to them.
/// </summary>
internal sealed class SearchGraph
{
    // A node of a lattice is not where a taut line would run, so a line from it may be this far from tangent at a corner: 14°.
    private const double LatticeSine = 0.25;

    private readonly List<(Stop Stop, int Layer, Corner? Corner)> _others = [];
    private readonly int[] _firstPortals, _firstNodes;
    private readonly CornerLink[]?[] _latticeLinks;
    private readonly CornerLink[]?[] _portalLinks;

    /// <summary>A graph with the lattices of some bounds and steps, one for each stretch.</summary>
    public SearchGraph(SearchContext context, (Bounds Bounds, double StepDeg)[] lattices, int reach)
    {
        (Layers, _firstNodes, LinkCells) = (new StretchLayer[lattices.Length], new int[lattices.Length], context.Tuning.LinkCells);
        var stencil = new Stencil(reach, context.Conditions.TurnsSharply ? 0 : context.Tuning.LongTurnCosine);
        for (int n = 0; n < Layers.Length; n++)
        {
            var lattice = new Lattice(lattices[n].Bounds, lattices[n].StepDeg, stencil, _firstNodes[n] = Start);
            Layers[n] = new StretchLayer(lattice, context.Stretches[n].Waters, context.Tuning.CornerRangeCells);
            Start = lattice.End;
        }

        _firstPortals = new int[Layers.Length + 2];
        for (int n = 0; n <= Layers.Length; n++)
        {
            _firstPortals[n] = Count;
            foreach (Stop portal in LayerPortals.Before(context, Layers, n))
                _others.Add((portal, n, null));
        }

        _firstPortals[^1] = Count;
        (_latticeLinks, _portalLinks) = (new CornerLink[]?[Start], new CornerLink[]?[2 * _others.Count]);
        (NearPortals, Inshore) = (new bool[Start], new bool[Start]);
        for (int portal = Start; portal <= Finish; portal++)
        {
            for (int n = Math.Max(_others[portal - Start].Layer - 1, 0); n <= _others[portal - Start].Layer && n < Layers.Length; n++)
                Layers[n].Lattice.Fill(NearPortals, Layers[n].Lattice.CellsAt(PlaceOf(portal)), PortalCells(portal, n), true);
        }
    }

    public StretchLayer[] Layers { get; }

    public double LinkCells { get; }

    /// <summary>The first node that is not a lattice's.</summary>
    public int Start { get; }

    /// <summary>The last that is not a corner.</summary>
    public int Finish => _firstPortals[^1] - 1;

    public int Count => Start + _others.Count;

    /// <summary>Whether each node of a lattice may have an edge to a portal.</summary>
    public bool[] NearPortals { get; }

    /// <summary>The nodes of the lattices in whose cells corners are used. A search marks those that it needs.</summary>
    public bool[] Inshore { get; }

    /// <summary>The portals between a layer and the one before.</summary>
    public (int First, int End) PostsBefore(int layer) => (_firstPortals[layer], _firstPortals[layer + 1]);

    /// <summary>How far a portal looks for a layer's nodes. A lone one has no neighbour to make up the angles.</summary>
    public double PortalCells(int portal, int layer) => StopAt(portal).Pin is { Slides: true } ? LinkCells : Layers[layer].Lattice.Reach;

    /// <summary>The layer in which a node's edges lie. For the last portal that way, there is no such layer.</summary>
    public int LayerOf(int node, bool backwards = false)
    {
        if (node >= Start)
            return _others[node - Start].Layer - (backwards && node <= Finish ? 1 : 0);
        return Layers.Length == 1 ? 0 : Array.BinarySearch(_firstNodes, node) is var at && at >= 0 ? at : ~at - 1;
    }

    public Stop StopAt(int node) => node >= Start ? _others[node - Start].Stop : new Stop(PlaceOf(node));

    public ChartPoint PlaceOf(int node) => node >= Start ? _others[node - Start].Stop.At : Layers[LayerOf(node)].Lattice.PlaceOf(node);

    public Corner? CornerAt(int node) => node > Finish ? _others[node - Start].Corner : null;

    /// <summary>A corner's node in a layer, which it is given if it has none. No other thread may be using the graph.</summary>
    public int Add(int layer, Corner corner)
    {
        if (Layers[layer].Corners.TryAdd(corner, Count))
            _others.Add((new Stop(Layers[layer].PlaceOf(corner)), layer, corner));
        return Layers[layer].Corners[corner];
    }

    /// <summary>The node in whose cell a place lies, if corners are used there, and otherwise −1.</summary>
    public int InshoreNode(int layer, ChartPoint place)
    {
        Lattice lattice = Layers[layer].Lattice;
        return lattice.Bounds.Holds(place) && lattice.Nearest(place) is var node && Inshore[node] ? node : -1;
    }

    /// <summary>Whether an edge may join a corner and a node of a lattice, or a portal.</summary>
    public static bool Joins(Corner corner, ChartPoint place) => corner.IsTangentFrom(place, LatticeSine);

    /// <summary>
    /// The links to corners for a boat that gets to a node on a course. Threads may race to find them, and find the same.
    /// </summary>
    public CornerLink[] LinksOf(int node, int layer, Vector course)
    {
        (Waters waters, ChartPoint place) = (Layers[layer].Waters, PlaceOf(node));
        if (CornerAt(node) is { } corner)
            return waters.Corners.LinksOf(corner, corner.IsFree || corner.Axis.Dot(course) >= 0, Layers[layer].RangeNm);
        if (node >= Start)
            return _portalLinks[(2 * (node - Start)) + (layer & 1)] ??= waters.Corners.InSight(place, Layers[layer].RangeNm, LatticeSine);
        double rangeNm = LinkCells * Layers[layer].Lattice.CellNm(place.Lat);
        return !Inshore[node] ? [] : _latticeLinks[node] ??= waters.IsOpen(place, rangeNm)
            ? [] : waters.Corners.InSight(place, rangeNm, LatticeSine);
    }

    /// <summary>One stretch's part of the graph.</summary>
    internal sealed class StretchLayer(Lattice lattice, Waters waters, double cornerCells)
    {
        public Lattice Lattice => lattice;

        public Waters Waters => waters;

        /// <summary>The longest link that is followed from a corner.</summary>
        public double RangeNm { get; } =
            Math.Clamp(cornerCells * lattice.CellNm(lattice.Bounds.MiddleLat), CornerGraph.LeastRangeNm, Earth.NmPerDeg);

        public OpenCells Cells { get; } = new(lattice, waters);

        /// <summary>The nodes of the corners that a search has come to.</summary>
        public Dictionary<Corner, int> Corners { get; } = [];

        public ChartPoint PlaceOf(Corner corner) => corner.Place.Near((lattice.Bounds.West + lattice.Bounds.East) / 2);
    }
}
