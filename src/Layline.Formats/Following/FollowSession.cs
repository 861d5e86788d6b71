using System.Threading.Channels;
using Layline.Following;
using Layline.Formats.Aboard;
using Layline.Formats.Almanac;
using Layline.Formats.Requests;
using Layline.Passage;
using Layline.Sea;

namespace Layline.Formats.Following;

/// <summary>
/// Joins a <see cref="Follower"/> to the boat's network, the clock and the disk. One loop owns it, and never waits for a link, a forecast
/// or a plan. The boat's own time rules the plans, and the computer's clock only says how long ago a fix came.
/// </summary>
internal sealed class FollowSession
{
    private static readonly TimeSpan Tick = TimeSpan.FromSeconds(1), SaveEvery = TimeSpan.FromSeconds(30);
    private static readonly TimeSpan ClockDoubt = TimeSpan.FromMinutes(10);

    // A receiver may give ten fixes a second, which 4,800 baud could not answer.
    private static readonly TimeSpan SendEvery = TimeSpan.FromSeconds(0.9);

    private readonly SettingValues _values;
    private readonly Func<JobRunner> _runner;
    private readonly FollowFile _file;
    private readonly TimeProvider _clock;
    private readonly TimeSpan _staleAfter;
    private readonly FixFilter _filter;
    private readonly Channel<bool> _wake =
        Channel.CreateBounded<bool>(new BoundedChannelOptions(1) { FullMode = BoundedChannelFullMode.DropWrite });
    private readonly List<Notice> _told = [];

    private (Follower Follower, FollowCourse Course, FollowWeather Weather)? _open;
    private Task<(FollowCourse, FollowWeather, Forecast, IReadOnlyList<Notice>)>? _opening;
    private Task<PlanResult>? _planning;
    private Task<Forecast?>? _renewing;
    private DateTimeOffset _heard, _looked;
    private (DateTimeOffset Time, int Plans) _sent;
    private (DateTimeOffset Clock, (int, bool, bool, int)? Of, Notice? Fault) _saved;
    private TaskCompletionSource _changed = new(TaskCreationOptions.RunContinuationsAsynchronously);

    /// <summary>Checks all that can be checked before the boat's place is known.</summary>
    /// <param name="values">The passage's settings and <see cref="FollowSettings"/>.</param>
    /// <param name="runner">Gives the files as they are now.</param>
    /// <param name="folder">The user's data folder.</param>
    /// <param name="token">For a Signal K server.</param>
    /// <exception cref="InputException">A setting or a file is wrong or missing.</exception>
    public FollowSession(SettingValues values, Func<JobRunner> runner, string folder, string? token)
    {
        (_values, _runner, _file, _clock) = (values, runner, new FollowFile(folder), runner().Clock);
        Network = new BoatNetwork(values, token, _clock);
        double topKn = values.Placing(() => FollowChecks.TopSpeedKn(values, new Job(runner(), default)));
        (_filter, _staleAfter) = (new FixFilter((1.5 * topKn) + 10), TimeSpan.FromSeconds(values.OrUsual(FollowSettings.StaleAfter)));
        _told.AddRange(FollowChecks.Warnings(values, Network.Target?.Name));
        (_heard, Status) = (_clock.GetUtcNow(), new FollowStatus(FollowState.Starting) { Warnings = [.. _told] });
    }

    public BoatNetwork Network { get; }

    public bool IsMagnetic => _values[FollowSettings.Magnetic];

    /// <summary>Any thread may read it.</summary>
    public FollowStatus Status { get => Volatile.Read(ref field); private set => Volatile.Write(ref field, value); }

    /// <summary>Ends when <see cref="Status"/> is next replaced, which is at least once a second.</summary>
    public Task Changed => Volatile.Read(ref _changed).Task;

    /// <summary>
    /// Follows until the boat finishes or it is cancelled. Neither is an error. The task fails with an <see cref="InputException"/> if
    /// the passage or its first forecast turns out to be wrong at the first fix.
    /// </summary>
    /// <exception cref="InputException">Another run has the saved state. That is thrown at once.</exception>
    public Task Start(CancellationToken cancellation)
    {
        IDisposable? claim = _file.Claim();
        return Task.Run(async () =>
        {
            using (claim)
                await Run(cancellation);
        }, CancellationToken.None);
    }

    private async Task Run(CancellationToken cancellation)
    {
        using var ending = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        using var ticks = new Timer(_ => Wake(), null, TimeSpan.Zero, _staleAfter < Tick ? _staleAfter : Tick);
        using CancellationTokenRegistration stop = cancellation.Register(Wake);
        Task links = Network.Run(Wake, ending.Token);
        try
        {
            while (Status.State != FollowState.Finished && await _wake.Reader.ReadAsync(CancellationToken.None)
                && !cancellation.IsCancellationRequested && !links.IsCompleted)
            {
                Step(ending.Token);
            }
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            // A plan was cut short.
        }
        finally
        {
            await ending.CancelAsync();
            Save(_clock.GetUtcNow(), isLast: true);
            await links;
        }
    }

    private void Wake() => _wake.Writer.TryWrite(true);

    private void Step(CancellationToken cancellation)
    {
        foreach ((BoatFix fix, DateTimeOffset heard) in Network.Take().Where(next => _filter.Accepts(next.Fix)))
        {
            _heard = heard;
            _open?.Follower.Hear(fix);
        }

        DateTimeOffset now = _clock.GetUtcNow();
        bool isStale = (now - _heard).Duration() > _staleAfter;
        if (_open is null && _filter.Last is { } first)
            Open(first, cancellation);
        if (_open is var (follower, course, weather))
        {
            if (Done(ref _renewing) is { } forecast)
                follower.Renew(forecast);
            if (Done(ref _planning) is { } result)
                follower.Take(result);
            if (!isStale && follower.Order() is { } order)
                _planning = Begin(job => course.Plan(order, job), cancellation);
            if (_renewing is null && (now - _looked).Duration() >= 2 * Tick)
            {
                (BoatFix at, CourseStanding standing) = (_filter.Last!, follower.Memory.Standing);
                DateTimeOffset arrival = Status.Plan?.Outcome.Plan?.Arrival ?? at.Time;
                (_renewing, _looked) = (Begin(job => weather.Newer(at, standing, arrival, job), cancellation), now);
            }
        }

        FollowStatus status = _open?.Follower.Status(isStale)
            ?? new FollowStatus(FollowState.Starting) { Fix = _filter.Last, IsPlanning = _opening is not null };
        Send(status);
        Save(now, isLast: false);
        Status = status with { FixAge = now - _heard, Warnings = [.. Troubles(now, isStale), .. status.Warnings.Union(Standing())] };
        Interlocked.Exchange(ref _changed, new(TaskCreationOptions.RunContinuationsAsynchronously)).SetResult();
    }

    private void Open(BoatFix fix, CancellationToken cancellation)
    {
        _opening ??= Begin(job => _values.Placing(() =>
        {
            var reading = new Job(job.Runner with { Clock = new BoatClock(fix.Time) }, job.Cancellation);
            var read = new FollowCourse(_values, _file, fix, reading);
            var sky = new FollowWeather(_values, read.Passage);
            return (read, sky, sky.First(fix, read.Memory?.Standing ?? new CourseStanding(0), job), reading.Warnings);
        }), cancellation);
        if (!_opening.IsCompleted)
            return;
        (FollowCourse course, FollowWeather weather, Forecast forecast, IReadOnlyList<Notice> warnings) = Done(ref _opening);
        _told.AddRange(warnings);
        var follower = new Follower(course.Passage, forecast, course.Memory) { Corrects = !_values[FollowSettings.NoCorrection] };
        follower.Hear(fix);
        _open = (follower, course, weather);
    }

    /// <summary>Starts some work on a thread of its own, which leaves the pool free for the links.</summary>
    private Task<T> Begin<T>(Func<Job, T> work, CancellationToken cancellation)
    {
        Task<T> task = Task.Factory.StartNew(() => work(new Job(_runner() with { Warned = null }, cancellation)), cancellation,
            TaskCreationOptions.LongRunning, TaskScheduler.Default);
        task.ContinueWith(_ => Wake(), TaskScheduler.Default);
        return task;
    }

    /// <summary>The result of some work, once, if it has ended.</summary>
    private static T? Done<T>(ref Task<T>? task)
    {
        if (task is not { IsCompleted: true } ended)
            return default;
        task = null;
        return ended.GetAwaiter().GetResult();
    }

    private void Send(FollowStatus status)
    {
        if (Network.Target is not { } target || status is not { Guidance: { } guidance, Fix: { } fix }
            || ((fix.Time - _sent.Time).Duration() < SendEvery && status.Plans.Made == _sent.Plans))
            return;
        _sent = (fix.Time, status.Plans.Made);
        target.Send(NmeaAdvice.Of(guidance, fix, IsMagnetic ? Variation.At(fix.Position, fix.Time).EastDeg : null));
    }

    /// <summary>At once when a mark is passed or the first route is made, and otherwise seldom, to spare a memory card.</summary>
    private void Save(DateTimeOffset now, bool isLast)
    {
        if (_open is not var (follower, course, _))
            return;
        FollowMemory memory = follower.Memory;
        (int, bool, bool, int) of =
            (memory.Standing.Passed, memory.Standing.IsBeforeStart, memory.Standing.HasFinished, Math.Sign(memory.Track.Count));
        if (isLast || of != _saved.Of || (now - _saved.Clock).Duration() >= SaveEvery)
            _saved = (now, of, _file.Write(course.Key, memory));
    }

    private IEnumerable<Notice> Standing() => [.. _told, .. _open?.Weather.Warnings ?? []];

    private IEnumerable<Notice> Troubles(DateTimeOffset now, bool isStale)
    {
        if (isStale)
        {
            string since = _filter.Last is { } last ? $"the last good fix was at {Figures.Clock(last.Time, "HH:mm:ss")} UTC"
                : "no fix has come";
            string cause = Network.ReceiverFault is { } fault ? $" The receiver's position is {fault}."
                : _filter.IsFrozen ? " The position does not change, though the speed says that the boat moves."
                : _filter.Wild > 1 ? " The positions that come are farther apart than the boat could go." : "";
            yield return new Notice(Codes.StaleFix, $"{since}, so there is no advice.{cause} Check the GPS and {Network.Source.Name}.");
        }

        foreach (Notice fault in Network.Faults())
            yield return fault;
        if (_saved.Fault is { } unsaved)
            yield return unsaved;
        if (!isStale && _filter.Last is { } fix && (fix.Time - now).Duration() > ClockDoubt)
        {
            yield return new Notice(Codes.BoatClock, $"the boat's time is over {Figures.Span(ClockDoubt)} "
                + $"{(fix.Time < now ? "behind" : "ahead of")} this computer's, and is the one that is used. "
                + "Unless this is a recording or a simulator, check both clocks.");
        }
    }

    /// <summary>What <c>now</c> means in the passage's settings.</summary>
    private sealed class BoatClock(DateTimeOffset now) : TimeProvider
    {
        public override DateTimeOffset GetUtcNow() => now;
    }
}
