using System.Runtime.CompilerServices;
using Layline.Geometry;
using Layline.Numerics;
using Layline.Search;

namespace Layline.Course.Splines;

/// <summary>
/// Frees a line's knots from their rows. Passes take turns to move them across the line, to slide each turn along its boards, and to
/// change their directions and bends. A knot at a mark stays on its ray, or in its place. The width is a share of the rows' spacing.
/// </summary>
internal sealed class Polishing : IKnotLayout
{
    // A turn with a smaller sine than this is not slid, and needs no more knots.
    private const double GentleSine = 0.3;

    // The parameter of a knot that is added beside a turn, which is about where the turn ends.
    private const double Beside = 0.25;

    // For each knot, the gate that holds it if it is not free, and the spacing of its leg's rows.
    private readonly List<(Gate? Gate, double SpacingM)> _holds = [];
    private readonly Fairway _fairway;

    public Polishing(SplineGrid grid, Fairway fairway)
    {
        _fairway = fairway;
        for (int n = 0; n < grid.Gates.Length; n++)
            _holds.Add((grid.Rows[n].IsRay || grid.Rows[n].Nodes == 1 ? grid.Gates[n] : null, grid.SpacingsM[grid.Rows[n].Leg]));
    }

    public int Patterns => 3;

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
                    _holds.Insert(n, _holds[n] with { Gate = null });
                }
            }
        }

        return ([.. knots], [.. newPaces]);
    }

    [MethodImpl(Lanes.Hot)]
    public void Lay(KnotLayer layer, Knot[] best, int index, double width, int pass)
    {
        (Knot knot, (Gate? gate, double spacingM)) = (best[index], _holds[index]);
        Vector inward = index > 0 ? knot.Place - best[index - 1].Place : best[1].Place - knot.Place;
        Vector outward = index < best.Length - 1 ? best[index + 1].Place - knot.Place : inward, into = inward.Unit, outOf = outward.Unit;
        Span<Knot> knots = layer.Reset(5, 1);
        knots[0] = knot;
        if (pass % Patterns == 2 || gate is { Columns: 1 })
        {
            double bend = Math.Min(knot.Bend, Math.Max(inward.Length, outward.Length)), factor = 1 + (2 * Math.Sqrt(width));
            (knots[1], knots[2]) = (knot.Turned(1.5 * width), knot.Turned(-1.5 * width));
            (knots[3], knots[4]) = (knot with { Bend = bend * factor }, knot with { Bend = bend / factor });
            return;
        }

        double shift = width * Math.Min(spacingM, 3 * Math.Sqrt(inward.Length * outward.Length)), turn = Turn(into, outOf);
        Vector first = (gate?.Across ?? (into + outOf).Unit.Right) * (pass % Patterns == 0 ? shift : 0.6 * shift), second = first * 0.35;
        if (pass % Patterns == 1 && turn > GentleSine && gate is null)
            (first, second) = (into * Math.Min(shift / turn, 0.3 * inward.Length), outOf * Math.Min(shift / turn, 0.3 * outward.Length));
        for (int n = 1; n < knots.Length; n++)
        {
            Vector by = (n < 3 ? first : second) * (n % 2 == 0 ? 1 : -1);
            knots[n] = knot with { Place = gate?.Moved(knot.Place, by.Dot(gate.Across)) ?? knot.Place + by };
        }
    }

    /// <summary>The sine of the angle between two unit vectors, and one beyond a right angle.</summary>
    private static double Turn(Vector from, Vector to) => from.Dot(to) > 0 ? Math.Abs(from.Cross(to)) : 1;
}
