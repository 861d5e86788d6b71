using Layline.Formats.Logs;
using Layline.Geometry;
using Layline.Passage.Review;

namespace Layline.Formats;

/// <summary>A line as it can be trusted. A track is put in order of time, and loses its false fixes. A route is only looked over.</summary>
internal sealed class CleanTrack
{
    // A track that comes this near to 0°, 0° may truly pass there.
    private const double NearZeroNm = 100;

    // With no times, a point is suspect if it is this many times farther out than the points round it are apart, and over a mile.
    private const double SpikeRatio = 8;

    // A longer gap between fixes is more often a wrong date, such as a receiver gives when it has just been turned on.
    private const int LongestGapDays = 30;

    private readonly string _path, _name;

    public CleanTrack(PointList line, string path)
    {
        (_path, _name, Points) = (path, line.Name is null ? path : $"'{Svg.Brief(line.Name)}' in {path}", [.. line.Points]);
        PassZero(drops: line.Kind == ListKind.Track);
        if (line.Kind == ListKind.Track && Array.TrueForAll(Points, point => point.Time is not null))
        {
            PutInOrder();
            DropStrays();
            NoteGap();
        }
        else if (line.Kind == ListKind.Track || Array.TrueForAll(Points, point => point is { Name: null, Time: null }))
        {
            // Bare positions in CSV or KML may have been logged too. If they are a route, a long first or last leg is usual.
            NoteSpike(ends: line.Kind == ListKind.Track ? 0 : 1);
        }
    }

    /// <summary>At least one. If all are timed and there is no <see cref="Fault"/>, a track's times increase.</summary>
    public ListedPoint[] Points { get; private set; }

    public List<Notice> Warnings { get; } = [];

    /// <summary>Why the true fixes cannot be told from the false. The points are then all left in.</summary>
    public string? Fault { get; private set; }

    /// <summary>A line's points as marks. Named ones are a list that somebody made, and stay as they are whatever their times.</summary>
    public static IReadOnlyList<ListedPoint> Marks(PointList line, string path, Action<Notice> warn)
    {
        if (line.Kind != ListKind.Track || line.Points.Any(point => point.Name is not null)
            || new CleanTrack(line, path) is not { Fault: null, Points.Length: > 1 } track)
            return line.Points;
        track.Warnings.ForEach(warn);
        return track.Points;
    }

    private static double LengthNm(ListedPoint[] points) => GivenTrack.LengthNm(Array.ConvertAll(points, point => point.Position));

    private static string Fixes(int count) => count == 1 ? "1 fix" : $"{count} fixes";

    private void PassZero(bool drops)
    {
        ListedPoint[] others = Array.FindAll(Points, point => !NmeaFix.IsUnset(point.Position));
        if (others.Length == Points.Length || others.Length < 2
            || Array.Exists(others, point => point.Position.DistanceTo(default).NauticalMiles < NearZeroNm))
            return;
        Warnings.Add(new Notice(Codes.BadFix, drops
            ? $"{_name} has {Fixes(Points.Length - others.Length)} at 0°, 0°, which a receiver gives when it has none, left out."
            : $"{_name} has a point at 0°, 0°, far from the rest. If it stands for a missing fix, remove it."));
        Points = drops ? others : Points;
    }

    /// <summary>Sorting shortens a track whose rows were shuffled. If it does not, a time is wrong, and its fix is a stray.</summary>
    private void PutInOrder()
    {
        int Steps(int sign) =>
            Points.Zip(Points.Skip(1)).Count(step => Math.Sign(Nullable.Compare(step.Second.Time, step.First.Time)) == sign);
        if (Steps(-1) > Steps(1))
        {
            Array.Reverse(Points);
            Warnings.Add(new Notice(Codes.FileAssumed, $"{_path} lists its fixes newest first, so it is read from the end."));
        }

        if (Steps(-1) > 0 && Points.OrderBy(point => point.Time).ToArray() is var sorted && LengthNm(sorted) <= LengthNm(Points))
        {
            Points = sorted;
            Warnings.Add(new Notice(Codes.FileAssumed, $"{_path} has fixes out of order, so they are sorted by their times."));
        }
    }

    private void DropStrays()
    {
        var chain = new FixChain(Points);
        List<int> kept = chain.Best();
        string Jump(int from, int to) => Points[to].Time < Points[from].Time ? $"goes back in time at {Points[to].Position}"
            : $"jumps {Figures.Miles(Distance.FromNauticalMiles(chain.Nm(from, to)))} nm to {Points[to].Position} at "
                + $"{Figures.Clock(Points[to].Time!.Value, "HH:mm:ss 'UTC'")}, which needs {Figures.Fixed(chain.Knots(from, to), 0)} kn";
        int dropped = Points.Length - kept.Count;
        if (dropped > 0)
        {
            int stray = kept.Index().FirstOrDefault(one => one.Item != one.Index, (Index: kept.Count, Item: 0)).Index;
            int jump = Enumerable.Range(1, Points.Length - 1).Skip(stray - 1)
                .FirstOrDefault(n => chain.IsDoubtful(n - 1, n), Math.Max(stray, 1));
            if (3 * dropped > Points.Length)
            {
                Fault = $"{_name} {Jump(jump - 1, jump)}, and {dropped} of its {Fixes(Points.Length)} do not fit the rest, "
                    + "because they are too far or their times do not increase. Correct them, or remove all the times.";
                return;
            }

            Warnings.Add(new Notice(Codes.BadFix, $"{_name} {Jump(jump - 1, jump)}. Left out as stray: {dropped} of its "
                + $"{Fixes(Points.Length)}, the first at {Points[stray].Position}."));
        }

        if (kept.Zip(kept.Skip(1)).Where(step => chain.IsDoubtful(step.First, step.Second)).ToList() is [var (from, to), ..])
            Warnings.Add(new Notice(Codes.BadFix, $"{_name} {Jump(from, to)}, far more than elsewhere. Check that it is no stray fix."));

        // Instruments repeat a fix in several sentences, and a spreadsheet rounds times to the minute.
        ListedPoint[] points = Points;
        Points = [.. kept.Where((n, at) => at == 0 || points[n].Time > points[kept[at - 1]].Time).Select(n => points[n])];
    }

    private void NoteGap()
    {
        if (Points.Zip(Points.Skip(1), (a, b) => (From: a.Time!.Value, To: b.Time!.Value))
            .Where(step => (step.To - step.From).TotalDays > LongestGapDays).ToList() is [var (from, to), ..])
            Warnings.Add(new Notice(Codes.BadFix, $"{_name} has no fix from {Words.Time(from)} to {Words.Time(to)}. Check those dates."));
    }

    private void NoteSpike(int ends)
    {
        double Nm(int from, int to) =>
            from < 0 || to >= Points.Length ? 0 : Points[from].Position.DistanceTo(Points[to].Position).NauticalMiles;
        for (int n = ends; Points.Length > 3 && n < Points.Length - ends; n++)
        {
            double outNm = n == 0 ? Nm(0, 1) : n == Points.Length - 1 ? Nm(n - 1, n) : Math.Min(Nm(n - 1, n), Nm(n, n + 1));
            if (outNm > 1 && outNm > SpikeRatio * Math.Max(Nm(n - 1, n + 1), Math.Max(Nm(n - 2, Math.Max(n - 1, 0)), Nm(n + 1, n + 2))))
            {
                Warnings.Add(new Notice(Codes.BadFix, $"{_name} has a jump of {Figures.Miles(Distance.FromNauticalMiles(outNm))} nm at "
                    + $"{Points[n].Position}, and no times to judge it by. If that fix is a stray, remove it."));
                return;
            }
        }
    }
}
