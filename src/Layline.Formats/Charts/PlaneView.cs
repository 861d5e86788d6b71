using System.Text;
using Layline.Geometry;

namespace Layline.Formats;

/// <summary>A map of a plane, north up, in a box whose top left corner is the picture's origin.</summary>
internal sealed class PlaneView
{
    private const double BorderPx = 36, GridPx = 70;

    private readonly Vector _middle;

    /// <summary>The largest map that shows some places with a border round them.</summary>
    public PlaneView(IEnumerable<Vector> places, Pixel size)
    {
        Vector[] all = [.. places];
        Vector low = new(all.Min(at => at.X), all.Min(at => at.Y)), high = new(all.Max(at => at.X), all.Max(at => at.Y));
        (Size, _middle) = (size, (low + high) * 0.5);
        PxPerM = Math.Min((size.X - (2 * BorderPx)) / Math.Max(high.X - low.X, 1), (size.Y - (2 * BorderPx)) / Math.Max(high.Y - low.Y, 1));
    }

    public Pixel Size { get; }

    public double PxPerM { get; }

    public Pixel this[Vector place] => (Size * 0.5) + (new Pixel(place.X - _middle.X, _middle.Y - place.Y) * PxPerM);

    public Vector PlaceAt(Pixel at) => _middle + (new Vector(at.X - (Size.X / 2), (Size.Y / 2) - at.Y) * (1 / PxPerM));

    /// <summary>The middles of the squares of a side that tile the map.</summary>
    public IEnumerable<Pixel> Lattice(double spacingPx) => Enumerable.Range(0, (int)Math.Round(Size.Y / spacingPx)).SelectMany(row =>
        Enumerable.Range(0, (int)Math.Round(Size.X / spacingPx)).Select(column => new Pixel(column + 0.5, row + 0.5) * spacingPx));

    /// <summary>Path data for a shape's outline.</summary>
    public string Outline(Shape shape)
    {
        if (shape.Corners.Length > 1)
            return Svg.Line(shape.Corners.Select(corner => this[corner])) + "z";
        var radius = new Pixel(Math.Max(shape.RadiusM * PxPerM, 1), 0);

        // A radius that is too small is scaled up to a half circle. The true one, rounded up, would flatten it.
        const string Arc = "A.5 .5 0 0 0 ";
        return $"M{this[shape.Centre] - radius}{Arc}{this[shape.Centre] + radius}{Arc}{this[shape.Centre] - radius}z";
    }

    /// <summary>Water with a grid in metres, and over it some layers, cut to the box.</summary>
    public string Draw(params string[] layers)
    {
        StringBuilder grid = new(), labels = new();
        (Vector low, Vector high, double step) = (PlaceAt(new(0, Size.Y)), PlaceAt(new(Size.X, 0)), Ticks.Step(GridPx / PxPerM));
        foreach (double x in Ticks.Within(low.X, high.X, step))
        {
            double across = this[new Vector(x, 0)].X;
            grid.Append(Svg.Line([new(across, 0), new(across, Size.Y)]));
            labels.Append(Svg.Text(new(across, Size.Y + 15), $"{Words.Number(x)} m", "text-anchor=\"middle\""));
        }

        foreach (double y in Ticks.Within(low.Y, high.Y, step))
        {
            double down = this[new Vector(0, y)].Y;
            grid.Append(Svg.Line([new(0, down), new(Size.X, down)]));
            labels.Append(Svg.Text(new(-7, down + 4), $"{Words.Number(y)} m", "text-anchor=\"end\""));
        }

        string box = $"width=\"{Svg.Number(Size.X)}\" height=\"{Svg.Number(Size.Y)}\"";
        return $"<clipPath id=\"map\"><rect {box}/></clipPath>\n<rect {box} fill=\"{Svg.Sea}\"/>\n"
            + Svg.Path(grid.ToString(), $"{Svg.Stroke(Svg.Grid, 1)} stroke-opacity=\".35\"")
            + $"<g clip-path=\"url(#map)\">\n{string.Concat(layers)}</g>\n<rect {box} {Svg.Stroke(Svg.FaintInk, 1)}/>\n"
            + $"<g font-size=\"11\" fill=\"{Svg.FaintInk}\">\n{labels}</g>\n";
    }
}
