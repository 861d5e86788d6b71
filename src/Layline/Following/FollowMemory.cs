using Layline.Geometry;
using Layline.Passage;

namespace Layline.Following;

/// <summary>What a <see cref="Follower"/> needs to carry on after a restart.</summary>
/// <param name="Time">That of the last fix.</param>
/// <param name="Start">Where the course began, which fixes the way round its first mark.</param>
/// <param name="Standing">How far round the boat is.</param>
internal sealed record FollowMemory(DateTimeOffset Time, Position Start, CourseStanding Standing)
{
    /// <summary>When the first plan arrived, against which time is gained or lost.</summary>
    public DateTimeOffset? FirstArrival { get; init; }

    /// <summary>The waypoints that are still ahead.</summary>
    public IReadOnlyList<Position> Track { get; init; } = [];

    public WindCorrection Wind { get; init; } = WindCorrection.None;

    public Trail Trail { get; init; } = Trail.Empty;
}
