using Layline.Geometry;

namespace Layline.Course.Grid;

/// <summary>
/// A sketch is a line with points only at its corners, so that each board is one segment. Moving a tack to the next row moves every point
/// of two boards, which no narrow corridor can do. In a sketch it moves one.
/// </summary>
internal static class Sketches
{
    // A board may stray from its chord by this share of its length.
    private const double Stray = 0.08;

    /// <summary>Whether a line need have no point on a row.</summary>
    public static bool IsFree(in CourseRow row) => !row.IsRay && row.Nodes > 1;

    /// <summary>Where the straight line through two places meets a row, or else the row's nearer end.</summary>
    public static double OffsetOn(in CourseRow row, Vector from, Vector to)
    {
        double offsetM = (from - row.Origin).Cross(to - from) / row.Across.Cross(to - from);
        return Math.Clamp(double.IsNaN(offsetM) ? 0 : offsetM, row.FirstM, row.LastM);
    }

    public static Line Of(GridCourse grid, Line line)
    {
        List<Station> corners = [line.Points[0]];
        for (int first = 0, last = 1; last < line.Points.Length; last++)
        {
            if (IsFree(grid.Rows[line.Points[last].Row]))
                continue;
            AddBoards(grid, line, first, last, corners);
            first = last;
        }

        return Line.Untimed(corners);
    }

    /// <summary>The same line, with a point on every row.</summary>
    public static Line Filled(CourseRow[] rows, Line sketch)
    {
        List<Station> points = [sketch.Points[0]];
        for (int corner = 1; corner < sketch.Points.Length; corner++)
        {
            for (int row = sketch.Points[corner - 1].Row + 1; row < sketch.Points[corner].Row; row++)
                points.Add(new Station(row, OffsetOn(rows[row], sketch.At(rows, corner - 1), sketch.At(rows, corner))));
            points.Add(sketch.Points[corner]);
        }

        return Line.Untimed(points);
    }

    /// <summary>The sketch with the boards at a corner sailed in the other order, so that they may join their neighbours.</summary>
    public static Line Swapped(GridCourse grid, Line sketch, int corner)
    {
        CourseRow[] rows = grid.Rows;
        Station[] points = [.. sketch.Points];
        int row = points[corner - 1].Row + points[corner + 1].Row - points[corner].Row;
        Vector place = sketch.At(rows, corner - 1) + sketch.At(rows, corner + 1) - sketch.At(rows, corner);
        points[corner] = new Station(row, OffsetOn(rows[row], place, place + rows[row].Ahead));
        return Of(grid, Line.Untimed(points));
    }

    /// <summary>Splits at the point farthest from the chord, until each part is nearly straight and its chord is clear.</summary>
    private static void AddBoards(GridCourse grid, Line line, int first, int last, List<Station> corners)
    {
        Vector from = line.At(grid.Rows, first), to = line.At(grid.Rows, last);
        (int farthest, double strayM, bool turns) = (0, -1, false);
        for (int point = first + 1; point < last; point++)
        {
            Vector place = line.At(grid.Rows, point);
            double offM = (place - place.NearestOn(from, to)).Length;
            (farthest, strayM) = offM > strayM ? (point, offM) : (farthest, strayM);
            turns |= line.IsSharp(grid.Rows, point);
        }

        if (last - first > 1 && (turns || strayM > Stray * (to - from).Length || !grid.Fairway.IsClear(from, to)))
        {
            AddBoards(grid, line, first, farthest, corners);
            AddBoards(grid, line, farthest, last, corners);
        }
        else
        {
            corners.Add(line.Points[last]);
        }
    }
}
