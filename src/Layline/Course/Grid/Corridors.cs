using System.Runtime.CompilerServices;
using Layline.Geometry;
using Layline.Numerics;

namespace Layline.Course.Grid;

/// <summary>Grids round a line, one layer for each of its points. Their spacing is a share of that of the first grid's rows.</summary>
internal static class Corridors
{
    /// <summary>The nodes either side of a point that, with it, fill the widest vector.</summary>
    public const int Narrow = (Lanes.Most / 2) - 1;

    /// <summary>Likewise two vectors.</summary>
    public const int Wide = Lanes.Most - 1;

    public const int MostNodes = 2 * Lanes.Most;

    // Likewise on each of the rows beside a corner's own, so that the three fill two vectors.
    private const int Beside = 3;

    /// <summary>Nodes along each point's own row.</summary>
    public static Station[][] Along(CourseRow[] rows, Line line, double share, int aside)
    {
        var layers = new Station[line.Points.Length][];
        for (int point = 0; point < layers.Length; point++)
            layers[point] = Round(rows, line.Points[point], share * rows[line.Points[point].Row].StepM, aside);
        return layers;
    }

    /// <summary>Nodes round a string drawn along the legs and tight round the marks.</summary>
    public static Station[][] Direct(CourseRow[] rows, double share)
    {
        var points = new Station[rows.Length];
        for (int row = 0; row < rows.Length; row++)
            points[row] = new Station(row, Math.Clamp(0, rows[row].FirstM, rows[row].LastM));
        return Along(rows, Line.Untimed(points), share, Wide);
    }

    /// <summary>
    /// For a sketch, whose sharp corners may also move to the row before or after. There the nodes run from where one of the corner's
    /// boards would cross the row to where the other would.
    /// </summary>
    public static Station[][] Across(CourseRow[] rows, Line sketch, double share)
    {
        Station[][] layers = Along(rows, sketch, share, Narrow);
        for (int point = 1; point < layers.Length - 1; point++)
        {
            int row = sketch.Points[point].Row;
            if (!Sketches.IsFree(rows[row]) || !sketch.IsSharp(rows, point))
                continue;
            Vector before = sketch.At(rows, point - 1), corner = sketch.At(rows, point), after = sketch.At(rows, point + 1);
            Station[] On(int other)
            {
                if (!Sketches.IsFree(rows[other]) || rows[other].Leg != rows[row].Leg)
                    return [];
                double first = Sketches.OffsetOn(rows[other], before, corner), second = Sketches.OffsetOn(rows[other], corner, after);
                return Round(rows, new Station(other, (first + second) / 2), Math.Abs(second - first) / (2 * Beside), Beside);
            }

            layers[point] = [.. On(row - 1), .. layers[point], .. On(row + 1)];
        }

        return layers;
    }

    /// <summary>For a sketch: each board may begin with a short hitch, which a grid with coarse angles does not find.</summary>
    public static Station[][] Hitches(CourseRow[] rows, Line sketch)
    {
        List<Station[]> layers = [[sketch.Points[0]]];
        for (int point = 1; point < sketch.Points.Length; point++)
        {
            int row = sketch.Points[point - 1].Row + 1;
            if (row < sketch.Points[point].Row)
            {
                var straight = new Station(row, Sketches.OffsetOn(rows[row], sketch.At(rows, point - 1), sketch.At(rows, point)));
                layers.Add(Round(rows, straight, (rows[row].Origin - rows[row - 1].Origin).Length / 2, Wide));
            }

            layers.Add([sketch.Points[point]]);
        }

        return [.. layers];
    }

    /// <summary>Nodes that would lie beyond an end of the row become one at that end.</summary>
    [MethodImpl(Lanes.Hot)]
    private static Station[] Round(CourseRow[] rows, Station centre, double stepM, int aside)
    {
        Span<Station> nodes = stackalloc Station[(2 * aside) + 1];
        (double firstM, double lastM, int count) = (rows[centre.Row].FirstM, rows[centre.Row].LastM, 0);
        for (int node = -aside; node <= aside; node++)
        {
            double offsetM = Math.Clamp(centre.OffsetM + (node * stepM), firstM, lastM);
            if (count == 0 || offsetM > nodes[count - 1].OffsetM)
                nodes[count++] = new Station(centre.Row, offsetM);
        }

        return nodes[..count].ToArray();
    }
}
