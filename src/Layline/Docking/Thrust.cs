using Layline.Vessels;

namespace Layline.Docking;

/// <summary>What the thrusters are told.</summary>
/// <param name="ThrustN">The thrust at the stern, of twin screws together: negative for astern.</param>
/// <param name="AngleDeg">The thruster's or the rudder's angle, clockwise. Going ahead, a positive angle turns the bow to port.</param>
/// <param name="BowThrustN">The bow thruster's force, to starboard.</param>
public readonly record struct Thrust(double ThrustN, double AngleDeg, double BowThrustN = 0)
{
    /// <summary>With twin screws, the port one's thrust less the starboard one's. It turns the bow to starboard.</summary>
    public double SplitN { get; init; }

    /// <summary>With twin screws, the port one's thrust.</summary>
    public double PortN => (ThrustN + SplitN) / 2;

    /// <summary>With twin screws, the starboard one's thrust.</summary>
    public double StarboardN => (ThrustN - SplitN) / 2;

    /// <summary>The nearest that a boat can give, for a step that follows another thrust.</summary>
    internal Thrust Within(Motorboat boat, Thrust before, double stepS)
    {
        // Drawn in by more than rounding adds.
        const double Inside = 1 - 1e-12;
        double Held(double value, double last, double most, double? rate) => Math.Clamp(
            rate * stepS * Inside is { } change ? Math.Clamp(value, last - change, last + change) : value, -most * Inside, most * Inside);
        double bowN = Held(BowThrustN, 0, boat.MaxBowThrustN, null);
        if (boat.Drive != MotorboatDrive.Twin)
        {
            return new Thrust(Held(ThrustN, before.ThrustN, boat.MaxThrustN, boat.MaxThrustRateNs),
                Held(AngleDeg, before.AngleDeg, boat.MaxAngleDeg, boat.MaxAngleRateDegS), bowN);
        }

        double portN = Held(PortN, before.PortN, boat.MaxThrustN / 2, boat.MaxThrustRateNs / 2);
        double starboardN = Held(StarboardN, before.StarboardN, boat.MaxThrustN / 2, boat.MaxThrustRateNs / 2);
        return new Thrust(portN + starboardN, 0, bowN) { SplitN = portN - starboardN };
    }
}
