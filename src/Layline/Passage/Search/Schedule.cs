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
    private Schedule(int places)
    {
        (Hours, Growth, Weights) = (new double[places], new double[places], new double[places]);
        (Legs, Rigs) = (new Sailed[places], new Rig[places]);
    }

    /// <summary>When the boat gets to each place, before any wait there.</summary>
    public double[] Hours { get; private set; }

    /// <summary>For the leg into each place: the delay at its end for each hour of delay at its start.</summary>
    public double[] Growth { get; }

    /// <summary>
    /// What an hour lost at each place costs at the finish. It is kept from zero, so that no part of a route is left careless.
    /// </summary>
    public double[] Weights { get; }

    /// <summary>The leg into each place.</summary>
    public Sailed[] Legs { get; }

    /// <summary>How the boat gets to each place.</summary>
    public Rig[] Rigs { get; }

    public bool Arrives => double.IsFinite(Hours[^1]);

    /// <summary>Sails the legs in turn, each on time and a little late.</summary>
    [MethodImpl(Lanes.Hot)]
    public static Schedule Of(Voyage voyage, LegTable legs, List<Stop> track, in Integration how)
    {
        var schedule = new Schedule(track.Count);
        (double[] hours, Rig[] rigs, double late) = (schedule.Hours, schedule.Rigs, how.StepHours / 2);
        voyage.Cancellation.ThrowIfCancellationRequested();
        for (int n = 1; n < track.Count; n++)
        {
            double leaves = schedule.Leaves(track, n - 1), entry = Math.Min(leaves, voyage.HorizonHours);
            legs.Begin(how);
            legs.Add(track[n - 1].At, track[n].At, entry, voyage.HorizonHours - entry);
            legs.Add(track[n - 1].At, track[n].At, entry + late, voyage.HorizonHours - entry);
            legs.Sail();
            Sailed leg = schedule.Legs[n] = legs[0];
            double growth = 1 + ((legs[1].Hours - leg.Hours) / late);
            schedule.Growth[n] = double.IsFinite(growth) ? Math.Clamp(growth, 0.1, 3) : 1;
            (hours[n], rigs[n]) = (leaves + voyage.Conditions.ChangeHours(rigs[n - 1], leg.First) + leg.Hours, leg.After(rigs[n - 1]));
        }

        double product = 1;
        for (int n = track.Count - 1; n >= 0; product *= schedule.Growth[n--])
        {
            product = track[n].LeaveHours > hours[n] ? 0 : product;
            schedule.Weights[n] = Math.Clamp(product, 0.3, 30);
        }

        return schedule;
    }

    /// <summary>A schedule whose hours may be changed.</summary>
    public Schedule Copy()
    {
        var copy = (Schedule)MemberwiseClone();
        copy.Hours = [.. Hours];
        return copy;
    }

    /// <summary>When the boat goes on from a place.</summary>
    [MethodImpl(Lanes.Inline)]
    public double Leaves(List<Stop> track, int place) => double.MaxNative(Hours[place], track[place].LeaveHours);

    /// <summary>What the search minimises: the time, and what the legs cost beyond it.</summary>
    public double Cost(LegPrice price = default)
    {
        double cost = Hours[^1];
        for (int n = 1; n < Hours.Length; n++)
            cost += (Math.Min(Weights[n], 1) * Legs[n].ExtraHours) + price.Of(Legs[n].Hours);
        return Arrives ? cost : double.PositiveInfinity;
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
