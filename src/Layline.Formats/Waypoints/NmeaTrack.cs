using System.Globalization;
using System.Text.RegularExpressions;
using Layline.Formats.Logs;
using Layline.Geometry;

namespace Layline.Formats;

/// <summary>Reads the true fixes in a log of NMEA 0183 as a track. GGA and GLL have no date, so they take it from RMC or ZDA.</summary>
internal static partial class NmeaTrack
{
    private const int LongestLine = 1024, Sniffed = 1 << 16;

    // Sentences whose clocks are this near were logged without a break.
    private static readonly TimeSpan Unbroken = TimeSpan.FromMinutes(1);

    public static bool IsIn(string text) => Address().IsMatch(text.AsSpan(0, Math.Min(text.Length, Sniffed)));

    /// <exception cref="InputException">It has no true fix.</exception>
    public static PointList Read(string text, string path, Action<Notice> warn)
    {
        List<TimedPlace> readings = [];
        Dictionary<string, int> faults = [];
        TimeSpan? falseAt = null;

        // An old RMC or GLL calls even a guess valid, so it is not believed if another sentence of its second says that it is one.
        bool IsDenied(TimedPlace reading) => reading.IsUnsure && NmeaFix.IsSameSecond(reading.Clock, falseAt);
        foreach (ReadOnlySpan<char> line in text.AsSpan().EnumerateLines())
        {
            (bool isDamaged, string? fault) = (false, null);
            NmeaSentence? parsed = line.Length <= LongestLine ? NmeaSentence.Parse(line, out isDamaged) : null;
            if (parsed is { } sentence && NmeaFix.Of(sentence, out fault) is { } fix)
                readings.Add(new(fix.Position, fix.TimeOfDay, fix.Date?.ToDateTime(default) + fix.TimeOfDay, !NmeaFix.SaysHow(sentence)));
            else if (parsed is { Type: "ZDA" } clock && Stamp(clock) is { } stamp)
                readings.Add(new TimedPlace(null, stamp.TimeOfDay, stamp));
            else if ((isDamaged ? "with a wrong checksum" : fault) is { } cause)
                faults[cause] = faults.GetValueOrDefault(cause) + 1;
            falseAt = fault is null or NmeaFix.Void ? falseAt : NmeaFix.TimeOf(parsed!.Value);
            while (readings is [.., var last] && IsDenied(last))
                readings.RemoveAt(readings.Count - 1);
        }

        string leftOut = string.Join(", ", faults.Select(fault => $"{fault.Value} {fault.Key}"));
        if (!readings.Exists(reading => reading.Place is not null))
        {
            throw new InputException(Codes.Track,
                $"{path} has no true fix{(faults.Count > 0 ? $" (sentences: {leftOut})" : "")}. Give a log with a GPS's RMC, GGA or GLL.");
        }

        if (faults.Count > 0)
            warn(new Notice(Codes.BadFix, $"{path} has sentences that give no true fix, left out of the track: {leftOut}."));
        if (!readings.Exists(reading => reading is { Place: not null, Clock: not null }))
            return new PointList(ListKind.Track, null, Points(readings));
        readings.RemoveAll(reading => reading.Clock is null);
        bool isUndated = readings.TrueForAll(reading => reading.Time is null);
        if (isUndated)
            readings[0] = readings[0] with { Time = DateTime.UnixEpoch + readings[0].Clock };
        if (MendLocalDates(readings) is { } turn)
        {
            warn(new Notice(Codes.FileAssumed, $"the date in {path} is out of step with its clock at {turn:hh\\:mm} UTC, so it is taken "
                + "for a local date, and turned into UTC. Check the day of the departure."));
        }

        AddDates(readings);
        return new PointList(ListKind.Track, null, Points(readings)) { IsUndated = isUndated };
    }

    private static ListedPoint[] Points(List<TimedPlace> readings) =>
    [
        .. readings.Where(reading => reading.Place is not null).Select(reading =>
            new ListedPoint(reading.Place!.Value, reading.Time is { } time ? new DateTimeOffset(time.Ticks, TimeSpan.Zero) : null, null)),
    ];

    /// <summary>ZDA is the time, the day, the month and the year, in UTC (gpsd's NMEA.adoc).</summary>
    private static DateTime? Stamp(NmeaSentence zda) => DateTime.TryParseExact($"{zda[4]}-{zda[3]}-{zda[2]} {zda[1].Split('.')[0]}",
        "yyyy-M-d HHmmss", CultureInfo.InvariantCulture, DateTimeStyles.None, out DateTime time)
            && time.Year is >= 1980 and < 2200 ? time : null;

    /// <summary>
    /// Some instruments send the time in UTC with the local date, so that a day seems to pass, or to come again, between two seconds. That
    /// date is right or behind in the west, and right or ahead in the east. Returns the first time of day at which this shows.
    /// </summary>
    private static TimeSpan? MendLocalDates(List<TimedPlace> readings)
    {
        int[] dated = [.. Enumerable.Range(0, readings.Count).Where(n => readings[n] is { Time: not null, Place: not null })];
        (int[] daysGained, TimeSpan? first) = (new int[dated.Length], null);
        for (int n = 1; n < dated.Length; n++)
        {
            (TimedPlace from, TimedPlace to) = (readings[dated[n - 1]], readings[dated[n]]);
            int days = IsUnbroken(from, to) ? (int)Math.Round((to.Time - from.Time)!.Value.TotalDays) : 0;
            daysGained[n] = daysGained[n - 1] + (Math.Abs(days) == 1 ? days : 0);
            first ??= daysGained[n] == 0 ? null : to.Clock;
        }

        if (first is null)
            return null;
        int right = readings[dated[0]].Place!.Value.LonDeg < 0 ? daysGained.Max() : daysGained.Min();
        foreach ((int at, int days) in dated.Zip(daysGained))
            readings[at] = readings[at] with { Time = readings[at].Time!.Value.AddDays(Math.Clamp(right - days, -1, 1)) };
        return first;
    }

    private static bool IsUnbroken(TimedPlace from, TimedPlace to) => Step(from, to).Duration() < Unbroken
        && from.Place!.Value.DistanceTo(to.Place!.Value).NauticalMiles < FixChain.FastestKn * Unbroken.TotalHours;

    /// <summary>Two talkers may be a little out of step, so a clock that goes back by under an hour has not passed midnight.</summary>
    private static TimeSpan Step(TimedPlace from, TimedPlace to) =>
        TimeSpan.FromTicks(((to.Clock - from.Clock)!.Value + TimeSpan.FromHours(25)).Ticks % TimeSpan.TicksPerDay) - TimeSpan.FromHours(1);

    /// <summary>
    /// Counts on from the last date, over midnight if need be. The first fixes of a log, or of a day after the instruments were off, come
    /// before their date, and so count back from it.
    /// </summary>
    private static void AddDates(List<TimedPlace> readings)
    {
        int firstDated = readings.FindIndex(reading => reading.Time is not null);
        for (int n = readings.Count - 2; n >= 0; n--)
        {
            TimeSpan step = Step(readings[n], readings[n + 1]);
            if (readings[n].Time is null && (n < firstDated || step.Duration() < Unbroken))
                readings[n] = readings[n] with { Time = Moved(readings[n + 1].Time, -step) };
        }

        for (int n = 1; n < readings.Count; n++)
            readings[n] = readings[n] with { Time = readings[n].Time ?? Moved(readings[n - 1].Time, Step(readings[n - 1], readings[n])) };
    }

    // Millions of clocks in no order could otherwise count their way off the calendar.
    private static DateTime? Moved(DateTime? time, TimeSpan step) => time is { Year: > 1000 and < 9000 } ? time + step : time;

    [GeneratedRegex(@"\$[A-Z]{5},")]
    private static partial Regex Address();

    /// <summary>A fix, or a date with no place.</summary>
    private readonly record struct TimedPlace(Position? Place, TimeSpan? Clock, DateTime? Time, bool IsUnsure = false);
}
