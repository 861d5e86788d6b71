namespace Layline.Passage.Search;

/// <summary>
/// A graph searched both ways: the earliest that a boat can be at each node, and the latest that it can leave and still arrive nearly as
/// soon as the best. The nodes where the one is before the other are a corridor that holds every route worth a closer look.
/// </summary>
internal sealed record TwoWaySurvey(SearchGraph Graph, Wavefront Out, Wavefront Back)
{
    public double BestHours => Out.GoalHours;

    /// <summary>Searches back from the finish at a deadline, through the nodes to which a front came in time.</summary>
    /// <param name="context">The passage.</param>
    /// <param name="graph">The graph.</param>
    /// <param name="front">The search from the start, which is taken on to the deadline.</param>
    /// <param name="deadline">The latest arrival.</param>
    /// <param name="doubt">How much sooner than the front says a boat might get to a node, as a share.</param>
    public static TwoWaySurvey Of(SearchContext context, SearchGraph graph, Wavefront front, double deadline, double doubt)
    {
        float[] limits = Against(graph, front.RunUntil(deadline), 1 - doubt);
        FrontRules rules = front.Rules with { Backwards = true, FindsCorners = false };
        return new TwoWaySurvey(graph, front, new Wavefront(context, graph, rules, limits, (float)-deadline).RunUntil());
    }

    /// <summary>The latest time at a node less the earliest: negative infinity outside the corridor.</summary>
    public double Slack(int node) => -Back.Labels.Hours(node) - Out.Labels.Hours(node);

    /// <summary>The best track through a node of the corridor.</summary>
    public List<Stop> TrackThrough(int node) =>
        [.. Out.Track(Out.Labels.Nodes[node].First), .. Back.Track(Back.Labels.Nodes[node].First)[1..]];

    /// <summary>Limits under which no node can be reached.</summary>
    public static float[] Closed(SearchGraph graph)
    {
        float[] limits = GC.AllocateUninitializedArray<float>(graph.Count);
        limits.AsSpan().Fill(float.NegativeInfinity);
        return limits;
    }

    /// <summary>Limits under which every node inside the borders can be reached until an hour.</summary>
    public static float[] Open(SearchGraph graph, double hours)
    {
        float[] limits = Closed(graph);
        foreach (SearchGraph.StretchLayer layer in graph.Layers)
            layer.Lattice.Fill(limits, default, double.PositiveInfinity, (float)hours);
        limits.AsSpan(graph.Start).Fill((float)hours);
        return limits;
    }

    /// <summary>Limits for going the other way from a front: its own hours, times a factor, on the other clock.</summary>
    public static float[] Against(SearchGraph graph, Wavefront front, double factor)
    {
        float[] limits = Closed(graph);
        foreach (int node in front.Labels.Reached)
            limits[node] = (float)(-factor * front.Labels.Hours(node));
        return limits;
    }
}
