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

    private const double GoldenShare = 0.6180339887498949;

    // If the waves are a draw from a spectrum, an even sample of that.
    private Func<WaveField>? _even;

    public WaveField(IEnumerable<Wave> waves)
    {
        Waves = [.. waves];
        if (Waves.Length is 0 or > MostWaves)
            throw Require.Fault("waves", $"has {Waves.Length} components. Give 1 to {MostWaves}.");
    }

    public Wave[] Waves { get; }

    /// <summary>If the waves are a sample of a spectrum, the period below which they leave it out.</summary>
    public double? CutOffS { get; private init; }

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
        Require.Between(peakPeriodS, 3, 25, "peakPeriodS");
        var random = new SplitMix((ulong)Require.Between(seed, 0, int.MaxValue, "seed"));
        WaveField sea = Sample(heightM, peakPeriodS, fromDeg, _ => (random.Uniform(), random.Uniform(), random.Uniform()));
        sea._even = () => Sample(heightM, peakPeriodS, fromDeg, band => (0.5, (0.5 + (band * GoldenShare)) % 1, 0));
        return sea;
    }

    /// <summary>
    /// The sea when nothing is known of its phases. A random draw from a spectrum rolls a ship up to a tenth more or less on one heading
    /// than the spectrum does, and a search would take that luck for a gain. So it gives way to an even sample, whose directions are
    /// staggered from band to band.
    /// </summary>
    public WaveField WithoutPhases() => _even?.Invoke() ?? new WaveField(Waves.Select(wave => wave with { Phase = 0 }));

    public double ElevationM(Vector place, double seconds)
    {
        double sum = 0;
        foreach (Wave wave in Waves)
            sum += wave.AmplitudeM * Math.Cos(wave.PhaseAt(place, seconds));
        return sum;
    }

    /// <summary>For each wave of a band, <paramref name="place"/> gives its shares of the band, the sector and a cycle.</summary>
    private static WaveField Sample(double heightM, double peakPeriodS, double fromDeg, Func<int, (double, double, double)> place)
    {
        double peak = Math.Tau / peakPeriodS, scale = Math.Clamp(peakPeriodS, 7, 12) / peakPeriodS;
        var waves = new Wave[Bands * Sectors];
        for (int n = 0; n < waves.Length; n++)
        {
            (double inBand, double inSector, double inCycle) = place(n / Sectors);
            double frequency = scale * (0.4 + (0.025 * ((n / Sectors) + inBand)));
            double offDeg = -90 + (15 * ((n % Sectors) + inSector)), width = (frequency <= peak ? 0.07 : 0.09) * peak;
            double energy = Math.Pow(frequency, -5) * Math.Exp(-1.25 * Math.Pow(peak / frequency, 4))
                * Math.Pow(3.3, Math.Exp(-Math.Pow((frequency - peak) / width, 2) / 2)) * Math.Pow(double.CosPi(offDeg / 180), 4);
            waves[n] = new Wave(Math.Sqrt(energy), frequency, Wave.Travel(fromDeg - offDeg), Math.Tau * inCycle);
        }

        double factor = heightM / new WaveField(waves).HeightM;
        return new WaveField(waves.Select(wave => wave with { AmplitudeM = wave.AmplitudeM * factor }))
        {
            CutOffS = Math.Tau / (scale * (0.4 + (0.025 * Bands))),
        };
    }
}
