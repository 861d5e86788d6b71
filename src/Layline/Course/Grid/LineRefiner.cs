namespace Layline.Course.Grid;

/// <summary>
/// Moves a line's points freely along their rows, by searching ever narrower corridors. Each pass moves all the points at once, and steps
/// over the jumps in the cost of a turn, at which a method of gradients would stop. It serves one thread.
/// </summary>
internal sealed class LineRefiner(GridCourse grid)
{
    // A corridor narrows when a pass gains less than this share of the time, or after some passes.
    private const double Gain = 1e-4, Narrowing = 1.0 / 3;
    private const int MostPasses = 4;

    // The last spacing, as a share of the distance between rows: it bends a segment by about a quarter of a degree.
    private const double Finest = 0.004;

    private readonly GridSweep _sweep = new(grid, new LayerStep(grid, null), Corridors.MostNodes);
    private readonly double _lastShare = grid.ShareFor(Finest);

    /// <summary>Begins at a share of the first grid's spacing.</summary>
    public Line Points(Line line, double share) =>
        Narrow(line, share, _lastShare, (best, now) => Corridors.Along(grid.Rows, best, now, Corridors.Narrow));

    /// <summary>Straightens the boards and moves whole tacks, from row to row too, before it moves the points.</summary>
    public Line Boards(Line line)
    {
        Line sketch = Sketches.Of(grid, line);
        sketch = Reorder(Sketches.Of(grid, _sweep.Run(Corridors.Hitches(grid.Rows, sketch)) ?? sketch));
        sketch = Narrow(sketch, 100 * _lastShare, 15 * _lastShare, (best, now) => Corridors.Across(grid.Rows, best, now));
        return Points(Sketches.Filled(grid.Rows, Reorder(sketch)), 8 * _lastShare);
    }

    /// <summary>Swaps boards wherever that saves a corner and time.</summary>
    private Line Reorder(Line sketch)
    {
        Line Timed(Line line) => _sweep.Run(Array.ConvertAll(line.Points, point => new[] { point })) ?? line;
        sketch = Timed(sketch);
        for (int corner = 1; corner < sketch.Points.Length - 1; corner++)
        {
            if (Sketches.IsFree(grid.Rows[sketch.Points[corner].Row]) && Sketches.Swapped(grid, sketch, corner) is var swapped
                && swapped.Points.Length < sketch.Points.Length && Timed(swapped) is var timed && timed.Seconds < sketch.Seconds)
            {
                (sketch, corner) = (timed, Math.Max(corner - 3, 0));
            }
        }

        return sketch;
    }

    private Line Narrow(Line best, double share, double lastShare, Func<Line, double, Station[][]> lay)
    {
        for (int passes = 0; ;)
        {
            // A segment keeps one entry, and the best so far may leave it with less way, so a pass can lose.
            double before = best.Seconds;
            best = _sweep.Run(lay(best, share)) is { } line && line.Seconds < before ? line : best;
            if (best.Seconds < before * (1 - Gain) && ++passes < MostPasses)
                continue;
            if (share <= lastShare)
                return best;
            (share, passes) = (share * Narrowing, 0);
        }
    }
}
