using System.Runtime.CompilerServices;
using Layline.Geometry;
using Layline.Numerics;
using Layline.Sea;
using Complex = System.Numerics.Complex;

namespace Layline.Vessels;

/// <summary>
/// A ship at constant speed that rolls as a damped oscillator: φ″ + 2ζωφ′ + ω²φ = the waves' moment, with φ in radians to starboard.
/// The defaults are those of the S-175 container ship.
/// </summary>
internal sealed record Ship
{
    // The wave slope is averaged over 20 m of the S-175's 175.
    private const double AveragedShare = 20.0 / 175;

    public double SpeedMs { get; init => field = Require.Between(value, 0.5, 30, "speedMs"); } = 10;

    public double TurnRadiusM { get; init => field = Require.Between(value, 10, 5000, "turnRadiusM"); } = 300;

    public double RollPeriodS { get; init => field = Require.Between(value, 3, 60, "rollPeriodS"); } = 18.1;

    /// <summary>As a fraction of critical damping.</summary>
    public double RollDamping { get; init => field = Require.Between(value, 0.01, 0.9, "rollDamping"); } = 0.1;

    /// <summary>A factor on all roll, for calibration.</summary>
    public double Gain { get; init => field = Require.Between(value, 0.01, 100, "gain"); } = 1;

    public double LengthM { get; init => field = Require.Between(value, 2, 500, "lengthM"); } = 175;

    public double DraughtM { get; init => field = Require.Between(value, 0.1, 30, "draughtM"); } = 9.5;

    /// <summary>The effective wave slope coefficient of the weather criterion: 0.73 + 0.6 (KG − draught) / draught.</summary>
    public double SlopeFactor { get; init => field = Require.Between(value, 0.1, 2, "slopeFactor"); } = 0.733;

    /// <summary>The steady roll on straight courses, which takes the place of length, draught and slope factor.</summary>
    public RollResponse? Response { get; init; }

    /// <summary>In radians a second.</summary>
    public double NaturalFrequency => Math.Tau / RollPeriodS;

    /// <summary>The frequency at which a wave is met, which is negative if the ship overtakes it.</summary>
    public double Encounter(in Wave wave, Vector ahead) => wave.Frequency - (wave.Number * SpeedMs * wave.Towards.Dot(ahead));

    /// <summary>
    /// A wave's moment is the real part of this times exp(i × its phase). For a table it is the moment that would give the table's roll,
    /// so that a straight course matches the table and roll still carries through a turn.
    /// </summary>
    [MethodImpl(Lanes.Hot)]
    public Complex Moment(in Wave wave, Vector ahead)
    {
        double along = wave.Towards.Dot(ahead), across = ahead.Cross(wave.Towards), scale = Gain * wave.AmplitudeM;
        if (Response is not null)
        {
            Complex roll = Complex.Conjugate(Response.At(Math.Atan2(Math.Abs(across), along) / Earth.RadiansPerDeg, wave.Frequency));
            return (across < 0 ? -scale : scale) * roll * Stiffness(wave, ahead);
        }

        double k = wave.Number, averaged = AveragedShare * LengthM * k * along, natural = NaturalFrequency;
        double slope = k * across * SlopeFactor * Math.Exp(-((DraughtM * k) + (averaged * averaged)) / 2);
        return new Complex(0, scale * natural * natural * slope);
    }

    /// <summary>The roll that a wave settles to on a straight course, in the form of <see cref="Moment"/>.</summary>
    [MethodImpl(Lanes.Hot)]
    public Complex SteadyRoll(in Wave wave, Vector ahead) => Moment(wave, ahead) / Stiffness(wave, ahead);

    [MethodImpl(Lanes.Inline)]
    private Complex Stiffness(in Wave wave, Vector ahead)
    {
        double met = Encounter(wave, ahead), natural = NaturalFrequency;
        return new Complex((natural * natural) - (met * met), -2 * RollDamping * natural * met);
    }
}
