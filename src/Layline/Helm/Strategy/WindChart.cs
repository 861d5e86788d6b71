using System.Runtime.CompilerServices;
using Layline.Geometry;
using Layline.Helm.Steering;
using Layline.Numerics;
using Vector2 = System.Numerics.Vector2;
using Vector3 = System.Numerics.Vector3;

namespace Layline.Helm.Strategy;

/// <summary>
/// What the outlook's network sees, and what its answer means. At each node it sees the wind, how that has changed in 6, 12 and 24 hours,
/// and its mean over four days. A change to any of this needs a new <see cref="HelmKind"/>, since trained files depend on it.
/// </summary>
internal sealed class WindChart
{
    /// <summary>The numbers for a node, and in its answer for each lead: the mean wind east and poleward, and the mean speed.</summary>
    public const int PerNode = 16, PerLead = 3;

    /// <summary>The hours ago of the first change that is seen, and of the oldest wind.</summary>
    public const double LatelyHours = 6, MemoryHours = 96;

    private const float BreezeKn = 15;

    // A lee is judged with this added to both speeds, since a calm says little. Other detail is half gone after so many hours.
    private const float LeeSpare = 0.15f, DetailHours = 8;

    // Where a node has its mean speed, and the 1 that shows it to have any wind.
    private const int MeanSpeed = 11, Known = 13;

    private static readonly double[] AgoHours = [LatelyHours, 12, 24, 48, 72, MemoryHours];

    private readonly WindFrame _frame;
    private readonly Sighting _now;
    private readonly Sighting[] _before;
    private readonly double _pastHours;
    private readonly Vector2 _east, _poleward;

    /// <summary>The wind at an hour. To vary lessons it may have been watched for fewer hours, and be multiplied by a gain.</summary>
    public WindChart(WindFrame frame, Sighting now, double watchedHours = MemoryHours, double gain = 1)
    {
        (_frame, _now, _pastHours) = (frame, now, Math.Min(now.PastHours, watchedHours));
        _before = Array.ConvertAll(AgoHours, hours => now.Earlier(Math.Min(hours, _pastHours)));
        _east = new Vector2((float)frame.North.Y, (float)-frame.North.X) * (float)(gain / BreezeKn);
        _poleward = new Vector2((float)frame.North.X, (float)frame.North.Y) * (float)(frame.Mirror * gain / BreezeKn);
    }

    /// <summary>The hours ahead for which the network answers.</summary>
    public static double[] LeadsHours { get; } = [3, 6, 9, 12, 18, 24, 36, 48, 72, 96];

    public static int PerAnswer => PerLead * LeadsHours.Length;

    /// <summary>The network, with blocks of some reaches.</summary>
    public static GridShape ShapeOf(params int[] reaches) => new(PerNode, reaches, PerAnswer);

    /// <summary>Whether a node has a wind. One that is masked or beyond the field has zeros.</summary>
    public static bool IsKnown(ReadOnlySpan<float> node) => node[Known] > 0;

    /// <summary>How hard it blows and has blown at a node, where 1 is a moderate breeze.</summary>
    public static float Strength(ReadOnlySpan<float> node) => 1 + ((node[2] + node[MeanSpeed]) / 4);

    /// <summary>
    /// Fills a view. Returns how much the wind has changed in six hours, in knots, or with no past how much it differs from place to place,
    /// since a wind that is the same everywhere has no weather in it to move.
    /// </summary>
    [MethodImpl(Lanes.Hot)]
    public double Look(Span<float> view)
    {
        view[..(PerNode * _frame.Nodes)].Clear();
        float haste = (float)(2 * LatelyHours / Math.Clamp(_pastHours, LatelyHours / 2, LatelyHours));
        (double changes, double contrasts, int known, Vector2 first) = (0, 0, 0, default);
        for (int node = 0; node < _frame.Nodes; node++)
        {
            ChartPoint at = _frame.Place(node);
            if (Math.Abs(at.Lat) > 90 || !_now.Grid.Locate(at.Position, out double x, out double y))
                continue;
            (Vector2 wind, Vector3 mean) = (Seen(_now, x, y), Mean(x, y));
            Vector2 change = wind - Before(0, x, y), lately = change * haste;
            if (float.IsNaN(mean.Z))
                continue;
            (Vector2 since, Vector2 daily) = ((wind - Before(1, x, y)) * 1.3f, wind - Before(2, x, y));
            ReadOnlySpan<float> numbers =
            [
                wind.X, wind.Y, 2 * (wind.Length() - 1), lately.X, lately.Y, since.X, since.Y, daily.X, daily.Y,
                mean.X, mean.Y, 2 * (mean.Z - 1), (float)(((_frame.Mirror * at.Lat) - 30) / 15), 1,
                (float)(1 - Math.Min(_pastHours / LatelyHours, 1)), (float)(1 - Math.Sqrt(_pastHours / MemoryHours)),
            ];
            numbers.CopyTo(view[(PerNode * node)..]);
            first = known++ == 0 ? wind : first;
            changes += change.LengthSquared();
            contrasts += Vector2.DistanceSquared(wind, first);
        }

        return BreezeKn * (_pastHours < 0.5 ? Math.Sqrt(contrasts / Math.Max(known, 1))
            : Math.Sqrt(changes / Math.Max(known, 1)) * LatelyHours / Math.Min(_pastHours, LatelyHours));
    }

    /// <summary>The answers that would have been right at a node, given the wind at each lead. NaN where that is masked.</summary>
    [MethodImpl(Lanes.Hot)]
    public void Answer(int node, ReadOnlySpan<float> seen, ReadOnlySpan<Sighting> later, Span<Vector3> answers)
    {
        _now.Grid.Locate(_frame.Place(node).Position, out double x, out double y);
        for (int lead = 0; lead < later.Length; lead++)
            answers[lead] = WithSpeed(Seen(later[lead], x, y)) - (Present(seen) * Lasting(lead));
    }

    /// <summary>The answer for a lead that the wind will last.</summary>
    public static Vector3 Unchanged(ReadOnlySpan<float> seen, int lead) => Present(seen) * (1 - Lasting(lead));

    /// <summary>
    /// What the answers say of a place: for each lead, the mean wind east and north and the mean speed, in knots. False if its wind is
    /// masked. The nodes are too far apart to show a cape's lee, so the place keeps the share of their wind that it has had so far, and for
    /// some hours what else it differs from them by. If they are all masked, as round a strait, its wind is taken to last.
    /// </summary>
    [MethodImpl(Lanes.Hot)]
    public bool Read(ReadOnlySpan<float> view, ReadOnlySpan<float> answers, ChartPoint at, Span<Vector3> winds)
    {
        Vector cells = _frame.CellsAt(at);
        int column = Math.Min((int)cells.X, _frame.Columns - 2), row = Math.Min((int)cells.Y, _frame.Rows - 2);
        (float total, float meanSpeed, Vector3 present) = (0, 0, default);
        winds.Clear();
        for (int corner = 0; corner < 4; corner++)
        {
            (int right, int up) = (corner % 2, corner / 2);
            int node = ((row + up) * _frame.Columns) + column + right;
            ReadOnlySpan<float> seen = view[(PerNode * node)..];
            if (!IsKnown(seen))
                continue;
            float share = (float)((1.001 - Math.Abs(cells.X - column - right)) * (1.001 - Math.Abs(cells.Y - row - up)));
            (total, present) = (total + share, present + (Present(seen) * share));
            meanSpeed += share * (1 + (seen[MeanSpeed] / 2));
            for (int lead = 0; lead < winds.Length; lead++)
                winds[lead] += new Vector3(answers[((PerAnswer * node) + (PerLead * lead))..]) * share;
        }

        _now.Grid.Locate(_now.Grid.Nearest(at), out double x, out double y);
        (Vector3 here, float hereSpeed) = (WithSpeed(Seen(_now, x, y)), Mean(x, y).Z);
        if (float.IsNaN(hereSpeed))
            return false;
        Vector3 toKn = new Vector3(1, (float)_frame.Mirror, 1) * BreezeKn;
        if (total == 0)
        {
            winds.Fill(here * toKn);
            return true;
        }

        float scale = (hereSpeed + LeeSpare) / ((meanSpeed / total) + LeeSpare) / total;
        Vector3 detail = here - (present * scale);
        for (int lead = 0; lead < winds.Length; lead++)
            winds[lead] = (((winds[lead] + (present * Lasting(lead))) * scale) + (detail * Lasting(lead, DetailHours))) * toKn;
        return true;
    }

    /// <summary>A share that is half at some hours. By default, that of the present wind which is added to an answer.</summary>
    private static float Lasting(int lead, double halfHours = 20) =>
        (float)(1 / (1 + (LeadsHours[lead] * LeadsHours[lead] / (halfHours * halfHours))));

    /// <summary>The mean wind and speed of the present and of the last four days, at a place in the field's columns and rows.</summary>
    [MethodImpl(Lanes.Inline)]
    private Vector3 Mean(double x, double y)
    {
        Vector3 sum = WithSpeed(Seen(_now, x, y));
        for (int n = 1; n < _before.Length; n++)
            sum += WithSpeed(Before(n, x, y));
        return sum / _before.Length;
    }

    /// <summary>One of the earlier winds. Where that is masked, the present one stands for it.</summary>
    [MethodImpl(Lanes.Inline)]
    private Vector2 Before(int n, double x, double y) =>
        Seen(_before[n], x, y) is var wind && !float.IsNaN(wind.X) ? wind : Seen(_now, x, y);

    private static Vector3 WithSpeed(Vector2 wind) => new(wind, wind.Length());

    private static Vector3 Present(ReadOnlySpan<float> seen) => WithSpeed(new Vector2(seen));

    [MethodImpl(Lanes.Inline)]
    private Vector2 Seen(Sighting air, double x, double y)
    {
        Vector2 wind = air.Between(x, y);
        return new Vector2(Vector2.Dot(wind, _east), Vector2.Dot(wind, _poleward));
    }
}
