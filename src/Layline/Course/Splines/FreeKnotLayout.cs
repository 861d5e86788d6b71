using System.Runtime.CompilerServices;
using Layline.Geometry;
using Layline.Numerics;
using Layline.Search;

namespace Layline.Course.Splines;

/// <summary>
/// Frees a line's knots from their rows. Passes take turns to move them across the line, to slide each turn along its boards, and to
/// change their directions and bends. A knot at a mark stays on its ray, or in its place. The width is a share of the rows' spacing.
/// </summary>
internal sealed class FreeKnotLayout : IKnotLayout
{
    // A turn with a smaller sine than this is not slid, and needs no more knots.
    private const double GentleSine = 0.3;

    // The parameter of a knot that is added beside a turn, which is about where the turn ends.
    private const double Beside = 0.25;

    private readonly List<Hold> _holds = [];
    private readonly Fairway _fairway;

    public FreeKnotLayout(SplineGrid grid, Fairway fairway)
    {
        _fairway = fairway;
        for (int n = 0; n < grid.Sections.Length; n++)
            _holds.Add(new(grid.Rows[n].IsRay || grid.Rows[n].Nodes == 1 ? grid.Sections[n] : null, grid.SpacingsM[grid.Rows[n].Leg]));
    }

    public int Patterns => 4;

    /// <summary>
    /// Adds a knot to each segment that is longer than some metres and starts or ends with a turn. One cubic cannot both turn and then run
    /// straight, and swings a few degrees past the new heading.
    /// </summary>
    public (Knot[] Line, Pace[] Paces) Divide(Knot[] line, Pace[] paces, double longM)
    {
        (List<Knot> knots, List<Pace> newPaces) = ([.. line], [.. paces]);
        for (int n = line.Length - 1; n > 0; n--)
        {
            Curve segment = line[n - 1].To(line[n]);
            Vector chord = segment.To - segment.From;
            for (int end = n; end >= n - 1 && chord.Length > longM; end--)
            {
                double p = end == n ? 1 - Beside : Beside;
                var knot = new Knot(segment.At(p), segment.TangentAt(p).Unit, line[end].Bend);
                if (Turn(chord.Unit, line[end].Direction) > GentleSine
                    && _fairway.IsClear(knots[n - 1].To(knot)) && _fairway.IsClear(knot.To(knots[n])))
                {
                    knots.Insert(n, knot);
                    newPaces.Insert(n, paces[n - 1]);
                    _holds.Insert(n, _holds[n] with { Section = null });
                }
            }
        }

        return ([.. knots], [.. newPaces]);
    }

    [MethodImpl(Lanes.Hot)]
    public void Lay(KnotLayer layer, Knot[] best, int index, double width, int pass)
    {
        (Knot knot, CrossSection? section, int pattern) = (best[index], _holds[index].Section, pass % Patterns);
        Vector inward = index > 0 ? knot.Place - best[index - 1].Place : best[1].Place - knot.Place;
        Vector outward = index < best.Length - 1 ? best[index + 1].Place - knot.Place : inward;
        Span<Knot> knots = layer.Reset(5, 1);
        knots[0] = knot;
        if (pattern == 3 || section is { Columns: 1 })
        {
            double bend = Math.Min(knot.Bend, Math.Max(inward.Length, outward.Length)), factor = 1 + (2 * Math.Sqrt(width));
            (knots[1], knots[2]) = (knot.Turned(1.5 * width), knot.Turned(-1.5 * width));
            (knots[3], knots[4]) = (knot with { Bend = bend * factor }, knot with { Bend = bend / factor });
            return;
        }

        double shift = width * Math.Min(_holds[index].SpacingM, 3 * Math.Sqrt(inward.Length * outward.Length));
        Vector across = (section?.Across ?? (inward.Unit + outward.Unit).Unit.Right) * (pattern == 0 ? shift : 0.6 * shift);
        for (int n = 1; n < knots.Length; n++)
        {
            Vector by = across * (n < 3 ? 1 : 0.35) * (n % 2 == 0 ? 1 : -1);
            knots[n] = knot with { Place = section?.Moved(knot.Place, by.Dot(section.Across)) ?? knot.Place + by };
        }

        if (pattern == 0 || section is not null)
            return;
        int next = EndOfBoard(best, index, 1);
        Swing(knots[1..3], best, index, next, width, pattern == 1);
        if (next != index)
            Swing(knots[3..], best, index, EndOfBoard(best, index, -1), width, pattern == 1);
    }

    /// <summary>The nearest knot, from this one on in some direction, that is held or is a turn.</summary>
    [MethodImpl(Lanes.Hot)]
    private int EndOfBoard(Knot[] line, int index, int step)
    {
        while (_holds[index].Section is null
            && Turn((line[index].Place - line[index - 1].Place).Unit, (line[index + 1].Place - line[index].Place).Unit) < GentleSine)
        {
            index += step;
        }

        return index;
    }

    /// <summary>
    /// Where a knot goes if a turn slides each way along its board in or out, and its other board swings about its far end. Knots that
    /// moved one at a time would kink the board, which never pays close to the no-go zone.
    /// </summary>
    [MethodImpl(Lanes.Hot)]
    private void Swing(Span<Knot> pair, Knot[] line, int index, int turn, double width, bool alongBoardIn)
    {
        if (_holds[turn].Section is not null)
            return;
        Vector corner = line[turn].Place;
        Vector inward = corner - line[EndOfBoard(line, turn - 1, -1)].Place, outward = corner - line[EndOfBoard(line, turn + 1, 1)].Place;
        Vector board = index < turn ? inward : outward, rail = alongBoardIn ? inward : outward;
        Vector slide = rail * Math.Min(0.3, width * _holds[turn].SpacingM / Math.Max(rail.Length, 1e-9));
        double square = Math.Max(board.Dot(board), 1e-9), share = 1 + ((line[index].Place - corner).Dot(board) / square);
        double radians = index == turn ? 0 : slide.Cross(board) / square;
        pair[0] = line[index].Turned(radians) with { Place = line[index].Place + (slide * share) };
        pair[1] = line[index].Turned(-radians) with { Place = line[index].Place - (slide * share) };
    }

    /// <summary>The sine of the angle between two unit vectors, and one beyond a right angle.</summary>
    private static double Turn(Vector from, Vector to) => from.Dot(to) > 0 ? Math.Abs(from.Cross(to)) : 1;

    /// <summary>The section that holds a knot, if it is not free, and the spacing of its leg's rows.</summary>
    private sealed record Hold(CrossSection? Section, double SpacingM);
}
