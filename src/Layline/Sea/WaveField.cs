using Layline.Geometry;
using Layline.Numerics;

namespace Layline.Sea;

/// <summary>A linear wave on deep water, whose surface is amplitude × cos(phase at a place and time).</summary>
/// <param name="AmplitudeM">Half its height.</param>
/// <param name="Frequency">In radians a second.</param>
/// <param name="Towards">The unit vector along which it travels.</param>
/// <param name="Phase">In radians, at the origin at time zero.</param>
internal readonly record struct Wave(double AmplitudeM, double Frequency, Vector Towards, double Phase)
{
    public const double Gravity = 9.81, LeastPeriodS = 1, MostPeriodS = 100, MostAmplitudeM = 20;

    /// <summary>In radians a metre.</summary>
    public double Number => Frequency * Frequency / Gravity;

    /// <summary>A wave as a user lists it.</summary>
    public static Wave Of(double amplitudeM, double periodS, double fromDeg, double phaseDeg) => new(
        Require.Between(amplitudeM, 0, MostAmplitudeM, "amplitudeM"),
        Math.Tau / Require.Between(periodS, LeastPeriodS, MostPeriodS, "periodS"),
        Travel(Require.Angle(fromDeg, "fromDeg")), Require.Angle(phaseDeg, "phaseDeg") * Earth.RadiansPerDeg);

    public static Vector Travel(double fromDeg) => new(-double.SinPi(fromDeg / 180), -double.CosPi(fromDeg / 180));

    public double PhaseAt(Vector place, double seconds) => (Number * Towards.Dot(place)) - (Frequency * seconds) + Phase;
}

/// <summary>A phase-resolved sea: a sum of waves, which gives the surface at every place and time.</summary>
internal sealed class WaveField
{
    public const int MostWaves = 4096;

    private const int Bands = 40, Sectors = 12;

    public WaveField(IEnumerable<Wave> waves)
    {
        Waves = [.. waves];
        if (Waves.Length is 0 or > MostWaves)
            throw Require.Fault("waves", $"has {Waves.Length} components. Give 1 to {MostWaves}.");
    }

    public Wave[] Waves { get; }

    /// <summary>The significant height.</summary>
    public double HeightM => Math.Sqrt(8 * Waves.Sum(wave => wave.AmplitudeM * wave.AmplitudeM));

    /// <summary>
    /// A JONSWAP spectrum with cos⁴ spreading: one wave at a random place in each band of frequency and sector of direction. The bands
    /// span 0.4 to 1.4 rad/s, which holds a peak period of 7 to 12 s. For other peaks they are scaled to follow it.
    /// </summary>
    public static WaveField Jonswap(double heightM, double peakPeriodS, double fromDeg, int seed)
    {
        Require.Between(heightM, 0, 20, "heightM");
        Require.Angle(fromDeg, "fromDeg");
        double peak = Math.Tau / Require.Between(peakPeriodS, 3, 25, "peakPeriodS"), scale = Math.Clamp(peakPeriodS, 7, 12) / peakPeriodS;
        var random = new SplitMix((ulong)Require.Between(seed, 0, int.MaxValue, "seed"));
        var waves = new Wave[Bands * Sectors];
        for (int n = 0; n < waves.Length; n++)
        {
            double frequency = scale * (0.4 + (0.025 * ((n / Sectors) + random.Uniform())));
            double offDeg = -90 + (15 * ((n % Sectors) + random.Uniform())), width = (frequency <= peak ? 0.07 : 0.09) * peak;
            double energy = Math.Pow(frequency, -5) * Math.Exp(-1.25 * Math.Pow(peak / frequency, 4))
                * Math.Pow(3.3, Math.Exp(-Math.Pow((frequency - peak) / width, 2) / 2)) * Math.Pow(double.CosPi(offDeg / 180), 4);
            waves[n] = new Wave(Math.Sqrt(energy), frequency, Wave.Travel(fromDeg - offDeg), Math.Tau * random.Uniform());
        }

        double factor = heightM / new WaveField(waves).HeightM;
        return new WaveField(waves.Select(wave => wave with { AmplitudeM = wave.AmplitudeM * factor }));
    }

    public double ElevationM(Vector place, double seconds)
    {
        double sum = 0;
        foreach (Wave wave in Waves)
            sum += wave.AmplitudeM * Math.Cos(wave.PhaseAt(place, seconds));
        return sum;
    }
}
