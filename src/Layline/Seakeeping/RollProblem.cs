using Layline.Geometry;
using Layline.Sea;
using Layline.Vessels;

namespace Layline.Seakeeping;

/// <summary>A ship that is to reach a goal, on any heading, with the least roll through a sea of known waves.</summary>
internal sealed record RollProblem(Ship Ship, WaveField Sea, PlanePoint Start, PlanePoint Goal)
{
    public const double MostExtraPercent = 300;

    /// <summary>The <see cref="PhaseErrorDeg"/> that says that nothing is known of the phases.</summary>
    public const double UnknownPhasesDeg = 180;

    /// <summary>At the start, clockwise from north. By default the ship points at the goal.</summary>
    public double? HeadingDeg { get; init => field = value is { } given ? Require.Angle(given, "headingDeg") : null; }

    public double? MaxDurationS { get; init => field = value is { } given ? Require.Between(given, 0, 1e6, "maxDurationS") : null; }

    /// <summary>How much longer than the direct path a plan may take. By default it is the method's own limit.</summary>
    public double? ExtraTimePercent
    {
        get;
        init => field = value is { } given ? Require.Between(given, 0, MostExtraPercent, "extraTimePercent") : null;
    }

    /// <summary>The standard deviation of an independent normal error in each wave's phase. Roll is then the expected roll.</summary>
    public double? PhaseErrorDeg
    {
        get;
        init => field = value is { } given ? Require.Between(given, 0, UnknownPhasesDeg, "phaseErrorDeg") : null;
    }

    /// <summary>A limit on <see cref="Transit.MaxRollDeg"/>.</summary>
    public double? MaxRollDeg { get; init => field = value is { } given ? Require.Between(given, 0.01, 90, "maxRollDeg") : null; }

    public bool ArePhasesUncertain => PhaseErrorDeg > 0;

    public bool ArePhasesUnknown => PhaseErrorDeg == UnknownPhasesDeg;

    /// <summary>The <see cref="KeptShare"/> of this problem.</summary>
    public double Kept => KeptShare(PhaseErrorDeg ?? 0);

    public ShipPose Departure => new(Start.Vector,
        HeadingDeg is { } compass ? (90 - compass) * Earth.RadiansPerDeg : Math.Atan2(Goal.Y - Start.Y, Goal.X - Start.X));

    /// <summary>The shortest path, which is the straight line if the ship starts pointing at the goal.</summary>
    public Bend[] Direct => Dubins.ToPlace(Departure, Goal.Vector, Ship.TurnRadiusM) is var (first, second) ? [first, second] : [];

    public double DirectS => Direct.LengthM() / Ship.SpeedMs;

    /// <summary>How near to the goal a path must end.</summary>
    public double ArrivalM => Math.Min(1, Ship.TurnRadiusM / 100);

    /// <summary>
    /// The square of the mean roll, as a share of that with the given phases. An error δ multiplies a wave by exp(iδ), whose mean is
    /// exp(−σ²/2).
    /// </summary>
    public static double KeptShare(double phaseErrorDeg) =>
        phaseErrorDeg >= UnknownPhasesDeg ? 0 : Math.Exp(-Math.Pow(phaseErrorDeg * Earth.RadiansPerDeg, 2));
}
