using System.Text.RegularExpressions;
using Layline.Geometry;

namespace Layline.Formats;

/// <summary>Reads the placemarks of KML, in any folder: points, lines, polygons and Google's timed tracks.</summary>
internal sealed partial class KmlFile(XmlWalk xml)
{
    private readonly List<PointList> _lists = [];

    public List<PointList> Read()
    {
        ReadFolder();
        ListedPoint[] loose = [.. _lists.Where(list => list.Kind == ListKind.Waypoints).SelectMany(list => list.Points)];
        _lists.RemoveAll(list => list.Kind == ListKind.Waypoints);
        return loose.Length > 0 ? [.. _lists, new PointList(ListKind.Waypoints, null, loose)] : _lists;
    }

    [GeneratedRegex(@"\s*,\s*")]
    private static partial Regex Comma();

    private static PointList List(ListKind kind, IEnumerable<Position> places) =>
        new(kind, null, [.. places.Select(place => new ListedPoint(place, null, null))]);

    private void ReadFolder()
    {
        foreach (string element in xml.Children())
        {
            if (element is "document" or "folder")
                ReadFolder();
            else if (element == "placemark")
                ReadPlacemark();
        }
    }

    private void ReadPlacemark()
    {
        (string? name, DateTimeOffset? time) = (null, null);
        List<PointList> shapes = [];
        foreach (string element in xml.Children())
        {
            if (element == "name")
                name = xml.Text();
            else if (element is "timestamp" or "timespan")
                time = xml.Children().Where(child => child is "when" or "begin").Select(_ => Moment()).ToList().FirstOrDefault();
            else
                shapes.AddRange(Shapes(element));
        }

        _lists.AddRange(shapes.Where(shape => shape.Points.Count > 0).Select(shape => shape.Kind == ListKind.Waypoints
            ? shape with { Points = [shape.Points[0] with { Name = name, Time = time }] }
            : shape with { Name = name, Departure = time }));
    }

    /// <summary>A placemark may be dated by a year or a month alone, which is no departure.</summary>
    private DateTimeOffset? Moment() => xml.Text() is { } text ? TimeText.Parse(text) : null;

    private List<PointList> Shapes(string element) => element switch
    {
        "point" => [List(ListKind.Waypoints, Coordinates())],
        "linestring" or "linearring" => [List(ListKind.Route, Coordinates())],
        "polygon" => [Polygon()],
        "track" => [Track()],
        "multigeometry" or "multitrack" => [.. xml.Children().SelectMany(Shapes)],
        _ => [],
    };

    private PointList Polygon()
    {
        List<Position[]> outer = [], holes = [];
        foreach (string side in xml.Children().Where(child => child is "outerboundaryis" or "innerboundaryis"))
            (side[0] == 'o' ? outer : holes).AddRange(xml.Children().Where(child => child == "linearring").Select(_ => Coordinates()));
        return List(ListKind.Area, outer.FirstOrDefault() ?? []) with { Holes = holes.FindAll(hole => hole.Length > 0) };
    }

    private PointList Track()
    {
        List<DateTimeOffset?> times = [];
        List<Position?> places = [];
        foreach (string element in xml.Children())
        {
            if (element == "when")
                times.Add(xml.Time());
            else if (element == "coord")
                places.Add(xml.Text() is { } text ? Place(text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)) : null);
        }

        if (times.Count > 0 && times.Count != places.Count)
            throw xml.Fault(Codes.Track, $"a track has {times.Count} times for {places.Count} places. Export it again.");
        return new PointList(ListKind.Track, null, [.. places.Index().Where(place => place.Item is not null)
            .Select(place => new ListedPoint(place.Item!.Value, times.ElementAtOrDefault(place.Index), null))]);
    }

    private Position[] Coordinates() => [.. xml.Children().Where(child => child == "coordinates").SelectMany(_ =>
        Comma().Replace(xml.Text() ?? "", ",").Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries))
            .Select(one => Place(one.Split(',')))];

    private Position Place(string[] numbers) => numbers.Length is 2 or 3
        ? new Position(xml.Degrees("lat", numbers[1], 90), xml.Degrees("lon", numbers[0], 360))
        : throw xml.Fault(Codes.Position, $"'{Svg.Brief(string.Join(',', numbers))}' is not a place. Give LON,LAT, with decimal points.");
}
