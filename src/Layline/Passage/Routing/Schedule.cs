using System.Runtime.CompilerServices;
using Layline.Geometry;
using Layline.Numerics;
using Layline.Passage.Sailing;

namespace Layline.Passage.Routing;

/// <summary>
/// When a boat passes each place of a track, and what a delay does to each leg. Small changes to the track can then all be priced at
/// once, from these times, instead of one leg after another: that is what fills the SIMD lanes.
/// </summary>
internal sealed class Schedule
{
    private Schedule(int places) =>
        (Hours, Growth, PenaltyHours, Sides) = (new double[places], new double[places], new double[places], new float[places]);

    public double[] Hours { get; }

    /// <summary>For the leg into each place: the delay at its end for each hour of delay at its start.</summary>
    public double[] Growth { get; }

    /// <summary>The penalty for steering the leg into each place.</summary>
    public double[] PenaltyHours { get; }

    /// <summary>The side on which the boat gets to each place. See <see cref="Sailed"/>.</summary>
    public float[] Sides { get; }

    public bool Arrives => double.IsFinite(Hours[^1]);

    /// <summary>Sails the legs in turn.</summary>
    [MethodImpl(Lanes.Hot)]
    public static Schedule Of(Voyage voyage, LegTable legs, List<ChartPoint> track, in Integration how)
    {
        var schedule = new Schedule(track.Count);
        double[] hours = schedule.Hours;
        float[] sides = schedule.Sides;
        for (int n = 1; n < track.Count; n++)
        {
            legs.Begin(how);
            schedule.AddLeg(voyage, legs, track, n, how);
            legs.Sail();
            schedule.ReadLeg(legs, 0, n, how);
            hours[n] = hours[n - 1] + voyage.Conditions.ManoeuvreHours(sides[n - 1], legs[0].FirstSide) + legs[0].Hours;
            sides[n] = legs[0].SideAfter(sides[n - 1]);
        }

        return schedule;
    }

    /// <summary>Adds the leg into a place twice, on time and a little late, and returns the number of the first.</summary>
    [MethodImpl(Lanes.Inline)]
    public int AddLeg(Voyage voyage, LegTable legs, List<ChartPoint> track, int place, in Integration how)
    {
        double entry = double.MinNative(Hours[place - 1], voyage.HorizonHours);
        legs.Add(track[place - 1], track[place], entry, voyage.HorizonHours - entry);
        return legs.Add(track[place - 1], track[place], entry + (how.StepHours / 2), voyage.HorizonHours - entry) - 1;
    }

    /// <summary>Sets the growth from the legs that <see cref="AddLeg"/> added.</summary>
    [MethodImpl(Lanes.Inline)]
    public void ReadLeg(LegTable legs, int first, int place, in Integration how)
    {
        double growth = 1 + ((legs[first + 1].Hours - legs[first].Hours) / (how.StepHours / 2));
        Growth[place] = double.IsFinite(growth) ? Math.Clamp(growth, 0.1, 3) : 1;
        PenaltyHours[place] = legs[first].PenaltyHours;
    }

    /// <summary>What the search minimises: the time, and the penalties.</summary>
    public double Cost()
    {
        double[] weights = Weights();
        double cost = Hours[^1];
        for (int n = 1; n < weights.Length; n++)
            cost += Math.Min(weights[n], 1) * PenaltyHours[n];
        return cost;
    }

    public double MeanWeight()
    {
        double sum = 0;
        foreach (double weight in Weights())
            sum += weight;
        return sum / Hours.Length;
    }

    /// <summary>
    /// What an hour lost at each place costs at the finish. It is kept from zero, so that no part of a route is left careless.
    /// </summary>
    public double[] Weights()
    {
        double[] weights = new double[Hours.Length];
        double product = 1;
        for (int n = weights.Length - 1; n >= 0; product *= Growth[n--])
            weights[n] = Math.Clamp(product, 0.3, 30);
        return weights;
    }
}
