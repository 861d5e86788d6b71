using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Layline.Geometry;
using Layline.Numerics;
using Complex = System.Numerics.Complex;
using Floats = System.Numerics.Vector<float>;

namespace Layline.Seakeeping;

/// <summary>
/// A path's roll in many seas that differ by errors of phase, because the largest roll, unlike its mean square, has no closed form.
/// Every path meets the same seas.
/// </summary>
internal sealed class SampledSeas(RollProblem problem, int moments)
{
    // A multiple of every vector's length.
    private const int Seas = 400;

    private readonly float[] _rolls = new float[moments * Seas], _cosines = new float[Seas], _sines = new float[Seas];
    private SplitMix _random = new(1);

    /// <summary>Adds one wave, from its share of the roll at each moment.</summary>
    [MethodImpl(Lanes.Hot)]
    public void Add(Complex[] share)
    {
        for (int sea = 0; sea < Seas; sea++)
        {
            double error = problem.ArePhasesUnknown ? Math.Tau * _random.Uniform()
                : _random.Gaussians().X * problem.PhaseErrorDeg.GetValueOrDefault() * Earth.RadiansPerDeg;
            (_sines[sea], _cosines[sea]) = MathF.SinCos((float)error);
        }

        Span<Floats> rolls = Vectors(_rolls), cosines = Vectors(_cosines), sines = Vectors(_sines);
        for (int moment = 0, at = 0; moment < moments; moment++)
        {
            (Floats real, Floats imaginary) = (new((float)share[moment].Real), new((float)share[moment].Imaginary));
            for (int n = 0; n < cosines.Length; n++)
                rolls[at++] += (real * cosines[n]) - (imaginary * sines[n]);
        }
    }

    /// <summary>The roll that 19 seas in 20 never exceed.</summary>
    [MethodImpl(Lanes.Hot)]
    public double PeakDeg()
    {
        float[] peaks = new float[Seas];
        for (int n = 0; n < _rolls.Length; n++)
            peaks[n % Seas] = Math.Max(peaks[n % Seas], Math.Abs(_rolls[n]));
        Array.Sort(peaks);
        return peaks[Seas * 19 / 20];
    }

    private static Span<Floats> Vectors(float[] values) => MemoryMarshal.Cast<float, Floats>(values.AsSpan());
}
