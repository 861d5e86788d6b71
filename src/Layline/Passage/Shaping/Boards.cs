using Layline.Geometry;
using Layline.Passage.Costing;
using Layline.Passage.Search;
using Layline.Vessels;

namespace Layline.Passage.Shaping;

/// <summary>
/// Where to tack or gybe between two places of a track, when the course between them lies in a no-go zone of the mean wind.
/// </summary>
internal sealed class Boards
{
    // The cosine of 12°. Corners of the hull that are closer than this have no zone between them worth a waypoint.
    private const double NarrowestCos = 0.978;

    private readonly List<ChartPoint> _track;
    private readonly Polar _polar;

    // Running sums over the time under way, up to each place: of that time, the unit vector towards the wind's eye, the wind's speed,
    // and the current.
    private readonly Vector[] _eye, _drift;
    private readonly double[] _hours, _wind;

    public Boards(Conditions conditions, List<Stop> stops, Schedule schedule)
    {
        List<ChartPoint> track = Stop.PlacesOf(stops);
        (_track, _hours, _polar) = (track, new double[track.Count], conditions.Passage.Polar);
        (_eye, _drift, _wind) = (new Vector[track.Count], new Vector[track.Count], new double[track.Count]);
        (Vector Wind, Vector Current) before = default;
        for (int n = 1; n < track.Count; n++)
        {
            double leaves = schedule.Leaves(stops, n - 1), half = (schedule.Hours[n] - leaves) / 2;
            before = n == 1 || leaves > schedule.Hours[n - 1] ? conditions.At(track[n - 1], leaves) : before;
            (Vector Wind, Vector Current) here = conditions.At(track[n], schedule.Hours[n]);
            _hours[n] = _hours[n - 1] + (2 * half);
            _eye[n] = _eye[n - 1] - (before.Wind.Unit + here.Wind.Unit) * half;
            _wind[n] = _wind[n - 1] + ((before.Wind.Length + here.Wind.Length) * half);
            _drift[n] = _drift[n - 1] + ((before.Current + here.Current) * half);
            before = here;
        }
    }

    /// <summary>Adds the corner if the right-hand board is sailed first, and if the left-hand one is, unless one heading will do.</summary>
    public void AddCorners(int from, int to, List<ChartPoint> corners)
    {
        double hours = _hours[to] - _hours[from], tws = (_wind[to] - _wind[from]) / hours;
        if (!(tws > 0))
            return;
        Vector eye = (_eye[to] - _eye[from]) * (1 / hours), up = eye.Unit, drift = _drift[to] - _drift[from];
        Vector water = (_track[from].OffsetTo(_track[to]) - drift).Into(up);
        (Vector right, Vector left) = _polar.Hull.Boards(tws, water.Unit);
        if (right.Length * left.Length == 0 || right.Unit.Dot(left.Unit) > NarrowestCos)
            return;

        // The boards are opened by a little, and by part of the wind's swing, so that a header does not put them in the zone.
        // Any more would hide what shorter boards gain in a wind that swings.
        double open = 0.003 + Math.Min(0.2, 1.2 * Math.Sqrt(2 * Math.Max(0, 1 - eye.Length)));
        (right, left) = (right + (right.Right * open), left - (left.Right * open));
        double area = right.Cross(left), onRight = water.Cross(left) / area, onLeft = right.Cross(water) / area;
        if (!(area > 0 && onRight > 0 && onLeft > 0))
            return;
        Vector rightBoard = (right * onRight).OutOf(up) + (drift * (onRight / (onRight + onLeft)));
        corners.Add(_track[from].Moved(rightBoard));
        corners.Add(_track[to].Moved(rightBoard * -1));
    }
}
