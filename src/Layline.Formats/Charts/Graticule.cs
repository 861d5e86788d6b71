using System.Text;
using Layline.Geometry;

namespace Layline.Formats;

/// <summary>Draws what a chart is measured by: meridians, parallels and a scale bar.</summary>
internal static class Graticule
{
    private const double LeastSpacingPx = 110, LongestBarPx = 170;

    private static readonly int[] StepsInTenthMinutes = [1, 2, 5, 10, 20, 50, 100, 200, 300, 600, 1200, 3000, 6000, 12_000, 18_000, 36_000];

    /// <summary>The lines, and their labels just outside the map.</summary>
    public static string Draw(ChartView view)
    {
        StringBuilder lines = new(), labels = new();
        int step = StepFor(view.PixelsPerDeg);
        foreach (double lon in Multiples(step, view.WestDeg, view.EastDeg))
        {
            lines.Append(Svg.Line([new(view.X(lon), 0), new(view.X(lon), view.Size.Y)]));
            labels.Append(Svg.Text(new(view.X(lon), view.Size.Y + 16), Name(Earth.Signed(lon), step, "E", "W"), "text-anchor=\"middle\""));
        }

        step = StepFor(view.Size.Y / (view.NorthDeg - view.SouthDeg) * 1.2);
        foreach (double lat in Multiples(step, view.SouthDeg, view.NorthDeg))
        {
            lines.Append(Svg.Line([new(0, view.Y(lat)), new(view.Size.X, view.Y(lat))]));
            labels.Append(Svg.Text(new(-6, view.Y(lat) + 4), Name(lat, step, "N", "S"), "text-anchor=\"end\""));
        }

        return Svg.Path(lines.ToString(), $"{Svg.Stroke(Svg.Grid, 0.6)} stroke-opacity=\".55\"")
            + $"<g id=\"graticule\" font-size=\"11\" fill=\"{Svg.FaintInk}\">\n{labels}</g>\n";
    }

    /// <summary>A bar that ends at a point. Mercator's scale changes with latitude, so it says where it is true.</summary>
    public static string ScaleBar(ChartView view, Pixel right)
    {
        double lat = Math.Round(view.LatitudeAt(view.Size.Y / 2));
        double pixelsPerNm = view.PixelsPerDeg / (Earth.NmPerDeg * Math.Cos(lat * Earth.RadiansPerDeg));
        double most = LongestBarPx / pixelsPerNm, decade = Math.Pow(10, Math.Floor(Math.Log10(most)));
        double nm = decade * (most >= 5 * decade ? 5 : most >= 2 * decade ? 2 : 1);
        Pixel left = right - new Pixel(nm * pixelsPerNm, 0), tick = new(0, -5);
        return Svg.Path(Svg.Line([left + tick, left, right, right + tick]), $"id=\"scale\" {Svg.Stroke(Svg.Ink, 1.2)}")
            + Svg.Text(left + new Pixel(-8, 1), $"{Words.Number(nm, "0.###")} nm at {Name(lat, 600, "N", "S")}", "text-anchor=\"end\"");
    }

    private static int StepFor(double pixelsPerDeg) =>
        StepsInTenthMinutes.FirstOrDefault(step => step / 600.0 * pixelsPerDeg >= LeastSpacingPx, StepsInTenthMinutes[^1]);

    private static IEnumerable<double> Multiples(int step, double fromDeg, double toDeg)
    {
        for (double count = Math.Ceiling(fromDeg * 600 / step); count * step / 600 <= toDeg; count++)
            yield return count * step / 600;
    }

    private static string Name(double degrees, int step, string positive, string negative)
    {
        int tenths = (int)Math.Round(Math.Abs(degrees) * 600);
        string minutes = step >= 600 ? "" : $"{Words.Number(tenths % 600 / 10.0, step >= 10 ? "00" : "00.0")}′";
        return $"{tenths / 600}°{minutes}{(tenths % (180 * 600) == 0 ? "" : degrees > 0 ? positive : negative)}";
    }
}
