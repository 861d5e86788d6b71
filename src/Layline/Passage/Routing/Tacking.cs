using Layline.Geometry;
using Layline.Passage.Sailing;

namespace Layline.Passage.Routing;

/// <summary>What a track on the hull needs before it can be steered.</summary>
internal static class Tacking
{
    private const int MaxHalvings = 6, MaxPlaces = 1000;

    // A leg is halved if steering it loses this share of the passage's time, beyond one manoeuvre.
    private const double Worth = 5e-5;

    /// <summary>Halves each leg that cannot be steered without loss, even in two boards: in a channel, say, or a shifting wind.</summary>
    public static List<ChartPoint> MakeRoom(Voyage voyage, LegTable legs, List<ChartPoint> track, Integration steady)
    {
        double manoeuvre = Math.Max(voyage.Conditions.TackHours, voyage.Conditions.GybeHours);
        for (int halving = 0; halving < MaxHalvings && track.Count < MaxPlaces; halving++)
        {
            if (Schedule.Of(voyage, legs, track, steady with { Steady = false }) is not { Arrives: true } schedule)
                break;
            double[] losses = new Thinning(voyage, legs, track, schedule, steady, 1).SteeringLosses(), weights = schedule.Weights();
            List<ChartPoint> finer = [track[0]];
            for (int n = 1; n < track.Count; n++)
                Tracks.AddParts(finer, track[n], losses[n] > (Worth * schedule.Hours[^1]) + (manoeuvre * weights[n]) ? 2 : 1);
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
    public static float ShiftDeg(Voyage voyage, LegTable legs, List<ChartPoint> track, Integration steady)
    {
        var schedule = Schedule.Of(voyage, legs, track, steady);
        var free = Schedule.Of(voyage, legs, track, steady with { Steady = false });
        double sum = 0;
        for (int n = 1; n < track.Count && schedule.Arrives && free.Arrives; n++)
        {
            Vector early = voyage.Conditions.At(track[n], free.Hours[n]).Wind;
            Vector late = voyage.Conditions.At(track[n], schedule.Hours[n]).Wind;
            sum += Math.Min(Math.Abs(early.Unit.Cross(late.Unit)) / Earth.RadiansPerDeg, 2);
        }

        return (float)Math.Min(1.5 * sum / track.Count, 1);
    }
}
