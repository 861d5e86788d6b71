using System.Runtime.CompilerServices;
using Layline.Geometry;
using Layline.Numerics;
using Layline.Passage.Sailing;
using Layline.Vessels;

namespace Layline.Passage.Routing;

/// <summary>
/// Where to tack or gybe between two places of a track, when the course between them lies in a no-go zone of the mean wind.
/// </summary>
internal sealed class Boards
{
    // The cosine of 12°. Corners of the hull that are closer than this have no zone between them worth a waypoint.
    private const double NarrowestCos = 0.978;

    private readonly List<ChartPoint> _track;
    private readonly double[] _hours;
    private readonly Polar _polar;

    // Running sums over time, up to each place, of the unit vector towards the wind's eye, the wind's speed, and the current.
    private readonly Vector[] _eye, _drift;
    private readonly double[] _wind;

    public Boards(Conditions conditions, List<ChartPoint> track, double[] hours)
    {
        (_track, _hours, _polar) = (track, hours, conditions.Passage.Polar);
        (_eye, _drift, _wind) = (new Vector[track.Count], new Vector[track.Count], new double[track.Count]);
        (Vector Wind, Vector Current) before = conditions.At(track[0], 0);
        for (int n = 1; n < track.Count; n++)
        {
            (Vector Wind, Vector Current) here = conditions.At(track[n], hours[n]);
            double half = (hours[n] - hours[n - 1]) / 2;
            _eye[n] = _eye[n - 1] - (before.Wind.Unit + here.Wind.Unit) * half;
            _wind[n] = _wind[n - 1] + ((before.Wind.Length + here.Wind.Length) * half);
            _drift[n] = _drift[n - 1] + ((before.Current + here.Current) * half);
            before = here;
        }
    }

    /// <summary>The corner if the right-hand board is sailed first, and if the left-hand one is. False if one heading will do.</summary>
    [MethodImpl(Lanes.Hot)]
    public bool Corners(int from, int to, out ChartPoint rightFirst, out ChartPoint leftFirst)
    {
        (rightFirst, leftFirst) = (default, default);
        double hours = _hours[to] - _hours[from], tws = (_wind[to] - _wind[from]) / hours;
        if (!(tws > 0))
            return false;
        Vector eye = (_eye[to] - _eye[from]) * (1 / hours), up = eye.Unit, drift = _drift[to] - _drift[from];
        Vector water = (_track[from].OffsetTo(_track[to]) - drift).Into(up);
        (Vector right, Vector left) = _polar.Hull.Boards(tws, water.Unit);
        if (right.Length * left.Length == 0 || right.Unit.Dot(left.Unit) > NarrowestCos)
            return false;

        // The boards are opened by a little, and by part of the wind's swing, so that a header does not put them in the zone.
        double open = 0.015 + Math.Min(0.2, 1.2 * Math.Sqrt(2 * Math.Max(0, 1 - eye.Length)));
        (right, left) = (right + (right.Right * open), left - (left.Right * open));
        double area = right.Cross(left), onRight = water.Cross(left) / area, onLeft = right.Cross(water) / area;
        if (!(area > 0 && onRight > 0 && onLeft > 0))
            return false;
        Vector rightBoard = (right * onRight).OutOf(up) + (drift * (onRight / (onRight + onLeft)));
        (rightFirst, leftFirst) = (_track[from].Moved(rightBoard), _track[to].Moved(rightBoard * -1));
        return true;
    }
}
