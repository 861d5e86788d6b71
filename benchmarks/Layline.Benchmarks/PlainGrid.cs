using Layline.Course;
using Layline.Course.Grid;
using Layline.Geometry;

namespace Layline.Benchmarks;

/// <summary>
/// Algorithm 3 of Dębski's <i>Simulation-based sailboat trajectory optimization using on-board heterogeneous computers</i>, as published:
/// every segment is simulated from every predecessor, on one thread. Its time grows as the cube of the number of columns.
/// </summary>
internal static class PlainGrid
{
    private const double Tolerance = 1e-5;

    public static double BestSeconds(CourseProblem course)
    {
        var simulator = new Simulator(course, Tolerance);
        List<CourseRow> rows = CourseRow.Lay(course, course.Grid.Rows!.Value, course.Grid.Columns!.Value, 0);

        // The boat at the end of the segment from each node of one row to each of the next.
        var before = new (double Seconds, double WayMs)[1, rows[1].Nodes];
        for (int to = 0; to < rows[1].Nodes; to++)
            before[0, to] = simulator.Sail(Curve.Line(rows[0].Origin, rows[1].Node(to)), 0, course.StartSpeedMs);
        for (int row = 1; row < rows.Count - 1; row++)
        {
            var after = new (double Seconds, double WayMs)[rows[row].Nodes, rows[row + 1].Nodes];
            for (int from = 0; from < rows[row].Nodes; from++)
            {
                for (int to = 0; to < rows[row + 1].Nodes; to++)
                {
                    Curve segment = Curve.Line(rows[row].Node(from), rows[row + 1].Node(to));
                    after[from, to] = (double.PositiveInfinity, 0);
                    for (int last = 0; last < rows[row - 1].Nodes; last++)
                    {
                        if (double.IsInfinity(before[last, from].Seconds))
                            continue;
                        var end = simulator.TurnAndSail(course, rows[row - 1].Node(last), segment, before[last, from]);
                        after[from, to] = end.Seconds < after[from, to].Seconds ? end : after[from, to];
                    }
                }
            }

            before = after;
        }

        return before.Cast<(double Seconds, double WayMs)>().Min(end => end.Seconds);
    }
}
