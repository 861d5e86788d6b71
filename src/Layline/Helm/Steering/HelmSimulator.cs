using Layline.Geometry;
using Layline.Helm.Strategy;
using Layline.Passage;
using Layline.Passage.Costing;
using Layline.Passage.Planning;
using Layline.Passage.Replay;
using Layline.Passage.Water;
using Layline.Sea;

namespace Layline.Helm.Steering;

/// <summary>
/// Asks a helm for one order after another, and sails each by the sailing model, so that the helm meets the wind of its hour.
/// </summary>
internal sealed class HelmSimulator(PassageProblem passage, IHelmsman helmsman, Navigator? navigator, MarkLayout marks,
    List<Waterway> stretches, IProgress<double>? progress, CancellationToken cancellation)
{
    // A boat that gets no nearer for this long is lost, and one that cannot average this speed is becalmed.
    private const double PatienceHours = 240, BecalmedKn = 0.2;

    // Runs on one great circle are joined into a leg of up to this length.
    private const double LongestLegNm = 1000;

    private const double SameCourseCos = 1 - 1e-12;

    private readonly double _lengthNm = stretches.Sum(stretch => Tracks.LengthNm(stretch.Way));

    // The hour before which each leg may not begin.
    private readonly List<double> _leaves = [];
    private RouteReplay? _atStart;
    private Vector _course;
    private double _stillUntil;
    private bool _mayJoin;

    public List<ChartPoint> Track { get; } = [marks.PlaceOf(-1)];

    private double HorizonHours =>
        Math.Max(0, (passage.Forecast.Wind.Times[^1] - passage.Departure).TotalHours) + PatienceHours + (_lengthNm / BecalmedKn);

    /// <summary>Sails every stretch, or gives the reason why the boat did not arrive.</summary>
    public Notice? Sail()
    {
        Forecast forecast = passage.Forecast;
        double cellNm = Earth.NmPerDeg * Math.Min(forecast.Wind.Grid.LatStepDeg, forecast.Current?.Grid.LatStepDeg ?? 90);
        _atStart = RouteReplay.Sail(passage, [passage.Start], Math.Min(cellNm / 3, Math.Max(_lengthNm / 200, 1e-3)), HorizonHours)!;
        RouteReplay boat = _atStart.Fork();
        double doneNm = 0;
        List<Waterway> ways = navigator?.Lay(marks, stretches, WatchAt(0)) ?? stretches;
        foreach (Waterway stretch in ways.Where(way => way.LengthNm * Earth.MetresPerNm >= 1))
        {
            var guard = new LandGuard(stretch, cancellation);
            double nearestHours = boat.Hours, stretchNm = Tracks.LengthNm(stretch.Way);
            for (_mayJoin = false; !guard.IsDone;)
            {
                cancellation.ThrowIfCancellationRequested();
                ChartPoint from = Track[^1];
                Watch watch = WatchAt(boat.Hours);
                navigator?.Guide(guard, watch);
                if (Run(boat, guard, watch) is not { } wentStraight)
                    return Cautions.Becalmed(passage, HorizonHours);
                if (guard.Follow(from, Track[^1], wentStraight))
                    nearestHours = boat.Hours;
                if (boat.Hours > nearestHours + PatienceHours)
                {
                    return new Notice(Codes.HelmLost, $"the helm got no nearer for {PatienceHours / 24} days, and was given up at "
                        + $"{Track[^1].Position}. Try another helm or departure, or the router.");
                }

                progress?.Report(Math.Clamp((doneNm + stretchNm - guard.NearestNm) / _lengthNm, 0, 1));
            }

            doneNm += stretchNm;
        }

        return null;
    }

    /// <summary>The whole track, sailed again from the start.</summary>
    public RouteReplay? Replay()
    {
        Position[] places = [.. Track.Select(place => place.Position)];
        (places[^1], places[0]) = (passage.Finish, passage.Start);
        return _atStart!.Fork().Follow(places, [.. _leaves]);
    }

    /// <summary>The weather at an hour of the passage, which is the only way by which any comes to the helm.</summary>
    private Watch WatchAt(double hours)
    {
        Sighting Seen(FlowField field) => new(field.Steps, field.HoursAt(passage.Departure) + hours);
        return new Watch(Track[^1], passage.Departure.AddHours(hours), Seen(passage.Forecast.Wind),
            passage.Forecast.Current is { } current ? Seen(current) : null);
    }

    /// <summary>Carries out one order. Returns whether it led straight for the mark, or null if the boat could not sail it.</summary>
    private bool? Run(RouteReplay boat, LandGuard guard, in Watch watch)
    {
        (ChartPoint at, ChartPoint mark) = (Track[^1], guard.Mark);
        var line = new GreatCircle(at.Position, mark.Position);
        if (Moment.On(passage, line, 0, boat.Hours) is not { } moment)
            return null;
        var now = new Situation(watch, mark, moment.Course, line.LengthNm, _course, moment.Wind, moment.Current)
        { MustFetch = guard.MustFetch, Far = navigator is null ? mark : guard.Far(at) };
        Order order = now.RangeNm <= helmsman.CloseNm ? new Order(now.ToMark, now.RangeNm)
            : guard.Leads || moment.IsOnClimate ? new Order(now.ToMark, Math.Max(moment.GroundKn, 1))
            : helmsman.Steer(now, tried => guard.Allows(at, End(tried)));
        if (order.Nm == 0)
        {
            (_stillUntil, _mayJoin) = (boat.Hours + 1, false);
            return boat.Wait(at.Position, mark.Position, _stillUntil) ? true : null;
        }

        bool isStraight = order.Course == now.ToMark;
        ChartPoint to = !isStraight ? End(order) : order.Nm >= now.RangeNm ? mark : at.Towards(mark, order.Nm / now.RangeNm);
        if (!boat.SailLeg(at.Position, to.Position))
            return null;
        if (_mayJoin && order.Course.Dot(_course) > SameCourseCos && Tracks.LengthNm([Track[^2], to]) < LongestLegNm)
            Track.RemoveAt(Track.Count - 1);
        else
            _leaves.Add(_stillUntil);
        Track.Add(to);

        (_course, _stillUntil, _mayJoin) = (new GreatCircle(Track[^2].Position, to.Position).LastCourse, 0, true);
        return isStraight;
    }

    /// <summary>Where an order leads. One that holds the course stays on the present leg's great circle.</summary>
    private ChartPoint End(Order order)
    {
        if (order.Course != _course)
            return Track[^1].Moved(order.Course * order.Nm);
        var leg = new GreatCircle(Track[^2].Position, Track[^1].Position);
        return ChartPoint.Of(leg.At(leg.LengthNm + order.Nm), Track[^1].Lon);
    }
}
