using Layline.Search;

namespace Layline.Passage;

/// <summary>
/// The numbers that trade the search's time against its routes' quality. None of them can make a route unsafe, or its figures wrong.
/// Unless it has a unit, each is a share of the passage's time.
/// </summary>
internal sealed record Tuning
{
    public static Tuning Default { get; } = new();

    /// <summary>Those of the search for least fuel.</summary>
    public PaceTuning Pace => field ??= new PaceTuning();

    /// <summary>How much the way by water favours progress. It gives only the scale, and at 1 it would look into every bay.</summary>
    public double WayGreed { get; init; } = 1.15;

    /// <summary>
    /// How much more it does so for each mile beyond <see cref="FarNm"/>, and twice that at a corner, so that it keeps offshore.
    /// </summary>
    public double FarGreed { get; init; } = 0.4;

    /// <summary>Nearer than this to its goal, open water is scarce, and the way is worth getting right.</summary>
    public double FarNm { get; init; } = 100;

    /// <summary>Cells along the passage in the first lattice: enough to tell which seas a good route can cross.</summary>
    public double CoarseCells { get; init; } = 30;

    /// <summary>In cells. The 40 directions of a reach of 4 make a steady speed at most 0.7% too slow.</summary>
    public int CoarseReach { get; init; } = 4;

    /// <summary>How much later than the first lattice's best a route in its corridor may be, for that lattice's errors.</summary>
    public double CoarseSlack { get; init; } = 0.06;

    /// <summary>How much sooner than the first lattice says a boat might get to a place.</summary>
    public double CoarseDoubt { get; init; } = 0.02;

    /// <summary>By what share the first lattice may exceed a limit, so that it misses no gap that is narrower than its cells.</summary>
    public double CoarseTolerance { get; init; } = 0.03;

    /// <summary>Nodes in the corridor. Some 120 along an ocean passage are needed to tell the sides of a weather system apart.</summary>
    public double FineNodes { get; init; } = 3000;

    /// <summary>If a lattice's time is out by this much, cells of half the size are used. That is about one passage in twenty.</summary>
    public double Disagreement { get; init; } = 0.035;

    /// <summary>So they are if an hour lost on the way costs this many at the finish, on average.</summary>
    public double FickleWeight { get; init; } = 8;

    /// <summary>
    /// A boat that averages less gets a finer lattice, by up to twice, since the weather changes while it crosses a cell.
    /// </summary>
    public double DriftingKn { get; init; } = 4.5;

    /// <summary>
    /// How many times finer the second lattice is at the least. Fickle winds need that, however wide land makes the corridor.
    /// </summary>
    public double LeastFiner { get; init; } = 2.8;

    /// <summary>In cells. The 56 directions of a reach of 5 make a steady speed at most 0.5% too slow.</summary>
    public int FineReach { get; init; } = 5;

    /// <summary>
    /// How much slower than the best a rival may be: about what the lattice's angles can flatter one route by.
    /// </summary>
    public double FineSlack { get; init; } = 0.006;

    /// <summary>By how much two searches of the fine graph may disagree on the time at a node.</summary>
    public double FineDoubt { get; init; } = 0.005;

    /// <summary>A route that is this close to the bound ends the look for channels. A coast holds thousands of corners.</summary>
    public double CornerSlack { get; init; } = 0.002;

    /// <summary>A route that takes this many times the bound goes round land that the bound crosses.</summary>
    public double LooseBound { get; init; } = 1.08;

    /// <summary>The vertices of shore that are then still all searched. They take a few tenths of a second.</summary>
    public int MostShore { get; init; } = 30_000;

    /// <summary>The most that are searched for short channels, or in all under a limit. They take a second or two.</summary>
    public int MostShoreInPart { get; init; } = 120_000;

    /// <summary>The most on a chart, whose contours have many vertices to each corner.</summary>
    public int MostChartShore { get; init; } = 300_000;

    /// <summary>In cells. With more shore than that, a channel off the way by water is found if it is at most twice this long.</summary>
    public int ChannelCells { get; init; } = 6;

    /// <summary>In cells: how far a corner or a mark looks for nodes of the lattice. It gives some 16 directions.</summary>
    public double LinkCells { get; init; } = 2.3;

    /// <summary>In cells: how far a corner looks for others. A longer line goes by the lattice.</summary>
    public double CornerRangeCells { get; init; } = 3;

    /// <summary>
    /// The cosine of the sharpest turn onto a long edge. A sharper one takes a short edge first, which costs next to nothing.
    /// </summary>
    public double LongTurnCosine { get; init; } = 0.95;

    /// <summary>In cells of the forecast: the longest step of a wavefront's integration.</summary>
    public double FrontStep { get; init; } = 0.8;

    /// <summary>Passages of more stretches than this share its nodes and legs among them.</summary>
    public int MostStretches { get; init; } = 3;

    /// <summary>Cells along the passage in the search for tolls. Each node has many labels there, so it has few.</summary>
    public double TollCells { get; init; } = 30;

    /// <summary>Its slots of time, over the hours that a cheaper route could take longer than the fastest.</summary>
    public int TimeSlots { get; init; } = 16;

    /// <summary>How much dearer than that search's best a rival may be.</summary>
    public double TollSlack { get; init; } = 0.025;

    /// <summary>What an hour's wait at sea counts for there, beyond the hour and its toll, so that none is made for little.</summary>
    public double TollWaitPrice { get; init; } = 0.1;

    /// <summary>Routes that are sketched. More are seldom distinct.</summary>
    public int Candidates { get; init; } = 4;

    /// <summary>Of those, the most that converge.</summary>
    public int SemiFinalists { get; init; } = 3;

    /// <summary>Of those, the most that are shaped and replayed: one for each of two cores.</summary>
    public int Finalists { get; init; } = 2;

    /// <summary>How far behind the leader a sketch may be, and still win once it has converged.</summary>
    public double SketchDoubt { get; init; } = 0.005;

    /// <summary>The share of that doubt which is left after convergence. A second finalist takes the first's other thread.</summary>
    public double FinalDoubt { get; init; } = 0.07;

    /// <summary>More than tacks and waypoints usually cost. A candidate that is this far ahead of the best route is shaped too.</summary>
    public double ShapingLoss { get; init; } = 0.01;

    /// <summary>Enough to rank candidates.</summary>
    public RefinementStage Sketch { get; init; } = new(Legs: 24, Coarseness: 2.5, new(0.12, 0.04, 0.4, 3e-4));

    /// <summary>Enough to tell close rivals apart.</summary>
    public RefinementStage Converge { get; init; } = new(Legs: 64, Coarseness: 1.2, new(0.3, 0.01, 0.4, 5e-5));

    /// <summary>The last on the hull. Its places are those at which the boat may later tack.</summary>
    public RefinementStage Polish { get; init; } = new(Legs: 190, Coarseness: 1, new(0.15, 0.008, 0.4, 1e-4));

    /// <summary>For boards that have just been laid, in a mean wind.</summary>
    public RefinementStage Steer { get; init; } = new(Legs: 32, Coarseness: 1, new(0.03, 0.002, 0.3, 2e-4));

    /// <summary>For the waypoints that are left.</summary>
    public RefinementStage Settle { get; init; } = new(Legs: 1, Coarseness: 1, new(0.04, 0.01, 0.3, 2e-4));

    /// <summary>For the few that a plotter has room for, which may have far to go.</summary>
    public RefinementStage Roam { get; init; } = new(Legs: 1, Coarseness: 1.5, new(0.3, 0.005, 0.4, 1e-4));

    /// <summary>A waypoint moves one width in a round, so this is how far it can go before the width narrows.</summary>
    public int RoundsAtWidth { get; init; } = 8;

    /// <summary>A track of so many legs is refined in two parts at once. A shorter one loses too much at the joint.</summary>
    public int LegsToShare { get; init; } = 40;

    /// <summary>Steps of integration to a cell of the forecast, so that refinement gains nothing by sampling its peaks.</summary>
    public double StepsPerCell { get; init; } = 3;

    /// <summary>Likewise to an interval of the forecast.</summary>
    public double StepsPerInterval { get; init; } = 5;

    /// <summary>
    /// How many times shorter steps are under a limit, so that they do not step over a ridge of wind that replay would meet.
    /// </summary>
    public double LimitCare { get; init; } = 2;

    /// <summary>The fewest steps along a passage, which only a short one needs.</summary>
    public double LeastSteps { get; init; } = 150;

    /// <summary>The most, unless that would make them longer than 5 nm.</summary>
    public double MostSteps { get; init; } = 800;

    /// <summary>What a waypoint must save. A crew would not alter course for less.</summary>
    public double WaypointPrice { get; init; } = 1e-4;

    /// <summary>
    /// What all of a track's waypoints are priced at together, if that makes each cheaper. Those that go cost about a sixth of this.
    /// </summary>
    public double SimplicityPrice { get; init; } = 0.006;

    /// <summary>How many hours of a passage each hour of its tolls counts for in those two prices.</summary>
    public double TollWaypoints { get; init; } = 8;

    /// <summary>In hours: the least that one must save on a route through a traffic scheme, where a boat should hold its course.</summary>
    public double SchemeWaypointHours { get; init; } = 0.004;

    /// <summary>The most legs that thinning replaces by one or two. Where it takes nearly all, it is run again.</summary>
    public int ThinningSpan { get; init; } = 7;

    /// <summary>In hours: a leg that is shorter is over before a crew has settled on it.</summary>
    public double BriefHours { get; init; } = 0.1;

    /// <summary>What such a leg must save.</summary>
    public double BriefPrice { get; init; } = 6e-4;

    /// <summary>How much more than expected a track may take with its boards, or in replay, before it is shaped in halves.</summary>
    public double Surprise { get; init; } = 0.003;

    /// <summary>A route that gains this much in shaping is shaped again.</summary>
    public double WorthRepeating { get; init; } = 0.006;

    /// <summary>
    /// What an hour of waiting at sea counts for, beyond the hour, so that the boat waits in harbour if that is as quick.
    /// </summary>
    public double SeaWaitPrice { get; init; } = 0.02;

    /// <summary>The most that a route may lose for that.</summary>
    public double HarbourPrice { get; init; } = 0.003;

    /// <summary>As a share of the way that is left: how far off a searched route a boat may be, and have it refined.</summary>
    public double WarmStray { get; init; } = 0.015;

    /// <summary>By how much the refined route may arrive later or sooner than that one. Any more may let a rival in.</summary>
    public double WarmSlip { get; init; } = 0.01;

    /// <summary>Within this of both, only the first part of a route of many tacks is shaped again.</summary>
    public double WarmRejoin { get; init; } = 0.005;

    /// <summary>That part's share of the way.</summary>
    public double WarmHead { get; init; } = 0.2;

    /// <summary>The fewest waypoints after it. With fewer, the whole is soon shaped, and one that is fixed may cost much.</summary>
    public int WarmTail { get; init; } = 30;

    /// <summary>Within this of both, the route is kept as it is, if the boat can lay it.</summary>
    public double WarmHold { get; init; } = 0.0005;

    /// <summary>What a route that keeps old tacks may lose on the hull: about what shaping it afresh would.</summary>
    public double WarmLoss { get; init; } = 0.0015;

    /// <summary>With less than this share of a searched route left, a new search has finer cells, and may see more.</summary>
    public double WarmRest { get; init; } = 0.4;
}

/// <summary>A round of refinement.</summary>
/// <param name="Legs">The fewest legs that the track is cut into.</param>
/// <param name="Coarseness">How many times longer than the finest its steps of integration are.</param>
/// <param name="Widths">The widths, in legs.</param>
internal sealed record RefinementStage(int Legs, double Coarseness, Refinement Widths);
