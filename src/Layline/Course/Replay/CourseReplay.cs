using Layline.Geometry;
using Layline.Passage;
using Layline.Passage.Costing.Rules;
using Layline.Sea;

namespace Layline.Course.Replay;

/// <summary>
/// Sails a line in double precision, with none of the searches' tables or integrators, and logs it. Each step of the classical
/// Runge-Kutta method is checked against two of half its length.
/// </summary>
internal sealed class CourseReplay
{
    /// <summary>A boat that makes no progress for this long is stopped for good.</summary>
    public const double StalledS = 600;

    private const double Tolerance = 1e-7, LongestStepS = 1, StalledM = 1;

    // A point is logged once the boat has gone a metre and either turned or sailed on by this much.
    private const double LogM = 1, LogS = 1, LogSine = 0.05;

    private readonly CourseProblem _course;
    private readonly List<CoursePoint> _track = [];
    private Curve _piece;
    private double _seconds, _stepS = 0.1, _side, _windwardness;

    private CourseReplay(CourseProblem course) => _course = course;

    /// <summary>The track along pieces laid end to end, or null if the boat stops.</summary>
    public static List<CoursePoint>? Sail(CourseProblem course, IReadOnlyList<Curve> line)
    {
        var replay = new CourseReplay(course);
        var state = new State(0, course.StartSpeedMs, 0);
        for (int n = 0; n < line.Count; n++)
        {
            if (n > 0)
            {
                Vector before = line[n - 1].ToTangent, after = line[n].FromTangent;
                double turn = Math.Atan2(before.Cross(after), before.Dot(after));
                state = state with { WayMs = state.WayMs * course.Boat.KeptInTurn(replay.WayAt(state, replay._seconds).TwaRad, turn) };
            }

            replay._piece = line[n];
            if (replay.SailPiece(state with { Parameter = 0 }) is not { } end)
                return null;
            state = end;
        }

        replay.Log(state);
        return replay._track;
    }

    private State? SailPiece(State state)
    {
        Log(state);
        (double progressS, double progressM, double size, Vector logged) =
            (_seconds, state.DistanceM, (_piece.To - _piece.From).Length, _piece.FromTangent.Unit);
        while (_seconds - progressS < StalledS)
        {
            State whole = Step(state, _seconds, _stepS);
            State next = Step(Step(state, _seconds, _stepS / 2), _seconds + (_stepS / 2), _stepS / 2);
            double error = Math.Abs(next.WayMs - whole.WayMs) + (Math.Abs(next.Parameter - whole.Parameter) * size), stepS = _stepS;
            if (double.IsNaN(error))
                return null;
            _stepS = Math.Min(LongestStepS, stepS * Math.Clamp(0.8 * Math.Pow(15 * Tolerance / error, 0.2), 0.2, 2));
            if (error > 15 * Tolerance && stepS > 1e-5)
                continue;
            if (next.Parameter >= 1)
                return Land(state, next, stepS);
            (state, _seconds) = (next, _seconds + stepS);
            if (state.DistanceM > progressM + StalledM)
                (progressS, progressM) = (_seconds, state.DistanceM);
            Vector along = _piece.TangentAt(state.Parameter).Unit;
            if (state.DistanceM >= _track[^1].DistanceM + LogM && (_piece.To - _piece.At(state.Parameter)).Length >= LogM
                && (_seconds >= _track[^1].TimeS + LogS || Math.Abs(along.Cross(logged)) > LogSine))
            {
                Log(state);
                logged = along;
            }
        }

        return null;
    }

    /// <summary>Shortens the last step, by false position, to end with the piece.</summary>
    private State Land(State state, State beyond, double stepS)
    {
        (double shortS, State before, State end, double endS) = (0, state, beyond, stepS);
        for (int round = 0; round < 20 && Math.Abs(end.Parameter - 1) > 1e-10; round++)
        {
            endS = double.Lerp(shortS, stepS, (1 - before.Parameter) / (beyond.Parameter - before.Parameter));
            end = Step(state, _seconds, endS);
            (shortS, before, stepS, beyond) = end.Parameter < 1 ? (endS, end, stepS, beyond) : (shortS, before, endS, end);
        }

        _seconds += endS;
        return end with { Parameter = 1 };
    }

    private State Step(State state, double seconds, double stepS)
    {
        State first = Rates(state, seconds), second = Rates(state.Plus(first, stepS / 2), seconds + (stepS / 2));
        State third = Rates(state.Plus(second, stepS / 2), seconds + (stepS / 2));
        State fourth = Rates(state.Plus(third, stepS), seconds + stepS);
        State next = state.Plus(first, stepS / 6).Plus(second, stepS / 3).Plus(third, stepS / 3).Plus(fourth, stepS / 6);
        return next with { WayMs = Math.Max(0, next.WayMs) };
    }

    private State Rates(State state, double seconds)
    {
        Way way = WayAt(state, seconds);
        double p = Math.Min(state.Parameter, 1);
        return new State(way.GroundMs / _piece.TangentAt(p).Length, way.Acceleration(_course, _piece.CurvatureAt(p)), way.GroundMs);
    }

    private Way WayAt(State state, double seconds) => Way.At(_course, _piece.At(Math.Min(state.Parameter, 1)),
        _piece.TangentAt(Math.Min(state.Parameter, 1)).Unit, seconds, Math.Max(0, state.WayMs));

    private void Log(State state)
    {
        Way way = WayAt(state, _seconds);
        (double sin, double cos) = Math.SinCos(way.TwaRad);
        bool decided = Math.Abs(sin) > TackRule.SideSine;
        Manoeuvre manoeuvre = !decided || sin * _side >= 0 ? Manoeuvre.None : cos + _windwardness > 0 ? Manoeuvre.Tack : Manoeuvre.Gybe;
        (_side, _windwardness) = decided ? (sin, cos) : (_side, _windwardness);
        _track.Add(new CoursePoint
        {
            TimeS = _seconds,
            At = new PlanePoint(state.Parameter == 1 ? _piece.To : _piece.At(state.Parameter)),
            DistanceM = state.DistanceM,
            HeadingDeg = new Velocity(way.Heading.X, way.Heading.Y).TowardsDeg,
            SpeedMs = way.SpeedMs,
            Wind = new Velocity(way.Wind.X, way.Wind.Y),
            TwaDeg = Math.Abs(way.TwaRad) / Earth.RadiansPerDeg,
            Tack = _side > 0 ? Tack.Starboard : _side < 0 ? Tack.Port : Tack.None,
            Manoeuvre = manoeuvre,
        });
    }

    private readonly record struct State(double Parameter, double WayMs, double DistanceM)
    {
        public State Plus(State rates, double seconds) =>
            new(Parameter + (rates.Parameter * seconds), WayMs + (rates.WayMs * seconds), DistanceM + (rates.DistanceM * seconds));
    }
}
