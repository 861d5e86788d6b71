using Layline.Geometry;
using Layline.Helm.Steering;
using Layline.Helm.Strategy;
using Layline.Passage;
using Layline.Passage.Planning;
using Layline.Passage.Replay;
using Layline.Passage.Water;
using Layline.Sea;

namespace Layline.Helm;

/// <summary>Sails a passage with a helm, which sees the wind only as it comes. The result is replayed as any route is.</summary>
public sealed class HelmPlanner
{
    private readonly Func<PassageProblem, Climate?, CancellationToken, (IHelmsman, Navigator?)> _takeOver;

    /// <summary>A planner that steers with a trained helm.</summary>
    public HelmPlanner(TrainedHelm helm)
    {
        ArgumentNullException.ThrowIfNull(helm);
        _takeOver = helm.TakeOver;
    }

    internal HelmPlanner(Func<PassageProblem, Climate?, CancellationToken, (IHelmsman, Navigator?)> takeOver) => _takeOver = takeOver;

    /// <summary>Told the fraction of the way that is sailed, from 0 to 1.</summary>
    public IProgress<double>? Progress { get; init; }

    /// <summary>The yardstick that has learned nothing: it always steers for the best speed towards the mark.</summary>
    internal static HelmPlanner Greedy { get; } = new((passage, _, _) => (new VmgHelmsman(passage, now => now.ToMark), null));

    /// <summary>Returns the route that the helm sailed, or the reason why it did not arrive.</summary>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    /// <exception cref="InputException">A step of the forecast, decoded when first needed, turns out to be damaged.</exception>
    public Outcome<Route> Plan(PassageProblem passage, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(passage);
        PassageChecks.CheckFields(passage);
        Check(passage);
        List<Notice> warnings = Cautions.About(passage);
        Outcome<Route> Failure(Notice reason) => new(reason, warnings);

        var ways = new Stretches(passage, new ForecastArea(passage), cancellation);
        MarkLayout layout = ways.Layout;
        if (ways.Lay(warnings, (pin, stretch) => Checkpoints.Shortest(ways, pin, stretch)) is not { } stretches)
            return new Outcome<Route>(warnings[^1], warnings[..^1]);

        SeaRoom room = Stretches.RoomOf(stretches);

        // Only the simulator has the weather. It shows the helm each hour's as that hour comes.
        PassageProblem blind = passage.Imagined(passage.Departure, passage.Polar, new Forecast(Forecast.NoWindOver(passage.Forecast.Wind)));
        (IHelmsman helmsman, Navigator? navigator) = _takeOver(blind, passage.Forecast.Climate?.Climate, cancellation);

        // A helm cannot see a limit coming, so limits are measured on the way and judged afterwards.
        var simulator = new HelmSimulator(LimitAdvice.Unbounded(passage), helmsman, navigator, layout, stretches, Progress, cancellation);
        if (simulator.Sail() is { } lost)
            return Failure(lost);

        List<ChartPoint> track = simulator.Track;
        if (!track.Zip(track.Skip(1)).All(leg => LandCheck.IsClear(passage.Obstacles, room, leg.First, leg.Second)
                && DepthCheck.IsClear(passage, leg.First.Position, leg.Second.Position))
            || !MarkCheck.Passes(layout, track) || simulator.Replay() is not { } replay)
        {
            return Failure(new Notice(Codes.NoRoute, "the helm's track did not hold in replay. Try another departure, or the router."));
        }

        MarkCheck.Name(passage, layout, track, replay.Waypoints);
        replay.Room = room;
        if ((LimitAdvice.Breach(passage, replay, "the helm's track")
            ?? ForecastEnd.Refusal(passage.Forecast, replay.Route)) is { } bar)
            return Failure(bar);
        Cautions.AddFor(passage, replay, warnings);
        Progress?.Report(1);
        return new Outcome<Route>(replay.Route, warnings);
    }

    /// <summary>Refuses what only the router can plan.</summary>
    internal static void Check(PassageProblem passage)
    {
        if (passage.Tides is not null)
            throw new InputException(Codes.Usage, "a helm does not look ahead to the tide. Leave out `useTide`, or use the router.");
        if ((passage.ArriveInDaylight ? "`arriveInDaylight`" : passage.ArriveBy is null ? null : "`arriveBy`") is { } timed)
            throw new InputException(Codes.Usage, $"a helm cannot time its arrival. Leave out {timed}, or use the router.");
        if (passage.OpenCanals.Length > 0)
            throw new InputException(Codes.Usage, "a helm does not take a canal. Leave out `canal`, or use the router.");
        if (passage.HasLines)
            throw new InputException(Codes.Usage, "a helm cannot choose its place on a line. Give `from` and `to`, or use the router.");
        if (passage.Comfort > 0 || passage.Rule is not null)
        {
            throw new InputException(Codes.Usage,
                $"a helm steers only for speed. Leave out {(passage.Comfort > 0 ? "`comfort`" : "your rule")}, or use the router.");
        }
    }
}
