using Layline.Geometry;

namespace Layline.Sea;

/// <summary>Wind or current over a plane. Derive from it for your own: it must be continuous, and safe to call on any thread.</summary>
public abstract class PlaneFlow
{
    /// <summary>No motion anywhere.</summary>
    public static PlaneFlow Still { get; } = Uniform(default);

    /// <summary>Whether it is the same everywhere, at any one time.</summary>
    internal virtual bool IsUniform => false;

    /// <summary>Whether it is the same at all times, at any one place.</summary>
    internal virtual bool IsSteady => false;

    /// <summary>About the size of its smallest feature, by which a table of it may be spaced. Infinity if none is known.</summary>
    internal virtual double FeatureM => double.PositiveInfinity;

    /// <summary>Likewise in time.</summary>
    internal virtual double FeatureS => double.PositiveInfinity;

    /// <summary>The same everywhere and always.</summary>
    public static PlaneFlow Uniform(Velocity velocity)
    {
        Require.Between(velocity.SpeedMs, 0, Velocity.MaxMs, "speedMs");
        return new Constant(velocity);
    }

    /// <summary>The velocity at a place, so many seconds after the start.</summary>
    public abstract Velocity At(PlanePoint place, double seconds);

    internal Vector At(Vector place, double seconds) => At(new PlanePoint(place), seconds).Vector;

    private sealed class Constant(Velocity velocity) : PlaneFlow
    {
        internal override bool IsUniform => true;

        internal override bool IsSteady => true;

        public override Velocity At(PlanePoint place, double seconds) => velocity;
    }
}
