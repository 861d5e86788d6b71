using System.Text.Json;
using Layline.Formats;
using Layline.Formats.Requests;
using Layline.Geometry;
using Layline.Passage;
using Layline.Sea;
using Layline.Vessels;

namespace Layline.Web.Views;

/// <summary>A passage as the library reads it, so that a page need parse no position and no file.</summary>
internal static class PassageView
{
    public static void Write(Utf8JsonWriter json, ShownPassage passage, SettingValues query)
    {
        WritePlace(json, "from", passage.From);
        WritePlace(json, "to", passage.To);
        if (passage.Departure is { } departure)
            json.WriteString("depart", Figures.Iso(departure));
        json.WriteObjects("via", passage.Via, mark => WriteMark(json, mark));
        json.WriteRaw("lines", CompactJson.List(passage.Lines.Select(line =>
            CompactJson.List([Pair(line.At.LonDeg, line.At.LatDeg), Pair(line.OtherEnd!.Value.LonDeg, line.OtherEnd.Value.LatDeg)]))));
        Zone[] zones = passage.Marks.Avoid(passage.From);
        int firstDrawn = zones.Length - passage.Marks.Drawn().Count();
        json.WriteObjects("zones", zones.Index(), zone => WriteZone(json, zone.Item, isDrawn: zone.Index >= firstDrawn));
        if (passage.Forecast is { } forecast)
            WriteForecast(json, passage, forecast);
        if (passage.Polar() is { } polar)
            WritePolar(json, polar);
    }

    private static string Pair(double lon, double lat) => CompactJson.Numbers([lon, lat], Figures.DegreeDecimals);

    private static void WritePlace(Utf8JsonWriter json, string name, Position? place)
    {
        if (place is { } at)
            json.WriteRaw(name, Pair(at.LonDeg, at.LatDeg));
    }

    private static void WriteMark(Utf8JsonWriter json, Waymark mark)
    {
        json.WriteString("name", mark.Name);
        WritePlace(json, "at", mark.At);
        WritePlace(json, "otherEnd", mark.OtherEnd);
        json.WriteString("leave", mark.Leave.ToString().ToLowerInvariant());
    }

    private static void WriteZone(Utf8JsonWriter json, Zone zone, bool isDrawn)
    {
        json.WriteString("name", zone.Name);
        json.WriteBoolean("isArea", zone.IsArea);
        json.WriteBoolean("isDrawn", isDrawn);
        json.WriteRaw("lines", CompactJson.List(zone.Outlines.Select(ring => CompactJson.List(ring.Select(at => Pair(at.Lon, at.Lat))))));
    }

    private static void WritePolar(Utf8JsonWriter json, Polar polar)
    {
        json.WriteStartObject("polar");
        json.WriteString("name", polar.Name);
        json.WriteRaw("windsKn", CompactJson.Numbers(polar.WindsKn, 2));
        json.WriteRaw("anglesDeg", CompactJson.Numbers(polar.AnglesDeg, 2));
        json.WriteRaw("speedsKn",
            CompactJson.List(polar.WindsKn.Select(tws => CompactJson.Numbers(polar.AnglesDeg.Select(twa => polar.SpeedKn(tws, twa)), 2))));
        json.WriteEndObject();
    }

    private static void WriteField(Utf8JsonWriter json, string name, NodeSteps? field)
    {
        if (field is not { Grid: var grid })
            return;
        json.WriteStartObject(name);
        json.WriteString("name", field.Name);
        json.WriteRounded("southDeg", grid.SouthDeg, 6);
        json.WriteRounded("northDeg", grid.NorthDeg, 6);
        json.WriteRounded("westDeg", grid.WestDeg, 6);
        json.WriteRounded("widthDeg", grid.WidthDeg, 6);
        json.WriteRaw("times", CompactJson.List(field.Times.Select(time => $"\"{Figures.Iso(time)}\"")));
        json.WriteEndObject();
    }

    /// <summary>Two places to begin with in a new forecast: the open water nearest to each side of its middle.</summary>
    private static IEnumerable<string> Water(FlowField wind, Coast coast)
    {
        const int Across = 24;
        LatLonGrid grid = wind.Grid;
        Position At((int X, int Y) node) => new(Figures.Round(double.Lerp(grid.SouthDeg, grid.NorthDeg, (double)node.Y / Across), 4),
            Figures.Round(Earth.Signed(grid.WestDeg + (grid.WidthDeg * node.X / Across)), 4));
        bool IsWater(Position place) => Math.Abs(place.LatDeg) < 70 && !coast.IsLand(place) && wind.At(place, wind.Times[0]) is not null;
        (int X, int Y)[] nodes = [.. Enumerable.Range(1, Across - 1).SelectMany(x => Enumerable.Range(1, Across - 1).Select(y => (x, y)))];
        bool IsOpen((int X, int Y) node) => Enumerable.Range(0, 9).All(n => IsWater(At((node.X + (n % 3) - 1, node.Y + (n / 3) - 1))));
        IEnumerable<(int X, int Y)> Nearest(int x, int y)
        {
            (int X, int Y)[] near = [.. nodes.OrderBy(node => double.Hypot(node.X - x, node.Y - y))];
            return near.Where(IsOpen).Concat(near.Where(node => IsWater(At(node))));
        }

        int apart = grid.WidthDeg > 90 ? 2 : Across / 4;
        return Nearest((Across - apart) / 2, Across / 2).Take(1)
            .SelectMany(first => Nearest(first.X + apart, first.Y + 1).Where(node => node != first).Take(1).Prepend(first))
            .Select(At).Select(at => Pair(at.LonDeg, at.LatDeg));
    }

    private static void WriteForecast(Utf8JsonWriter json, ShownPassage passage, Forecast forecast)
    {
        WriteField(json, "wind", forecast.Wind.Steps);
        if (!forecast.HasWind)
            json.WriteBoolean("hasWind", false);
        if (passage.Given?.Wind.Times is { } times)
            json.WriteTexts("forecastTimes", [Figures.Iso(times[0]), Figures.Iso(times[^1])]);
        WriteField(json, "current", forecast.Current?.Steps);
        WriteField(json, "waves", forecast.WaveHeight?.Steps);
        json.WriteRaw("members", CompactJson.Numbers(passage.Members.Select(member => (double)member), 0));
        json.WriteRaw("water", CompactJson.List(Water(forecast.Wind, passage.WorldCoast())));
    }
}
