using Layline.Following;
using Layline.Formats;
using Layline.Formats.Almanac;
using Layline.Passage;
using Layline.Sea;

namespace Layline.Cli.Following;

/// <summary>A followed boat's status, in words.</summary>
internal static class FollowText
{
    public static string Whole(FollowStatus status, bool isMagnetic)
    {
        BoatFix fix = status.Fix!;
        string[] lines =
        [
            $"{Figures.Clock(fix.Time, "HH:mm:ss")} UTC  {fix.Position}",
            $"Steer    {Order(status, isMagnetic)}{Detail(status.Guidance)}",
            status.NextMark is not { } mark ? "" : "Next     " + (Turn(status) is { } turn ? $"{turn}; " : "")
                + $"{PlainText.Line(mark.What)} in {Until(mark.Time, fix)}, {Figures.Fixed(mark.DistanceNm, 1)} nm"
                + (status.Marks > 0 ? $"; {Passed(status)}" : ""),
            status.Arrival is not { } arrival ? ""
                : $"Arrive   {Words.Time(arrival)}, {Figures.Fixed(status.ToGoNm!.Value, 1)} nm to go; {Gain(status)}",
            (status.MeasuredWind ?? status.ForecastWind) is null ? ""
                : $"Wind     measured {Wind(status.MeasuredWind)}; forecast {Wind(status.ForecastWind)}",
        ];
        return $"\n{string.Concat(lines.Where(line => line != "").Select(line => $"{line}\n"))}";
    }

    public static string Brief(FollowStatus status, bool isMagnetic) =>
        $"Now      {Order(status, isMagnetic)}{(Turn(status) is { } turn ? $"; {turn}" : "")}";

    public static string Ending(FollowStatus status) => status switch
    {
        { State: FollowState.Finished } =>
            $"\nFinished {Words.Time(status.Arrival!.Value)}{(status.Gained is null ? "" : $"; {Gain(status)}")}\n",
        { Marks: null } => "\nStopped.\n",
        _ => $"\nStopped{(status.Marks > 0 ? $", with {Passed(status)}" : "")}. The same command carries on from here.\n",
    };

    private static string Order(FollowStatus status, bool isMagnetic) => status switch
    {
        { Guidance: { } steer, Fix: { } fix } => (isMagnetic
            ? $"{Figures.Compass(steer.HeadingDeg - Variation.At(fix.Position, fix.Time).EastDeg)}M ({Figures.Compass(steer.HeadingDeg)}T)"
            : $"{Figures.Compass(steer.HeadingDeg)}T") + (Figures.Word(steer.Tack) is { } tack ? $" on {tack} tack" : ""),
        { WaitsUntil: { } time } => $"wait until {Words.Time(time)}",
        { State: FollowState.Stale } => $"NO ADVICE: no fix for {Span(status.FixAge.Duration())}",
        { State: FollowState.Piloting } => "NO ADVICE: pilot by eye and chart",
        _ => "NO ADVICE: there is no route",
    };

    private static string Detail(Guidance? steer) => steer is null ? ""
        : (steer.TwaDeg is { } twa ? $", {Figures.Fixed(twa, 0)}° to the wind" : "") + $", for {Figures.Fixed(steer.SpeedKn, 1)} kn";

    private static string? Turn(FollowStatus status) => status.NextTurn is not { } turn ? null
        : turn.Time <= status.Fix!.Time ? $"{(turn.What == Manoeuvre.Tack ? "TACK" : "GYBE")} NOW"
        : $"{Figures.Word(turn.What)} in {Until(turn.Time, status.Fix)}";

    private static string Passed(FollowStatus status) => $"{status.Passed} of {Figures.Count(status.Marks!.Value, "mark")} passed";

    private static string Gain(FollowStatus status) =>
        status.Gained is not { } gain || gain.Duration().TotalMinutes < 1 ? "as first planned"
        : $"{Figures.Span(gain.Duration())} {(gain > TimeSpan.Zero ? "gained" : "lost")} on the first plan";

    private static string Until(DateTimeOffset time, BoatFix fix) => Span(time > fix.Time ? time - fix.Time : TimeSpan.Zero);

    private static string Span(TimeSpan span) => span.TotalSeconds < 120 ? $"{(int)span.TotalSeconds} s" : Figures.Span(span);

    private static string Wind(Flow? wind) =>
        wind is { } known ? $"{Figures.Compass(known.FromDeg)}T {Figures.Fixed(known.SpeedKn, 1)} kn" : "none";
}
