using Layline.Geometry;
using Layline.Passage.Costing;
using Layline.Passage.Search;

namespace Layline.Passage.Shaping;

/// <summary>What a track on the hull needs before it can be steered.</summary>
internal static class Tacking
{
    private const int MaxHalvings = 6, MaxPlaces = 1000;

    /// <summary>
    /// Halves each leg that loses some hours beyond one manoeuvre when it is steered, even in two boards: in a channel, say, or a shifting
    /// wind. A leg that takes under the least hours is left.
    /// </summary>
    public static List<Stop> MakeRoom(SearchContext context, LegTable legs, List<Stop> track, Integration steady, double worthHours,
        double leastHours)
    {
        double manoeuvre = Math.Max(context.Conditions.TackHours, context.Conditions.GybeHours);
        for (int halving = 0; halving < MaxHalvings && track.Count < MaxPlaces; halving++)
        {
            if (Schedule.Of(context, legs, track, steady with { Steady = false }) is not { Arrives: true } schedule)
                break;
            var boards = new Boards(context.Conditions, track, schedule);
            double[] losses = new Thinning(context, legs, track, schedule, steady, 1, boards.AddCorners).Losses();
            List<Stop> finer = Stop.Cut(track, n => losses[n] > worthHours + (manoeuvre * schedule.Weights[n])
                && schedule.Legs[n].Hours > leastHours ? 2 : 1);
            if (finer.Count == track.Count)
                break;
            track = finer;
        }

        return track;
    }

    /// <summary>
    /// How far the wind may shift in the time that the manoeuvres so far have taken. Their cost is a guess, and a leg that is laid along
    /// a polar's first or last angle should still be sailable if the guess is wrong.
    /// </summary>
    public static float ShiftDeg(SearchContext context, LegTable legs, List<Stop> track, Integration steady)
    {
        var schedule = Schedule.Of(context, legs, track, steady);
        var free = Schedule.Of(context, legs, track, steady with { Steady = false });
        double sum = 0;
        for (int n = 1; n < track.Count && schedule.Arrives && free.Arrives; n++)
        {
            Vector early = context.Conditions.At(track[n].At, free.Hours[n]).Wind;
            Vector late = context.Conditions.At(track[n].At, schedule.Hours[n]).Wind;
            sum += Math.Min(Math.Abs(early.Unit.Cross(late.Unit)) / Earth.RadiansPerDeg, 2);
        }

        return (float)Math.Min(1.5 * sum / track.Count, 1);
    }
}
