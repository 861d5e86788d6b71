namespace Layline.Formats.Requests;

/// <summary>A time as it was typed: exact, or else an offset such as <c>+6h</c> from a time that the job chooses.</summary>
internal sealed record TypedTime(DateTimeOffset? Exact, TimeSpan Offset)
{
    public DateTimeOffset From(DateTimeOffset origin) => Exact ?? origin + Offset;
}

/// <summary>A time, <c>now</c> with or without an offset, or an offset alone.</summary>
internal sealed class TimeSetting(string key, string help) : Setting(key, "TIME", help)
{
    /// <summary>An exact time in all or part of a setting's value.</summary>
    public static DateTimeOffset Exact(Setting setting, string text, string advice = "") => TimeText.Parse(text)
        ?? throw setting.Refuse(Codes.Time, text, $"a time, or its day could be its month. {TimeText.Advice}{advice}");

    public override void Check(string text) => Parse(text, DateTimeOffset.UnixEpoch);

    public TypedTime Parse(string text, DateTimeOffset now)
    {
        text = text.Trim();
        bool isNow = text.StartsWith("now", StringComparison.OrdinalIgnoreCase);
        return (isNow ? (text.Length == 3 ? TimeSpan.Zero : TimeText.Offset(text[3..])) : TimeText.Offset(text)) is { } offset
            ? new TypedTime(isNow ? now + offset : null, offset)
            : new TypedTime(Exact(this, text, ", or as +6h"), default);
    }
}

/// <summary>A length of time, such as <c>90m</c>, <c>6h</c> or <c>2d</c>. Its range is written in the same way.</summary>
internal sealed class IntervalSetting(string key, string least, string most, string help) : Setting(key, "INTERVAL", help)
{
    public string Least => least;

    public string Most => most;

    public override void Check(string text) => Parse(text);

    public TimeSpan Parse(string text) =>
        TimeText.Interval(text) is { } interval && interval >= TimeText.Interval(least) && interval <= TimeText.Interval(most) ? interval
        : throw Refuse(Codes.Setting, text, $"an interval from {least} to {most}. Give it as 90m, 6h or 2d");
}
