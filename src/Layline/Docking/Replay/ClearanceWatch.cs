using System.Runtime.CompilerServices;
using Layline.Geometry;
using Layline.Numerics;

namespace Layline.Docking.Replay;

/// <summary>
/// Measures a moving hull's clearance, but only when it may have come down to a floor. No part of the hull closes a gap by more than
/// it has moved, so until then the last measurement, less that, is a bound.
/// </summary>
internal struct ClearanceWatch(DockProblem dock)
{
    private readonly double _armM = new Vector(dock.Boat.LengthM, dock.Boat.BeamM).Length / 2;
    private readonly double _trafficMs = dock.Obstacles.Select(obstacle => obstacle.Velocity.SpeedMs).DefaultIfEmpty().Max();
    private double _metres = double.NegativeInfinity, _seconds;
    private BoatState _body;

    /// <summary>The clearance if it is under the floor. Otherwise it may be understated, but not to under the floor.</summary>
    [MethodImpl(Lanes.Hot)]
    public double Measure(in BoatState body, double seconds, double floorM)
    {
        double moved = (body.At - _body.At).Length + (_armM * Math.Abs(body.Rad - _body.Rad)) + (_trafficMs * (seconds - _seconds));
        if (_metres - moved > Math.Max(floorM, 0))
            return _metres - moved;
        (_body, _seconds) = (body, seconds);
        return _metres = body.Clearance(dock, seconds).Metres;
    }
}
