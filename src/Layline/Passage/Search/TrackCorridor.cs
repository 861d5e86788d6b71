using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Layline.Geometry;
using Layline.Numerics;
using Layline.Passage.Costing;
using Layline.Search;

namespace Layline.Passage.Search;

/// <summary>
/// A track as layers for refinement: each waypoint is a layer of three places to choose from. Even passes spread them across the track.
/// Odd passes spread them along the leg in or the leg out, which slides a corner onto a headland, or moves a whole board sideways.
/// Legs are sailed at the times of the best track's <see cref="Schedule"/>, and each costs its lateness times the schedule's weight.
/// A waypoint that has settled at this width is left out.
/// </summary>
internal sealed class TrackCorridor(Voyage voyage, LegTable legs, List<Stop> track, Schedule schedule, Integration how, double legNm,
    LegPrice price) : ICorridor, ILayers
{
    private const int Choices = 3;

    // A corner gentler than this is never slid: there is nothing to gain but errors of integration.
    private const double GentleSine = 0.03;

    // What a move must save, so that waypoints settle.
    private readonly double _inertia = 3e-7 * schedule.Hours[^1];
    private readonly ChartPoint[] _places = new ChartPoint[track.Count * Choices];

    // When each place is reached from the best track, and when it is left.
    private readonly double[] _arrives = new double[track.Count * Choices], _leaves = new double[track.Count * Choices];
    private readonly int[] _nodes = new int[track.Count], _awakeUntil = new int[track.Count];
    private readonly bool[] _slides = new bool[track.Count];
    private readonly OpenDisc?[] _discs = new OpenDisc?[track.Count];

    // For each edge into a layer, its number in the table, or −1 if it is not sailed.
    private readonly int[] _legs = new int[track.Count * Choices * Choices];
    private double _width;
    private int _pass;

    public int Count => track.Count;

    /// <summary>A tack can only slide along a board, since any other move points one too high. So it tries both in every round.</summary>
    public int Patterns => how.Steady ? 3 : 2;

    /// <summary>Costs count from the time of the track as it came, so that a gain is a share of that.</summary>
    public Arrival Start { get; } = new(schedule.Hours[^1], 0);

    public bool HasMoved { get; private set; }

    public int NodesIn(int layer) => _nodes[layer];

    [MethodImpl(Lanes.Hot)]
    public double Spread(double width, int pass)
    {
        legs.Begin(how);
        for (int layer = 0; layer < Count; layer++)
        {
            _awakeUntil[layer] = width != _width ? pass + Patterns : _awakeUntil[layer];
            _nodes[layer] = layer > 0 && layer < Count - 1 && pass < _awakeUntil[layer] && !track[layer].IsFixed ? Choices : 1;
            _places[layer * Choices] = track[layer].At;
            if (_nodes[layer] > 1)
                Lay(layer, width, pass);
            _nodes[layer] = pass % Patterns == 2 && !_slides[layer] ? 1 : _nodes[layer];
            for (int to = 0; layer > 0 && to < _nodes[layer]; to++)
                Leg(layer, 0, to) = Add(layer, 0, to, schedule.Leaves(track, layer - 1));
        }

        legs.Sail();
        for (int layer = 0; layer < Count; layer++)
            AddOtherLegs(layer);
        legs.Sail();

        (_width, _pass) = (width, pass);
        Arrival arrival = Start;
        for (int layer = 1; layer < Count; layer++)
            arrival = After(layer, arrival, 0, 0);
        return arrival.Cost;
    }

    [MethodImpl(Lanes.Hot)]
    public void Price(int layer, ReadOnlySpan<Arrival> entries, Span<Arrival> arrivals)
    {
        for (int to = 0; to < _nodes[layer]; to++)
        {
            for (int from = 0, edge = to * entries.Length; from < entries.Length; from++, edge++)
                arrivals[edge] = Leg(layer, from, to) < 0 ? Arrival.Never : After(layer, entries[from], from, to);
        }
    }

    [MethodImpl(Lanes.Hot)]
    public bool Allows(int layer, int from, int to)
    {
        if (from + to == 0)
            return true;
        ChartPoint start = _places[((layer - 1) * Choices) + from], end = _places[(layer * Choices) + to];
        OpenDisc disc = _discs[layer] ??= OpenDisc.Round(voyage.Waters, track[layer - 1].At, track[layer].At, legNm * _width * 4);
        return (disc.Holds(start) && disc.Holds(end)) || voyage.Waters.IsClear(start, end);
    }

    /// <summary>Each new time is the leg's as it was sailed, plus what becomes of the difference from the time at which it was.</summary>
    [MethodImpl(Lanes.Hot)]
    public void Adopt(ReadOnlySpan<int> path)
    {
        Span<Stop> stops = CollectionsMarshal.AsSpan(track);
        Rig rig = default;
        for (int layer = 1; layer < Count; layer++)
        {
            Sailed leg = legs[Leg(layer, path[layer - 1], path[layer])];
            double entry = _leaves[((layer - 1) * Choices) + path[layer - 1]];
            double late = schedule.Leaves(track, layer - 1) + voyage.Conditions.ChangeHours(rig, leg.First) - entry;
            (schedule.Hours[layer], rig) = (entry + leg.Hours + (late * schedule.Growth[layer]), leg.After(rig));
            if (path[layer] == 0)
                continue;
            HasMoved = true;
            stops[layer] = stops[layer] with { At = _places[(layer * Choices) + path[layer]] };
            _awakeUntil[layer - 1] = _awakeUntil[layer] = _awakeUntil[layer + 1] = _pass + Patterns + 1;
        }
    }

    [MethodImpl(Lanes.Inline)]
    private Arrival After(int layer, Arrival entry, int from, int to)
    {
        (Sailed leg, Rig rig) = (legs[Leg(layer, from, to)], Unsafe.BitCast<double, Rig>(entry.State));
        double late = _leaves[((layer - 1) * Choices) + from] + voyage.Conditions.ChangeHours(rig, leg.First) + leg.Cost
            - _arrives[(layer * Choices) + to];
        return new Arrival(entry.Cost + (schedule.Weights[layer] * late) + price.Of(leg.Hours) + (to > 0 ? _inertia : 0),
            Unsafe.BitCast<Rig, double>(leg.After(rig)));
    }

    [MethodImpl(Lanes.Hot)]
    private void Lay(int layer, double width, int pass)
    {
        ChartPoint place = track[layer].At;
        Vector inward = track[layer - 1].At.OffsetTo(place), outward = place.OffsetTo(track[layer + 1].At);
        double shift = width * double.MinNative(legNm, 3 * Math.Sqrt(inward.Length * outward.Length));
        Span<ChartPoint> places = _places.AsSpan(layer * Choices, Choices);
        if (track[layer].Pin is { } pin)
        {
            shift *= pass % Patterns == 0 ? 1 : 4;
            (places[1], places[2], _slides[layer]) = (pin.Slid(place, shift), pin.Slid(place, -shift), true);
            return;
        }

        Vector into = inward.Unit, outOf = outward.Unit;
        double turn = into.Dot(outOf) > 0 ? Math.Abs(into.Cross(outOf)) : 1;
        Vector move = (into + outOf).Unit.Right * (pass % Patterns == 0 ? shift : 0.4 * shift);
        if (_slides[layer] = pass % Patterns > 0 && turn > GentleSine)
        {
            // The gentler the turn, the further a slide must go to move the track sideways as much. Neighbours slide along the two legs
            // that do not join them, so that the leg which does can keep its course.
            Vector leg = (layer + (how.Steady ? pass % Patterns : pass / 2)) % 2 == 0 ? inward : outward;
            move = leg * double.MinNative(shift / (double.MaxNative(turn, 0.25) * (leg.Length + 1e-12)), 0.3);
        }

        (places[1], places[2]) = (place.Moved(move), place.Moved(move * -1));
    }

    /// <summary>
    /// The legs from the best track have told when each place of a layer is reached. This adds the rest of those that leave it, save those
    /// that cross from one side of the track to the other: two passes can do what they would.
    /// </summary>
    [MethodImpl(Lanes.Hot)]
    private void AddOtherLegs(int layer)
    {
        bool all = layer < Count - 1 && (_slides[layer] || _slides[layer + 1]);
        for (int from = 0, place = layer * Choices; from < _nodes[layer]; from++, place++)
        {
            double later = from > 0 ? legs[Leg(layer, 0, from)].Hours - legs[Leg(layer, 0, 0)].Hours : 0;
            _arrives[place] = schedule.Hours[layer] + (double.IsFinite(later) ? later : 0);
            _leaves[place] = double.MaxNative(_arrives[place], track[layer].LeaveHours);
            for (int to = 0; from > 0 && to < _nodes[layer + 1]; to++)
                Leg(layer + 1, from, to) = all || to == 0 || from == to ? Add(layer + 1, from, to, _leaves[place]) : -1;
        }
    }

    [MethodImpl(Lanes.Inline)]
    private int Add(int layer, int from, int to, double entryHours) => legs.Add(_places[((layer - 1) * Choices) + from],
        _places[(layer * Choices) + to], entryHours,
        from + to == 0 ? voyage.HorizonHours : (2 * (schedule.Hours[layer] - schedule.Leaves(track, layer - 1))) + how.StepHours);

    [MethodImpl(Lanes.Inline)]
    private ref int Leg(int layer, int from, int to) => ref _legs[(((layer * Choices) + from) * Choices) + to];
}
