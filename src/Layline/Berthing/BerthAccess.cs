using Layline.Geometry;
using Layline.Hydrography;
using Layline.Passage;
using Layline.Tides;

namespace Layline.Berthing;

/// <summary>How a berth is reached: the way from it to a hand-over or to the other berth, and the tide that this needs.</summary>
/// <param name="Harbour">What is round it, at the least tide that leaves a way.</param>
/// <param name="Survey">The water there.</param>
/// <param name="Way">From the berth outwards.</param>
internal sealed record BerthAccess(Surroundings Harbour, HarbourSurvey Survey, HarbourWay Way)
{
    private const double TideStepM = 0.1, SampleHours = 1.0 / 12;

    // The cells' size in beams, and their number to each side of the berth. A larger survey is made only if the smaller finds no room.
    private static readonly (double Beams, int Cells)[] Surveys = [(0.5, 300), (0.5, 600), (1.5, 600)];

    /// <summary>Whether the way leads to the other berth.</summary>
    public bool IsShift { get; init; }

    public Position HandOver => Harbour.PlaceOf(Way[Way.LengthM]);

    /// <summary>The access, or why there is none.</summary>
    /// <param name="whole">The passage.</param>
    /// <param name="berth">One of its berths.</param>
    /// <param name="key">The berth's setting.</param>
    /// <param name="other">A berth to go straight to, if that is near enough.</param>
    /// <param name="cancellation">Stops it.</param>
    /// <exception cref="InputException">The boat cannot lie there.</exception>
    public static Outcome<BerthAccess> Of(BerthedPassage whole, Berth berth, string key, Berth? other, CancellationToken cancellation)
    {
        double[] heights = whole.Passage.Tides is { } tides ? [.. Heights(whole.Passage, berth, tides.From, tides.Until)] : [0];
        (double lowM, double highM) = (TideStepM * Math.Floor(heights.Min() / TideStepM), heights.Max());
        var atHigh = new Surroundings(whole, berth, highM);
        BerthFaults.Check(atHigh, key);
        BerthAccess? At(double tideM) => new Surroundings(whole, berth, tideM) is var harbour
            && (tideM == highM || BerthFaults.Fits(harbour)) ? In(harbour, other, cancellation) : null;

        // Any way that has water at the charts' datum will do. Only a lower tide than that need be waited out.
        foreach (double tideM in ((double[])[lowM, Math.Clamp(0, lowM, highM)]).Distinct())
        {
            if (At(lowM = tideM) is { } always)
                return new(always, []);
        }

        if (lowM >= highM || At(highM) is not { } best)
            return new(BerthFaults.ShutIn(atHigh, key, wet => In(wet, other, cancellation) is not null), []);
        while (best.Harbour.TideM - lowM > TideStepM && (lowM + best.Harbour.TideM) / 2 is var middleM)
            (best, lowM) = At(middleM) is { } lower ? (lower, lowM) : (best, middleM);
        return new(best, []);
    }

    /// <summary>The tide at a berth, on the finest chart that has depths there. It is zero unless the passage uses the tide.</summary>
    public static IEnumerable<double> Heights(PassageProblem passage, Berth berth, DateTimeOffset from, DateTimeOffset to)
    {
        var place = Bounds.At(ChartPoint.Of(berth.At, 0));
        NauticalChart? chart = passage.Charts.Charts.FirstOrDefault(one => one.HasDepths && one.Box.Meets(place));
        LocalTide tide = chart is null ? default : passage.Tides?.At(chart, berth.At) ?? default;
        int steps = 1 + (int)((to - from).TotalHours / SampleHours);
        return Enumerable.Range(0, steps + 1).Select(step => tide.HeightM(from + ((to - from) * step / steps)));
    }

    /// <summary>How much later than some times the way first has its tide for as long. Null if it has not within a fortnight.</summary>
    public TimeSpan? DelayFor(DateTimeOffset from, DateTimeOffset to)
    {
        for (TimeSpan delay = default; delay.TotalDays < 15; delay += TimeSpan.FromHours(SampleHours))
        {
            if (Heights(Harbour.Whole.Passage, Harbour.Berth, from + delay, to + delay).All(metres => metres >= Harbour.TideM))
                return delay;
        }

        return null;
    }

    /// <summary>The same, with its hand-over chosen for a passage that takes some way from the present one.</summary>
    public BerthAccess Towards(IEnumerable<Position> onward)
    {
        Vector exit = Way[Way.LengthM];
        foreach (Position place in onward)
        {
            Vector run = Harbour.Plane.ToPlane(place).Vector - exit;
            double Share(double from, double by) => by == 0 ? 1 : (double.CopySign(Survey.ReachM, by) - from) / by;
            double share = Math.Min(Math.Min(Share(exit.X, run.X), Share(exit.Y, run.Y)), 1);
            exit += run * share;
            if (share < 1)
                break;
        }

        return Survey.HandOver(exit) is var (at, _) ? this with { Way = Survey.WayTo(at)! } : this;
    }

    private static BerthAccess? In(Surroundings harbour, Berth? other, CancellationToken cancellation)
    {
        BerthAccess? cramped = null;
        foreach ((double beams, int cells) in Surveys)
        {
            cancellation.ThrowIfCancellationRequested();
            var survey = new HarbourSurvey(harbour, beams * harbour.Whole.Boat.BeamM, cells);
            (Vector At, double OffingM)? handOver = survey.HandOver(null);
            HarbourWay? way = handOver is var (at, _) ? survey.WayTo(at) : null;

            // Two ways out to sea and a passage between them are not worth making for a shorter gain than one more.
            if (other is { } next && survey.WayTo(next) is { } direct && !(direct.LengthM > 3 * way?.LengthM))
                return new BerthAccess(harbour, survey, direct) { IsShift = true };
            if (way is not null && handOver?.OffingM >= 1.5 * harbour.Whole.Boat.LengthM)
                return new BerthAccess(harbour, survey, way);
            cramped ??= way is null ? null : new BerthAccess(harbour, survey, way);
            if (!survey.IsOpen)
                break;
        }

        return cramped;
    }
}
