using Layline.Formats.Grib;
using Layline.Sea;

namespace Layline.Formats;

/// <summary>
/// The headers of some GRIB files, read once, from which each member's forecast is made. A plain forecast has one member.
/// </summary>
internal sealed class Ensemble
{
    private readonly List<GribIndex> _files = [];
    private readonly List<Notice> _warnings = [];

    /// <exception cref="InputException">A file cannot be read.</exception>
    public Ensemble(IReadOnlyList<string> paths)
    {
        foreach (string path in paths)
        {
            var file = GribIndex.Read(path);
            _files.Add(file);
            if (file.Damage is { } damage)
                _warnings.Add(new(Codes.ForecastDamaged, $"{path} {damage}, so only its whole messages are used. Download it again."));
            else if (!file.Fields.Exists(field => field.Component.IsFlow || field.Unsupported is null))
                _warnings.Add(new(Codes.ForecastUnused, $"{path} is not used: {WhyUnused(file)}"));
        }
    }

    /// <summary>The numbers of the members that have wind, in order. An ensemble's mean is not one of them.</summary>
    public List<int> Members => field ??= [.. _files.SelectMany(file => file.Fields)
        .Where(wind => wind.Component.Quantity == Quantity.Wind && wind.Member != Grib2Message.EnsembleMean)
        .Select(wind => wind.Member).Distinct().Order()];

    private string Names => GribSource.Names(_files.ConvertAll(file => file.Path));

    /// <summary>A new forecast of one member, or of the first. What that member lacks, such as current, comes from the first.</summary>
    /// <exception cref="InputException">There is no such member, or no wind that can be used.</exception>
    public Forecast Open(int? member)
    {
        if (member is { } number && !Members.Contains(number))
        {
            throw new InputException(Codes.Setting, $"--member {number} is not in {Names}, which "
                + (Members.Count > 1 ? $"has members {string.Join(", ", Members)}. Give one of those." : "is no ensemble. Leave it out."));
        }

        List<Notice> warnings = [.. _warnings];
        FlowField wind = new FlowSeries(Quantity.Wind, member, warnings).Assemble(_files) ?? throw NoWind();
        var others = new List<GribField>();
        foreach (GribIndex file in _files)
            others.AddRange(file.Fields.FindAll(field => !field.Component.IsFlow));
        var measures = new MeasureSeries(others, member);
        return new Forecast(wind, new FlowSeries(Quantity.Current, member, warnings).Assemble(_files))
        {
            Warnings = warnings,
            LazyGust = new(measures.Gust),
            LazyWaves = new(measures.Waves),
            LazyWaveDirection = new(measures.WaveDirection),
            GustFault = measures.Fault(Quantity.Gust),
            WavesFault = measures.Fault(Quantity.WaveHeight),
        };
    }

    private static string WhyUnused(GribIndex file) =>
        file.Fields is [var field, ..] ? field.Refusal().Message : $"it has no 10 m wind or current, only {Contents([file])}.";

    private static string Contents(List<GribIndex> files)
    {
        List<string> names = [.. files.SelectMany(file => file.Contents).Distinct().OrderBy(name => name == Parameters.Other)];
        return names.Count == 1 ? names[0] : $"{string.Join(", ", names[..^1])} and {names[^1]}";
    }

    private InputException NoWind()
    {
        if (_files.Find(file => file.Damage is not null) is { } damaged)
            return new(Codes.ForecastDamaged, $"{damaged.Path} {damaged.Damage}, and no whole step of wind is left. Download it again.");
        return new(Codes.ForecastNoWind, $"there is no 10 m wind in {Names}, only "
            + $"{Contents(_files)}. Add a forecast with both components of the wind at 10 m (UGRD and VGRD, or 10u and 10v).");
    }
}
