using System.Runtime.CompilerServices;
using Layline.Geometry;
using Layline.Numerics;
using Layline.Passage.Land;
using Layline.Passage.Marks;
using Layline.Passage.Sailing;
using Layline.Search;

namespace Layline.Passage.Routing;

/// <summary>
/// A track as layers for refinement: each waypoint is a layer of five places to choose from. Even passes spread them across the track.
/// Odd passes spread them along the legs in and out, which slides a corner onto a headland, or moves a whole board sideways.
/// Legs are priced from the best track's <see cref="Schedule"/>, and a waypoint that has settled at this width is left out.
/// </summary>
internal sealed class TrackCorridor(Voyage voyage, LegTable legs, List<ChartPoint> track, Schedule schedule, Integration how, double legNm)
    : ICorridor, ILayers
{
    private const int Choices = 5;

    // A corner gentler than this is never slid: there is nothing to gain but errors of integration.
    private const double GentleSine = 0.03;

    // What a move must save, so that waypoints settle.
    private readonly double _inertia = 3e-7 * schedule.Hours[^1];

    private readonly ChartPoint[] _places = new ChartPoint[track.Count * Choices];
    private readonly double[] _hours = new double[track.Count * Choices];
    private readonly int[] _nodes = new int[track.Count], _awakeUntil = new int[track.Count];
    private readonly bool[] _slides = new bool[track.Count];
    private readonly Pin?[]? _pins = voyage.Marks is { } marks ? [.. track.Select(marks.PinAt)] : null;
    private readonly OpenDisc?[] _discs = new OpenDisc?[track.Count];

    // For each edge into a layer, its number in the table, or −1 if it is not sailed.
    private readonly int[] _legs = new int[track.Count * Choices * Choices];
    private double _width;
    private int _pass;

    public int Count => track.Count;

    public int Patterns => 2;

    public int NodesIn(int layer) => _nodes[layer];

    [MethodImpl(Lanes.Hot)]
    public double Spread(double width, int pass)
    {
        legs.Begin(how);
        for (int layer = 0; layer < Count; layer++)
        {
            _awakeUntil[layer] = width != _width ? pass + 2 : _awakeUntil[layer];
            _nodes[layer] = layer > 0 && layer < Count - 1 && pass < _awakeUntil[layer] && _pins?[layer]?.Slides != false ? Choices : 1;
            _places[layer * Choices] = track[layer];
            if (_nodes[layer] > 1)
                Lay(layer, width, pass);
            if (layer > 0)
                AddLegsFromTrack(layer);
        }

        legs.Sail();
        for (int layer = 1; layer < Count; layer++)
            AddOtherLegs(layer);
        legs.Sail();
        (_width, _pass) = (width, pass);
        Arrival arrival = default;
        for (int layer = 1; layer < Count; layer++)
        {
            schedule.ReadLeg(legs, Leg(layer, 0, 0), layer, how);
            arrival = After(layer, arrival, 0, 0);
        }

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
        OpenDisc disc = _discs[layer] ??= OpenDisc.Round(voyage.Waters, track[layer - 1], track[layer], legNm * _width * 4);
        return (disc.Holds(start) && disc.Holds(end)) || voyage.Waters.IsClear(start, end);
    }

    [MethodImpl(Lanes.Hot)]
    public void Adopt(ReadOnlySpan<int> path)
    {
        Arrival arrival = default;
        for (int layer = 1; layer < Count; layer++)
        {
            double entry = arrival.Cost;
            arrival = After(layer, arrival, path[layer - 1], path[layer], penalised: false);
            (schedule.Hours[layer - 1], track[layer]) = (entry, _places[(layer * Choices) + path[layer]]);
            if (path[layer] != 0)
                _awakeUntil[layer - 1] = _awakeUntil[layer] = _awakeUntil[layer + 1] = _pass + 3;
        }

        schedule.Hours[^1] = arrival.Cost;
    }

    /// <summary>The arrival over an edge: as it was sailed on schedule, plus what becomes of the difference from the schedule.</summary>
    [MethodImpl(Lanes.Inline)]
    private Arrival After(int layer, Arrival entry, int from, int to, bool penalised = true)
    {
        Sailed leg = legs[Leg(layer, from, to)];
        double onTime = _hours[((layer - 1) * Choices) + from];
        double late = entry.Cost + voyage.Conditions.ManoeuvreHours((float)entry.State, leg.FirstSide) - onTime;
        return new Arrival(onTime + leg.Hours + (penalised ? leg.PenaltyHours + (to > 0 ? _inertia : 0) : 0)
            + (late * schedule.Growth[layer]), leg.SideAfter((float)entry.State));
    }

    [MethodImpl(Lanes.Hot)]
    private void Lay(int layer, double width, int pass)
    {
        ChartPoint place = track[layer];
        Vector inward = track[layer - 1].OffsetTo(place), outward = place.OffsetTo(track[layer + 1]);
        double shift = width * double.MinNative(legNm, 3 * Math.Sqrt(inward.Length * outward.Length));
        Span<ChartPoint> places = _places.AsSpan(layer * Choices, Choices);
        if (_pins?[layer] is { } pin)
        {
            (double near, double far) = pass % 2 == 0 ? (shift, 2 * shift) : (0.3 * shift, 4 * shift);
            (places[1], places[2]) = (pin.Slid(place, near), pin.Slid(place, -near));
            (places[3], places[4], _slides[layer]) = (pin.Slid(place, far), pin.Slid(place, -far), true);
            return;
        }

        Vector into = inward.Unit, outOf = outward.Unit, first = (into + outOf).Unit.Right * shift, second = first * 2;
        double turn = into.Dot(outOf) > 0 ? Math.Abs(into.Cross(outOf)) : 1;
        _slides[layer] = pass % 2 == 1 && turn > GentleSine;
        if (_slides[layer])
        {
            // The gentler the turn, the further a slide must go to move the track sideways as much.
            double slide = shift / double.MaxNative(turn, 0.25);
            (first, second) = (into * double.MinNative(slide, 0.3 * inward.Length), outOf * double.MinNative(slide, 0.3 * outward.Length));
        }
        else if (pass % 2 == 1)
        {
            (first, second) = (first * 0.4, first * 1.4);
        }

        (places[1], places[2]) = (place.Moved(first), place.Moved(first * -1));
        (places[3], places[4]) = (place.Moved(second), place.Moved(second * -1));
    }

    /// <summary>The legs from the best track to each place of a layer. They tell when each place is reached, near enough.</summary>
    [MethodImpl(Lanes.Hot)]
    private void AddLegsFromTrack(int layer)
    {
        Leg(layer, 0, 0) = schedule.AddLeg(voyage, legs, track, layer, how);
        double allowed = AllowedHours(layer);
        for (int to = 1; to < _nodes[layer]; to++)
            Leg(layer, 0, to) = legs.Add(track[layer - 1], _places[(layer * Choices) + to], schedule.Hours[layer - 1], allowed);
    }

    /// <summary>The rest, save those that cross from one side of the track to the other: two passes can do what they would.</summary>
    [MethodImpl(Lanes.Hot)]
    private void AddOtherLegs(int layer)
    {
        _hours[(layer - 1) * Choices] = schedule.Hours[layer - 1];
        double allowed = AllowedHours(layer);
        bool all = _slides[layer - 1] || _slides[layer];
        for (int from = 1; from < _nodes[layer - 1]; from++)
        {
            int place = ((layer - 1) * Choices) + from;
            double later = legs[Leg(layer - 1, 0, from)].Hours - legs[Leg(layer - 1, 0, 0)].Hours;
            _hours[place] = schedule.Hours[layer - 1] + (double.IsFinite(later) ? later : 0);
            for (int to = 0; to < _nodes[layer]; to++)
            {
                Leg(layer, from, to) = all || to == 0 || (from + to) % 2 == 0
                    ? legs.Add(_places[place], _places[(layer * Choices) + to], _hours[place], allowed)
                    : -1;
            }
        }
    }

    [MethodImpl(Lanes.Inline)]
    private double AllowedHours(int layer) => (2 * (schedule.Hours[layer] - schedule.Hours[layer - 1])) + how.StepHours;

    [MethodImpl(Lanes.Inline)]
    private ref int Leg(int layer, int from, int to) => ref _legs[(((layer * Choices) + from) * Choices) + to];
}
