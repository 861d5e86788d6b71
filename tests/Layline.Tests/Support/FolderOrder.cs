namespace Layline.Tests.Support;

/// <summary>
/// Folders that may each use only those before them. A type need not have its folder's namespace, so it belongs to the folder that
/// declares it, and a partial type to the first that does.
/// </summary>
internal sealed class FolderOrder(params string[] folders)
{
    /// <summary>The first folder of a file's path, or nothing if it is in none.</summary>
    public static string FolderOf(SourceFile file) => file.Path.Split('/') is [var folder, _, ..] ? folder : "";

    /// <summary>Each use of a type from a later folder. Files in other folders are passed over.</summary>
    public string[] Faults(SourceFile[] sources)
    {
        Dictionary<string, int> places = sources.SelectMany(file => file.Declares, (file, type) => (Type: type, Place: PlaceOf(file)))
            .GroupBy(part => part.Type).ToDictionary(parts => parts.Key, parts => parts.Min(part => part.Place));
        return [.. sources.Where(file => PlaceOf(file) >= 0).SelectMany(file =>
            file.Uses(places.Keys).Where(type => places[type] > PlaceOf(file)).Select(type => $"{file.Path} uses {type}"))];
    }

    private int PlaceOf(SourceFile file) => Array.IndexOf(folders, FolderOf(file));
}
