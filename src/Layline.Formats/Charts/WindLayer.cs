using System.Text;
using Layline.Passage;
using Layline.Sea;

namespace Layline.Formats;

/// <summary>Draws wind barbs. Each shows the time when the boat passes nearest, which is the wind that shaped the route.</summary>
internal static class WindLayer
{
    private const double SpacingPx = 50, ShaftPx = 24, FeatherPx = 8.5, GapPx = 3.6, MostKn = 200;

    public static string Draw(PassageProblem passage, ChartTrack track, Func<Pixel, bool> isTaken)
    {
        var barbs = new StringBuilder();
        for (double y = SpacingPx / 2; y < track.View.Size.Y; y += SpacingPx)
        {
            for (double x = SpacingPx / 2; x < track.View.Size.X; x += SpacingPx)
            {
                var at = new Pixel(x, y);
                var place = track.View.PositionAt(at);
                (DateTimeOffset time, double distance) = track.Nearest(at);
                bool isClear = distance > ShaftPx * 0.6 && !isTaken(at) && !passage.Coast.IsLand(place);
                if (isClear && passage.Forecast.Wind.At(place, time) is { } wind)
                    barbs.Append(Barb(at, wind, southern: place.LatDeg < 0));
            }
        }

        return $"<g id=\"wind\">\n{barbs}</g>\n";
    }

    /// <summary>A pennant is 50 kn, a feather 10 and a half feather 5. They are at the upwind end, on the side of low pressure.</summary>
    public static string Barb(Pixel centre, Flow wind, bool southern)
    {
        int fives = (int)Math.Round(Math.Min(wind.SpeedKn, MostKn) / 5);
        if (fives == 0)
            return Svg.Circle(centre, 2.5, Svg.Stroke(Svg.Wind, 1));
        Pixel upwind = new Pixel(-wind.EastKn, wind.NorthKn) * (1 / wind.SpeedKn), tail = centre + (upwind * (ShaftPx / 2));
        Pixel feather = ((upwind.Turned * (southern ? -1 : 1)) + (upwind * 0.4)) * (FeatherPx * 0.93), gap = upwind * GapPx;
        var path = new StringBuilder(Svg.Line([centre - (upwind * (ShaftPx / 2)), tail]));

        // A lone half feather is set in from the end, so as not to be taken for a whole one.
        for (Pixel root = fives == 1 ? tail - gap : tail; fives > 0; root -= gap)
        {
            Pixel tip = root + (feather * (fives > 1 ? 1 : 0.5));
            path.Append(Svg.Line(fives >= 10 ? [root, tip, root - (gap * 1.4)] : [root, tip]));
            root -= gap * (fives >= 10 ? 1.4 : 0);
            fives -= fives >= 10 ? 10 : 2;
        }

        return Svg.Path(path.ToString(), $"fill=\"{Svg.Wind}\" stroke=\"{Svg.Wind}\"");
    }
}
