using System.Runtime.CompilerServices;
using Layline.Numerics;

namespace Layline.Course.Grid;

/// <summary>Sails a boat in each SIMD lane along its own straight segment. It keeps no state, so threads may share it.</summary>
/// <remarks>
/// A boat settles within metres, so an explicit method would need hundreds of steps on a segment. This one is exponential (ETD2RK): it
/// follows the way's relaxation exactly for a force that is linear in it, and corrects by what the force turns out to be at the step's end.
/// A settled boat in steady wind crosses any segment in one step.
/// </remarks>
internal sealed unsafe class SegmentIntegrator(GridCourse grid)
{
    /// <summary>A step changes the way by at most a share of its scale, and lasts a few relaxation times until it has settled.</summary>
    public const float Change = 0.25f, Relaxations = 3, Settling = 0.02f;

    /// <summary>What is left of a segment is extrapolated once it is under this share of the last step.</summary>
    public const float Landing = 0.05f;

    public const float Tiny = 1e-9f;
    public const int MostSteps = 10_000;

    // The compiler stops inlining vector operators once a method is large, so the parts of a step are kept apart.
    private const MethodImplOptions Call = Lanes.Hot | MethodImplOptions.NoInlining;

    private readonly CourseTables _tables = grid.Tables;
    private readonly GridScales _scales = grid.Scales;

    /// <summary>Sails the boats to their segments' ends. One that stops, or cannot meet its deadline, takes an infinite time.</summary>
    [MethodImpl(Lanes.Hot)]
    public void Sail<T>(ref BoatLanes<T> boats, float stoppedMs, float patienceS)
        where T : struct, ILanes<T>
    {
        T sailing = boats.Sailing, left = boats.LengthM, seconds = boats.Seconds, way = boats.Way, giveUp = seconds + patienceS;
        T endS = float.PositiveInfinity, endWay = 0, endAhead = 0, endAbeam = 0;
        Probe(ref boats, 0, seconds);
        T force = boats.Force;
        for (int steps = 0; steps < MostSteps && T.Bits(sailing) != 0; steps++)
        {
            // A boat with no way is not driven astern.
            T damping = boats.Damping, fair = boats.Fair, least = (way > 0) & -GridScales.Endless;
            force = T.Max(force, least);
            T h = StepS(way, way + fair, force, damping, T.Min(left, _scales.StepM)) & sailing;

            // The functions φ of the method, for exp(−z) ≈ 1 / (1 + z + z²/2 + z³/6).
            T z = h * damping, lower = T.MulAdd(T.MulAdd(z, 1f / 6, 0.5f), z, 1), share = h / T.MulAdd(lower, z, 1);
            T first = lower * share, second = T.MulAdd(T.MulAdd(z, 1f / 6, 1f / 3), z, 0.5f) * share;
            T third = T.MulAdd(z + 1, z, 2) * share * (1f / 12);

            T unbounded = T.MulAdd(first, force, way), guess = T.Max(unbounded, 0), mean = T.MulAdd(second, force, way + fair);
            boats.Way = guess;
            seconds += h;
            Probe(ref boats, T.MulAdd(T.Max(mean, 0), h, boats.LengthM - left), seconds);
            T surprise = T.MulAdd(damping, guess - way, T.Max(boats.Force, least) - force);
            way = T.Max(T.MulAdd(second, surprise, unbounded), 0);
            force = T.MulAdd(boats.Damping, guess - way, boats.Force);
            mean = T.Max(T.MulAdd(third, surprise, T.MulAdd(boats.Fair - fair, 0.5f, mean)), 0);
            left -= mean * h;

            T ground = way + boats.Fair, landed = sailing & (left < mean * h * Landing);
            T lastS = left / T.Max(ground, T.MulAdd(mean, 0.5f, Tiny));
            endS = T.Select(landed, seconds + lastS, endS);
            endWay = T.Select(landed, way + (force * lastS / T.MulAdd(T.Abs(lastS), boats.Damping, 1)), endWay);
            endAhead = T.Select(landed, boats.Ahead, endAhead);
            endAbeam = T.Select(landed, boats.Abeam, endAbeam);
            left = T.Max(left, 0);
            T moving = (ground > stoppedMs) | (force > (T.Max((T)stoppedMs - ground, 0) * boats.Damping)) | (seconds < giveUp);
            sailing = T.Select(landed, 0, sailing & moving & (T.MulAdd(left, 1 / _scales.TopMs, seconds) < boats.Deadline));
        }

        boats.Seconds = endS;
        boats.Way = T.Max(endWay, 0);
        boats.Ahead = endAhead;
        boats.Abeam = endAbeam;
    }

    /// <summary>The longest step that is accurate, and that goes no farther than some distance.</summary>
    [MethodImpl(Lanes.Inline)]
    private T StepS<T>(T way, T ground, T force, T damping, T reachM)
        where T : struct, ILanes<T>
    {
        T scale = T.MulAdd(T.Max(force, 0), 2 * _scales.CarryM, T.MulAdd(way, way, 1e-3f)), change = T.Sqrt(scale) * Change;
        T changing = change / T.Max(T.Abs(force) - (change * damping), Tiny);
        T settling = T.Max((T)Relaxations / damping, scale * damping * Settling / T.MulAdd(force, force, Tiny * Tiny));

        // The distance in a time h is close to ground·h + force·h² / (2 + damping·h), which makes a quadratic in h.
        T a = T.MulAdd(ground, damping, force), b = (ground * 2) - (reachM * damping);
        T root = T.Sqrt(T.Max(T.MulAdd(b, b, a * reachM * 8), 0)), rising = b > 0;
        T reaching = T.Select(rising, reachM * 4, root - b) / T.Max(T.Select(rising, b + root, a * 2), Tiny);
        return T.Min(T.Min(changing, settling), T.Min(reaching, Math.Min(_scales.StepS, 1e6f)));
    }

    /// <summary>Finds the force on the boats at their way, some distance along their segments.</summary>
    [MethodImpl(Call)]
    public void Probe<T>(ref BoatLanes<T> boats, T distanceM, T seconds)
        where T : struct, ILanes<T>
    {
        Sample(ref boats, T.MulAdd(boats.AlongX, distanceM, boats.X), T.MulAdd(boats.AlongY, distanceM, boats.Y), seconds + boats.ClockS);

        // In a current the heading changes with the way, so the slope of the force is found by steering afresh for a little more.
        T way = boats.Way, nudge = T.MulAdd(way, 0.01f, 0.002f), slope = way * (1 / _scales.CarryM);
        bool isDragAlone = !_tables.Boat.IsLinear && _tables.Current.MostMs == 0;
        T more = isDragAlone ? 0 : Force(ref boats, way + nudge), force = boats.Force = Force(ref boats, way);
        boats.Damping = T.Max(isDragAlone ? slope : (force - more) / nudge, nudge * (20 / _scales.CarryM));
    }

    [MethodImpl(Call)]
    private void Sample<T>(ref BoatLanes<T> boats, T x, T y, T seconds)
        where T : struct, ILanes<T> => _tables.Flows(
            x, y, seconds, boats.AlongX, boats.AlongY, boats.Index, out boats.East, out boats.North, out boats.Cross, out boats.Fair);

    [MethodImpl(Call)]
    private T Force<T>(ref BoatLanes<T> boats, T way)
        where T : struct, ILanes<T>
    {
        _tables.Steer(boats.AlongX, boats.AlongY, way, boats.East, boats.North, boats.Cross, out T ahead, out T abeam);
        boats.Ahead = ahead;
        boats.Abeam = abeam;
        T speed = _tables.Current.MostMs > 0 ? T.Sqrt(T.MulAdd(way, way, boats.Cross * boats.Cross)) : way;
        return _tables.Boat.Acceleration(speed, ahead, T.Abs(abeam), 0, boats.Index);
    }
}
