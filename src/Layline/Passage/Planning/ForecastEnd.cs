using Layline.Sea;

namespace Layline.Passage.Planning;

/// <summary>What is said of a route that outlasts its wind.</summary>
internal static class ForecastEnd
{
    /// <summary>Why the route is no plan, if it must be within the forecast. It is the fastest, so no other is.</summary>
    public static Notice? Refusal(FlowField wind, Route route) => wind.After != AfterForecast.Stop || route.Arrival <= wind.Ends ? null
        : new Notice(Codes.ForecastEnds, $"{wind.Name} ends at {Words.Time(wind.Ends)}, with about {HoursBeyond(wind, route)} h still to "
            + "sail. Leave earlier, use a longer forecast, or give `afterForecast` hold or repeat.");

    public static Notice[] Warning(FlowField wind, Route route)
    {
        if (route.Arrival <= wind.Ends)
            return [];
        string weather = wind.After != AfterForecast.Repeat || wind.Times[^1] == wind.Ends ? "its last step, held"
            : "the same forecast, repeated" + (route.Arrival > wind.Times[^1] ? $" until {Words.Time(wind.Times[^1])} and then held" : "");
        return [new Notice(Codes.BeyondForecast, $"{wind.Name} ends at {Words.Time(wind.Ends)}, so the last "
            + $"{HoursBeyond(wind, route)} h are sailed in {weather}. Route again with a longer or newer forecast.")];
    }

    private static string HoursBeyond(FlowField wind, Route route) =>
        Words.Number(Math.Min((route.Arrival - wind.Ends).TotalHours, route.Duration.TotalHours), "0.#");
}
