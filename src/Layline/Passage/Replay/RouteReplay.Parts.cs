using Layline.Geometry;
using Layline.Passage.Water;

namespace Layline.Passage.Replay;

// The replay of a passage that goes from sea to sea by canals, or that waits before it begins.
internal sealed partial class RouteReplay
{
    /// <summary>The transit of a canal from a time. Null unless each leg follows one that is open, and is clear of the zones.</summary>
    public static RouteReplay? Transit(PassageProblem passage, Position[] line, DateTimeOffset enters)
    {
        bool Holds(Position from, Position to) => CanalLeg.Of(passage, from, to) is not null && (passage.Zones is not { } zones
            || LandCheck.IsClear(zones, new SeaRoom(SeaRoom.LeastNm, []), ChartPoint.Of(from, 0), ChartPoint.Of(to, from.LonDeg)));
        var replay = new RouteReplay(passage, 1, double.PositiveInfinity, wholeLegs: true, CancellationToken.None)
        { Hours = (enters - passage.Departure).TotalHours };
        return line.Zip(line.Skip(1), Holds).All(holds => holds) ? replay.Follow(line, new double[line.Length - 1]) : null;
    }

    /// <summary>Some replays as one. Null unless they lead from the start to the finish, each from where and when the last ended.</summary>
    public static RouteReplay? Join(PassageProblem passage, RouteReplay[] parts)
    {
        // It can be sailed again as its parts at sea were.
        RouteReplay[] atSea = Array.FindAll(parts, part => double.IsFinite(part._horizonHours));
        var whole = new RouteReplay(passage, atSea.Where(part => part.Hours > 0).Select(part => part._stepNm).DefaultIfEmpty(1).Min(),
            atSea.Sum(part => part._horizonHours) + parts.Max(part => part.Hours), wholeLegs: false, CancellationToken.None)
        { Room = SeaRoom.Of(passage), Track = [passage.Start] };
        var last = new Waypoint { Position = passage.Start, Time = passage.Departure };
        foreach (RouteReplay part in parts)
        {
            Waypoint first = part.Waypoints[0];
            if (first.Position.DistanceTo(last.Position).NauticalMiles > SeaRoom.LeastNm
                || Math.Abs((first.Time - last.Time).TotalSeconds) > 1)
                return null;
            Waypoint[] points = [first with { Time = last.Time, Mark = first.Mark ?? last.Mark }, .. part.Waypoints.Skip(1)];
            whole.Waypoints.AddRange(points.Zip(points.Skip(1), (at, next) =>
                at with { Leg = at.Leg! with { Duration = next.Time - at.Time } }));
            last = points[^1];
            double laterHours = (part._passage.Departure - passage.Departure).TotalHours;
            whole.Track = [.. whole.Track.SkipLast(1), .. part.Track];
            whole.Leaves = [.. whole.Leaves, .. part.Leaves.Select(hours => hours > 0 ? hours + laterHours : 0)];
            whole.Room = whole.Room with { Harbours = [.. whole.Room.Harbours, .. part.Room?.Harbours ?? []] };
            whole.NoGo = (whole.NoGo.Hours + part.NoGo.Hours, whole.NoGo.Hours > 0 ? whole.NoGo.From : part.NoGo.From);
            whole.Peaks = [.. whole.Peaks.Zip(part.Peaks, (one, other) => other.Value > one.Value ? other : one)];
        }

        whole.Waypoints.Add(last);
        whole.Hours = (last.Time - passage.Departure).TotalHours;
        whole.CountMilesToGo();
        return last.Position.DistanceTo(passage.Finish).NauticalMiles > SeaRoom.LeastNm ? null : whole;
    }

    /// <summary>A boat that has lain at the start until a time, facing a place, or null if a limit is broken there meanwhile.</summary>
    public static RouteReplay? InHarbour(PassageProblem passage, Position facing, DateTimeOffset until)
    {
        var boat = new RouteReplay(passage, 1, double.PositiveInfinity, wholeLegs: true, CancellationToken.None) { _berth = passage.Start };
        return boat.Wait(passage.Start, facing, (until - passage.Departure).TotalHours) ? boat : null;
    }

    /// <summary>A wait in a berth from the departure until a time, or null if a limit is broken there meanwhile.</summary>
    public static Waypoint? InBerth(PassageProblem passage, Position berth, DateTimeOffset until)
    {
        var boat = new RouteReplay(passage, 1, double.PositiveInfinity, wholeLegs: true, CancellationToken.None) { _berth = berth };
        return boat.Wait(berth, berth, (until - passage.Departure).TotalHours) && boat.Waypoints is [{ Leg: { } leg } wait]
            ? wait with { Leg = leg with { IsInHarbour = passage.Comfort > 0 } } : null;
    }

    /// <summary>This replay as one of the same passage from an earlier departure, or null if the boat cannot wait at the start.</summary>
    public RouteReplay? AfterWaiting(PassageProblem earlier)
    {
        Waypoint[] underWay = [.. Waypoints.SkipWhile(at => at.Leg is { IsWait: true })];
        if (InHarbour(earlier, underWay[1].Position, underWay[0].Time) is not { Waypoints: [var wait] } whole)
            return null;
        wait = wait with { ToGo = underWay[0].ToGo, Leg = wait.Leg! with { Duration = underWay[0].Time - wait.Time } };
        whole.Waypoints = [wait with { Mark = Waypoints[0] == underWay[0] ? null : Waypoints[0].Mark }, .. underWay];
        whole.Peaks = [.. whole.Peaks.Zip(Peaks, (one, other) => other.Value > one.Value ? other : one)];
        (whole.Hours, whole.Room, whole.NoGo) = ((underWay[^1].Time - earlier.Departure).TotalHours, Room, NoGo);
        return whole;
    }

    private bool FollowsCanal(Position from, Position to)
    {
        if (CanalLeg.Sail(_passage, from, to, Hours) is not (var start, var end))
            return false;
        Waypoints.Add(start);
        (_end, Hours, _board, _sail, _isMotoring) = (end, end.Hours, default, 0, false);
        return true;
    }
}
