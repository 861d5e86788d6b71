using System.Runtime.CompilerServices;
using Layline.Geometry;
using Layline.Numerics;

namespace Layline.Sea;

/// <summary>A lasting change in the wind, everywhere at once.</summary>
/// <param name="AtS">When it begins.</param>
/// <param name="OverS">How long it takes, at least a second.</param>
/// <param name="VeerDeg">How far the wind turns clockwise.</param>
/// <param name="GainMs">How much it strengthens.</param>
public readonly record struct WindShift(double AtS, double OverS, double VeerDeg, double GainMs = 0)
{
    internal WindShift Checked() => new(Require.Between(AtS, 0, 1e6, "atS"), Require.Between(OverS, 1, 1e6, "overS"),
        Require.Angle(VeerDeg, "veerDeg"), Require.Between(GainMs, -50, 50, "gainMs"));
}

/// <summary>A swing of the wind's direction from side to side, as a sine in time.</summary>
/// <param name="AmplitudeDeg">How far it swings each way.</param>
/// <param name="PeriodS">The time of a whole swing.</param>
/// <param name="PhaseDeg">Where in the swing it starts. At 0 it is at its mean, and veering.</param>
public readonly record struct WindOscillation(double AmplitudeDeg, double PeriodS, double PhaseDeg = 0)
{
    internal WindOscillation Checked() => new(Require.Between(AmplitudeDeg, 0, 180, "amplitudeDeg"),
        Require.Between(PeriodS, 4, 1e6, "periodS"), Require.Angle(PhaseDeg, "phaseDeg"));
}

/// <summary>A round patch of stronger or lighter wind, which fades smoothly to nothing at its rim.</summary>
/// <param name="Centre">Where it is at the start.</param>
/// <param name="RadiusM">The distance to its rim.</param>
/// <param name="GainMs">The extra speed at its centre: negative for a lull.</param>
/// <param name="VeerDeg">How far the wind turns clockwise at its centre.</param>
/// <param name="DriftMs">How fast it travels down the mean wind.</param>
public readonly record struct Gust(PlanePoint Centre, double RadiusM, double GainMs, double VeerDeg = 0, double DriftMs = 0)
{
    internal Gust Checked() => new(Centre, Require.Between(RadiusM, 5, 1e5, "radiusM"), Require.Between(GainMs, -50, 50, "gainMs"),
        Require.Angle(VeerDeg, "veerDeg"), Require.Between(DriftMs, 0, 50, "driftMs"));
}

/// <summary>How the wind changes for each kilometre from the origin in one direction.</summary>
/// <param name="TowardsDeg">That direction.</param>
/// <param name="GainMsPerKm">How much it strengthens.</param>
/// <param name="VeerDegPerKm">How far it turns clockwise.</param>
public readonly record struct WindGradient(double TowardsDeg, double GainMsPerKm, double VeerDegPerKm = 0)
{
    internal WindGradient Checked() => new(Require.Angle(TowardsDeg, "towardsDeg"),
        Require.Between(GainMsPerKm, -100, 100, "gainMsPerKm"), Require.Angle(VeerDegPerKm, "veerDegPerKm"));
}

/// <summary>Wind as a racer describes it: a mean, and features whose changes of speed and direction add up.</summary>
/// <param name="speedMs">The mean speed.</param>
/// <param name="fromDeg">The mean direction.</param>
public sealed class ShiftyWind(double speedMs, double fromDeg) : PlaneFlow
{
    private const int MaxFeatures = 200;

    private readonly double _speedMs = Require.Between(speedMs, 0, Velocity.MaxMs, "speedMs"), _fromDeg = Require.Angle(fromDeg, "fromDeg");
    private readonly Vector _downwind = Velocity.From(fromDeg, 1).Vector;
    private readonly WindShift[] _shifts = [];
    private readonly WindOscillation[] _oscillations = [];
    private readonly Gust[] _gusts = [];
    private readonly Vector _perKm;

    /// <summary>Lasting changes: at most 200.</summary>
    public IReadOnlyList<WindShift> Shifts { get => _shifts; init => _shifts = Few(value, "shifts", one => one.Checked()); }

    /// <summary>Swings: at most 200.</summary>
    public IReadOnlyList<WindOscillation> Oscillations
    {
        get => _oscillations;
        init => _oscillations = Few(value, "oscillations", one => one.Checked());
    }

    /// <summary>Gusts and lulls: at most 200.</summary>
    public IReadOnlyList<Gust> Gusts { get => _gusts; init => _gusts = Few(value, "gusts", one => one.Checked()); }

    /// <summary>A steady change across the course.</summary>
    public WindGradient Gradient { get; init => (field, _perKm) = (value.Checked(), Velocity.Towards(value.TowardsDeg, 1e-3).Vector); }

    internal override bool IsUniform => _gusts.Length == 0 && Gradient is { GainMsPerKm: 0, VeerDegPerKm: 0 };

    internal override bool IsSteady => double.IsInfinity(FeatureS);

    internal override double FeatureM => Least(_gusts, gust => gust.RadiusM, 45_000 / Math.Abs(Gradient.VeerDegPerKm));

    internal override double FeatureS => Least(_shifts, shift => shift.OverS,
        Least(_oscillations, swing => swing.PeriodS / 4, Least(_gusts, gust => gust.RadiusM / gust.DriftMs, double.PositiveInfinity)));

    /// <inheritdoc/>
    [MethodImpl(Lanes.Hot)]
    public override Velocity At(PlanePoint place, double seconds)
    {
        double km = place.Vector.Dot(_perKm), speed = _speedMs + (km * Gradient.GainMsPerKm);
        double from = _fromDeg + (km * Gradient.VeerDegPerKm);
        foreach (WindShift shift in _shifts)
        {
            double done = Math.Clamp((seconds - shift.AtS) / shift.OverS, 0, 1), share = done * done * (3 - (2 * done));
            (speed, from) = (speed + (share * shift.GainMs), from + (share * shift.VeerDeg));
        }

        foreach (WindOscillation swing in _oscillations)
            from += swing.AmplitudeDeg * double.SinPi((2 * seconds / swing.PeriodS) + (swing.PhaseDeg / 180));
        foreach (Gust gust in _gusts)
        {
            Vector offset = place.Vector - gust.Centre.Vector - (_downwind * (gust.DriftMs * seconds));
            double within = Math.Max(0, 1 - (offset.Dot(offset) / (gust.RadiusM * gust.RadiusM))), share = within * within;
            (speed, from) = (speed + (share * gust.GainMs), from + (share * gust.VeerDeg));
        }

        return Velocity.From(from, Math.Clamp(speed, 0, Velocity.MaxMs));
    }

    // Not by LINQ, which a new process would have to compile for each of these types.
    private static double Least<T>(T[] features, Func<T, double> of, double least)
    {
        foreach (T feature in features)
            least = Math.Min(least, of(feature));
        return least;
    }

    private static T[] Few<T>(IReadOnlyList<T> features, string key, Func<T, T> check) => features.Count <= MaxFeatures
        ? Array.ConvertAll<T, T>([.. features], one => check(one))
        : throw Require.Fault(key, $"has {features.Count} entries. Give at most {MaxFeatures}, or use a grid.");
}
