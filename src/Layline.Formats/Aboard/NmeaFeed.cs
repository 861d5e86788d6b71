using Layline.Following;
using Layline.Formats.Logs;

namespace Layline.Formats.Aboard;

/// <summary>Makes fixes of a live stream's sentences.</summary>
internal sealed class NmeaFeed(Sensors sensors)
{
    private DateTimeOffset _deniedAt;
    private TimeSpan _ahead;
    private DateTimeOffset? _datedAt;

    /// <summary>The fix that a line completes, if any.</summary>
    /// <param name="line">Anything that came.</param>
    /// <param name="clock">The computer's time, which stands in for what a sentence lacks of its own.</param>
    public BoatFix? Hear(string line, DateTimeOffset clock)
    {
        if (NmeaSentence.Parse(line, out _) is not { } sentence)
            return null;
        Note(sentence, clock);
        if (NmeaFix.Of(sentence, out string? fault) is not { } fix)
        {
            sensors.Fault = fault ?? sensors.Fault;
            _deniedAt = fault is null or NmeaFix.Void ? _deniedAt : clock;
            return null;
        }

        // An old RMC or GLL calls even a guess valid. And RMC is the best, since it has the date, the course and the speed with it.
        if ((!NmeaFix.SaysHow(sentence) && Sensors.IsFresh(_deniedAt, clock))
            || (fix.Date is null && _datedAt is { } dated && Sensors.IsFresh(dated, clock)))
            return null;
        DateTimeOffset time = clock + _ahead;
        if (fix.TimeOfDay is { } ofDay)
        {
            DateTimeOffset said = new DateTimeOffset(fix.Date?.ToDateTime(default) ?? time.UtcDateTime.Date, TimeSpan.Zero) + ofDay;
            time = fix.Date is null ? said.AddDays(Math.Round((time - said).TotalDays)) : said;
        }

        (_ahead, _datedAt) = (time - clock, fix.Date is null ? _datedAt : clock);
        return sensors.FixAt(sentence.Fields[0][..2], fix.Position, time, clock);
    }

    private void Note(NmeaSentence sentence, DateTimeOffset clock)
    {
        void Set(Sensed what, double? value) => sensors.Note(what, value, clock);
        if (NmeaLog.Read(sentence) is var (kind, knots, degrees))
        {
            (Sensed? speed, Sensed? angle) = kind switch
            {
                "MWV R" or "VWR" => (Sensed.ApparentSpeed, Sensed.ApparentAngle),
                "MWV T" or "VWT" => (Sensed.TrueSpeed, Sensed.TrueAngle),
                "RMC" or "VTG" => (Sensed.GroundSpeed, Sensed.Course),
                "VHW" => (Sensed.WaterSpeed, null),
                _ => default((Sensed?, Sensed?)),
            };
            if (speed is { } pace)
                Set(pace, knots);
            if (angle is { } direction)
                Set(direction, degrees);
        }

        switch (sentence.Type)
        {
            case "HDT":
                Set(Sensed.TrueHeading, sentence.Number(1, 360));
                break;
            case "HDM":
                Set(Sensed.MagneticHeading, sentence.Number(1, 360));
                break;
            case "HDG":
                Set(Sensed.MagneticHeading, sentence.Number(1, 360) + ((sentence.Number(2, 180) ?? 0) * (sentence[3] == "W" ? -1 : 1)));
                break;
            case "VHW":
                Set(Sensed.TrueHeading, sentence.Number(1, 360));
                Set(Sensed.MagneticHeading, sentence.Number(3, 360));
                break;
            case "MWD":
                Set(Sensed.TrueDirection, sentence.Number(1, 360));
                Set(Sensed.MagneticDirection, sentence.Number(3, 360));
                Set(Sensed.TrueSpeed, sentence.Knots(5) ?? sentence.Knots(7));
                break;
        }
    }
}
