using Layline.Formats.Download;
using Layline.Passage.Review;
using static Layline.Formats.Requests.SettingGroup;
using static Layline.Passage.AnalysisRequest;

namespace Layline.Formats.Requests;

/// <summary>What a route takes besides its passage.</summary>
internal static class RouteSettings
{
    public static readonly CountSetting MaxWaypoints =
        new("maxWaypoints", 2, 100_000, "Thin the route to at most N waypoints, for a plotter. It still clears land.");

    public static readonly TextSetting TimeZone = new("timeZone", "ZONE",
        "The times of the leg table and the briefing: Europe/London, +02:00, local for the start's zone, or finish.")
    { Default = "UTC" };

    public static readonly SwitchSetting Magnetic =
        new("magnetic", "Give magnetic courses and headings in the leg table and the briefing.");

    public static readonly NumberSetting Isochrones =
        new("isochronesHours", LeastIntervalHours, MaxIntervalHours, "How far the boat can get, at this interval.") { Group = Analysis };

    public static readonly NumberSetting ReverseIsochrones =
        new("reverseIsochronesHours", LeastIntervalHours, MaxIntervalHours, "Where it must be to arrive on time, at this interval.")
        { Group = Analysis };

    public static readonly NumberSetting Corridor = new("corridorPercent", LeastCorridorPercent, MaxCorridorPercent,
        "The water through which a route is at most this much slower, such as 1.")
    { Group = Analysis };

    public static readonly CountSetting Alternatives =
        new("alternatives", 1, MaxAlternatives, "Up to N routes that differ in kind, with what each costs.") { Group = Analysis };

    public static readonly SwitchSetting TradeOff =
        new("tradeOff", "Give the curve of time against fuel, or else against discomfort. A .csv or .svg then holds the curve.")
        { Group = Analysis };

    public static readonly FileSetting Helm =
        new("helm", "Sail with a learned helm, which sees the wind only as it comes.", HelmFile.BuiltinName)
        { Group = Analysis };

    public static readonly CountSetting Passed = new("passed", 0, Passage.PassageProblem.MaxMarks,
        "For a boat under way: how many of the marks and gates it has taken. They are left out.")
    { Group = Marks };

    /// <summary>Port is first.</summary>
    public static readonly ChoiceSetting Tack =
        new("tack", ["port", "starboard"], "The tack that the boat is on. To leave on the other costs a tack or a gybe.") { Group = Marks };

    public static readonly FileSetting Track =
        new("track", "The track sailed so far. It gives the marks passed, the start, the time and the tack.") { Group = Marks };

    public static readonly TextSetting SignalK =
        new("signalk", "URL", $"Put the route on this Signal K server, with any token in {Aboard.SignalK.TokenVariable}.")
        { Group = SettingGroup.Download };

    /// <summary>Those that ask for more than the route.</summary>
    public static readonly Setting[] OfAnalysis = [Isochrones, ReverseIsochrones, Corridor, Alternatives];

    /// <summary>Those that need no network.</summary>
    public static readonly Setting[] Local = [.. OfAnalysis, TradeOff, MaxWaypoints, TimeZone, Magnetic, Helm, Passed, Tack, Track];

    public static readonly Setting[] All = [.. Local, .. DownloadSettings.OfRoute, SignalK];
}

/// <summary>What a sweep takes besides its passage.</summary>
internal static class SweepSettings
{
    public const int MostPlans = 1_000_000;

    public static readonly IntervalSetting Every = new("every", "1m", "30d", "The time between departures, as 30m, 6h or 1d.")
    { Default = "6h" };

    public static readonly CountSetting Count = new("count", 1, MostPlans, "How many departures.")
    { Default = "all until the forecast ends, or until the time to arrive by. On climate alone, a year of them, a week apart" };

    public static readonly TimeSetting ArriveBy = new("arriveBy", "Find the latest departure that arrives by then in every forecast.");

    public static readonly FileSetting Compare = new("compare", "Another forecast or ensemble to sweep, beside the first. May be repeated.")
    { IsList = true };

    public static readonly SwitchSetting Robust = new("robust", "Add the route that does best across all forecasts.");

    /// <summary>A path on the disk, so no server may offer it.</summary>
    public static readonly TextSetting Journal = new("journal", "FILE", "Keep each finished row here, and go on from it.");

    /// <summary>Those that write nothing.</summary>
    public static readonly Setting[] Local = [Every, Count, ArriveBy, Compare, Robust];

    public static readonly Setting[] All = [.. Local, Journal];
}

/// <summary>What a replay takes besides its passage and its track.</summary>
internal static class ReplaySettings
{
    public static readonly TextSetting Line = new("line", "NAME|N", "Which of the file's routes and tracks, if it has several.");

    public static readonly SwitchSetting Compare = new("compare", "Set a route beside the best, as a track with times always is.");

    public static readonly CountSetting Sections = new("sections", 1, Debrief.MaxSections, "Into how many parts a comparison cuts it.")
    { Usual = 10 };

    public static readonly Setting[] All = [Line, Compare, Sections];
}

/// <summary>What a race between the router and a helm takes besides its passage.</summary>
internal static class RaceSettings
{
    public static readonly FileSetting Helm = new("helm", "The helm to race.", HelmFile.BuiltinName) { Default = HelmFile.BuiltinName },
        Track = new("track", $"Tracks to set beside them, as {WaypointFile.Kinds}. May be repeated.") { IsList = true };

    public static readonly Setting[] All = [Helm, Track];
}

/// <summary>Which forecast or charts to download, and at what cost.</summary>
internal static class DownloadSettings
{
    /// <summary>In the order of the choices of <see cref="Model"/>.</summary>
    public static readonly ForecastModel[] Models = [ForecastModel.Gfs, ForecastModel.Ecmwf, ForecastModel.Gefs];

    public static readonly TextSetting Area = new("area", "LAT,LON/LAT,LON", "The south-west and north-east corners.");

    public static readonly PositionSetting From = new("from", "Or the start of a passage, which gets room round it."),
        To = new("to", "And its finish.");

    public static readonly TimeSetting Start = new("start", "When the forecast must begin.") { Default = "now" };

    public static readonly IntervalSetting Span = new("span", "1h", "16d", "How long it must last, as 36h or 5d.") { Default = "5d" };

    public static readonly SwitchSetting Gusts = new("gusts", "Add gusts."),
        Waves = new("waves", "Add the waves' height, period and direction."),
        Currents = new("currents", "Add hourly currents with the tide in them, from Open-Meteo, for use that is not commercial."),
        DryRun = new("dryRun", "Say what would be fetched, and its size.");

    public static readonly ChoiceSetting Model = ModelAmong(Models), PlainModel = ModelAmong(Models[..2]);

    public static readonly CountSetting Members =
        new("members", 1, ForecastModel.MostMembers, "How many of GEFS's members, with its control.")
        { Usual = 11, Group = SettingGroup.Download };

    public static readonly TimeSetting Run = new("run", "The model's run.")
    { Default = "the newest that is whole", Group = SettingGroup.Download };

    public static readonly NumberSetting Grid =
        new("grid", SettingUnit.Degrees with { KeySuffix = "" }, 0.25, 1, "The download's spacing, in degrees.")
        { Form = "0.25|0.5|1", Default = "by the size of the area", Group = SettingGroup.Download };

    public static readonly NumberSetting AnyGrid = new("grid", Grid.Unit, 0.25, 2, "The spacing, in degrees. Only Saildocs has 2.")
    { Form = "0.25|0.5|1|2", Default = Grid.Default, Group = SettingGroup.Download };

    public static readonly ChoiceSetting Step = new("step", ["1h", "3h", "6h", "12h", "24h"], "The time between its steps.")
    { Default = "3h for up to five days, and otherwise 6h, or up to 12h to keep under 100 MB", Group = SettingGroup.Download };

    public static readonly ChoiceSetting Server =
        new("server", ["nomads", "aws"], "NOMADS cuts out the area but pauses, and AWS sends the globe.")
        { Default = "nomads, for GFS", Group = SettingGroup.Download };

    public static readonly NumberSetting MaxSize = new("maxSizeMb", 0, 1e6, "Refuse a larger download.")
    { Usual = 100, Group = SettingGroup.Download };

    public static readonly SwitchSetting Offline = new("offline", "Take the forecast from the cache, and download nothing.")
    { Group = SettingGroup.Download };

    public static readonly NumberSetting Timeout = new("timeoutS", 0.1, 600, "How long to wait for a server's first answer.")
    { Usual = Http.UsualTimeout.TotalSeconds, Group = SettingGroup.Download };

    public static readonly NumberSetting Margin = new("marginNm", 0.5, 50, "How far to each side of the route the charts have detail.")
    { Usual = 2, Group = SettingGroup.Download };

    public static readonly Setting[] OfCharts = [Area, DryRun, Margin, MaxSize, Timeout];

    /// <summary>Those that choose a passage's data.</summary>
    public static readonly Setting[] Detail = [PlainModel, Grid, Step, Server];

    public static readonly Setting[] OfRoute = [.. Detail, MaxSize, Offline, Timeout];

    public static readonly Setting[] All =
    [
        Area, From, To, Start, Span, Gusts, Waves, Currents, DryRun, Model, Members, Run, AnyGrid, Step, Server, MaxSize, Offline, Timeout,
        PassageSettings.Places,
    ];

    private static ChoiceSetting ModelAmong(ForecastModel[] models) =>
        new("model", Array.ConvertAll(models, model => model.Name), "What to download.") { Default = "gfs", Group = SettingGroup.Download };
}
