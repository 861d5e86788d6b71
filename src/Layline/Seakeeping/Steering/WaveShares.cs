using System.Runtime.CompilerServices;
using Layline.Numerics;

namespace Layline.Seakeeping.Steering;

/// <summary>
/// The variance of the roll when the phases are uncertain. An error δ turns a wave's share of the roll from a into a cos δ − b sin δ,
/// where b is its share a quarter of a cycle on, so each wave carries a phasor for a and another for b. The errors are independent, and
/// the waves' variances add. A ship's shares are four columns of floats, with one wave in each SIMD lane.
/// </summary>
internal sealed unsafe class WaveShares
{
    private readonly RollStepper _stepper;
    private readonly WaveSum _moment;

    // The variances of cos δ and sin δ, which are uncorrelated.
    private readonly float _ofCos, _ofSin;

    public WaveShares(RollStepper stepper)
    {
        (_stepper, _moment) = (stepper, stepper.Moment);
        double kept = stepper.Problem.Kept;
        (_ofCos, _ofSin) = ((float)((1 - kept) * (1 - kept) / 2), (float)((1 - (kept * kept)) / 2));
        Start = new float[4 * _moment.Count];
        for (int n = 0; n < stepper.Problem.Sea.Waves.Length; n++)
        {
            for (int part = 0; part < 2; part++)
            {
                var phasor = stepper.Settled(stepper.Problem.Sea.Waves[n], -part * Math.PI / 2);
                int at = (2 * part * _moment.Count) + n;
                (Start[at], Start[at + _moment.Count]) = ((float)phasor.Real, (float)phasor.Imaginary);
            }
        }
    }

    public float[] Start { get; }

    /// <summary>The vector width to use.</summary>
    public int Bits { get; init; } = Lanes.WidestBits;

    /// <summary>Takes the shares one step on, to a pose and a time. The moment is that of the given phases.</summary>
    public (double Moment, double Variance) Step(Span<float> shares, in ShipPose pose, double seconds) =>
        Bits == 512 ? Step<Lanes512>(shares, pose, seconds)
        : Bits == 256 ? Step<Lanes256>(shares, pose, seconds) : Step<Lanes128>(shares, pose, seconds);

    /// <summary>The derivatives of Σ weight × variance along a path, by each step's x, y and heading. Both begin at the start.</summary>
    public (double X, double Y, double Rad)[] Slopes(RollState[] path, double[] weights) =>
        Bits == 512 ? Slopes<Lanes512>(path, weights) : Bits == 256 ? Slopes<Lanes256>(path, weights) : Slopes<Lanes128>(path, weights);

    [MethodImpl(Lanes.Hot)]
    private (double, double) Step<T>(Span<float> shares, in ShipPose pose, double seconds)
        where T : struct, ILanes<T>
    {
        float* scratch = stackalloc float[Lanes.Most];
        (WaveSum moment, int count) = (_moment, _moment.Count);
        (WaveSum.Spot spot, Oscillator<T> ship) = (moment.SpotOf(pose, seconds), new(_stepper));
        T sum = 0, aSquares = 0, bSquares = 0;
        fixed (float* first = shares)
        {
            for (int n = 0; n < count; n += T.Count)
            {
                (T size, T cos, T sin) = moment.Term<T>(spot, n);
                T a = ship.Step(first + n, count, size * cos), b = ship.Step(first + n + (2 * count), count, size * sin);
                (sum, aSquares, bSquares) = (T.MulAdd(size, cos, sum), T.MulAdd(a, a, aSquares), T.MulAdd(b, b, bSquares));
            }
        }

        GC.KeepAlive(moment);
        return (WaveSum.Total(sum, scratch), WaveSum.Total((aSquares * _ofCos) + (bSquares * _ofSin), scratch));
    }

    /// <summary>By the adjoint, for one vector of waves at a time, so that the memory does not grow with the waves.</summary>
    [MethodImpl(Lanes.Hot)]
    private (double, double, double)[] Slopes<T>(RollState[] path, double[] weights)
        where T : struct, ILanes<T>
    {
        float* scratch = stackalloc float[4 * Lanes.Most];
        WaveSum.Spot[] spots = [.. path.Select((state, step) => _moment.SpotOf(state.Pose, step * _stepper.StepS))];
        var steps = new (T A, T B, T X, T Y, T Rad)[path.Length];
        var ship = new Oscillator<T>(_stepper);
        for (int n = 0; n < _moment.Count; n += T.Count)
        {
            for (int column = 0; column < 4; column++)
                Start.AsSpan((column * _moment.Count) + n, T.Count).CopyTo(new Span<float>(scratch + (column * T.Count), T.Count));
            for (int step = 1; step < path.Length; step++)
            {
                (T size, T cos, T sin) = _moment.Term<T>(spots[step], n);
                steps[step].A = ship.Step(scratch, T.Count, size * cos);
                steps[step].B = ship.Step(scratch + (2 * T.Count), T.Count, size * sin);
            }

            T aRate = 0, aAngle = 0, bRate = 0, bAngle = 0;
            for (int step = path.Length - 1; step > 0; step--)
            {
                ref (T A, T B, T X, T Y, T Rad) at = ref steps[step];
                T byA = ship.Back(ref aRate, ref aAngle, at.A * (float)(2 * _ofCos * weights[step]));
                T byB = ship.Back(ref bRate, ref bAngle, at.B * (float)(2 * _ofSin * weights[step]));
                (T x, T y, T rad) = _moment.TermSlopes(spots[step], n, byA, byB);
                (at.X, at.Y, at.Rad) = (at.X + x, at.Y + y, at.Rad + rad);
            }
        }

        var slopes = new (double, double, double)[path.Length];
        for (int step = 1; step < path.Length; step++)
        {
            slopes[step] =
                (WaveSum.Total(steps[step].X, scratch), WaveSum.Total(steps[step].Y, scratch), WaveSum.Total(steps[step].Rad, scratch));
        }

        GC.KeepAlive(this);
        return slopes;
    }

    /// <summary>The step of <see cref="RollStepper"/>, in lanes.</summary>
    [method: MethodImpl(Lanes.Inline)]
    private readonly struct Oscillator<T>(RollStepper stepper)
        where T : struct, ILanes<T>
    {
        private readonly T _real = (float)stepper.Decay.Real, _imaginary = (float)stepper.Decay.Imaginary;
        private readonly T _kick = (float)stepper.Kick, _lead = (float)stepper.Lead;

        /// <summary>Gives the roll. The phasor's angle lies <paramref name="stride"/> floats after its rate.</summary>
        [MethodImpl(Lanes.Inline)]
        public T Step(float* phasor, int stride, T moment)
        {
            T rate = T.Load(phasor), angle = T.Load(phasor + stride), next = T.MulAdd(_imaginary, rate, _real * angle);
            T.Store(phasor, T.MulAdd(_real, rate, _kick * moment) - (_imaginary * angle));
            T.Store(phasor + stride, next);
            return T.MulAdd(_lead, moment, next);
        }

        /// <summary>Takes the derivatives by the phasor one step back, and gives that by the step's moment.</summary>
        [MethodImpl(Lanes.Inline)]
        public T Back(ref T byRate, ref T byAngle, T byRoll)
        {
            (byRate, byAngle) = (T.MulAdd(_imaginary, byAngle, _real * byRate), T.MulAdd(_real, byAngle, byRoll) - (_imaginary * byRate));
            return T.MulAdd(_lead, byRoll, _kick * byRate);
        }
    }
}
