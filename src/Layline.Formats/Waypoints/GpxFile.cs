namespace Layline.Formats;

/// <summary>
/// Reads GPX 1.0 and 1.1, which name the elements used here alike. Of the extensions, only OpenCPN's departure and Garmin's shaping points
/// are read.
/// </summary>
internal sealed class GpxFile(XmlWalk xml)
{
    // No plan is slower than this from end to end.
    private const double SlowestKn = 0.1;

    // To the GPX schema a point's time is when it was made. Routers put their arrivals there, and these programs do not.
    private static readonly string[] Plotters = ["OpenCPN", "Garmin", "MapSource", "BaseCamp", "HomePort", "GPSMAP", "echoMAP"];

    private readonly List<PointList> _lists = [];

    private readonly bool _isPlotter =
        Array.Exists(Plotters, name => xml.Attribute("creator")?.Contains(name, StringComparison.OrdinalIgnoreCase) ?? false);

    public List<PointList> Read()
    {
        List<ListedPoint> loose = [];
        foreach (string element in xml.Children())
        {
            if (element is "rte" or "trk")
                ReadLists(element == "rte" ? ListKind.Route : ListKind.Track);
            else if (element == "wpt")
                ReadPoint(loose);
        }

        if (loose.Count > 0)
            _lists.Add(new PointList(ListKind.Waypoints, null, Planned(loose)));
        return _lists;
    }

    /// <summary>The points, with their times only if a boat could keep them. Any others say when the points were drawn.</summary>
    private static List<ListedPoint> Planned(List<ListedPoint> points)
    {
        List<ListedPoint> timed = points.FindAll(point => point.Time is not null);
        (double Nm, double Hours)[] legs =
            [.. timed.Zip(timed.Skip(1), (a, b) => (a.Position.DistanceTo(b.Position).NauticalMiles, (b.Time - a.Time)!.Value.TotalHours))];
        bool canBeKept = Array.TrueForAll(legs, leg => leg.Hours >= 0 && leg.Nm <= FixChain.SlackNm + (FixChain.FastestKn * leg.Hours))
            && legs.Sum(leg => leg.Nm) >= SlowestKn * legs.Sum(leg => leg.Hours);
        return canBeKept ? points : points.ConvertAll(point => point with { Time = null });
    }

    private void ReadLists(ListKind kind)
    {
        (string? name, DateTimeOffset? departure) = (null, null);
        List<List<ListedPoint>> segments = [[]];
        foreach (string element in xml.Children())
        {
            if (element == "name")
            {
                name = xml.Text();
            }
            else if (element is "rtept" or "trkpt")
            {
                ReadPoint(segments[0]);
            }
            else if (element == "trkseg")
            {
                segments.Add([]);
                xml.ReadEach("trkpt", () => ReadPoint(segments[^1]));
            }
            else if (element == "extensions")
            {
                xml.ReadEach("planned_departure", () => departure = xml.Time());
            }
        }

        _lists.AddRange(segments.Where(points => points.Count > 0)
            .Select(points => new PointList(kind, name, kind == ListKind.Route ? Planned(points) : points) { Departure = departure }));
    }

    /// <summary>Adds a point, and after it any of Garmin's <c>gpxx:rpt</c>, which shape the leg that leaves it.</summary>
    private void ReadPoint(List<ListedPoint> points)
    {
        (string kind, int at) = (xml.Name, points.Count);
        points.Add(new ListedPoint(xml.Position(), null, null));
        foreach (string element in xml.Children())
        {
            if (element == "name")
                points[at] = points[at] with { Name = xml.Text() };
            else if (element == "time" && (kind == "trkpt" || !_isPlotter))
                points[at] = points[at] with { Time = xml.Time() };
            else if (element == "extensions" && kind == "rtept")
                xml.ReadEach("rpt", () => points.Add(new ListedPoint(xml.Position(), null, null) { IsShaping = true }));
        }
    }
}
