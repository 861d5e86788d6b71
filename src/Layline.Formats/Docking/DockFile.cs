using System.Text;
using Layline.Docking;
using Layline.Formats.Scenarios;

namespace Layline.Formats;

/// <summary>Writes a docking as one kind of file.</summary>
internal delegate byte[] DockFormat(DockResult result, IReadOnlyList<Notice> warnings);

/// <summary>Reads a docking's scenario, and writes its plan as CSV, JSON or an animated SVG picture.</summary>
public static class DockFile
{
    internal static readonly string[] Kinds = ["csv", "json", "svg", .. TrackFiles.Kinds];

    /// <summary>The docking in a scenario file. The files that it names lie relative to it.</summary>
    /// <exception cref="InputException">A file cannot be read, or a key or value is wrong. The message gives the line.</exception>
    public static DockProblem Read(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        return DockScenario.Read(FileSource.Disk[path]).Dock;
    }

    /// <summary>The same, from the rest of a stream, which is left open.</summary>
    /// <param name="stream">The scenario.</param>
    /// <param name="name">What messages and results call it.</param>
    /// <param name="files">Where any files that it names are. By default there are none.</param>
    /// <exception cref="InputException">As for a file.</exception>
    public static DockProblem Read(Stream stream, string name, FileSource? files = null) =>
        DockScenario.Read(InputFile.Of(stream, name, "scenario", files)).Dock;

    /// <summary>Writes a file of the kind that its extension names. If that fails, a file already there is left as it was.</summary>
    /// <param name="path">A name that ends in .csv, for the controls, or in .json or .svg.</param>
    /// <param name="plan">The plan.</param>
    /// <param name="warnings">The planner's warnings, which JSON carries.</param>
    /// <exception cref="InputException">The extension is unknown, or the file cannot be written.</exception>
    public static void Write(string path, DockPlan plan, IReadOnlyList<Notice>? warnings = null)
    {
        ArgumentNullException.ThrowIfNull(path);
        ArgumentNullException.ThrowIfNull(plan);
        OutputFiles.Write([(path, FormatOf(path)(new DockResult(plan, ""), warnings ?? []))]);
    }

    internal static DockFormat FormatOf(string path) => Path.GetExtension(path).ToLowerInvariant() switch
    {
        ".csv" => (result, _) => Encoding.UTF8.GetBytes(result.Csv()),
        ".json" => (result, warnings) => JsonResult.Of("ok", warnings, result.WriteFields),
        ".svg" => (result, _) => Encoding.UTF8.GetBytes(new DockChart(result).Draw()),
        _ when TrackFiles.Writes(path) => (result, warnings) =>
            TrackFiles.Render(path, result.Sited, result.Track, result.Plan.Track, warnings),
        _ => throw OutputFiles.UnknownKind(path, OutputFiles.Listed(Kinds)),
    };
}
