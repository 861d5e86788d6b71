using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Layline.Geometry;
using Layline.Numerics;
using Layline.Sea;
using Complex = System.Numerics.Complex;

namespace Layline.Seakeeping;

/// <summary>
/// The searches' inner loop: the real part of Σ weight(heading) × exp(i × phase), in degrees, with one wave in each SIMD lane. The weights
/// are tabulated by heading as a signed size and a shift of phase, so that a wave costs one cosine. Places are measured from the start,
/// so single precision keeps a phase within about 0.001 rad over 22 km.
/// </summary>
internal sealed unsafe class WaveSum
{
    private const int Headings = 240, Columns = 3;

    private readonly PinnedFloats _waves, _weights;
    private readonly Vector _origin;
    private readonly int _count;

    public WaveSum(RollProblem problem, Weight weight)
    {
        Wave[] waves = problem.Sea.Waves;
        (_origin, _count) = (problem.Start.Vector, Lanes.Pad(waves.Length));
        (_waves, _weights) = (new PinnedFloats(Columns * _count), new PinnedFloats(2 * (Headings + 1) * _count));
        for (int n = 0; n < waves.Length; n++)
        {
            Wave wave = waves[n];
            Vector number = wave.Towards * wave.Number;
            ReadOnlySpan<double> radians = [number.X, number.Y, -wave.Frequency];
            for (int column = 0; column < Columns; column++)
                _waves.Start[(column * _count) + n] = (float)(radians[column] / Math.Tau);
        }

        for (int row = 0; row <= Headings; row++)
            Tabulate(waves, weight, row);
    }

    public delegate Complex Weight(in Wave wave, Vector ahead);

    /// <summary>The vector width to use.</summary>
    public int Bits { get; init; } = Lanes.WidestBits;

    /// <summary>The waves, with the silent ones that fill the last vector.</summary>
    public int Count => _count;

    [MethodImpl(Lanes.Inline)]
    public double At(in ShipPose pose, double seconds) =>
        Bits == 512 ? Sum<Lanes512>(pose, seconds) : Bits == 256 ? Sum<Lanes256>(pose, seconds) : Sum<Lanes128>(pose, seconds);

    /// <summary>The sum's derivatives by x, y and heading.</summary>
    public (double X, double Y, double Rad) SlopesAt(in ShipPose pose, double seconds) =>
        Bits == 512 ? Slopes<Lanes512>(pose, seconds) : Bits == 256 ? Slopes<Lanes256>(pose, seconds) : Slopes<Lanes128>(pose, seconds);

    [MethodImpl(Lanes.Inline)]
    public Spot SpotOf(in ShipPose pose, double seconds) =>
        new(_waves.Start, Row(pose.Rad, out float fraction), fraction, (float)(pose.At.X - _origin.X), (float)(pose.At.Y - _origin.Y),
            (float)seconds);

    /// <summary>One vector of the waves apart, from the <paramref name="first"/>: each is size × (cos + i sin).</summary>
    [MethodImpl(Lanes.Inline)]
    public (T Size, T Cos, T Sin) Term<T>(in Spot spot, int first)
        where T : struct, ILanes<T>
    {
        float* row = spot.Row + first;
        T shift = Lanes.Lerp<T>(T.Load(row + _count), T.Load(row + (3 * _count)), spot.Fraction);
        T turns = Turns<T>(spot.Waves + first, _count, spot.X, spot.Y, spot.Seconds, shift);
        return (Lanes.Lerp<T>(T.Load(row), T.Load(row + (2 * _count)), spot.Fraction), Cos(turns), Cos(turns - 0.25f));
    }

    /// <summary>Derivatives by x, y and heading, from those by the real and imaginary parts of a <see cref="Term"/>.</summary>
    [MethodImpl(Lanes.Inline)]
    public (T X, T Y, T Rad) TermSlopes<T>(in Spot spot, int first, T byReal, T byImaginary)
        where T : struct, ILanes<T>
    {
        float* row = spot.Row + first, wave = spot.Waves + first;
        (T size, T cos, T sin) = Term<T>(spot, first);
        T bySize = (byReal * cos) + (byImaginary * sin), byTurns = ((byImaginary * cos) - (byReal * sin)) * size * MathF.Tau;
        T byRow = (bySize * (T.Load(row + (2 * _count)) - T.Load(row))) + (byTurns * (T.Load(row + (3 * _count)) - T.Load(row + _count)));
        return (byTurns * T.Load(wave), byTurns * T.Load(wave + _count), byRow * (Headings / MathF.Tau));
    }

    [MethodImpl(Lanes.Inline)]
    public static double Total<T>(T lanes, float* scratch)
        where T : struct, ILanes<T>
    {
        T.Store(scratch, lanes);
        Vector128<float> sum = Vector128.Load(scratch);
        for (int n = 4; n < T.Count; n += 4)
            sum += Vector128.Load(scratch + n);
        return Vector128.Sum(sum);
    }

    [MethodImpl(Lanes.Inline)]
    private static T Turns<T>(float* wave, int count, T x, T y, T t, T shift)
        where T : struct, ILanes<T> =>
        T.MulAdd(T.Load(wave), x, T.MulAdd(T.Load(wave + count), y, T.MulAdd(T.Load(wave + (2 * count)), t, shift)));

    [MethodImpl(Lanes.Inline)]
    private static T Cos<T>(T turns)
        where T : struct, ILanes<T> => Lanes.Sin(T.MulAdd(T.Abs(turns - T.Floor(turns) - 0.5f), MathF.Tau, -MathF.PI / 2));

    [MethodImpl(Lanes.Hot)]
    private void Tabulate(Wave[] waves, Weight weight, int row)
    {
        Vector ahead = new ShipPose(default, row * Math.Tau / Headings).Ahead;
        float* sizes = _weights.Start + (2 * row * _count), shifts = sizes + _count;
        for (int n = 0; n < waves.Length; n++)
        {
            // A weight too small to matter would be denormal in single precision, which is slow. It has no phase, and borrows one.
            Complex value = weight(waves[n], ahead);
            double size = Math.Sqrt((value.Real * value.Real) + (value.Imaginary * value.Imaginary)) / Earth.RadiansPerDeg;
            float* before = row == 0 ? shifts + n : shifts + n - (2 * _count);
            if (size < 1e-18)
            {
                shifts[n] = *before;
                continue;
            }

            // Half turns go into the sign, so that the shift is smooth where the weight passes through zero.
            double turns = (value.Phase + waves[n].PhaseAt(_origin, 0)) / Math.Tau, halves = Math.Round(2 * (turns - *before));
            (sizes[n], shifts[n]) = ((float)(((long)halves & 1) == 0 ? size : -size), (float)(turns - (halves / 2)));
            if (*(before - _count) == 0)
                *before = shifts[n];
        }
    }

    [MethodImpl(Lanes.Inline)]
    private float* Row(double rad, out float fraction)
    {
        double turns = rad * (1 / Math.Tau), place = (turns - Math.Floor(turns)) * Headings;
        int row = Math.Min((int)place, Headings - 1);
        fraction = (float)(place - row);
        return _weights.Start + (2 * row * _count);
    }

    [MethodImpl(Lanes.Hot)]
    private double Sum<T>(in ShipPose pose, double seconds)
        where T : struct, ILanes<T>
    {
        int count = _count;
        float* scratch = stackalloc float[Lanes.Most];
        float* row = Row(pose.Rad, out float fraction), wave = _waves.Start;
        T x = (float)(pose.At.X - _origin.X), y = (float)(pose.At.Y - _origin.Y), t = (float)seconds, between = fraction, sum = 0;
        for (float* end = wave + count; wave < end; wave += T.Count, row += T.Count)
        {
            T shift = Lanes.Lerp(T.Load(row + count), T.Load(row + (3 * count)), between);
            sum = T.MulAdd(Lanes.Lerp(T.Load(row), T.Load(row + (2 * count)), between), Cos(Turns(wave, count, x, y, t, shift)), sum);
        }

        GC.KeepAlive(this);
        return Total(sum, scratch);
    }

    [MethodImpl(Lanes.Hot)]
    private (double, double, double) Slopes<T>(in ShipPose pose, double seconds)
        where T : struct, ILanes<T>
    {
        int count = _count;
        float* scratch = stackalloc float[Lanes.Most];
        float* row = Row(pose.Rad, out float fraction), wave = _waves.Start;
        T x = (float)(pose.At.X - _origin.X), y = (float)(pose.At.Y - _origin.Y), t = (float)seconds, byX = 0, byY = 0, byRow = 0;
        for (float* end = wave + count; wave < end; wave += T.Count, row += T.Count)
        {
            T size = T.Load(row), shift = T.Load(row + count);
            T sizeRise = T.Load(row + (2 * count)) - size, shiftRise = T.Load(row + (3 * count)) - shift;
            T turns = Turns(wave, count, x, y, t, T.MulAdd(shiftRise, fraction, shift));
            T byTurns = T.MulAdd(sizeRise, fraction, size) * Cos(turns + 0.25f) * MathF.Tau;
            byX = T.MulAdd(byTurns, T.Load(wave), byX);
            byY = T.MulAdd(byTurns, T.Load(wave + count), byY);
            byRow += (sizeRise * Cos(turns)) + (byTurns * shiftRise);
        }

        GC.KeepAlive(this);
        return (Total(byX, scratch), Total(byY, scratch), Headings / Math.Tau * Total(byRow, scratch));
    }

    /// <summary>A pose and a time, as the tables know them. It is good for as long as the sum is reachable.</summary>
    public readonly struct Spot(float* waves, float* row, float fraction, float x, float y, float seconds)
    {
        public readonly float* Waves = waves, Row = row;
        public readonly float Fraction = fraction, X = x, Y = y, Seconds = seconds;
    }
}
