using System.Text;
using Layline.Geometry;
using Layline.Passage;

namespace Layline.Formats;

/// <summary>Draws a passage's zones, marks, gates and lines.</summary>
internal static class MarkLayer
{
    private const string Forbidden = "#c8431f", Port = "#d92b2b", Starboard = "#1d9a4a", Plain = "#f0a81c";

    private static string RaceLine => $"{Svg.Stroke(Svg.Ink, 1.8)} stroke-dasharray=\"5 3\"";

    public static string Zones(PassageProblem passage, ChartView view) => passage.Zones is not { } zones ? ""
        : LandLayer.Draw(zones, view, "zones", $"fill=\"{Forbidden}\" fill-opacity=\".18\"", Forbidden, edgePx: 1.4);

    public static string Marks(PassageProblem passage, ChartView view)
    {
        var svg = new StringBuilder();
        foreach (Waymark mark in passage.Via)
        {
            foreach (List<Pixel> ends in view.Everywhere(mark.OtherEnd is { } end ? [mark.At, end] : [mark.At]))
            {
                svg.Append(ends.Count > 1 ? Svg.Path(Svg.Line(ends), Svg.Stroke(Plain, 2.4)) : "");
                ends.ForEach(at => svg.Append(Symbol(mark.Leave, at)));
            }
        }

        foreach (Waymark? line in (Waymark?[])[passage.StartLine, passage.FinishLine])
        {
            foreach (List<Pixel> ends in line is { OtherEnd: { } end } ? view.Everywhere([line.At, end]) : [])
            {
                svg.Append(Svg.Path(Svg.Line(ends), RaceLine));
                ends.ForEach(at => svg.Append(Svg.Path($"M{at}m-3-3h6v6h-6z", $"fill=\"{Plain}\" stroke=\"{Svg.Ink}\"")));
            }
        }

        return svg.Length == 0 ? "" : $"<g id=\"marks\">\n{svg}</g>\n";
    }

    public static ChartKey AddMarks(this ChartKey key, PassageProblem passage)
    {
        key.AddLine(Svg.Stroke(Forbidden, 1.4), "avoid", passage.Zones is not null);
        string lines = passage.FinishLine is null ? "start" : passage.StartLine is null ? "finish" : "start, finish";
        key.AddLine(RaceLine, lines, passage.HasLines);
        foreach (Rounding leave in passage.Via.Select(mark => mark.Leave).Distinct().Order())
            key.Add(10, at => Symbol(leave, at), leave == Rounding.Through ? "via" : leave == Rounding.Port ? "to port" : "to starboard");
        return key;
    }

    private static string Symbol(Rounding leave, Pixel at) => Svg.Path($"M{at}m0-9 7 13h-14z",
        $"fill=\"{leave switch { Rounding.Port => Port, Rounding.Starboard => Starboard, _ => Plain }}\" stroke=\"{Svg.Ink}\"");
}
