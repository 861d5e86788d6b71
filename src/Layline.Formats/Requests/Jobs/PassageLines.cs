using Layline.Geometry;
using Layline.Passage;
using Layline.Passage.Replay;
using static Layline.Formats.Requests.PassageSettings;

namespace Layline.Formats.Requests;

/// <summary>Reads a race's start and finish lines.</summary>
internal static class PassageLines
{
    private const int Samples = 64;

    // A logger is seldom started and stopped on the line itself.
    private const double TrackOnLineNm = 0.25;

    /// <summary>The settings without a line or an end that another overrides, as an option does a file's key.</summary>
    /// <param name="values">The settings.</param>
    /// <param name="isUnderWay">Whether the start is where a boat now is, so that it may stand beside a start line.</param>
    /// <exception cref="InputException">A line and an end are given together.</exception>
    public static SettingValues Settle(SettingValues values, bool isUnderWay)
    {
        foreach ((Setting line, Setting end) in (ReadOnlySpan<(Setting, Setting)>)[(StartLine, From), (FinishLine, To)])
        {
            if (values.Has(line) && values.FirstOf(end == From ? FromBerth : ToBerth) is { } berth)
                throw new InputException(Codes.Usage, $"{line} and {berth} are at the same end of the passage. Leave one out.");
            if (!values.Has(line) || !values.Has(end))
                continue;
            if (values.IsInFile(end) && !values.IsInFile(line))
                values = values.Without(end);
            else if (end == From && (isUnderWay || PositionSetting.IsLive(values.Text(From)!)))
                continue;
            else if (values.IsInFile(line) && !values.IsInFile(end))
                values = end == From ? values : values.Without(line);
            else
            {
                throw new InputException(Codes.Usage, $"{line} and {end} both give the {(end == From ? "start" : "finish")}. Leave one out"
                    + (end == From ? $", or for a boat that is under way give {RouteSettings.Passed}." : "."));
            }
        }

        return values;
    }

    /// <summary>A line as a gate, if it is given.</summary>
    public static Waymark? Read(SettingValues values, TextSetting line)
    {
        if (values.Text(line) is not { } text)
            return null;
        if (text.Split('/') is not [var one, var other])
            throw line.Refuse(Codes.Mark, text, "a line. Give its two ends, as LAT,LON/LAT,LON");
        var gate = Waymark.Gate(PositionSetting.Parse(line, one), PositionSetting.Parse(line, other));
        return gate.At.DistanceTo(gate.OtherEnd!.Value).NauticalMiles >= PassageChecks.SamePlaceNm ? gate
            : throw new InputException(Codes.Mark, $"{line} has both its ends at {gate.At}. Move one, or give it as a place.");
    }

    /// <summary>The water on a line that is in no zone and is nearest to its middle, or else the middle.</summary>
    public static Position Afloat(Waymark line, Coast coast, Zone[] avoid)
    {
        Coast? zones = avoid.Length > 0 ? Geometry.Zone.Tile(avoid) : null;
        return Enumerable.Range(0, Samples + 1).OrderBy(n => Math.Abs((2 * n) - Samples)).Select(n => line.Along((double)n / Samples))
            .FirstOrDefault(place => !coast.IsLand(place) && (zones is null || !Landing.Touches(zones, place)), line.Middle);
    }

    /// <summary>The passage of a given track, without a line on which the track does not begin or end.</summary>
    public static PassageProblem OfTrack(PassageProblem passage, Position[] track, Job job)
    {
        Waymark? Kept(Waymark? line, bool isStart)
        {
            if (LineCheck.Miss(line, track[isStart ? 0 : ^1], isStart, TrackOnLineNm) is not { } miss)
                return line;
            job.Warn(new Notice(Codes.Track, $"the track {miss}, so that line is left out. Check the line, or cut the track to the race."));
            return null;
        }

        return passage with { StartLine = Kept(passage.StartLine, isStart: true), FinishLine = Kept(passage.FinishLine, isStart: false) };
    }
}
