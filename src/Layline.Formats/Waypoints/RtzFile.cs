using Layline.Geometry;

namespace Layline.Formats;

/// <summary>Reads the route of an ECDIS, by CIRM's schemas for RTZ 1.0 to 1.2: its waypoints, kinds of leg and departure.</summary>
internal sealed class RtzFile(XmlWalk xml)
{
    public const int MostWaypoints = 10_000;

    private readonly List<ListedPoint> _points = [];
    private readonly Dictionary<string, DateTimeOffset> _departures = [];
    private string? _firstId;
    private bool _usuallyRhumb = true;

    public List<PointList> Read()
    {
        string? name = null;
        foreach (string element in xml.Children())
        {
            if (element == "routeinfo")
                name = Given("routeName");
            else if (element == "waypoints")
                ReadWaypoints();
            else if (element == "schedules")
                ReadSchedules();
        }

        DateTimeOffset? departure = _departures.TryGetValue(_firstId ?? "", out DateTimeOffset time) ? time : null;
        return _points.Count == 0 ? [] : [new PointList(ListKind.Route, name, _points) { Departure = departure }];
    }

    private string? Given(string attribute) => xml.Attribute(attribute)?.Trim() is { Length: > 0 } text ? text : null;

    private void ReadWaypoints()
    {
        foreach (string element in xml.Children())
        {
            if (element == "defaultwaypoint")
                xml.ReadEach("leg", () => _usuallyRhumb = IsRhumb());
            else if (element == "waypoint")
                ReadWaypoint();
        }
    }

    /// <summary>A waypoint's leg is the one that arrives there.</summary>
    private void ReadWaypoint()
    {
        if (_points.Count == MostWaypoints)
            throw xml.Fault(Codes.FileTooLarge, $"the route has over {MostWaypoints} waypoints. Export a part of it.");
        _firstId = _points.Count == 0 ? Given("id") : _firstId;
        (string? name, Position? place, bool isRhumb) = (Given("name"), null, _usuallyRhumb);
        foreach (string element in xml.Children())
        {
            if (element == "position")
                place = xml.Position();
            else if (element == "leg")
                isRhumb = IsRhumb();
        }

        Position at = place ?? throw xml.Fault(Codes.Position, $"waypoint {_points.Count + 1} has no position. Export the route again.");
        _points.Add(new ListedPoint(at, null, name) { EndsRhumbLine = isRhumb });
    }

    private bool IsRhumb() => Given("geometryType") is not { } type ? _usuallyRhumb : type.ToLowerInvariant() switch
    {
        "loxodrome" => true,
        "orthodrome" => false,
        _ => throw xml.Fault(Codes.Track, $"'{Svg.Brief(type)}' is not a kind of leg. Give Loxodrome or Orthodrome."),
    };

    /// <summary>The first time that is given for leaving each waypoint. The schema of 1.0 misspells the element.</summary>
    private void ReadSchedules()
    {
        foreach (string element in xml.Children())
        {
            if (element is "schedule" or "manual" or "calculated")
                ReadSchedules();
            else if (element is "scheduleelement" or "sheduleelement" && Given("waypointId") is { } id
                && xml.Time(Given("etd")) is { } time)
                _departures.TryAdd(id, time);
        }
    }
}
