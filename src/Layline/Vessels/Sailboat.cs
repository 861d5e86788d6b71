namespace Layline.Vessels;

/// <summary>How a sailing boat gathers and loses way.</summary>
public abstract class Sailboat
{
    private protected Sailboat()
    {
    }

    /// <summary>
    /// The boat of Dębski's <i>Simulation-based sailboat trajectory optimization using on-board heterogeneous computers</i>. Its
    /// acceleration is (c1·β − c2)·a² − k·v², for an apparent wind of speed a at β radians off the bow. That is a fit for sailing upwind.
    /// </summary>
    public static Sailboat LinearThrust(double c1, double c2, double k) => new LinearThrustBoat(c1, c2, k);

    /// <summary>A boat that settles at its polar's speed, and carries its way as one of its displacement would.</summary>
    public static Sailboat FromPolar(Polar polar, double displacementKg)
    {
        ArgumentNullException.ThrowIfNull(polar);
        return new PolarBoat(polar, displacementKg);
    }

    /// <summary>
    /// The rate of change of the speed through the water. The wind is that over the water, its angle runs from 0 to π, and the curvature
    /// is the track's, in radians a metre.
    /// </summary>
    internal abstract double Acceleration(double speedMs, double twsMs, double twaRad, double curvature);

    /// <summary>
    /// The share of its speed that the boat keeps through a corner of the track. The wind's angle before it, from −π to π, and the turn
    /// are both measured anticlockwise, so that their sum is the wind's angle after it.
    /// </summary>
    internal abstract double KeptInTurn(double twaRad, double turnRad);

    /// <summary>The speed at which the boat settles on a straight course.</summary>
    internal abstract double SteadyMs(double twsMs, double twaRad);
}
