using Layline.Sea;

namespace Layline.Following;

/// <summary>What a crew is told when the advice cannot be relied on.</summary>
internal static class FollowNotices
{
    public static Notice Foul { get; } = new(Codes.NoAdvice,
        "land, a shoal or a zone lies just ahead on the course to steer, so none is given. Pilot by eye and chart until clear of it.");

    public static Notice Ashore { get; } = new(Codes.NoAdvice,
        "the chart puts the boat on land, on a shoal or in a zone, so no course is given. Pilot by eye and chart until clear of it.");

    public static Notice NoRoom { get; } = new(Codes.NoRoomToTack, "within ten minutes there is no room to tack clear of land, shoals and "
        + "zones, and the advice will stop. Start the engine, anchor or turn back while there is room.");

    public static Notice NoBoard { get; } = new(Codes.NoRoomToTack, "neither tack is known to clear land, shoals and zones, so no course "
        + "is given. Do not hold this heading: start the engine, anchor or turn back.");

    public static Notice WindDiffers { get; } = new(Codes.WindDiffers, "the measured wind is far from the forecast's direction, "
        + "and the advice is for the forecast, so the course may not be one that can be sailed. Leave out `noCorrection` to allow for it.");

    public static Notice Of(Exception error) => error is InputException input ? new(input.Code, input.Message)
        : new(Codes.Bug, $"Layline has failed: {error.Message.TrimEnd('.')}. Please report it.");

    public static Notice Failed(Notice reason, DateTimeOffset planned) => new(Codes.ReplanFailed,
        $"no new plan can be made, so the advice keeps to the route of {Words.Time(planned)}, which may no longer be safe: "
        + reason.Message);

    public static Notice Unseen(DateTimeOffset from, DateTimeOffset to) => new(Codes.PassedAssumed,
        $"there was no fix from {Words.Time(from)} to {Words.Time(to)}, so a mark may have been passed unseen. "
        + "If the count is wrong, start again with `passed`.");

    public static Notice Spent(FlowField wind) => new(Codes.ForecastSpent,
        $"{wind.Name} ended at {Words.Time(wind.Ends)}, so the wind ahead is a guess. Get a new forecast.");
}
