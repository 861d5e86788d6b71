using System.Runtime.CompilerServices;
using Layline.Geometry;
using Layline.Helm.Steering;
using Layline.Numerics;
using Layline.Sea;

namespace Layline.Training.Lessons;

/// <summary>
/// The least time to a mark from everywhere round it, at every hour, for a boat that knows all the weather to come. It is found by dynamic
/// programming over rings, from the mark outwards. It ignores land, and only holds ways that never lead away from the mark.
/// </summary>
internal sealed class ValueField
{
    public const int Rings = 36, Spokes = 144, Times = 40;

    // A boat crosses to the next ring on one of these courses, each side of the mark's bearing.
    private const int Courses = 7;
    private const double CourseStepDeg = 10, SpokeRadians = Math.Tau / Spokes;

    // A boat in a calm is taken to drift at this speed, which keeps every time finite.
    private const double LeastKn = 0.2;

    private readonly float[] _hoursToGo = new float[(Rings + 1) * Spokes * Times];
    private readonly (ChartPoint At, Vector ToMark)[] _nodes = new (ChartPoint, Vector)[(Rings + 1) * Spokes];
    private double _firstHours, _stepHours;

    public double RingNm { get; private set; }

    /// <summary>Lays the nodes round a mark, out to a range.</summary>
    public void Lay(Position mark, double rangeNm)
    {
        RingNm = rangeNm / Rings;
        ChartPoint centre = ChartPoint.Of(mark, 0);
        for (int spoke = 0; spoke < Spokes; spoke++)
        {
            (double sin, double cos) = Math.SinCos(spoke * SpokeRadians);
            var line = new GreatCircle(mark, centre.Moved(new Vector(sin, cos)).Position);
            for (int ring = 0; ring <= Rings; ring++)
            {
                Position at = line.At(ring * RingNm, out double east, out double north);
                _nodes[(ring * Spokes) + spoke] = (ChartPoint.Of(at, centre.Lon), new Vector(-east, -north));
            }
        }
    }

    /// <summary>Solves the field that was laid, for departures over some hours. Later ones are taken to be like the last.</summary>
    [MethodImpl(Lanes.Hot)]
    public void Solve(FlowField wind, HullTable hull, double firstHours, double lastHours)
    {
        (_firstHours, _stepHours) = (firstHours, (lastHours - firstHours) / (Times - 1));
        for (int ring = 1; ring <= Rings; ring++)
        {
            RingCrossing[] crossings = Crossings(ring);
            for (int spoke = 0; spoke < Spokes; spoke++)
            {
                (ChartPoint at, Vector toMark) = Node(ring, spoke);
                Position halfway = wind.Grid.Nearest(at.Moved(toMark * (RingNm / 2)));
                for (int time = 0; time < Times; time++)
                {
                    Flow air = wind.At(halfway, HoursAt(time)) ?? default;
                    double offWindDeg = HullTable.OffWindDeg(new Vector(air.EastKn, air.NorthKn), toMark), twsKn = air.SpeedKn;
                    double least = double.PositiveInfinity;
                    foreach (RingCrossing crossing in crossings)
                    {
                        double hours = crossing.Nm / double.MaxNative(hull.SpeedKn(twsKn, offWindDeg + crossing.CourseDeg), LeastKn);
                        least = double.MinNative(least, hours + Between(ring - 1, spoke + crossing.Spokes, time + (hours / _stepHours)));
                    }

                    _hoursToGo[Index(ring, spoke) + time] = (float)least;
                }
            }
        }
    }

    public (ChartPoint At, Vector ToMark) Node(int ring, int spoke) => _nodes[(ring * Spokes) + spoke];

    public double HoursAt(int time) => _firstHours + (time * _stepHours);

    public double HoursToGo(int ring, int spoke, int time) => _hoursToGo[Index(ring, spoke) + time];

    /// <summary>The hours saved by a mile made good: Y towards the mark, and X to the right of that. Not for the outermost ring.</summary>
    public Vector Saving(int ring, int spoke, int time) => new(
        (HoursToGo(ring, spoke + 1, time) - HoursToGo(ring, spoke - 1, time)) / (2 * SpokeRadians * RadiusNm(ring)),
        (HoursToGo(ring + 1, spoke, time) - HoursToGo(ring - 1, spoke, time)) / (2 * RingNm));

    private static int Index(int ring, int spoke) => ((ring * Spokes) + ((spoke + Spokes) % Spokes)) * Times;

    /// <summary>The radius of a ring as a circle in space, which on a sphere is less than its range.</summary>
    private double RadiusNm(int ring) => Earth.RadiusNm * Math.Sin(ring * RingNm / Earth.RadiusNm);

    /// <summary>
    /// The straight lines from a ring to the next. Spokes are numbered clockwise, so a course to the right lowers the number.
    /// </summary>
    private RingCrossing[] Crossings(int ring)
    {
        List<RingCrossing> crossings = [];
        for (int course = -Courses; course <= Courses; course++)
        {
            (double sin, double cos) = double.SinCosPi(course * CourseStepDeg / 180);
            if (((ring - 1) * (ring - 1)) - (ring * ring * sin * sin) is not (>= 0 and var square))
                continue;
            double run = (ring * cos) - Math.Sqrt(square);
            double radians = Math.Atan2(run * sin, ring - (run * cos)) * ring * RingNm / RadiusNm(ring);
            crossings.Add(new RingCrossing(course * CourseStepDeg, run * RingNm, Spokes - (radians / SpokeRadians)));
        }

        return [.. crossings];
    }

    [MethodImpl(Lanes.Inline)]
    private double Between(int ring, double spoke, double time)
    {
        time = double.MinNative(time, Times - 1.001);
        int left = Index(ring, (int)spoke) + (int)time, right = Index(ring, (int)spoke + 1) + (int)time;
        double later = time - (int)time;
        return double.Lerp(double.Lerp(_hoursToGo[left], _hoursToGo[left + 1], later),
            double.Lerp(_hoursToGo[right], _hoursToGo[right + 1], later), spoke - (int)spoke);
    }

    private readonly record struct RingCrossing(double CourseDeg, double Nm, double Spokes);
}
