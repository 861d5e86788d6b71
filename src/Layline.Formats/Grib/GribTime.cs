namespace Layline.Formats.Grib;

/// <summary>Dates and forecast periods as both editions write them.</summary>
internal static class GribTime
{
    /// <summary>The unit's code in edition 1. Edition 2 calls it 13, which in edition 1 is a quarter of an hour.</summary>
    public const int Seconds = 254;

    /// <summary>The time whose month, day, hour and minute start at an octet. As in ecCodes, seconds are dropped.</summary>
    /// <exception cref="InvalidDataException">There is no such time.</exception>
    public static DateTimeOffset At(long year, GribSection section, int octet)
    {
        (int month, int day, int hour, int minute) = (section[octet], section[octet + 1], section[octet + 2], section[octet + 3]);
        if (year is < 1000 or > 9000 || month is < 1 or > 12 || day < 1 || day > DateTime.DaysInMonth((int)year, month)
            || hour > 24 || minute > 59)
        {
            throw new InvalidDataException("a date is impossible");
        }

        return new DateTimeOffset((int)year, month, day, 0, 0, 0, TimeSpan.Zero) + new TimeSpan(hour, minute, 0);
    }

    /// <summary>The time some units after a run, by edition 1's code table 4.</summary>
    /// <exception cref="InvalidDataException">The unit is unknown, or the period is over a century.</exception>
    public static DateTimeOffset After(DateTimeOffset run, long count, int unit)
    {
        const long Hour = 3600, Century = 36525 * 24 * Hour;
        if (unit is 3 or 4 && Math.Abs(count) <= 100)
            return run.AddMonths((int)count * (unit == 3 ? 1 : 12));
        long seconds = count * unit switch
        {
            0 => 60,
            1 => Hour,
            2 => 24 * Hour,
            10 => 3 * Hour,
            11 => 6 * Hour,
            12 => 12 * Hour,
            13 => Hour / 4,
            14 => Hour / 2,
            Seconds => 1,
            _ => Century + 1,
        };
        return Math.Abs(seconds) <= Century ? run.AddSeconds(seconds) : throw new InvalidDataException("a forecast period is impossible");
    }
}
