using Layline.Geometry;
using Layline.Passage;
using Layline.Sea;
using Keys = Layline.Formats.Requests.PassageSettings;

namespace Layline.Formats.Requests;

/// <summary>
/// A passage as a passage file describes it: settings, and the names of files. It is immutable. Each property is the key of that name,
/// is null or empty if it is left out, and throws <see cref="InputException"/> if it is set out of range. Values are kept as text, so
/// two requests are equal only if theirs are written alike.
/// </summary>
public sealed record PassageRequest
{
    /// <summary>A request with nothing set.</summary>
    public PassageRequest()
    {
    }

    internal PassageRequest(SettingValues values) => Values = values.Only([.. Keys.All, Keys.Vessel]);

    /// <summary>GRIB or NetCDF files, folders, patterns or zips with the wind, and any current, gusts and waves.</summary>
    public IReadOnlyList<string> Grib { get => Values.Texts(Keys.Grib); init => Values = Values.Set(Keys.Grib, value); }

    /// <summary>The boat's polar. To sweep several boats, use <see cref="With"/>.</summary>
    public string? Polar { get => Values.Text(Keys.Polar); init => Values = Values.Set(Keys.Polar, value); }

    /// <summary>The start. It is null too if an instrument gives it, or a name does, as after <c>With("from", "Lymington")</c>.</summary>
    public Position? From { get => Values.Typed(Keys.From); init => Values = Values.Set(Keys.From, value); }

    /// <summary>The finish. It is null too if a name gives it.</summary>
    public Position? To { get => Values.Typed(Keys.To); init => Values = Values.Set(Keys.To, value); }

    /// <summary>The berth to leave, as <c>LAT,LON,HEADING</c>, in place of <see cref="From"/>. It needs a boat file's vessel.</summary>
    public string? FromBerth { get => Values.Text(Keys.FromBerth); init => Values = Values.Set(Keys.FromBerth, value); }

    /// <summary>The berth to dock in, in place of <see cref="To"/>, likewise.</summary>
    public string? ToBerth { get => Values.Text(Keys.ToBerth); init => Values = Values.Set(Keys.ToBerth, value); }

    /// <summary>The speed limit on the way to or from a berth.</summary>
    public double? HarbourSpeedKn { get => Values[Keys.HarbourSpeed]; init => Values = Values.Set(Keys.HarbourSpeed, value); }

    /// <summary>When to leave. It is null too if it is relative, as <c>+6h</c> is.</summary>
    public DateTimeOffset? Depart
    {
        get => Values.Text(Keys.Depart) is { } text ? TimeText.Parse(text) : null;
        init => Values = Values.Set(Keys.Depart, value);
    }

    /// <summary>The latest arrival. It is null too if it is relative, as <c>+3d</c> is.</summary>
    public DateTimeOffset? ArriveBy
    {
        get => Values.Text(Keys.ArriveBy) is { } text ? TimeText.Parse(text) : null;
        init => Values = Values.Set(Keys.ArriveBy, value);
    }

    /// <summary>Whether the boat leaves later, or heaves to at sea, so as to arrive in daylight.</summary>
    public bool ArriveInDaylight { get => Values[Keys.ArriveInDaylight]; init => Values = Values.Set(Keys.ArriveInDaylight, value); }

    /// <summary>Whether a built-in example, with synthetic wind, stands in for what is left out.</summary>
    public bool Demo { get => Values[Keys.Demo]; init => Values = Values.Set(Keys.Demo, value); }

    /// <summary>Marks as <c>[NAME=]LAT,LON[,port|starboard]</c>, gates as <c>[NAME=]LAT,LON/LAT,LON</c>, or files of marks.</summary>
    public IReadOnlyList<string> Via { get => Values.Texts(Keys.Via); init => Values = Values.Set(Keys.Via, value); }

    /// <summary>A line to start from, as <c>LAT,LON/LAT,LON</c>, in place of <see cref="From"/>.</summary>
    public string? StartLine { get => Values.Text(Keys.StartLine); init => Values = Values.Set(Keys.StartLine, value); }

    /// <summary>A line to finish on, in place of <see cref="To"/>.</summary>
    public string? FinishLine { get => Values.Text(Keys.FinishLine); init => Values = Values.Set(Keys.FinishLine, value); }

    /// <summary>Files of waypoints, or the World Port Index, whose names may stand for positions.</summary>
    public IReadOnlyList<string> Places { get => Values.Texts(Keys.Places); init => Values = Values.Set(Keys.Places, value); }

    /// <summary>Files of zones to keep out of and lines not to cross.</summary>
    public IReadOnlyList<string> Avoid { get => Values.Texts(Keys.Avoid); init => Values = Values.Set(Keys.Avoid, value); }

    /// <summary>Zones to keep out of, as <c>[NAME=]LAT,LON/LAT,LON/LAT,LON</c> and so on.</summary>
    public IReadOnlyList<string> Zone { get => Values.Texts(Keys.Zone); init => Values = Values.Set(Keys.Zone, value); }

    /// <summary><c>world</c>, which is the default, <c>none</c>, <c>gshhg</c> or a file.</summary>
    public string? Coast { get => Values.Text(Keys.Coast); init => Values = Values.Set(Keys.Coast, value); }

    /// <summary>A folder of OpenCPN's monthly wind roses and currents, or those files, to sail on where there is no forecast.</summary>
    public IReadOnlyList<string> Climate { get => Values.Texts(Keys.Climate); init => Values = Values.Set(Keys.Climate, value); }

    /// <summary>S-57 cells, depth grids or OpenStreetMap seamarks, as files, folders or zips.</summary>
    public IReadOnlyList<string> Chart { get => Values.Texts(Keys.Chart); init => Values = Values.Set(Keys.Chart, value); }

    /// <summary>The boat's draught.</summary>
    public double? DraughtM { get => Values[Keys.Draught]; init => Values = Values.Set(Keys.Draught, value); }

    /// <summary>The least water to keep under the keel.</summary>
    public double? UnderKeelM { get => Values[Keys.UnderKeel]; init => Values = Values.Set(Keys.UnderKeel, value); }

    /// <summary>Whether a bank is open while the tide gives enough water over it.</summary>
    public bool UseTide { get => Values[Keys.UseTide]; init => Values = Values.Set(Keys.UseTide, value); }

    /// <summary>What to do about traffic separation schemes.</summary>
    public LaneRule? Lanes { get => (LaneRule?)Values[Keys.Lanes]; init => Values = Values.Set(Keys.Lanes, value); }

    /// <summary>The names of the canals that the route may use.</summary>
    public IReadOnlyList<string> Canal { get => Values.Texts(Keys.Canal); init => Values = Values.Set(Keys.Canal, value); }

    /// <summary>How far to keep from land.</summary>
    public double? ClearanceNm { get => Values[Keys.Clearance]; init => Values = Values.Set(Keys.Clearance, value); }

    /// <summary>The share of the polar's speed that the boat makes.</summary>
    public double? PolarPercent { get => Values[Keys.PolarPercent]; init => Values = Values.Set(Keys.PolarPercent, value); }

    /// <summary>The same at night.</summary>
    public double? NightPercent { get => Values[Keys.NightPercent]; init => Values = Values.Set(Keys.NightPercent, value); }

    /// <summary>The time that a tack loses.</summary>
    public double? TackCostS { get => Values[Keys.TackCost]; init => Values = Values.Set(Keys.TackCost, value); }

    /// <summary>The time that a gybe loses.</summary>
    public double? GybeCostS { get => Values[Keys.GybeCost]; init => Values = Values.Set(Keys.GybeCost, value); }

    /// <summary>The engine runs when the sails make good less than this.</summary>
    public double? MotorBelowKn { get => Values[Keys.MotorBelow]; init => Values = Values.Set(Keys.MotorBelow, value); }

    /// <summary>The speed under power. With no polar, the boat is a motor vessel.</summary>
    public double? MotorSpeedKn { get => Values[Keys.MotorSpeed]; init => Values = Values.Set(Keys.MotorSpeed, value); }

    /// <summary>The fuel that the engine burns.</summary>
    public double? FuelBurnLitresH { get => Values[Keys.FuelBurn]; init => Values = Values.Set(Keys.FuelBurn, value); }

    /// <summary>
    /// A table of the fuel that is burnt at each speed. With <see cref="ArriveBy"/>, a route is the one that burns least.
    /// </summary>
    public string? FuelCurve { get => Values.Text(Keys.FuelCurve); init => Values = Values.Set(Keys.FuelCurve, value); }

    /// <summary>A file of a ship's particulars, which may take the place of the curve.</summary>
    public string? Ship { get => Values.Text(Keys.Ship); init => Values = Values.Set(Keys.Ship, value); }

    /// <summary>The kind of fuel.</summary>
    public FuelKind? Fuel { get => (FuelKind?)Values[Keys.Fuel]; init => Values = Values.Set(Keys.Fuel, value); }

    /// <summary>Its density.</summary>
    public double? FuelDensityKgM3 { get => Values[Keys.FuelDensity]; init => Values = Values.Set(Keys.FuelDensity, value); }

    /// <summary>The most fuel that the passage may burn.</summary>
    public double? FuelTankLitres { get => Values[Keys.FuelTank]; init => Values = Values.Set(Keys.FuelTank, value); }

    /// <summary>The share of its speed that the boat loses in a head sea of 2 m.</summary>
    public double? WaveLossPercent { get => Values[Keys.WaveLoss]; init => Values = Values.Set(Keys.WaveLoss, value); }

    /// <summary>The boat's natural period of roll.</summary>
    public double? RollPeriodS { get => Values[Keys.RollPeriod]; init => Values = Values.Set(Keys.RollPeriod, value); }

    /// <summary>How much time to give for a gentler passage, from 0 to 10.</summary>
    public int? Comfort { get => Values[Keys.Comfort]; init => Values = Values.Set(Keys.Comfort, value); }

    /// <summary>The polars of other sails, each of which is set wherever it is fastest.</summary>
    public IReadOnlyList<string> Sail { get => Values.Texts(Keys.Sail); init => Values = Values.Set(Keys.Sail, value); }

    /// <summary>The time that a change of sail loses.</summary>
    public double? SailChangeCostS { get => Values[Keys.SailChangeCost]; init => Values = Values.Set(Keys.SailChangeCost, value); }

    /// <summary>What if wind and gusts were this share of the forecast?</summary>
    public double? WindScalePercent { get => Values[Keys.WindScale]; init => Values = Values.Set(Keys.WindScale, value); }

    /// <summary>What if the wind were turned clockwise by this?</summary>
    public double? WindVeerDeg { get => Values[Keys.WindVeer]; init => Values = Values.Set(Keys.WindVeer, value); }

    /// <summary>What if the weather came this much later?</summary>
    public double? WindDelayHours { get => Values[Keys.WindDelay]; init => Values = Values.Set(Keys.WindDelay, value); }

    /// <summary>What follows the wind's last step.</summary>
    public AfterForecast? AfterForecast
    {
        get => (AfterForecast?)Values[Keys.AfterForecast];
        init => Values = Values.Set(Keys.AfterForecast, value);
    }

    /// <summary>The only member of an ensemble to use. The control is 0.</summary>
    public int? Member { get => Values[Keys.Member]; init => Values = Values.Set(Keys.Member, value); }

    internal SettingValues Values { get; private init; } = SettingValues.None;

    /// <summary>A copy with any setting by its key, as text: <c>With("depart", "+6h")</c>. No values leave it out.</summary>
    /// <exception cref="InputException">There is no such setting, or a value is wrong.</exception>
    public PassageRequest With(string key, params IReadOnlyList<string> values) =>
        this with { Values = Values.Set(Keys.OfSweep, key, values) };

    /// <summary>A copy whose route keeps within a limit everywhere or, with null, has no such limit.</summary>
    /// <exception cref="InputException">The value is out of range.</exception>
    public PassageRequest WithLimit(Limit limit, double? most) => this with { Values = Values.Set(SettingOf(limit), most) };

    /// <summary>The value of a limit, if it is set.</summary>
    public double? LimitOf(Limit limit) => Values[SettingOf(limit)];

    /// <summary>A copy in which another request, such as a boat file's, gives what this one leaves out.</summary>
    public PassageRequest WithDefaults(PassageRequest defaults)
    {
        ArgumentNullException.ThrowIfNull(defaults);
        return this with { Values = Values.Over(defaults.Values) };
    }

    /// <summary>The settings that are given.</summary>
    public override string ToString() => $"{nameof(PassageRequest)} {{ {Values} }}";

    private static NumberSetting SettingOf(Limit limit) =>
        Enum.IsDefined(limit) ? Keys.Limits[(int)limit] : throw new ArgumentOutOfRangeException(nameof(limit));
}
