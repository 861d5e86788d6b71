using Layline.Geometry;

namespace Layline.Formats;

/// <summary>Reads GPX 1.0 and 1.1, which name the elements used here alike. Of the extensions, only OpenCPN's departure is read.</summary>
internal sealed class GpxFile(XmlWalk xml)
{
    private readonly List<PointList> _lists = [];

    // OpenCPN gives a route's point the time when it was created.
    private readonly bool _isOpenCpn = xml.Attribute("creator")?.Contains("OpenCPN", StringComparison.OrdinalIgnoreCase) ?? false;

    public List<PointList> Read()
    {
        List<ListedPoint> loose = [];
        foreach (string element in xml.Children())
        {
            if (element is "rte" or "trk")
                ReadLists(element == "rte" ? ListKind.Route : ListKind.Track);
            else if (element == "wpt")
                loose.Add(ReadPoint());
        }

        if (loose.Count > 0)
            _lists.Add(new PointList(ListKind.Waypoints, null, loose));
        return _lists;
    }

    private void ReadLists(ListKind kind)
    {
        (string? name, DateTimeOffset? departure) = (null, null);
        List<List<ListedPoint>> segments = [[]];
        foreach (string element in xml.Children())
        {
            if (element == "name")
                name = xml.Text();
            else if (element is "rtept" or "trkpt")
                segments[0].Add(ReadPoint());
            else if (element == "trkseg")
                segments.Add([.. xml.Children().Where(child => child == "trkpt").Select(_ => ReadPoint())]);
            else if (element == "extensions")
                departure = xml.Children().Where(child => child == "planned_departure").Select(_ => xml.Time()).ToList().FirstOrDefault();
        }

        _lists.AddRange(segments.Where(points => points.Count > 0)
            .Select(points => new PointList(kind, name, points) { Departure = departure }));
    }

    private ListedPoint ReadPoint()
    {
        bool isTimed = !_isOpenCpn || xml.Name == "trkpt";
        var place = new Position(xml.Degrees("lat", xml.Attribute("lat"), 90), xml.Degrees("lon", xml.Attribute("lon"), 360));
        var point = new ListedPoint(place, null, null);
        foreach (string element in xml.Children())
        {
            if (element == "name")
                point = point with { Name = xml.Text() };
            else if (element == "time" && isTimed)
                point = point with { Time = xml.Time() };
        }

        return point;
    }
}
