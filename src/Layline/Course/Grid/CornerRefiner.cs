using Layline.Geometry;

namespace Layline.Course.Grid;

/// <summary>
/// The last of the polish, in double precision on the flows themselves. Each sharp corner slides along its row, taking its two boards
/// with it, to the lowest point of a parabola through three simulations. It serves one thread.
/// </summary>
internal sealed class CornerRefiner
{
    // The probes lie this share of the shorter board to either side, and the corner moves by up to a few times that.
    private const double Probe = 0.003, MostProbes = 4;

    private readonly GridCourse _grid;
    private readonly Simulator _simulator;

    public CornerRefiner(GridCourse grid) => (_grid, _simulator) = (grid, new Simulator(grid.Course));

    /// <summary>The line or a better one, with the simulator's time, which is infinite if the boat stops.</summary>
    public Line Run(Line line)
    {
        CourseRow[] rows = _grid.Rows;
        int end = line.Points.Length - 1;
        List<int> corners = [0];
        for (int point = 1; point <= end; point++)
        {
            if (!Sketches.IsFree(rows[line.Points[point].Row]) || line.IsSharp(rows, point))
                corners.Add(point);
        }

        (double Seconds, double WayMs) start = (0, _grid.Course.StartSpeedMs), state = start;
        Line moved = line;
        for (int n = 1; n < corners.Count; n++)
        {
            _grid.Search.Cancellation.ThrowIfCancellationRequested();
            if (Sketches.IsFree(rows[line.Points[corners[n]].Row]))
                moved = Slide(moved, corners[n - 1], corners[n], corners[n + 1], state);
            state = Sail(moved, corners[n - 1], corners[n], state);
        }

        // A move is judged near its corner, and a small gain there can be a loss later.
        double unmovedS = ReferenceEquals(moved, line) ? state.Seconds : Sail(line, 0, end, start).Seconds;
        return state.Seconds < unmovedS ? moved with { Seconds = state.Seconds } : line with { Seconds = unmovedS };
    }

    private Line Slide(Line line, int first, int corner, int last, (double, double) state)
    {
        Line Moved(double byM)
        {
            Station[] points = [.. line.Points];
            for (int point = first + 1; point < last; point++)
            {
                double share = point <= corner ? (double)(point - first) / (corner - first) : (double)(last - point) / (last - corner);
                CourseRow row = _grid.Rows[points[point].Row];
                points[point] = points[point] with { OffsetM = Math.Clamp(points[point].OffsetM + (share * byM), row.FirstM, row.LastM) };
            }

            return line with { Points = points };
        }

        // The segment after the last board shows what the turn into it costs.
        double Time(Line trial) => Sail(trial, first, Math.Min(last + 1, line.Points.Length - 1), state).Seconds;
        Vector at = line.At(_grid.Rows, corner);
        double probeM = Probe * Math.Min((line.At(_grid.Rows, first) - at).Length, (line.At(_grid.Rows, last) - at).Length);
        double left = Time(Moved(-probeM)), middle = Time(line), right = Time(Moved(probeM)), bend = left + right - (2 * middle);
        if (!(double.IsFinite(bend) && bend > 0))
            return line;
        Line best = Moved(probeM * Math.Clamp((left - right) / (2 * bend), -MostProbes, MostProbes));
        return Time(best) < middle ? best : line;
    }

    /// <summary>From the boat as it reaches one point, before it turns there, to the boat as it reaches another.</summary>
    private (double Seconds, double WayMs) Sail(Line line, int first, int last, (double Seconds, double WayMs) state)
    {
        (CourseProblem course, CourseRow[] rows) = (_grid.Course, _grid.Rows);
        for (int point = first; point < last && double.IsFinite(state.Seconds); point++)
        {
            Vector from = line.At(rows, point), to = line.At(rows, point + 1), along = (to - from).Unit;
            Fan fan = Fan.Between(course, rows, line.Points[point].Row, line.Points[point + 1].Row);
            if (!fan.Holds(along) || !_grid.Fairway.IsClear(from, to))
                return (double.PositiveInfinity, 0);
            state = _simulator.TurnAndSail(course, line.At(rows, Math.Max(point - 1, 0)), Curve.Line(from, to), state);
        }

        return state;
    }
}
