using System.Runtime.CompilerServices;
using Layline.Geometry;
using Layline.Numerics;
using Layline.Passage;
using Layline.Passage.Costing.Rules;

namespace Layline.Helm.Steering;

/// <summary>
/// Steers for the best speed made good in a direction. By Pontryagin's principle the fastest route does just that, in the direction in
/// which the time to go falls fastest. Its aim estimates that direction. The greedy helm's is the mark's.
/// </summary>
internal sealed class VmgHelmsman(PassageProblem passage, Func<Situation, Vector> aim) : IHelmsman
{
    /// <summary>The wind is taken to hold for this long on the way to a mark.</summary>
    public const double FetchHours = 3;

    private const int Headings = 360;

    // A tack must pay for itself within this time, and a change of course must gain this share.
    private const double PaybackHours = 0.25, WorthTurning = 0.002;

    // No board on the way to a mark is briefer than this.
    private const double BriefestHours = 0.05;

    // A heading that the guard leaves is no good if it makes under this share of what short tacks straight for the mark would.
    private const double LeastShare = 0.6;

    private static readonly Vector[] OffWind = [.. Enumerable.Range(0, Headings)
        .Select(n => new Vector(double.SinPi(2.0 * n / Headings), double.CosPi(2.0 * n / Headings)))];

    private readonly double[] _speedsKn = new double[Headings], _scores = new double[Headings];

    public double CloseNm { get; } =
        passage.Via.Count > 0 ? 0.25 : Math.Min(passage.Start.DistanceTo(passage.Finish).NauticalMiles / 50, 1);

    [MethodImpl(Lanes.Hot)]
    public Order Steer(in Situation now, Func<Order, bool> guardAllows)
    {
        Vector eye = (now.Wind * -1).Unit;
        double share = passage.PolarPercent / 100, twsKn = now.Wind.Length;
        double straightKn = GroundKn(now.Wind, now.ToMark, now.Current);
        if (passage.Polar.Hull.IsUnderPower)
            return Stem(now, straightKn, guardAllows);
        if (passage.Engine is { } engine && straightKn < engine.BelowKn)
            return Straight(now, engine.SpeedKn);

        if (now.MustFetch && now.RangeNm < FetchHours * straightKn)
            return Fetch(now, eye, straightKn, guardAllows) ?? Straight(now, straightKn);

        for (int n = 0; n <= Headings / 2; n++)
            _speedsKn[n] = _speedsKn[(Headings - n) % Headings] = share * passage.Polar.SpeedKn(twsKn, n * 360.0 / Headings);
        Vector wanted = aim(now), before = Board(now, eye).Into(eye), along = wanted.Into(eye);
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
            if (isFirst && now.Course != default && Made(now, now.Course) is var held
                && held.Dot(wanted) >= (1 - WorthTurning) * ground.Dot(wanted)
                && (Hold(now, held) with { Course = now.Course }) is var onward && guardAllows(onward))
            {
                return onward;
            }

            if (guardAllows(Hold(now, ground)))
                return Hold(now, ground);
        }

        return Stem(now, straightKn, guardAllows);
    }

    /// <summary>
    /// Straight for the mark, or where the current is too strong for that, the nearest course that can be held. If none gains on the mark,
    /// the boat holds its place until the current eases.
    /// </summary>
    private Order Stem(in Situation now, double straightKn, Func<Order, bool> guardAllows)
    {
        if (now.Watch.Water is not { } water)
            return Straight(now, straightKn);
        for (int turn = 0; turn < 90; turn++)
        {
            Vector course = turn == 0 ? now.ToMark : Vector.Towards(Math.CopySign(turn, now.Current.Cross(now.ToMark))).OutOf(now.ToMark);
            Order order = Hold(now, course * GroundKn(now.Wind, course, now.Current)) with { Course = course };
            Vector there = water.At(now.At.Moved(course * order.Nm).Position) ?? default;
            if (Math.Min(GroundKn(now.Wind, course, now.Current), GroundKn(now.Wind + now.Current - there, course, there)) > 0
                && (turn == 0 || guardAllows(order)))
            {
                return order;
            }
        }

        return Straight(now, straightKn);
    }

    private double GroundKn(Vector wind, Vector course, Vector current)
    {
        (Vector eye, double share) = ((wind * -1).Unit, passage.PolarPercent / 100);
        return share * passage.Polar.Hull.MadeGoodKn(wind.Length, course.Into(eye), current.Into(eye) * (1 / share));
    }

    /// <summary>
    /// Fetches a mark that is near in the wind as it is: on one heading, or on two boards with one tack at the layline. Null if land is in
    /// the way of both. To go by the ground made instead would tack ever more often as the mark came nearer.
    /// </summary>
    private Order? Fetch(in Situation now, Vector eye, double straightKn, Func<Order, bool> guardAllows)
    {
        double share = passage.PolarPercent / 100;
        Vector water = (now.ToMark * straightKn) - now.Current, mark = now.ToMark * now.RangeNm;
        if (Made(now, now.ToMark) != default)
            return new Order(now.ToMark, Math.Max(straightKn, MarkView.DriftKn));
        (Vector right, Vector left) = passage.Polar.Hull.Boards(now.Wind.Length, water.Unit.Into(eye));
        (right, left) = ((right.OutOf(eye) * share) + now.Current, (left.OutOf(eye) * share) + now.Current);
        (Vector Ground, double Hours)[] boards =
            [(right, mark.Cross(left) / right.Cross(left)), (left, mark.Cross(right) / left.Cross(right))];
        Vector board = Board(now, eye);
        if (board == default ? boards[1].Hours > boards[0].Hours : left.Unit.Dot(board) > right.Unit.Dot(board))
            Array.Reverse(boards);
        foreach ((Vector ground, double hours) in boards)
        {
            for (double run = Math.Min(hours, 1); run >= BriefestHours && run * ground.Length > 1e-3; run /= 2)
            {
                if (new Order(ground.Unit, run * ground.Length) is var order && guardAllows(order))
                    return order;
            }
        }

        return null;
    }

    /// <summary>The present course. Before the first leg it is a beam reach on the boat's tack, or zero if that is not known.</summary>
    private Vector Board(in Situation now, Vector eye) => now.Course != default ? now.Course : TackRule.FirstBoard(passage).OutOf(eye);

    /// <summary>The velocity over the ground on a course, if one heading sails it.</summary>
    private Vector Made(in Situation now, Vector course)
    {
        double share = passage.PolarPercent / 100, groundKn = GroundKn(now.Wind, course, now.Current);
        Vector water = (course * groundKn) - now.Current;
        double oneHeadingKn = share * passage.Polar.SpeedKn(now.Wind.Length, HullTable.OffWindDeg(now.Wind, water));
        return oneHeadingKn >= 0.98 * water.Length ? course * groundKn : default;
    }

    /// <summary>An hour's run, or less near the mark.</summary>
    private Order Hold(in Situation now, Vector groundKn) => new(groundKn.Unit,
        Math.Min(Math.Max(groundKn.Length, MarkView.DriftKn), Math.Max(now.RangeNm / (now.MustFetch ? 4 : 2), CloseNm / 2)));

    private Order Straight(in Situation now, double speedKn) => Hold(now, now.ToMark * speedKn) with { Course = now.ToMark };

    private int Best()
    {
        int best = 0;
        for (int n = 1; n < Headings; n++)
            best = _scores[n] > _scores[best] ? n : best;
        return best;
    }
}
