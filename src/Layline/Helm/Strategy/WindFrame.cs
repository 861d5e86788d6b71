using Layline.Geometry;
using Layline.Sea;

namespace Layline.Helm.Strategy;

/// <summary>
/// The nodes at which a <see cref="WindChart"/> is drawn. Rows run towards the pole, so the southern hemisphere is mirrored, and lows turn
/// one way.
/// </summary>
/// <param name="Middle">Its middle.</param>
/// <param name="Rows">At least two.</param>
/// <param name="Columns">At least two.</param>
/// <param name="StepNm">From one column and from one row to the next, at the middle.</param>
internal readonly record struct WindFrame(ChartPoint Middle, int Rows, int Columns, Vector StepNm)
{
    /// <summary>The steps that a network is taught on.</summary>
    public const double FinestNm = 50, CoarsestNm = 110;

    /// <summary>The unit vector that is taken for north. It is changed only to vary lessons.</summary>
    public Vector North { get; init; } = new(0, 1);

    public int Nodes => Rows * Columns;

    public double Mirror => Middle.Lat < 0 ? -1 : 1;

    private double NmPerLonDeg => Earth.NmPerDeg * ChartPoint.CosLat(Middle.Lat);

    /// <summary>A frame with about some step, over as much of a box as a grid covers.</summary>
    public static WindFrame Over(Bounds box, LatLonGrid grid, double stepNm)
    {
        double westDeg = new ChartPoint(grid.WestDeg + (grid.WidthDeg / 2), 0).Near((box.West + box.East) / 2).Lon - (grid.WidthDeg / 2);
        box = box.Within(new Bounds(grid.Wraps ? box.West : westDeg, grid.SouthDeg, grid.Wraps ? box.East : westDeg + grid.WidthDeg,
            grid.NorthDeg));

        // A hair is left off, or rounding would put the outermost nodes beyond the grid.
        var frame = new WindFrame(new ChartPoint((box.West + box.East) / 2, box.MiddleLat), 0, 0, default);
        Vector sizeNm = new Vector((box.East - box.West) * frame.NmPerLonDeg, (box.North - box.South) * Earth.NmPerDeg) * 0.9999;
        int Steps(double nm) => Math.Max((int)Math.Round(nm / stepNm), 1);
        return frame with
        {
            Rows = Steps(sizeNm.Y) + 1,
            Columns = Steps(sizeNm.X) + 1,
            StepNm = new Vector(sizeNm.X / Steps(sizeNm.X), sizeNm.Y / Steps(sizeNm.Y)),
        };
    }

    public ChartPoint Place(int node)
    {
        Vector offsetNm = new Vector(((node % Columns) - ((Columns - 1) / 2.0)) * StepNm.X,
            Mirror * ((node / Columns) - ((Rows - 1) / 2.0)) * StepNm.Y).OutOf(North);
        return new ChartPoint(Middle.Lon + (offsetNm.X / NmPerLonDeg), Middle.Lat + (offsetNm.Y / Earth.NmPerDeg));
    }

    /// <summary>The nearest place in the frame, in columns and rows.</summary>
    public Vector CellsAt(ChartPoint place)
    {
        Vector offsetNm =
            new Vector((place.Near(Middle.Lon).Lon - Middle.Lon) * NmPerLonDeg, (place.Lat - Middle.Lat) * Earth.NmPerDeg).Into(North);
        return new Vector(Math.Clamp((offsetNm.X / StepNm.X) + ((Columns - 1) / 2.0), 0, Columns - 1),
            Math.Clamp((Mirror * offsetNm.Y / StepNm.Y) + ((Rows - 1) / 2.0), 0, Rows - 1));
    }
}
