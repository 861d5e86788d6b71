using System.Text;
using Layline.Geometry;

namespace Layline.Formats.Missions;

/// <summary>
/// A timed track as a mission for ArduPilot's Rover, which steers boats, in the text form "QGC WPL 110". The rules are those of
/// pymavlink's mavwp.py, and of ArduPilot's Rover/mode_auto.cpp, AP_Mission, AR_WPNav and StorageManager.
/// </summary>
internal sealed class Mission
{
    public const string Kind = "waypoints";

    /// <summary>A board with 16 kB of storage gives a rover's mission 9,842 bytes: 4 for a header, and 15 for each item.</summary>
    public const int UsualMostItems = 655;

    // MAV_FRAME_GLOBAL, MAV_FRAME_MISSION for an item with no place, and MAV_FRAME_GLOBAL_RELATIVE_ALT.
    private const int HomeFrame = 0, NoFrame = 2, WaterFrame = 3;

    // MAV_CMD_NAV_WAYPOINT, MAV_CMD_DO_CHANGE_SPEED and MAV_CMD_DO_SET_REVERSE. A DO command holds from the leg that follows it.
    private const int GoTo = 16, ChangeSpeed = 178, SetReverse = 194, OverGround = 1, SameThrottle = -1;

    // Rover ignores a lower speed, and takes a longer hold for a negative one.
    private const double LeastMs = 0.05, LongestHoldS = short.MaxValue;

    private const double SameSpeedShare = 0.005, SamePlaceM = 0.02;

    // A boat that moves within 30° of abeam stays in the gear that it has.
    private const double Sideways = 0.5;

    private readonly List<Item> _items = [];
    private readonly double _slackM;
    private readonly bool _hasHeadings;

    // How far the items so far fall short of the track's time, since holds are in whole seconds.
    private double _owedS;

    public Mission(IReadOnlyList<TimedFix> fixes)
    {
        (_slackM, _hasHeadings) = (fixes.Max(fix => fix.SlackM), fixes.Any(fix => fix.HeadingDeg is not null));

        // The autopilot puts its own home in place of the first item, and begins with the second.
        _items.AddRange(new Item(HomeFrame, GoTo, fixes[0].At), new Item(WaterFrame, GoTo, fixes[0].At));
        (double speedMs, bool isAstern) = (0, false);
        List<int> kept = TimedTrack.Thin(fixes);
        foreach ((int first, int last) in kept.Zip(kept.Skip(1)))
        {
            var leg = new GreatCircle(_items[^1].At!.Value, fixes[last].At);
            double metres = leg.LengthNm * Earth.MetresPerNm, seconds = fixes[last].Seconds - fixes[first].Seconds;
            if (metres < SamePlaceM)
            {
                Hold(seconds);
                continue;
            }

            double ahead = fixes[(first + last) / 2].HeadingDeg is { } bow ? Vector.Towards(bow).Dot(leg.LastCourse) : 1;
            if (isAstern ? ahead > Sideways : ahead < -Sideways)
            {
                // Only a waypoint with a hold brings the boat to a stop.
                if (first > 0 && _items[^1].First == 0)
                    _items[^1] = _items[^1] with { First = 1 };
                _items.Add(new Item(NoFrame, SetReverse, null, (isAstern = !isAstern) ? 1 : 0));
            }

            double wantedMs = seconds > 0 ? Math.Max(metres / seconds, LeastMs) : Math.Max(speedMs, LeastMs);
            if (Math.Abs(wantedMs - speedMs) > SameSpeedShare * wantedMs)
                _items.Add(new Item(NoFrame, ChangeSpeed, null, OverGround, speedMs = wantedMs, SameThrottle));
            _items.Add(new Item(WaterFrame, GoTo, fixes[last].At));
            if (metres < LeastMs * seconds)
                Hold(seconds - (metres / speedMs));
        }
    }

    /// <summary>What whoever loads it should know.</summary>
    public IEnumerable<Notice> Warnings
    {
        get
        {
            string near = _slackM > 0 ? $" Its lines lie within {Words.Number(_slackM, "0.##")} m of the plan's curves." : "";
            yield return new Notice(Codes.Mission, "a mission holds places, speeds and waits, but no time of day"
                + (_hasHeadings ? ", heading or thrust, so it does not keep the hull's clearance or lay it in a berth." : " or tacks.")
                + $"{near} The autopilot steers its own way between them, and may turn short of each by WP_RADIUS. Watch it.");
            if (_items.Count > UsualMostItems)
            {
                yield return new Notice(Codes.ManyWaypoints, $"the mission has {_items.Count} items, and a usual ArduPilot board holds "
                    + $"{UsualMostItems}. Check that yours takes them all, or plan it in parts.");
            }
        }
    }

    public static bool IsNamed(string path) => path.EndsWith($".{Kind}", StringComparison.OrdinalIgnoreCase);

    /// <summary>Some readers know no comments, so it has none, and no user's text.</summary>
    public byte[] ToFile() => Encoding.ASCII.GetBytes($"QGC WPL 110\r\n{string.Concat(_items.Select(Line))}");

    private static string Line(Item item, int index)
    {
        (double lat, double lon) = (Figures.Round(item.At?.LatDeg ?? 0, Figures.DegreeDecimals),
            Figures.Round(item.At?.LonDeg ?? 0, Figures.DegreeDecimals));

        // To ArduPilot, 0°N 0°E means wherever the boat is.
        lat = item.At is not null && (lat, lon) == (0, 0) ? 1e-7 : lat;
        double[] values = [index, index == 0 ? 1 : 0, item.Frame, item.Command, item.First, item.Second, item.Third, 0];
        return $"{string.Join('\t', values.Select(value => Words.Number(value, "0.####")))}\t"
            + $"{Figures.Fixed(lat, Figures.DegreeDecimals)}\t{Figures.Fixed(lon, Figures.DegreeDecimals)}\t0\t1\r\n";
    }

    /// <summary>Stays at the last waypoint, which is given again for as long as one hold will not do.</summary>
    private void Hold(double seconds)
    {
        for (_owedS += seconds; Math.Round(_owedS) > 0;)
        {
            if (_items[^1].First == LongestHoldS)
                _items.Add(_items[^1] with { First = 0 });
            double more = Math.Min(Math.Round(_owedS), LongestHoldS - _items[^1].First);
            (_items[^1], _owedS) = (_items[^1] with { First = _items[^1].First + more }, _owedS - more);
        }
    }

    private sealed record Item(int Frame, int Command, Position? At, double First = 0, double Second = 0, double Third = 0);
}
