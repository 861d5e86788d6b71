using System.Text;
using Layline.Docking;

namespace Layline.Formats;

/// <summary>Writes a docking as one kind of file.</summary>
internal delegate byte[] DockFormat(DockResult result, IReadOnlyList<Notice> warnings);

/// <summary>Reads a docking's scenario, and writes its plan as CSV, JSON or an animated SVG picture.</summary>
public static class DockFile
{
    internal const string Extensions = ".csv, .json or .svg";

    /// <summary>The docking in a scenario file. The files that it names lie relative to it.</summary>
    /// <exception cref="InputException">A file cannot be read, or a key or value is wrong. The message gives the line.</exception>
    public static DockProblem Read(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        return DockScenario.Read(path).Dock;
    }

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
        _ => throw OutputFiles.UnknownKind(path, Extensions),
    };
}
