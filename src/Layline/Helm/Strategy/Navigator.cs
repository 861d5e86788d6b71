using Layline.Geometry;
using Layline.Helm.Steering;
using Layline.Numerics;
using Layline.Passage;
using Layline.Passage.Planning;
using Layline.Passage.Replay;
using Layline.Passage.Search;
using Layline.Passage.Water;
using Layline.Sea;
using Layline.Search;
using Layline.Vessels;

namespace Layline.Helm.Strategy;

/// <summary>Plans the way that a helm follows, again and again, by the router's own search on the <see cref="Outlook"/>.</summary>
/// <param name="passage">The passage, with no weather.</param>
/// <param name="outlook">What makes the weather to plan on.</param>
/// <param name="cancellation">Stops a search.</param>
internal sealed class Navigator(PassageProblem passage, Outlook outlook, CancellationToken cancellation)
{
    // So much of the way is planned again each time, and so much once in a while. The rest stays as it was first laid.
    private const double HorizonNm = 1500, FarNm = 4000, FarHours = 36;

    // No leg of a way is longer, so that it can be cut near a horizon.
    private const double LongestLegNm = 250;

    // A way of under this length is left as it is.
    private const double ShortestNm = 0.5;

    // The outlook is wanted for this share of a way's length on each side of it.
    private const double Margin = 0.35;

    // A new way must save this share of the time, so that the boat is not turned for a rounding error.
    private const double WorthChanging = 2e-4;

    // The way is planned again after this share of its time, but in 4 to 6 hours, less a little since decisions come only about hourly.
    // It is sooner near its end, and later if the wind stands still or does not matter.
    private const double DueShare = 1.0 / 30, OftenHours = 3.8, SeldomHours = 5.5, SoonestHours = 0.9;

    // A wind that stood still and has since changed by this much is planned for again at once.
    private const double StirKn = 1;

    // The way is steered by with at least this doubt. On a sharp hull, nothing would tack the boat until it had overstood its mark.
    private const double LeastDoubtKn = 2;

    // The mark is so many hours on, and at most a share of the stretch. With no shifts to play, a motor vessel keeps closer to the way.
    private const double ReachHours = 4, ReachShare = 1.0 / 6, MotorReachShare = 1.0 / 32;

    // An outlook is far less exact than a forecast, so the router's own fine lattices and short steps would be wasted on it.
    private static readonly Tuning Quick = Tuning.Default with
    {
        CoarseCells = 16,
        FineNodes = 500,
        LeastFiner = 1.5,
        Disagreement = 1,
        FickleWeight = double.PositiveInfinity,
        DriftingKn = 0,
        CornerSlack = 0.02,
        Candidates = 2,
        MostShore = 3000,
        MostShoreInPart = 3000,
        LeastSteps = 60,
        StepsPerCell = 2,
        StepsPerInterval = 1,
    };

    private readonly Dictionary<int, (Polar Polar, HullTable Hull)> _polars = [];
    private MarkLayout? _noMarks;
    private LandGuard? _guided;
    private DateTimeOffset _due, _farDue;
    private Sighting? _stillAir;
    private double _meanKn = 5;

    /// <summary>What the way was last planned on, or null if it has not been.</summary>
    public Expectation? Expected { get; private set; }

    /// <summary>Lays the whole passage, if the place at which to take a mark, or the side of an ocean, is to be chosen.</summary>
    public List<Waterway> Lay(MarkLayout marks, List<Waterway> stretches, in Watch now)
    {
        if (!Array.Exists(marks.Pins, pin => pin.Slides) && stretches.TrueForAll(stretch => stretch.LengthNm < FarNm))
            return stretches;

        // A search knows the marks only by their pins, so its track may yet take one on the wrong side.
        List<Waterway> quickest = Quickest(marks, stretches, now);
        bool passes = MarkCheck.Passes(marks, [quickest[0].Way[0], .. quickest.SelectMany(laid => laid.Way.Skip(1))]);
        return (passes ? quickest : stretches).ConvertAll(laid => new Waterway(laid.Waters, Tracks.Subdivide(laid.Way, LongestLegNm)));
    }

    /// <summary>Plans the way ahead again if that is due, and gives it to the guard.</summary>
    public void Guide(LandGuard guard, in Watch now)
    {
        if (guard == _guided && now.Time < _due && !(_stillAir is { } still && (now.Air.Near(now.At) - still.Near(now.At)).Length > StirKn))
            return;
        if (guard != _guided || now.Time >= _farDue)
        {
            _farDue = now.Time.AddHours(FarHours);
            if (guard.Ahead(now.At, FarNm) is var far && far.Way.Count > guard.Ahead(now.At, HorizonNm).Way.Count)
                Replan(guard, far, now);
        }

        Waterway ahead = guard.Ahead(now.At, HorizonNm);
        Replan(guard, ahead, now);

        // Until the wind has been watched for a while, each hour adds much to what is known of it.
        bool isSteady = now.Water is null && (outlook.DoubtKn < 0.5 || passage.Polar.IgnoresWind);
        double toGoHours = ahead.LengthNm / _meanKn;
        double hours = isSteady ? toGoHours : Math.Min(Math.Clamp(DueShare * toGoHours, OftenHours, SeldomHours), now.Air.PastHours);
        (_guided, _due) = (guard, now.Time.AddHours(Math.Max(Math.Min(hours, toGoHours / 4), SoonestHours)));
        _stillAir = isSteady && !passage.Polar.IgnoresWind ? now.Air : null;
    }

    private void Replan(LandGuard guard, Waterway ahead, in Watch now)
    {
        _noMarks ??= new MarkLayout(passage with { Via = [] }, ahead.Waters.Area);
        guard.Replace(ahead, Quickest(_noMarks, [ahead], now)[0].Way, ReachNm(guard.LengthNm, hasCurrent: now.Water is not null));
    }

    /// <summary>How far along the way the mark is to be. Unless a current tells against it, a boat has room to lay a headland.</summary>
    private double ReachNm(double stretchNm, bool hasCurrent)
    {
        // If no weather matters, the shortest way is the best, and a near mark would only round off its corners in many little legs.
        if (passage.Polar.IgnoresWind && !hasCurrent)
            return stretchNm;
        (bool isMotor, double speedKn) = (passage.Polar.Hull.IsUnderPower, Math.Max(_meanKn, 1));
        double leastNm = isMotor || hasCurrent ? ShortestNm / 2 : VmgHelmsman.FetchHours * speedKn;
        return Math.Max(Math.Min(ReachHours * speedKn, (isMotor ? MotorReachShare : ReachShare) * stretchNm), leastNm);
    }

    /// <summary>The quickest way on each stretch, or the same stretches if the search finds none quicker.</summary>
    private List<Waterway> Quickest(MarkLayout marks, List<Waterway> stretches, in Watch now)
    {
        double lengthNm = stretches.Sum(stretch => stretch.LengthNm);
        if (lengthNm < ShortestNm)
            return stretches;
        Bounds waters = stretches.SelectMany(stretch => Tracks.Subdivide(stretch.Way, LongestLegNm))
            .Aggregate(Bounds.Empty, (box, at) => box.With(at)).Widened(Margin * lengthNm)
            .Within((stretches.Count > 1 ? marks.Area : stretches[0].Waters.Area).Bounds);
        Forecast weather = outlook.Over(waters, lengthNm, now);
        (Polar polar, HullTable hull) = Boat(Math.Max(outlook.DoubtKn, LeastDoubtKn));
        Expected = new Expectation(weather, outlook.DoubtKn, polar, hull);
        return Search(passage.Imagined(now.Time, Boat(outlook.DoubtKn).Polar, weather), marks, stretches) is { } track
            ? Split(track, stretches)
            : stretches;
    }

    /// <summary>The doubtful polar, to the nearest knot of doubt.</summary>
    private (Polar Polar, HullTable Hull) Boat(double doubtKn)
    {
        int kn = (int)Math.Round(doubtKn);
        if (!_polars.TryGetValue(kn, out (Polar Polar, HullTable Hull) boat))
        {
            Polar polar = DoubtfulPolar.Of(passage.Polar, kn);
            _polars[kn] = boat = (polar, new HullTable(polar));
        }

        return boat;
    }

    private List<Stop>? Search(PassageProblem imagined, MarkLayout marks, List<Waterway> stretches)
    {
        using var pool = new WorkerPool(1, cancellation);
        var context = new SearchContext(imagined, marks, stretches, pool, Lanes.WidestBits, cancellation) { Tuning = Quick };
        List<Candidate> candidates = new RouteSearch(context, null).Candidates([]);
        candidates.ForEach(candidate => candidate.Sketch(thread: 0));
        if (candidates.MinBy(candidate => candidate.Cost) is not { Cost: < double.PositiveInfinity } best)
            return null;

        // A current has narrow streams, and may leave few courses that can be held at all.
        if (imagined.Forecast.Current is not null)
            best.Converge(thread: 0);
        _meanKn = context.LengthNm / best.Hours;
        List<Stop> old = Stop.Subdivide(context.Way(), LongestLegNm);
        return Schedule.Of(context, context.Tables[0], old, best.Steps(1)).Cost() < best.Cost * (1 + WorthChanging) ? null : best.Track;
    }

    /// <summary>Cuts a track at its joints.</summary>
    private static List<Waterway> Split(List<Stop> track, List<Waterway> stretches)
    {
        List<Waterway> laid = [];
        for (int first = 0, last = 1; last < track.Count; last++)
        {
            if (track[last].Pin is null && last < track.Count - 1)
                continue;
            laid.Add(new Waterway(stretches[laid.Count].Waters, Stop.PlacesOf(track[first..(last + 1)])));
            first = last;
        }

        return laid;
    }
}

/// <summary>What a way was planned on.</summary>
/// <param name="Weather">The outlook.</param>
/// <param name="DoubtKn">How far its wind may be out.</param>
/// <param name="Polar">The <see cref="DoubtfulPolar"/> to steer by.</param>
/// <param name="Hull">The same, as a table.</param>
internal sealed record Expectation(Forecast Weather, double DoubtKn, Polar Polar, HullTable Hull);
