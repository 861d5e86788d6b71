using System.Runtime.CompilerServices;
using Layline.Geometry;
using Layline.Numerics;
using Layline.Passage.Sailing;

namespace Layline.Passage.Routing;

/// <summary>
/// Chooses which places of a track to keep as waypoints, by dynamic programming: each has a price in hours, and must save more than that.
/// On steady headings, a stretch may also be replaced by two boards, which is how a route on the hull gets its tacks and gybes.
/// </summary>
internal sealed class Thinning
{
    private readonly Voyage _voyage;
    private readonly LegTable _legs;
    private readonly List<ChartPoint> _track;
    private readonly double[] _hours, _weights;
    private Stretch[] _stretches = new Stretch[256];
    private int _count;

    /// <summary>Sails every stretch that replaces at most <paramref name="span"/> legs. The schedule is the track's, on the hull.</summary>
    [MethodImpl(Lanes.Hot)]
    public Thinning(Voyage voyage, LegTable legs, List<ChartPoint> track, Schedule schedule, Integration how, int span)
    {
        (_voyage, _legs, _track, _hours, _weights) = (voyage, legs, track, schedule.Hours, schedule.Weights());
        Boards? boards = how.Steady ? new Boards(voyage.Conditions, track, _hours) : null;
        bool[]? joints = voyage.Marks is null ? null : [.. track.Select(voyage.IsJoint)];
        legs.Begin(how);

        // Stretches of one span are about as long as each other, so they keep each other's lanes busy.
        for (int legsSpanned = 1; legsSpanned <= span; legsSpanned += 1 + (legsSpanned / 6))
        {
            voyage.Cancellation.ThrowIfCancellationRequested();
            for (int from = 0, to = legsSpanned; to < track.Count; from++, to++)
            {
                if (legsSpanned > 1 && track[from].OffsetTo(track[to]).Length > LegBatch.LongestNm)
                    continue;
                if (joints is not null && Array.IndexOf(joints, true, from + 1, legsSpanned - 1) >= 0)
                    continue;
                Add(from, to, null);
                if (boards is not null && boards.Corners(from, to, out ChartPoint rightFirst, out ChartPoint leftFirst))
                {
                    Add(from, to, rightFirst);
                    Add(from, to, leftFirst);
                }
            }
        }

        legs.Sail();
        foreach (ref Stretch stretch in _stretches.AsSpan(0, _count))
        {
            if (stretch.Corner is { } corner && legs[stretch.FirstLeg].Hours is < float.PositiveInfinity and var first)
                stretch.SecondLeg =
                    legs.Add(corner, track[stretch.To], _hours[stretch.From] + first, AllowedHours(stretch.From, stretch.To) - first);
        }

        legs.Sail();
    }

    /// <summary>
    /// For the leg into each place: the least that it costs at the finish to steer it, straight or in two boards, not on the hull.
    /// </summary>
    [MethodImpl(Lanes.Hot)]
    public double[] SteeringLosses()
    {
        double[] losses = new double[_track.Count];
        losses.AsSpan(1).Fill(double.PositiveInfinity);
        foreach (Stretch stretch in _stretches.AsSpan(0, _count))
        {
            double loss = LostHours(stretch, 0, out _) * _weights[stretch.To];
            if (stretch.To == stretch.From + 1 && loss < losses[stretch.To] && IsClear(stretch))
                losses[stretch.To] = loss;
        }

        return losses;
    }

    /// <summary>The track whose time, plus the price of its waypoints, is least.</summary>
    [MethodImpl(Lanes.Hot)]
    public List<ChartPoint> Thin(double priceHours)
    {
        // Two labels for each place: the best arrival on port tack or neither, and on starboard.
        var labels = new Label[2 * _track.Count];
        labels.AsSpan(1).Fill(new Label(double.PositiveInfinity, 0, 0, 0));
        int[] firstInto = new int[_track.Count], next = new int[_count];
        firstInto.AsSpan().Fill(-1);
        for (int n = 0; n < _count; n++)
            (next[n], firstInto[_stretches[n].To]) = (firstInto[_stretches[n].To], n);
        for (int to = 1; to < _track.Count; to++)
        {
            for (int n = firstInto[to]; n >= 0; n = next[n])
            {
                Stretch stretch = _stretches[n];
                for (int parent = 2 * stretch.From; parent < 2 * (stretch.From + 1); parent++)
                {
                    double weight = (_weights[stretch.From] + _weights[to]) / 2;
                    double price = stretch.Corner is null ? priceHours : 2 * priceHours;
                    double cost = labels[parent].Cost + (weight * LostHours(stretch, labels[parent].Side, out float side)) + price;
                    ref Label held = ref labels[(2 * to) + (side < 0 ? 1 : 0)];
                    if (cost < held.Cost && IsClear(stretch))
                        held = new Label(cost, side, parent, n);
                }
            }
        }

        int last = labels[^1].Cost < labels[^2].Cost ? labels.Length - 1 : labels.Length - 2;
        return double.IsFinite(labels[last].Cost) ? Trace(labels, last) : _track;
    }

    private List<ChartPoint> Trace(Label[] labels, int last)
    {
        List<ChartPoint> thinned = [];
        for (; last > 0; last = labels[last].Parent)
        {
            thinned.Add(_track[last / 2]);
            if (_stretches[labels[last].Stretch].Corner is { } corner)
                thinned.Add(corner);
        }

        thinned.Add(_track[0]);
        thinned.Reverse();
        return thinned;
    }

    /// <summary>A stretch that is far behind the old track is given up, but a single leg must always arrive.</summary>
    private double AllowedHours(int from, int to) =>
        to == from + 1 ? _voyage.HorizonHours : (1.2 * (_hours[to] - _hours[from])) + _voyage.Conditions.TackHours;

    [MethodImpl(Lanes.Inline)]
    private void Add(int from, int to, ChartPoint? corner)
    {
        if (_count == _stretches.Length)
            Array.Resize(ref _stretches, 4 * _count);
        _stretches[_count++] =
            new Stretch(from, to, corner, _legs.Add(_track[from], corner ?? _track[to], _hours[from], AllowedHours(from, to)), -1);
    }

    /// <summary>How much longer than the schedule a stretch takes, for a boat that enters it on a side.</summary>
    [MethodImpl(Lanes.Inline)]
    private double LostHours(in Stretch stretch, float side, out float exitSide)
    {
        Sailed first = _legs[stretch.FirstLeg], second = stretch.SecondLeg >= 0 ? _legs[stretch.SecondLeg] : default;
        exitSide = second.SideAfter(first.SideAfter(side));
        return _voyage.Conditions.ManoeuvreHours(side, first.FirstSide) + first.Hours + first.PenaltyHours + second.PenaltyHours
            + _voyage.Conditions.ManoeuvreHours(first.SideAfter(side), second.FirstSide)
            + second.Hours - (_hours[stretch.To] - _hours[stretch.From]);
    }

    private bool IsClear(in Stretch stretch) => stretch.Corner is { } corner
        ? _voyage.Waters.IsClear(_track[stretch.From], corner) && _voyage.Waters.IsClear(corner, _track[stretch.To])
        : stretch.To == stretch.From + 1 || _voyage.Waters.IsClear(_track[stretch.From], _track[stretch.To]);

    private record struct Stretch(int From, int To, ChartPoint? Corner, int FirstLeg, int SecondLeg);

    private readonly record struct Label(double Cost, float Side, int Parent, int Stretch);
}
