using System.Runtime.CompilerServices;
using Layline.Numerics;
using Layline.Passage.Costing;

namespace Layline.Passage.Search;

/// <summary>
/// When a boat passes each place of a track, and what a delay there does to its arrival. Small changes to the track can then all be priced
/// at once, from these times, instead of one leg after another: that is what fills the SIMD lanes.
/// </summary>
internal sealed class Schedule
{
    /// <summary>What a boat pays for each hour by which it comes too early to a place where it waits, and so meets weather there.</summary>
    public const double UnsafePrice = 3;

    // Sailed twice each, they fill the widest vector. Guesses any further ahead are seldom right.
    private const int LegsAtOnce = 8;

    private double _unsafeHours, _restToll;

    private Schedule(double[] hours, double[] growth, double[] weights, Sailed[] legs, Rig[] rigs) =>
        (Hours, Growth, Weights, Legs, Rigs) = (hours, growth, weights, legs, rigs);

    /// <summary>When the boat gets to each place, before any wait there.</summary>
    public double[] Hours { get; }

    /// <summary>For the leg into each place: the delay at its end for each hour of delay at its start.</summary>
    public double[] Growth { get; }

    /// <summary>
    /// What an hour lost at each place costs at the finish, later tolls included. It is kept from zero, so that no part of a route is left
    /// careless.
    /// </summary>
    public double[] Weights { get; }

    /// <summary>The leg into each place.</summary>
    public Sailed[] Legs { get; }

    /// <summary>How the boat gets to each place.</summary>
    public Rig[] Rigs { get; }

    /// <summary>The tolls of its legs and its waits.</summary>
    public double Toll => _restToll + TollBetween(0, Legs.Length - 1);

    public bool Arrives => double.IsFinite(Hours[^1]);

    /// <summary>
    /// Sails each leg on time and a little late. One leg at a time would leave the lanes idle, so the next few are sailed with it, from
    /// the hours at which they are expected to begin. A result is used if its hour proves nearly right, or else improves the guess.
    /// </summary>
    [MethodImpl(Lanes.Hot)]
    public static Schedule Of(SearchContext context, LegTable legs, List<Stop> track, in Integration how)
    {
        int places = track.Count, first = 0, end = 0;
        var schedule = new Schedule(new double[places], new double[places], new double[places], new Sailed[places], new Rig[places]);
        (double[] hours, Rig[] rigs, double late) = (schedule.Hours, schedule.Rigs, how.StepHours / 2);
        rigs[0] = track[0].Rig == default && context.IsStart(track[0].At) ? context.Conditions.FirstRig : track[0].Rig;

        // What an hour's delay at the start of each leg adds to its toll.
        double[]? dearer = context.Conditions.HasTolls && !how.IsTollFree ? new double[places] : null;

        // Under a limit, a moment can decide whether a leg is held.
        Span<double> entries = stackalloc double[context.Conditions.IsLimited ? 1 : LegsAtOnce];
        for (int n = 1; n < places; n++)
        {
            double leaves = schedule.Leaves(track, n - 1), entry = double.MinNative(leaves, context.HorizonHours);
            if (n >= end || !(Math.Abs(entry - entries[n - first]) < late / 2))
            {
                (first, end) = (n, Math.Min(n + entries.Length, places));
                schedule.Expect(track, n, entry, entries[..(end - n)]);
                legs.Begin(how);
                foreach (double guess in entries[..(end - n)])
                {
                    int to = n + (legs.Count / 2);
                    double from = double.MinNative(guess, context.HorizonHours);
                    legs.Add(track[to - 1].At, track[to].At, from, context.HorizonHours - from);
                    legs.Add(track[to - 1].At, track[to].At, from + late, context.HorizonHours - from);
                }

                context.Cancellation.ThrowIfCancellationRequested();
                legs.Sail();
                for (int to = n; to < end; to++)
                    schedule.Legs[to] = legs[2 * (to - n)];
            }

            Sailed leg = schedule.Legs[n];
            double slope = (legs[(2 * (n - first)) + 1].Hours - leg.Hours) / late;
            schedule.Growth[n] = double.IsFinite(slope) ? Math.Clamp(1 + slope, 0.1, 3) : 1;
            double legHours = leg.Hours + (n == first ? 0 : (schedule.Growth[n] - 1) * (entry - entries[n - first]));
            if (dearer is not null && (legs[(2 * (n - first)) + 1].Toll - leg.Toll) / late is var rise && double.IsFinite(rise + slope))
            {
                dearer[n] = rise;
                schedule.Legs[n] = leg with { Toll = (float)Math.Max(leg.Toll + (rise * (entry - entries[n - first])), 0) };
            }

            (hours[n], rigs[n]) = (leaves + context.Conditions.ChangeHours(rigs[n - 1], leg.First) + legHours, leg.After(rigs[n - 1]));
        }

        for (int n = 1; n < places; n++)
        {
            if (track[n].LeaveHours > hours[n] && context.Conditions.IsLimited)
                schedule._unsafeHours += Math.Max(0, legs.SafeFrom(track[n].At, track[n].LeaveHours) - hours[n]);
        }

        // A later part of a track begins with the hour at which the boat gets there, which is no wait.
        for (int n = context.IsStart(track[0].At) ? 0 : 1; dearer is not null && n < places - 1; n++)
            schedule._restToll += context.RestToll(track[n].At, hours[n], track[n].LeaveHours);

        double product = 1;
        for (int n = track.Count - 1; n >= 0; product = (product * schedule.Growth[n]) + (dearer?[n] ?? 0), n--)
        {
            product = track[n].LeaveHours > hours[n] ? 0 : product;
            schedule.Weights[n] = Math.Clamp(product, 0.3, 30);
        }

        return schedule;
    }

    /// <summary>A copy, for some of the places.</summary>
    public Schedule Part(Range places) => new(Hours[places], Growth[places], Weights[places], Legs[places], Rigs[places]);

    /// <summary>The tolls of the legs from one place to another.</summary>
    public double TollBetween(int from, int to)
    {
        double toll = 0;
        for (int n = from + 1; n <= to; n++)
            toll += Legs[n].Toll;
        return toll;
    }

    /// <summary>When the boat goes on from a place.</summary>
    [MethodImpl(Lanes.Inline)]
    public double Leaves(List<Stop> track, int place) => double.MaxNative(Hours[place], track[place].LeaveHours);

    /// <summary>Whether it pays far more for the limits than a track that only touches them.</summary>
    public bool BreaksLimit(SearchContext context) => context.Conditions.IsLimited && Cost() - Toll > 1.01 * Hours[^1];

    /// <summary>What the search minimises: the time, the tolls, and what the legs cost beyond those.</summary>
    public double Cost(LegPrice price = default)
    {
        double cost = Hours[^1] + Toll + (UnsafePrice * _unsafeHours);
        for (int n = 1; n < Hours.Length; n++)
            cost += (Math.Min(Weights[n], 1) * Legs[n].ExtraHours) + price.Of(Legs[n].Hours);
        return Arrives ? cost : double.PositiveInfinity;
    }

    /// <summary>Guesses when some legs begin. One that has not been sailed yet goes at the speed of the one before.</summary>
    [MethodImpl(Lanes.Hot)]
    private void Expect(List<Stop> track, int first, double entry, Span<double> entries)
    {
        double hoursPerNm = 0;
        for (int n = Math.Max(first - 1, 1); n < first + entries.Length; n++)
        {
            double nm = track[n - 1].At.OffsetTo(track[n].At).Length + 1e-9;
            hoursPerNm = Legs[n].Hours is > 0 and < float.PositiveInfinity and var sailed ? sailed / nm : hoursPerNm;
            if (n < first)
                continue;
            entries[n - first] = entry;
            entry = double.MaxNative(entry + (hoursPerNm * nm), track[n].LeaveHours);
        }
    }
}

/// <summary>What a leg costs for being too brief to steer. The default is nothing.</summary>
/// <param name="BriefHours">The time under which a leg is brief.</param>
/// <param name="PriceHours">About what one of half that time costs.</param>
internal readonly record struct LegPrice(double BriefHours, double PriceHours)
{
    /// <summary>Much of it is charged at once, and the briefer the leg the more.</summary>
    [MethodImpl(Lanes.Inline)]
    public double Of(double legHours)
    {
        double lacking = 1 - (legHours / BriefHours);
        return lacking > 0 ? PriceHours * ((0.7 * double.MinNative(8 * lacking, 1)) + (1.5 * lacking * lacking)) : 0;
    }
}
