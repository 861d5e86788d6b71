using Layline.Formats.Grib;
using Layline.Sea;

namespace Layline.Formats;

/// <summary>Reads wind, current, gusts and waves from GRIB files.</summary>
public static class ForecastFile
{
    /// <summary>
    /// The 10 m wind and surface current in some GRIB files, which may be compressed with bzip2 or gzip. Their steps merge by time.
    /// A step is decoded when it is first needed, so the files must stay as they are while the forecast is in use.
    /// </summary>
    /// <exception cref="InputException">A file cannot be read, or none has wind that can be used.</exception>
    public static Forecast Read(params IReadOnlyList<string> paths)
    {
        ArgumentNullException.ThrowIfNull(paths);
        if (paths.Count == 0)
            throw new InputException(Codes.ForecastNoWind, $"no forecast was given. {InputFile.Remedy(GribSource.What)}");

        var files = new List<GribIndex>();
        var warnings = new List<Notice>();
        foreach (string path in paths)
        {
            var file = GribIndex.Read(path);
            files.Add(file);
            if (file.Damage is { } damage)
                warnings.Add(new(Codes.ForecastDamaged, $"{path} {damage}, so only its whole messages are used. Download it again."));
            else if (!file.Fields.Exists(field => field.Component.IsFlow || field.Unsupported is null))
                warnings.Add(new(Codes.ForecastUnused, $"{path} is not used: {WhyUnused(file)}"));
        }

        FlowField wind = new FlowSeries(Quantity.Wind, warnings).Assemble(files) ?? throw NoWind(files);
        var measures = new MeasureSeries([.. files.SelectMany(file => file.Fields.FindAll(field => !field.Component.IsFlow))]);
        return new Forecast(wind, new FlowSeries(Quantity.Current, warnings).Assemble(files))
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

    private static InputException NoWind(List<GribIndex> files)
    {
        if (files.Find(file => file.Damage is not null) is { } damaged)
            return new(Codes.ForecastDamaged, $"{damaged.Path} {damaged.Damage}, and no whole step of wind is left. Download it again.");
        return new(Codes.ForecastNoWind, $"there is no 10 m wind in {GribSource.Names(files.ConvertAll(file => file.Path))}, only "
            + $"{Contents(files)}. Add a forecast with both components of the wind at 10 m (UGRD and VGRD, or 10u and 10v).");
    }

    private static string Contents(List<GribIndex> files)
    {
        List<string> names = [.. files.SelectMany(file => file.Contents).Distinct().OrderBy(name => name == Parameters.Other)];
        return names.Count == 1 ? names[0] : $"{string.Join(", ", names[..^1])} and {names[^1]}";
    }
}
