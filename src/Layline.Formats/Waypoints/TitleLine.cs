using System.Text.RegularExpressions;

namespace Layline.Formats;

/// <summary>A line above a list's points that is not read, though it may be a header in unknown words, or a note on the numbers.</summary>
internal static partial class TitleLine
{
    /// <summary>What it says that the points were not read by, in words that follow its number, or null.</summary>
    public static string? Doubt(string title, IEnumerable<ListedPoint> points, bool hasHeader)
    {
        Match lat = Latitude().Match(title), lon = Longitude().Match(title);
        bool isPlain = !Signed().IsMatch(title);
        if (isPlain && lon.Success && West().IsMatch(title, lon.Index) && points.All(point => point.Position.LonDeg > 0))
            return "speaks of west, but the longitudes are read as east. If they are west, give each a W";
        if (isPlain && lat.Success && South().IsMatch(title, lat.Index) && points.All(point => point.Position.LatDeg > 0))
            return "speaks of south, but the latitudes are read as north. If they are south, give each an S";
        return !hasHeader && lat.Success && lon.Success && lon.Index < lat.Index
            ? "names the longitude first, but plain numbers are read with the latitude first. Give a header such as lon,lat"
            : null;
    }

    [GeneratedRegex(@"(?<!\p{L})(?i:lat(s|itudes?)?)(?!\p{Ll})|\p{Ll}Lat", RegexOptions.ExplicitCapture)]
    private static partial Regex Latitude();

    [GeneratedRegex(@"(?<!\p{L})(?i:(long?|lng)(s|itudes?)?)(?!\p{Ll})|\p{Ll}Lon", RegexOptions.ExplicitCapture)]
    private static partial Regex Longitude();

    /// <summary>Not in the name of a place, such as the West Solent.</summary>
    [GeneratedRegex(@"(?<!\p{L})(W|(?i:west))(?!\p{L}| (?!Lat|Lon)\p{Lu}\p{Ll})", RegexOptions.ExplicitCapture)]
    private static partial Regex West();

    [GeneratedRegex(@"(?<!\p{L})(S|(?i:south))(?!\p{L}| (?!Lat|Lon)\p{Lu}\p{Ll})", RegexOptions.ExplicitCapture)]
    private static partial Regex South();

    /// <summary>A note that west is negative says only what is assumed anyway.</summary>
    [GeneratedRegex("negative|minus|-ve", RegexOptions.IgnoreCase)]
    private static partial Regex Signed();
}
