namespace Layline;

/// <summary>
/// The catalogue of error and warning codes. Programs rely on them, so none is ever renamed. docs/reference/messages.md explains each.
/// </summary>
internal static class Codes
{
    // Files and the command line.
    public const string Usage = "usage";
    public const string Rule = "rule";
    public const string FileMissing = "file-missing";
    public const string FileEmpty = "file-empty";
    public const string FileUnreadable = "file-unreadable";
    public const string FileKind = "file-kind";
    public const string FileTooLarge = "file-too-large";
    public const string FileAssumed = "file-assumed";
    public const string Output = "output";
    public const string Cancelled = "cancelled";
    public const string Bug = "bug";

    // Forecasts.
    public const string ForecastDamaged = "forecast-damaged";
    public const string ForecastUnsupported = "forecast-unsupported";
    public const string ForecastNoWind = "forecast-no-wind";
    public const string ForecastUnused = "forecast-unused";
    public const string ForecastAssumed = "forecast-assumed";
    public const string ForecastLacks = "forecast-lacks";
    public const string ForecastArea = "forecast-area";
    public const string ForecastTime = "forecast-time";
    public const string Variation = "variation";
    public const string BeyondForecast = "beyond-forecast";
    public const string ForecastEnds = "forecast-ends";
    public const string ForecastCoarsened = "forecast-coarsened";
    public const string DataMissing = "data-missing";
    public const string CurrentTime = "current-time";
    public const string CurrentArea = "current-area";

    // Downloads, and the boat's instruments.
    public const string Download = "download";
    public const string DownloadTooLarge = "download-too-large";
    public const string ForecastFetched = "forecast-fetched";
    public const string ForecastCached = "forecast-cached";
    public const string Saildocs = "saildocs";
    public const string SignalK = "signalk";
    public const string NoFix = "no-fix";
    public const string BadFix = "bad-fix";

    // Following a boat.
    public const string StaleFix = "stale-fix";
    public const string LinkDown = "link-down";
    public const string BoatClock = "boat-clock";
    public const string NoAdvice = "no-advice";
    public const string NoRoomToTack = "no-room-to-tack";
    public const string AlreadyFollowing = "already-following";
    public const string WindDiffers = "wind-differs";
    public const string ReplanFailed = "replan-failed";
    public const string ForecastSpent = "forecast-spent";
    public const string ForecastKept = "forecast-kept";
    public const string FollowState = "follow-state";
    public const string Autopilot = "autopilot";

    // Polars.
    public const string Polar = "polar";
    public const string BeyondPolar = "beyond-polar";
    public const string Log = "log";
    public const string PolarEstimate = "polar-estimate";
    public const string BoatType = "boat-type";
    public const string FuelCurve = "fuel-curve";
    public const string BeyondShip = "beyond-ship";
    public const string ShipWeather = "ship-weather";

    // Positions and land.
    public const string Position = "position";
    public const string Place = "place";
    public const string PlaceChosen = "place-chosen";
    public const string PlaceAmbiguous = "place-ambiguous";
    public const string Coast = "coast";
    public const string OnLand = "on-land";
    public const string MovedToWater = "moved-to-water";
    public const string ClearanceEased = "clearance-eased";
    public const string Zone = "zone";
    public const string InZone = "in-zone";
    public const string Mark = "mark";

    // Climate.
    public const string Climate = "climate";
    public const string ClimateMonth = "climate-month";
    public const string ClimateFar = "climate-far";

    // Charts.
    public const string ChartDamaged = "chart-damaged";
    public const string ChartEncrypted = "chart-encrypted";
    public const string ChartUnsupported = "chart-unsupported";
    public const string ChartAssumed = "chart-assumed";
    public const string ChartUpdates = "chart-updates";
    public const string ChartLacking = "chart-lacking";

    // Depths.
    public const string TooShallow = "too-shallow";
    public const string DepthUnknown = "depth-unknown";
    public const string DepthCoarse = "depth-coarse";
    public const string NoDraught = "no-draught";
    public const string NotForNavigation = "not-for-navigation";

    // Tides.
    public const string NoTide = "no-tide";
    public const string TideFar = "tide-far";
    public const string TideDoubtful = "tide-doubtful";
    public const string DepthDatum = "depth-datum";
    public const string TidalStreams = "tidal-streams";
    public const string TideUsed = "tide-used";

    // Lanes.
    public const string TrafficScheme = "traffic-scheme";
    public const string InScheme = "in-scheme";
    public const string InshoreZone = "inshore-zone";
    public const string BreaksRule10 = "breaks-rule-10";

    // Canals.
    public const string Canal = "canal";
    public const string CanalClosed = "canal-closed";

    // The passage.
    public const string Time = "time";
    public const string DepartureAssumed = "departure-assumed";
    public const string Setting = "setting";
    public const string NoWaterway = "no-waterway";
    public const string ChannelsUnsearched = "channels-unsearched";
    public const string Becalmed = "becalmed";
    public const string NoRoute = "no-route";
    public const string Limit = "limit";
    public const string FuelRationed = "fuel-rationed";
    public const string MotorSailing = "motor-sailing";
    public const string TradeOff = "trade-off";
    public const string FullSpeed = "full-speed";
    public const string ComfortPartial = "comfort-partial";
    public const string ComfortHeld = "comfort-held";
    public const string ComfortWait = "comfort-wait";
    public const string Daylight = "daylight";
    public const string NoDaylight = "no-daylight";
    public const string ShortTacking = "short-tacking";
    public const string Thinned = "thinned";
    public const string TooFewWaypoints = "too-few-waypoints";
    public const string ManyWaypoints = "many-waypoints";
    public const string RhumbLines = "rhumb-lines";
    public const string Track = "track";
    public const string NearLand = "near-land";
    public const string Synthetic = "synthetic";

    // The server.
    public const string Listen = "listen";
    public const string Forbidden = "forbidden";
    public const string Token = "token";
    public const string Busy = "busy";
    public const string Conflict = "conflict";
    public const string CannotSave = "cannot-save";
    public const string SavedUnreadable = "saved-unreadable";
    public const string TooMuchWork = "too-much-work";

    // The helm.
    public const string HelmDamaged = "helm-damaged";
    public const string HelmVersion = "helm-version";
    public const string HelmLost = "helm-lost";
    public const string Checkpoint = "checkpoint";
    public const string Diverged = "diverged";

    // Sweeps.
    public const string Gale = "gale";
    public const string RoughUnknown = "rough-unknown";
    public const string Journal = "journal";
    public const string ArrivesLate = "arrives-late";
    public const string Cluster = "cluster";
    public const string ClusterOpen = "cluster-open";

    // Scenarios and courses.
    public const string Scenario = "scenario";
    public const string BeyondGrid = "beyond-grid";
    public const string MarkUnreachable = "mark-unreachable";
    public const string PassedAssumed = "passed-assumed";
    public const string UpwindModel = "upwind-model";
    public const string GridUnused = "grid-unused";
    public const string CourseCorners = "course-corners";
    public const string CourseAdrift = "course-adrift";
    public const string Device = "device";
    public const string NoShore = "no-shore";
    public const string ForecastCoarse = "forecast-coarse";
    public const string Mission = "mission";
    public const string CoastCoarse = "coast-coarse";
    public const string ShoreSimplified = "shore-simplified";

    // Docking.
    public const string Berth = "berth";
    public const string CannotDock = "cannot-dock";
    public const string FallsShort = "falls-short";
    public const string NeedsFeedback = "needs-feedback";
    public const string TrialTouches = "trial-touches";

    // Roll.
    public const string TooLate = "too-late";
    public const string TooMuchRoll = "too-much-roll";
    public const string PhasesUnknown = "phases-unknown";
    public const string ShortWavesMissing = "short-waves-missing";
    public const string BeyondResponse = "beyond-response";
}
