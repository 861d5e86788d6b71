using System.Runtime.CompilerServices;
using Layline.Geometry;
using Layline.Numerics;

namespace Layline.Course;

/// <summary>
/// The papers' simulator: the Runge-Kutta-Fehlberg 4(5) method in time, in double precision, on the model in <see cref="Way"/>. It counts
/// its work, so it serves one thread.
/// </summary>
internal sealed class Simulator(CourseProblem course, double tolerance = Simulator.UsualTolerance)
{
    public const double UsualTolerance = 1e-6;

    // The last instants are extrapolated. Errors in the way are relative to at least LeastMs.
    private const double FirstStepS = 0.5, LandingS = 0.005, LeastStepS = 1e-6, LeastMs = 0.1;

    // A boat that gains less than this in Replay.CourseReplay.StalledS has stopped.
    private const double StalledM = 1;

    /// <summary>How often the force on the boat has been found: six times in a step.</summary>
    public long Evaluations { get; private set; }

    /// <summary>The time and the way at the curve's end. The time is infinite if the boat stops, or is not there by the deadline.</summary>
    [MethodImpl(Lanes.Hot)]
    public (double Seconds, double WayMs) Sail(in Curve curve, double seconds, double wayMs, double deadlineS = double.PositiveInfinity)
    {
        // X is the curve's parameter, and Y the way.
        var state = new Vector(0, wayMs);
        (double h, double progressS, double progress, double metre) = (FirstStepS, seconds, 0, StalledM / (curve.To - curve.From).Length);
        Vector k1 = Rates(curve, state, seconds);
        while (seconds - progressS < Replay.CourseReplay.StalledS && (seconds <= deadlineS || state.X > 1))
        {
            double leftS = (1 - state.X) / k1.X;
            if (Math.Abs(leftS) < LandingS)
                return (seconds + leftS, Math.Max(0, state.Y + (k1.Y * leftS)));
            h = leftS < 0 && double.IsFinite(leftS) ? Math.Max(leftS, -Math.Abs(h)) : Math.Min(Math.Abs(h), Math.Abs(leftS));
            Vector k2 = Rates(curve, state + (k1 * (h / 4)), seconds + (h / 4));
            Vector k3 = Rates(curve, state + (((k1 * 3) + (k2 * 9)) * (h / 32)), seconds + (h * 3 / 8));
            Vector k4 = Rates(curve, state + (((k1 * 1932) - (k2 * 7200) + (k3 * 7296)) * (h / 2197)), seconds + (h * 12 / 13));
            Vector k5 = Rates(curve, state + (((k1 * 8341) - (k2 * 32832) + (k3 * 29440) - (k4 * 845)) * (h / 4104)), seconds + h);
            Vector k6 = Rates(
                curve, state + (((k2 * 41040) - (k1 * 6080) - (k3 * 28352) + (k4 * 9295) - (k5 * 5643)) * (h / 20520)), seconds + (h / 2));
            Vector change = ((k1 * 33440) + (k3 * 146432) + (k4 * 142805) - (k5 * 50787) + (k6 * 10260)) * (h / 282150);
            Vector slip = ((k1 * 1045) - (k3 * 11264) - (k4 * 10985) + (k5 * 7524) + (k6 * 13680)) * (h / 376200);
            double error = Math.Max(Math.Abs(slip.X), Math.Abs(slip.Y) / Math.Max(state.Y, LeastMs)) / tolerance;
            if (double.IsNaN(error))
                break;
            if (error <= 1 || Math.Abs(h) < LeastStepS)
            {
                (state, seconds) = (new Vector(state.X + change.X, Math.Max(0, state.Y + change.Y)), seconds + h);
                k1 = Rates(curve, state, seconds);
                if (state.X > progress + metre)
                    (progressS, progress) = (seconds, state.X);
            }

            h *= Math.Clamp(0.9 * Math.Pow(error, -0.2), 0.2, 4);
        }

        return (double.PositiveInfinity, 0);
    }

    [MethodImpl(Lanes.Hot)]
    private Vector Rates(in Curve curve, Vector state, double seconds)
    {
        Evaluations++;
        double p = Math.Clamp(state.X, 0, 1);
        Vector tangent = curve.TangentAt(p);
        double perM = 1 / tangent.Length;
        Way way = Way.At(course, curve.At(p), tangent * perM, seconds, Math.Max(0, state.Y));
        double acceleration = way.Acceleration(course, curve.CurvatureAt(p));
        return new Vector(way.GroundMs * perM, state.Y > 0 ? acceleration : Math.Max(0, acceleration));
    }
}
