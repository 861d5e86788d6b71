using Layline.Geometry;
using Layline.Passage;
using Layline.Vessels;

namespace Layline.Berthing;

/// <summary>Where a boat's centre is as it lies at rest, and its true heading.</summary>
internal readonly record struct Berth(Position At, double HeadingDeg);

/// <summary>A passage with a berth at one end or at both.</summary>
/// <param name="Passage">The passage, whose ends are at its berths. Its departure is when the lines are cast off.</param>
/// <param name="Boat">The hull and the thrusters.</param>
internal sealed record BerthedPassage(PassageProblem Passage, Motorboat Boat)
{
    public const double UsualSpeedKn = 4, LeastSpeedKn = 0.5, MostSpeedKn = 20;

    public Berth? From { get; init; }

    public Berth? To { get; init; }

    /// <summary>The speed limit in harbour, over the ground.</summary>
    public double SpeedKn { get; init; } = UsualSpeedKn;

    /// <summary>The speed through the water that leaves the boat a third of its thrust to steer with.</summary>
    public double EngineMs => 0.8 * Math.Sqrt(Boat.MaxThrustN / (500 * Math.Max(Boat.FrontDrag, 0.01) * Boat.BeamM * Boat.DraughtM));

    /// <summary>The speed that is aimed at between the berth and the hand-over.</summary>
    public double CruisingMs => 0.8 * Math.Min(SpeedKn / Earth.KnotsPerMs, EngineMs);

    /// <summary>The distance in which the boat gains or loses its greatest speed at sea, with thrust to spare.</summary>
    public double RunUpM => Math.Max(5 * Boat.LengthM, Math.Min(60 * Boat.BeamM,
        1.5 * Math.Pow(Math.Max(Passage.Polar.TopSpeedKn(), Passage.Engine?.SpeedKn ?? 0) / Earth.KnotsPerMs, 2)
        * Boat.MassKg / Boat.MaxThrustN));
}
