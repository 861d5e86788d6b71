using System.Runtime.CompilerServices;
using Layline.Geometry;
using Layline.Numerics;
using Layline.Passage;

namespace Layline.Helm.Steering;

/// <summary>
/// Steers for the best speed made good in a direction. By Pontryagin's principle the fastest route does just that, in the direction in
/// which the time to go falls fastest. The network estimates that direction. Without one it is the mark's, which is the greedy helm.
/// </summary>
internal sealed class VmgHelmsman(PassageProblem passage, Network? network) : IHelmsman
{
    private const int Headings = 360;

    // A tack must pay for itself within this time, and a change of course must gain this share.
    private const double PaybackHours = 0.25, WorthTurning = 0.002;

    // A heading that the guard leaves is no good if it makes under this share of what short tacks straight for the mark would.
    private const double LeastShare = 0.6;

    private static readonly Vector[] OffWind = [.. Enumerable.Range(0, Headings)
        .Select(n => new Vector(double.SinPi(2.0 * n / Headings), double.CosPi(2.0 * n / Headings)))];

    private readonly MarkView? _view = network is null ? null
        : new MarkView(passage.Forecast.Wind, new HullTable(passage.Polar, passage.PolarPercent / 100));

    private readonly float[] _seen = new float[MarkView.Length];
    private readonly double[] _speedsKn = new double[Headings], _scores = new double[Headings];

    public double CloseNm { get; } =
        passage.Via.Count > 0 ? 0.25 : Math.Min(passage.Start.DistanceTo(passage.Finish).NauticalMiles / 50, 1);

    [MethodImpl(Lanes.Hot)]
    public Order Steer(in Situation now, Func<Order, bool> guardAllows)
    {
        Vector eye = (now.Wind * -1).Unit, wanted = Wanted(now);
        double share = passage.PolarPercent / 100, twsKn = now.Wind.Length;
        double straightKn = share * passage.Polar.Hull.MadeGoodKn(twsKn, now.ToMark.Into(eye), now.Current.Into(eye) * (1 / share));
        if (passage.Polar.Hull.IsUnderPower)
            return Straight(now, straightKn);
        if (passage.Engine is { } engine && straightKn < engine.BelowKn)
            return Straight(now, engine.SpeedKn);

        for (int n = 0; n <= Headings / 2; n++)
            _speedsKn[n] = _speedsKn[(Headings - n) % Headings] = share * passage.Polar.SpeedKn(twsKn, n * 360.0 / Headings);
        Vector before = now.Course.Into(eye), along = wanted.Into(eye);
        double paybackHours = Math.Min(PaybackHours, now.RangeNm / (straightKn + MarkView.DriftKn));
        for (int n = 0; n < Headings; n++)
        {
            TimeSpan cost = OffWind[n].X * before.X >= 0 ? TimeSpan.Zero
                : OffWind[n].Y + before.Y > 0 ? passage.TackCost : passage.GybeCost;
            _scores[n] = _speedsKn[n] * OffWind[n].Dot(along) / (1 + (cost.TotalHours / paybackHours));
        }

        for (bool isFirst = true; Best() is var best && _scores[best] > 0; isFirst = false, _scores[best] = 0)
        {
            Vector ground = (OffWind[best].OutOf(eye) * _speedsKn[best]) + now.Current;
            if (ground.Dot(wanted) <= 0 || (!isFirst && ground.Dot(wanted) < LeastShare * straightKn * now.ToMark.Dot(wanted)))
                break;
            if (isFirst && now.Course != default && Holding(now, eye, share) is var held
                && held.Dot(wanted) >= (1 - WorthTurning) * ground.Dot(wanted)
                && (Hold(now, held) with { Course = now.Course }) is var onward && guardAllows(onward))
            {
                return onward;
            }

            if (guardAllows(Hold(now, ground)))
                return Hold(now, ground);
        }

        return Straight(now, straightKn);
    }

    private Vector Wanted(in Situation now)
    {
        if (network is null || _view is null)
            return now.ToMark;
        _view.Look(now.At, now.Hours, now.ToMark, now.RangeNm, _seen);
        return MarkView.Direction(network.Run(_seen), now.At, now.ToMark);
    }

    /// <summary>The velocity over the ground on the present course, if one heading sails it.</summary>
    private Vector Holding(in Situation now, Vector eye, double share)
    {
        double groundKn = share * passage.Polar.Hull.MadeGoodKn(now.Wind.Length, now.Course.Into(eye), now.Current.Into(eye) * (1 / share));
        Vector water = (now.Course * groundKn) - now.Current;
        double oneHeadingKn = share * passage.Polar.SpeedKn(now.Wind.Length, HullTable.OffWindDeg(now.Wind, water));
        return oneHeadingKn >= 0.98 * water.Length ? now.Course * groundKn : default;
    }

    /// <summary>An hour's run, or less near the mark.</summary>
    private Order Hold(in Situation now, Vector groundKn) =>
        new(groundKn.Unit, Math.Min(Math.Max(groundKn.Length, MarkView.DriftKn), Math.Max(now.RangeNm / 8, CloseNm / 2)));

    private Order Straight(in Situation now, double speedKn) => Hold(now, now.ToMark * speedKn) with { Course = now.ToMark };

    private int Best()
    {
        int best = 0;
        for (int n = 1; n < Headings; n++)
            best = _scores[n] > _scores[best] ? n : best;
        return best;
    }
}
