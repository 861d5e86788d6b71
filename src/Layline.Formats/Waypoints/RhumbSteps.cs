using Layline.Geometry;

namespace Layline.Formats;

/// <summary>Follows a file's rhumb lines in parts, since neither Layline's legs nor its zones' edges are rhumb lines.</summary>
internal static class RhumbSteps
{
    public const int MostAdded = 100_000;

    /// <summary>Lists, with enough points along each of their rhumb lines that no part strays from it by more than a distance.</summary>
    /// <exception cref="InputException">That takes too many.</exception>
    public static List<PointList> Follow(List<PointList> lists, double withinNm, string path)
    {
        int added = 0;
        IEnumerable<ListedPoint> Leg(ListedPoint from, ListedPoint to)
        {
            ListedPoint[] between = to.EndsRhumbLine ? [.. Between(from.Position, to.Position, withinNm)] : [];
            return (added += between.Length) <= MostAdded ? between.Append(to)
                : throw new InputException(Codes.FileTooLarge,
                    $"the rhumb lines of {path} take over {MostAdded} points to follow. Split it.");
        }

        return lists.ConvertAll(list => !list.Points.Any(point => point.EndsRhumbLine) ? list
            : list with { Points = [list.Points[0], .. list.Points.Zip(list.Points.Skip(1), Leg).SelectMany(leg => leg)] });
    }

    /// <summary>
    /// A rhumb line's curvature is tan(latitude) sin(course) / R, and a chord of length L lies within L² / 8 times that of it. A line that
    /// is straight in latitude and longitude lies closer still.
    /// </summary>
    private static IEnumerable<ListedPoint> Between(Position from, Position to, double withinNm)
    {
        // A Mercator chart has no poles.
        const double MostLatDeg = 89;
        double latDeg = Math.Max(Math.Abs(from.LatDeg), Math.Abs(to.LatDeg));
        if (latDeg > MostLatDeg)
            return [];
        var line = new RhumbLine(from, to);
        double lengthNm = line.LengthNm, northNm = Earth.NmPerDeg * (to.LatDeg - from.LatDeg);
        double eastNm = Math.Sqrt(Math.Max(0, (lengthNm * lengthNm) - (northNm * northNm)));
        double parts =
            Math.Ceiling(Math.Sqrt(lengthNm * eastNm * Math.Tan(latDeg * Earth.RadiansPerDeg) / (8 * Earth.RadiusNm * withinNm)));
        return Enumerable.Range(0, (int)parts).Skip(1).Select(part => new ListedPoint(line.At(part / parts), null, null));
    }
}
