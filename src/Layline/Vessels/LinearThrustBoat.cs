namespace Layline.Vessels;

/// <summary>See <see cref="Sailboat.LinearThrust"/>. The equations are 8 and 13 of that paper.</summary>
internal sealed class LinearThrustBoat : Sailboat
{
    /// <summary>A turn whose cosine is at least the first is free, and one whose cosine is at most the second stops the boat.</summary>
    public const double FreeCos = 0.98, StoppingCos = 0.5;

    public LinearThrustBoat(double c1, double c2, double k)
    {
        (C1, C2, K) = (Require.Between(c1, 1e-5, 1, "c1"), Require.Between(c2, 0, 1, "c2"), Require.Between(k, 1e-3, 10, "k"));
        if (K <= (C1 * Math.PI) - C2)
            throw Require.Fault("k", "is so small that drag need never balance thrust. Give more than π·c1 − c2.");
    }

    public double C1 { get; }

    public double C2 { get; }

    public double K { get; }

    internal override double Acceleration(double speedMs, double twsMs, double twaRad, double curvature)
    {
        (double sin, double cos) = Math.SinCos(twaRad);
        double abeam = speedMs * sin, along = twsMs + (speedMs * cos), apparentRad = twaRad - Math.Atan2(abeam, along);
        return (((C1 * apparentRad) - C2) * ((abeam * abeam) + (along * along))) - (K * speedMs * speedMs);
    }

    internal override double KeptInTurn(double twaRad, double turnRad) =>
        Math.Cos(turnRad) is var cos && cos >= FreeCos ? 1 : cos > StoppingCos ? cos * cos * cos * cos : 0;

    internal override double SteadyMs(double twsMs, double twaRad)
    {
        // Speeds scale with the wind, so the root is sought in a wind of one.
        double low = 0, high = 1;
        while (Acceleration(high, 1, twaRad, 0) > 0)
            high *= 2;
        for (int halving = 0; halving < 48; halving++)
            (low, high) = Acceleration((low + high) / 2, 1, twaRad, 0) > 0 ? ((low + high) / 2, high) : (low, (low + high) / 2);
        return low * twsMs;
    }
}
