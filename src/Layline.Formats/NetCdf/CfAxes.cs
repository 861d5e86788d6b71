using Layline.Formats.Forecasts;

namespace Layline.Formats.NetCdf;

/// <summary>A variable's values at the indices of another, of whose dimensions it has some or none.</summary>
internal sealed class CfCoordinate(NetCdfVariable variable, double[] values, int[] axes)
{
    private double? _greatest;

    public NetCdfVariable Variable => variable;

    public int[] Axes => axes;

    public double Greatest => _greatest ??= values.Max();

    public double At(int[] indices)
    {
        int at = 0;
        for (int n = 0; n < axes.Length; n++)
            at = (at * variable.Shape[n]) + indices[axes[n]];
        return values[at];
    }
}

/// <summary>The times, levels and members along a variable's other dimensions than its plane's.</summary>
internal sealed class CfAxes
{
    private const string MarineEpoch = "hours since 1950-01-01", RunName = "forecast_reference_time";

    private readonly CfCoordinate? _time, _period, _run, _level, _member;
    private readonly Func<double, DateTimeOffset>? _clock, _runClock;
    private readonly Lazy<double[]>? _timeBounds;

    /// <exception cref="InvalidDataException">A coordinate is damaged.</exception>
    public CfAxes(NetCdfFile file, NetCdfVariable variable, CfPlane plane, ForecastIndex index, Func<NetCdfVariable, double[]> read)
    {
        int Axis(string dimension) => Array.IndexOf(variable.Dimensions, dimension) is var n && n != plane.X && n != plane.Y ? n : -1;
        string[] named = variable.Text("coordinates")?.Split(' ') ?? [];

        // Those with dimensions come first: a subsetter may leave behind the single levels of other variables.
        NetCdfVariable[] near = [.. file.Variables
            .Where(other => other.Dimensions.Index()
                .All(own => Axis(own.Item) is var n and >= 0 && other.Shape[own.Index] >= variable.Shape[n]))
            .OrderByDescending(other => other.Shape.Length)];
        CfCoordinate? Find(Predicate<NetCdfVariable> test) => Array.Find(near, test) is { } found
            ? new CfCoordinate(found, read(found), Array.ConvertAll(found.Dimensions, Axis))
            : null;
        bool IsOwn(NetCdfVariable other) => other.Dimensions is [var only] ? only == other.Name : named.Contains(other.Name);
        bool IsRun(NetCdfVariable other) => CfTime.IsUnit(other.Unit) && other.StandardName == RunName;

        _run = Find(IsRun);
        _time = Find(other => CfTime.IsUnit(other.Unit) && other.Name == "valid_time")
            ?? Find(other => CfTime.IsUnit(other.Unit) && !IsRun(other) && IsOwn(other))
            ?? Find(other => CfTime.IsUnit(other.Unit) && !IsRun(other)) ?? _run ?? Find(other => other.Name == "time");
        _period = _time == _run ? Find(other => other.StandardName == "forecast_period" && CfTime.Seconds(other.Unit) is not null) : null;
        _member = Find(other => other.StandardName == "realization" || other.Name is "number" or "ensemble_member" or "member" or "ens");
        _level = Find(other => IsOwn(other) && other.Shape.Length > 0 && IsVertical(other))
            ?? (named.Count(name => Array.Exists(near, other => other.Name == name && IsVertical(other))) == 1
                ? Find(other => IsOwn(other) && IsVertical(other)) : null);

        if (_time?.Axes is [_] && file.Variables.Find(other => other.Name == _time.Variable.Text("bounds")) is { Shape: [_, 2] } bounds
            && bounds.Shape[0] == _time.Variable.Shape[0])
        {
            _timeBounds = new(() => read(bounds));
        }

        // ERA5 keeps its final and its early release side by side, each blank where the other is not.
        Versions = Axis("expver");
        int[] known = [plane.X, plane.Y, Versions, .. new[] { _time, _period, _run, _level, _member }.SelectMany(axis => axis?.Axes ?? [])];
        string? unit = _time?.Variable.Unit;
        if (_time is not null && unit is null && IsCopernicusMarine(file))
        {
            unit = MarineEpoch;
            index.Assume($"gives no unit for its times, which are taken as Copernicus Marine's {MarineEpoch}");
        }

        try
        {
            _clock = CfTime.Clock(unit ?? throw new NotSupportedException("without a time and its unit"), _time!.Variable.Text("calendar"));
            _runClock = _run is null ? null : CfTime.Clock(_run.Variable.Unit!, _run.Variable.Text("calendar"));
            if (variable.Shape.Index().FirstOrDefault(axis => axis.Item > 1 && !known.Contains(axis.Index)) is (var strange, > 1))
                Fault = $"spread along an unknown dimension, {NetCdfVariable.Printable(variable.Dimensions[strange])}";
        }
        catch (NotSupportedException refusal)
        {
            Fault = refusal.Message;
        }
    }

    /// <summary>The dimension along which <see cref="CfValues"/> fills blanks, or −1.</summary>
    public int Versions { get; }

    /// <summary>Why no route can use the variable, if that is so.</summary>
    public string? Fault { get; }

    /// <summary>The default, if there is none.</summary>
    public DateTimeOffset Time(int[] at)
    {
        DateTimeOffset time = _clock?.Invoke(_time!.At(at)) ?? default;
        double seconds = _period is null ? 0 : _period.At(at) * CfTime.Seconds(_period.Variable.Unit)!.Value;
        return time != default && Math.Abs(seconds) < 1e9 ? time.AddSeconds(Math.Round(seconds)) : default;
    }

    /// <summary>The period that a step stands for, if its time has bounds (section 7.1 of the conventions).</summary>
    public (DateTimeOffset From, DateTimeOffset To)? Bounds(int[] at)
    {
        if (_timeBounds is null || _clock is null || _period is not null)
            return null;
        int first = 2 * at[_time!.Axes[0]];
        (DateTimeOffset from, DateTimeOffset to) = (_clock(_timeBounds.Value[first]), _clock(_timeBounds.Value[first + 1]));
        return from != default && from <= to ? (from, to) : null;
    }

    /// <summary>Without a run, a step counts as an analysis.</summary>
    public DateTimeOffset Run(int[] at) => _runClock?.Invoke(_run!.At(at)) ?? Time(at);

    public int Member(int[] at) => _member?.At(at) is >= 0 and < ForecastField.EnsembleMean and var number ? (int)number : 0;

    /// <summary>Metres from the surface, up or down. Infinite in any other unit, and null if there is no level.</summary>
    public double? Metres(int[] at) => _level is null ? null
        : _level.Variable.Unit?.ToLowerInvariant() is null or "m" or "meter" or "meters" or "metre" or "metres"
            && double.IsFinite(_level.At(at))
            ? Math.Abs(_level.At(at)) : double.PositiveInfinity;

    /// <summary>
    /// Likewise for a current, whose model's layers count by their coordinate. That is 0 at the surface if they follow the sea bed
    /// (appendix D of the conventions). Numbered layers may count up from the bed, as those of ROMS do.
    /// </summary>
    public double? Depth(int[] at)
    {
        if (_level is not { Variable: var level } || !double.IsFinite(_level.At(at)) || !IsLayer(level))
            return Metres(at);
        bool countsUp = level.Name == "s_rho" || "up".Equals(level.Text("positive"), StringComparison.OrdinalIgnoreCase);
        return countsUp && _level.Greatest is > 0 and var top ? top - _level.At(at) : Math.Abs(_level.At(at));
    }

    public string? Level(int[] at) => _level is null ? null : $"{Words.Number(_level.At(at), "G5")} {_level.Variable.Unit}".Trim();

    private static bool IsVertical(NetCdfVariable variable) =>
        variable.Text("positive") is not null || variable.Text("axis") == "Z"
            || variable.Unit is "hPa" or "Pa" or "millibars" or "millibar" or "mb"
        || variable.StandardName is "depth" or "height" or "altitude"
        || variable.StandardName.StartsWith("ocean_s", StringComparison.Ordinal)
        || variable.Name.ToLowerInvariant() is "depth" or "height" or "altitude" or "zlev" or "lev" or "level" or "s_rho";

    /// <summary>Section 4.3.2 of the conventions lists the units of a coordinate that is no length.</summary>
    private static bool IsLayer(NetCdfVariable level) => level.StandardName.StartsWith("ocean_s", StringComparison.Ordinal)
        || level.Unit is "1" or "level" or "layer" or "sigma_level"
        || (level.Unit is null && !level.Name.Contains("depth", StringComparison.OrdinalIgnoreCase));

    private static bool IsCopernicusMarine(NetCdfFile file) =>
        file.Attributes.Values.Any(attribute => attribute.Text?.Contains("marine.copernicus.eu", StringComparison.Ordinal) ?? false);
}
