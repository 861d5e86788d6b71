using Layline.Berthing;
using Layline.Passage;
using Layline.Vessels;
using static Layline.Formats.Requests.SettingGroup;
using static Layline.Passage.PassageProblem;

namespace Layline.Formats.Requests;

/// <summary>
/// What describes a passage and its boat: the keys of a passage or boat file. Each is open to whoever can reach the chart's server, so
/// none may name a server, an output or a device.
/// </summary>
internal static class PassageSettings
{
    private const double MostManoeuvreS = 60 * MaxManoeuvreMinutes;

    public static readonly FileSetting Grib =
        new("grib", "GRIB or NetCDF files, folders or zips with the wind, and any current. Give several, or repeat it.")
        { IsList = true, TakesFolders = true };

    public static readonly FileSetting Climate =
        new("climate", "A folder of monthly wind roses and currents, to sail on where the forecast ends, or with no forecast.")
        { Form = "FOLDER", IsList = true, TakesFolders = true, Origins = named => Climates.ClimateFile.Origins(named) };

    public static readonly FileSetting Polar = new("polar", "The boat's polar.");

    /// <summary>What takes the place of <see cref="Polar"/> in a sweep.</summary>
    public static readonly FileSetting Polars = new("polar", "The boat's polar. Repeat it to compare boats.") { IsList = true };

    public static readonly PositionSetting From =
        new("from", "The start, as 46.4,-2 or \"46 24.0N 2 00.0W\", or a place's name, as \"Falmouth, GB\".") { MayBeLive = true };

    public static readonly PositionSetting To = new("to", "The finish, likewise.");

    public static readonly BerthSetting FromBerth =
        new("fromBerth", From, "The berth to leave, in place of the start: the boat's middle and her true heading. It needs a vessel.")
        { Group = SettingGroup.Berths };

    public static readonly BerthSetting ToBerth = new("toBerth", To, "The berth to dock in, in place of the finish, likewise.")
    { Group = SettingGroup.Berths };

    public static readonly NumberSetting HarbourSpeed =
        new("harbourSpeedKn", BerthedPassage.LeastSpeedKn, BerthedPassage.MostSpeedKn, "The speed limit on the way to or from a berth.")
        { Usual = BerthedPassage.UsualSpeedKn, Group = SettingGroup.Berths };

    public static readonly TimeSetting Depart = new("depart", "When to leave, as 2026-06-01T06:00Z, now or +6h.")
    { Default = "now, or else the forecast's first step" };

    /// <summary>A sweep reads it as its own <see cref="SweepSettings.ArriveBy"/>.</summary>
    public static readonly TimeSetting ArriveBy =
        new("arriveBy", "The latest arrival, as a time or as +3d from the departure. With a fuel curve, the route then burns least.");

    public static readonly SwitchSetting ArriveInDaylight =
        new("arriveInDaylight", "Leave later, or heave to at sea, so as to arrive in daylight.")
        { Group = SettingGroup.Limits, Label = "Arrive in daylight" };

    public static readonly SwitchSetting Demo =
        new("demo", "Route a built-in example with synthetic wind. Other options override its own.");

    public static readonly FileSetting Via = new("via",
        "A mark, as [NAME=]LAT,LON[,port|starboard], a gate, as [NAME=]LAT,LON/LAT,LON, or a file of marks. Repeat it, in order. "
        + "A place's name may stand for LAT,LON.")
    { Form = "POS|FILE", IsPath = PassageMarks.IsFile, IsList = true, Group = Marks };

    public static readonly TextSetting StartLine =
        new("startLine", "POS/POS", "A line to start from, at its best place, as LAT,LON/LAT,LON.") { Group = Marks };

    public static readonly TextSetting FinishLine = new("finishLine", "POS/POS", "A line to finish on, likewise.") { Group = Marks };

    public static readonly FileSetting Places =
        new("places", "Your own waypoints, as GPX, KML or CSV, or the World Port Index, whose names may then be used. May be repeated.")
        { IsList = true };

    public static readonly FileSetting Avoid =
        new("avoid", "Zones to keep out of and lines not to cross, as GeoJSON, GPX, KML, CSV or OpenCPN Draw. May be repeated.")
        { IsList = true, Group = Marks };

    public static readonly TextSetting Zone =
        new("zone", "CORNERS", "A zone to keep out of, as [NAME=]LAT,LON/LAT,LON/LAT,LON and so on. May be repeated.")
        { IsList = true, Group = Marks };

    public static readonly FileSetting Coast =
        new("coast", "No land, the built-in coast, GSHHG, or GeoJSON or a shapefile.", "none", "world", "gshhg")
        { Default = "world", Group = Marks };

    public static readonly FileSetting Chart =
        new("chart", "S-57 cells, depth grids or OpenStreetMap seamarks, as files, folders or zips. Give several, or repeat it.")
        { IsList = true, TakesFolders = true, Group = Pilotage, Origins = named => Hydrography.ChartFile.Origins(named) };

    public static readonly NumberSetting Draught = new("draughtM", 0, MaxDraughtM, "The boat's draught.")
    { Group = Pilotage, Label = "Draught" };

    public static readonly NumberSetting UnderKeel = new("underKeelM", 0, MaxDraughtM, "The least water to keep under the keel.")
    { Usual = UsualUnderKeelM, Group = Pilotage, Label = "Under the keel" };

    public static readonly SwitchSetting UseTide =
        new("useTide", "Cross a bank while the tide gives enough water over it, and wait for that if it pays.")
        { Group = Pilotage, Label = "Use the tide" };

    /// <summary>In the order of <see cref="LaneRule"/>.</summary>
    public static readonly ChoiceSetting Lanes =
        new("lanes", ["obey", "avoid", "ignore"], "What to do about the traffic separation schemes on the charts.")
        { Default = "obey", Group = Pilotage, Label = "Traffic lanes" };

    public static readonly TextSetting Canal =
        new("canal", "NAME", "A canal that the route may use, such as kiel or panama. May be repeated.")
        { IsList = true, Group = Pilotage, Label = "Canals" };

    public static readonly NumberSetting PolarPercent =
        new("polarPercent", LeastPolarPercent, MaxPolarPercent, "The share of the polar's speed that the boat makes.")
        { Flag = "--polar-percent", Usual = 100, Group = Boat, Label = "Speed, of the polar’s" };

    public static readonly NumberSetting NightPercent =
        new("nightPercent", LeastPolarPercent, MaxPolarPercent, "The share of the polar's speed at night.")
        { Flag = "--night-percent", Default = "as by day", Group = Boat, Label = "Speed at night" };

    public static readonly NumberSetting TackCost = new("tackCostS", 0, MostManoeuvreS, "The time that a tack loses.")
    { Usual = UsualManoeuvreS, Group = Boat, Label = "Time lost in a tack" };

    public static readonly NumberSetting GybeCost = new("gybeCostS", 0, MostManoeuvreS, "The time that a gybe loses.")
    { Usual = UsualManoeuvreS, Group = Boat, Label = "Time lost in a gybe" };

    public static readonly NumberSetting MotorBelow =
        new("motorBelowKn", 0, Vessels.Polar.MaxSpeedKn, "Motor when the sails make good less than this.")
        { Group = Boat, Label = "Motor below" };

    public static readonly NumberSetting MotorSpeed =
        new("motorSpeedKn", 0, Vessels.Polar.MaxSpeedKn, "The speed under power. With no polar, the boat is a motor vessel.")
        { Group = Boat, Label = "Motor speed" };

    public static readonly NumberSetting FuelBurn = new("fuelBurnLitresH", 0, Engine.MaxLitres, "The fuel that the engine burns.")
    { Group = Boat, Label = "Fuel burn" };

    public static readonly FileSetting FuelCurve =
        new("fuelCurve", "The fuel burnt at each speed, as CSV. The speed under power is then the top speed, by default the curve's last.")
        { Group = Boat };

    public static readonly FileSetting Ship =
        new("ship", "A ship's particulars, as JSON: her power, her consumption, and what wind and waves add to them.") { Group = Boat };

    public static readonly ChoiceSetting Fuel =
        new("fuel", ["diesel", "petrol", "lfo", "hfo", "lng", "methanol"], "The kind of fuel, for its mass and its CO2.")
        { Default = "diesel", Group = Boat, Label = "Kind of fuel" };

    public static readonly NumberSetting FuelDensity = new("fuelDensityKgM3", 300, 1100, "The fuel's density.")
    { Default = "the usual one for its kind", Group = Boat, Label = "Fuel density" };

    public static readonly NumberSetting FuelTank = new("fuelTankLitres", 0, Engine.MaxLitres, "The most fuel that the passage may burn.")
    { Group = Boat, Label = "Fuel tank" };

    public static readonly NumberSetting WaveLoss =
        new("waveLossPercent", 0, MaxWaveLossPercent, "The share of its speed that the boat loses in a head sea of 2 m.")
        { Usual = 0, Group = Boat, Label = "Speed lost in a 2 m sea" };

    public static readonly NumberSetting RollPeriod =
        new("rollPeriodS", LeastRollPeriodS, MaxRollPeriodS, "The boat's natural period of roll, for an estimate of roll on each leg.")
        { Group = Boat, Label = "Roll period" };

    public static readonly FileSetting Sail =
        new("sail", "The polar of another sail, which is set wherever it is fastest. May be repeated.")
        { IsList = true, Group = Boat };

    public static readonly NumberSetting SailChangeCost = new("sailChangeCostS", 0, MostManoeuvreS, "The time that a change of sail loses.")
    { Usual = 0, Group = Boat, Label = "Time to change sail" };

    public static readonly NumberSetting Clearance = new("clearanceNm", 0, MaxClearanceNm, "How far to keep from land.")
    { Usual = UsualClearanceNm, Group = SettingGroup.Limits, Label = "Distance off land" };

    public static readonly CountSetting Comfort = new("comfort", 0, MaxComfort,
        "Give up time for a gentler passage, from 0 to 10. At 5 you would sail an hour longer to be spared an hour in 30 kn.")
    { Usual = 0, Group = SettingGroup.Limits, Label = "Comfort" };

    /// <summary>In the order of <see cref="Limit"/>.</summary>
    public static readonly NumberSetting[] Limits = Array.ConvertAll(LimitWords.All, limit =>
        new NumberSetting(limit.Key, LeastLimit, MaxLimit, $"Keep {limit.Subject} at or under this.")
        { Group = SettingGroup.Limits, Label = limit.Label });

    public static readonly NumberSetting WindScale =
        new("windScalePercent", 10, 300, "What if wind and gusts were this share of the forecast?")
        { Usual = 100, Group = WhatIf, Label = "Wind strength" };

    public static readonly NumberSetting WindVeer =
        new("windVeerDeg", -180, 180, "What if the wind were turned clockwise by this? Negative backs it.")
        { Usual = 0, Group = WhatIf, Label = "Wind veered" };

    public static readonly NumberSetting WindDelay =
        new("windDelayHours", -240, 240, "What if the weather came this much later? Negative is earlier.")
        { Usual = 0, Group = WhatIf, Label = "Weather late by" };

    /// <summary>In the order of <see cref="Sea.AfterForecast"/>.</summary>
    public static readonly ChoiceSetting AfterForecast =
        new("afterForecast", ["hold", "repeat", "stop"], "What follows the wind's last step.")
        { Default = "hold", Group = WhatIf, Label = "After the forecast" };

    public static readonly CountSetting Member = new("member", 0, ushort.MaxValue, "Use only this member of an ensemble. The control is 0.")
    { Group = WhatIf, Label = "Ensemble member" };

    /// <summary>
    /// An object that only a file can give, so it is in no list of settings. Its value is empty, and <see cref="BoatDescription"/> reads
    /// its source.
    /// </summary>
    public static readonly TextSetting Vessel =
        new("vessel", "OBJECT", "The hull, the thrusters and the roll, for a berth and for the planners on a plane.");

    public static readonly Setting[] All =
    [
        Grib, Polar, From, To, Depart, ArriveBy, Demo, Climate, Via, Avoid, Zone, Coast, Chart, Draught, UnderKeel, UseTide, Lanes, Canal,
        StartLine, FinishLine, FromBerth, ToBerth, HarbourSpeed, FuelCurve, Ship, Fuel, FuelDensity,
        PolarPercent, NightPercent, TackCost, GybeCost, MotorBelow, MotorSpeed, FuelBurn, FuelTank, WaveLoss, RollPeriod, Sail,
        SailChangeCost, Clearance, Comfort, .. Limits, ArriveInDaylight, WindScale, WindVeer, WindDelay, AfterForecast, Member, Places,
    ];

    /// <summary>The same, with room for several boats, and with a sweep's own meaning of the time to arrive by.</summary>
    public static readonly Setting[] OfSweep =
        Array.ConvertAll(All, setting => setting == Polar ? Polars : setting == ArriveBy ? SweepSettings.ArriveBy : setting);
}
