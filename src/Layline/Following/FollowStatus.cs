using Layline.Passage;
using Layline.Sea;

namespace Layline.Following;

/// <summary>Only while <see cref="Steering"/> is there a course to steer.</summary>
internal enum FollowState
{
    /// <summary>A server follows nothing, or has had to give up.</summary>
    Off,
    Failed,

    /// <summary>No fix has come yet, or the first plan is being made.</summary>
    Starting,
    Steering,

    /// <summary>The route waits here, or the race has not started.</summary>
    Waiting,

    /// <summary>In a canal, or with land or a danger ahead on the course.</summary>
    Piloting,
    NoRoute,
    Stale,
    Finished,
}

/// <summary>Something that lies ahead on the route.</summary>
internal sealed record Coming<T>(T What, DateTimeOffset Time, double DistanceNm);

/// <summary>All that is known at one moment of a boat that is followed. It is immutable.</summary>
internal sealed record FollowStatus(FollowState State)
{
    /// <summary>What is amiss now.</summary>
    public IReadOnlyList<Notice> Warnings { get; init; } = [];

    /// <summary>That of them which says why the last plan failed, if it did.</summary>
    public Notice? Failure { get; init; }

    public BoatFix? Fix { get; init; }

    /// <summary>How long ago that came.</summary>
    public TimeSpan FixAge { get; init; }

    /// <summary>The tack that the boat is on.</summary>
    public Tack Tack { get; init; }

    public Guidance? Guidance { get; init; }

    public DateTimeOffset? WaitsUntil { get; init; }

    /// <summary>The next tack or gybe. It is at the fix's own time if the boat is on the wrong tack.</summary>
    public Coming<Manoeuvre>? NextTurn { get; init; }

    /// <summary>The next mark, or the finish, by its name.</summary>
    public Coming<string>? NextMark { get; init; }

    public int Passed { get; init; }

    /// <summary>Null until the course has been read.</summary>
    public int? Marks { get; init; }

    public DateTimeOffset? Arrival { get; init; }

    public double? ToGoNm { get; init; }

    /// <summary>How much sooner the boat arrives than by its first plan.</summary>
    public TimeSpan? Gained { get; init; }

    /// <summary>Over the ground, as a running mean.</summary>
    public Flow? MeasuredWind { get; init; }

    /// <summary>Over the ground, with no correction.</summary>
    public Flow? ForecastWind { get; init; }

    /// <summary>The route, from where the boat was when it was last planned, and its warnings.</summary>
    public PlanResult? Plan { get; init; }

    /// <summary>How many plans have been made, and how many of those gave up the route before.</summary>
    public (int Made, int Changed) Plans { get; init; }

    /// <summary>Whether a plan is due, or is being made.</summary>
    public bool IsPlanning { get; init; }

    public Trail Trail { get; init; } = Trail.Empty;
}
