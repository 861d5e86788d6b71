using Layline.Geometry;
using Layline.Sea;
using Layline.Vessels;

namespace Layline.Seakeeping;

/// <summary>A ship that is to reach a goal, on any heading, with the least roll through a known sea.</summary>
internal sealed record RollProblem(Ship Ship, WaveField Sea, PlanePoint Start, PlanePoint Goal)
{
    public const double MostExtraPercent = 300;

    /// <summary>At the start, clockwise from north. By default the ship points at the goal.</summary>
    public double? HeadingDeg { get; init => field = value is { } given ? Require.Angle(given, "headingDeg") : null; }

    public double? MaxDurationS { get; init => field = value is { } given ? Require.Between(given, 0, 1e6, "maxDurationS") : null; }

    /// <summary>How much longer than the direct path a plan may take. By default it is the method's own limit.</summary>
    public double? ExtraTimePercent
    {
        get;
        init => field = value is { } given ? Require.Between(given, 0, MostExtraPercent, "extraTimePercent") : null;
    }

    public ShipPose Departure => new(Start.Vector,
        HeadingDeg is { } compass ? (90 - compass) * Earth.RadiansPerDeg : Math.Atan2(Goal.Y - Start.Y, Goal.X - Start.X));

    /// <summary>The shortest path, which is the straight line if the ship starts pointing at the goal.</summary>
    public Bend[] Direct => Dubins.ToPlace(Departure, Goal.Vector, Ship.TurnRadiusM) is var (first, second) ? [first, second] : [];

    public double DirectS => Direct.LengthM() / Ship.SpeedMs;

    /// <summary>How near to the goal a path must end.</summary>
    public double ArrivalM => Math.Min(1, Ship.TurnRadiusM / 100);
}
