namespace Layline.Formats.Download;

/// <summary>Where downloads come from and go to, and how long to wait for a first answer.</summary>
internal sealed record DownloadSetup(Servers Servers, string CacheFolder, TimeProvider Clock)
{
    public TimeSpan Timeout { get; init; } = Http.UsualTimeout;

    /// <summary>Whether to use the cache alone.</summary>
    public bool IsOffline { get; init; }
}

/// <summary>A download before it is made: the run that was found, and what is still to come.</summary>
/// <param name="Request">What was asked for, with the area that will be fetched.</param>
/// <param name="CachedRun">The run, and its place in the cache.</param>
/// <param name="Pieces">All that the forecast is made of.</param>
/// <param name="Lacking">Those that are not in the cache.</param>
/// <param name="Bytes">About how much those are.</param>
internal sealed record DownloadPlan(ForecastRequest Request, CachedRun CachedRun, List<Piece> Pieces, List<Piece> Lacking, long Bytes)
{
    public List<Notice> Warnings { get; init; } = [];

    /// <summary>Whether the server has been found to lack the model's coarser grids.</summary>
    public bool HasOnlyFinestGrid { get; init; }

    /// <summary>The steps, longer than the one that was asked for, that still suit a route.</summary>
    public IEnumerable<int> LongerSteps => ((int[])[6, 12]).Where(hours => hours > Request.StepHours);

    /// <summary>About what it would be if the cache had none of it, or nothing if the cache has it all.</summary>
    public double WholeBytes => Lacking.Count == 0 ? 0 : (double)Bytes * Estimate(Request, Pieces) / Estimate(Request, Lacking);

    public DateTimeOffset First => CachedRun.Run.AddHours(Pieces[0].Step);

    public DateTimeOffset Last => CachedRun.Run.AddHours(Pieces[^1].Step);

    public int Steps => Pieces.Where(piece => piece.HasWind).DistinctBy(piece => piece.Step).Count();

    /// <summary>The time that the server's pauses take, however fast the link.</summary>
    public TimeSpan Pauses => TimeSpan.FromSeconds(Request.IsCut ? ThrottledClient.FilterPauseS * Math.Max(Lacking.Count - 1, 0) : 0);

    /// <summary>As <c>GFS of 2026-06-01 06:00 UTC</c>.</summary>
    public string Source => $"{Request.Model.Title} of {Words.Time(CachedRun.Run)}";

    public static string Size(double bytes) => bytes < 1e6 ? $"{Math.Ceiling(bytes / 1e3)} kB" : $"{Figures.Fixed(bytes / 1e6, 1)} MB";

    /// <summary>
    /// A size from the points alone, at 14 bits each for an area and 9 for the globe, which is packed more tightly. It serves where
    /// there is no index, and to compare one request with another.
    /// </summary>
    public static long Estimate(ForecastRequest request, IEnumerable<Piece> pieces)
    {
        const int HeaderBytes = 200;
        (Area area, int bits) = request.IsCut ? (request.Area, 14) : (Area.Globe, 9);
        return pieces.Sum(piece =>
            piece.Parameters.Length * (HeaderBytes + (area.Nodes(piece.Kind == PieceKind.Waves ? 0.25 : request.GridDeg) * bits / 8)));
    }

    /// <summary>What it takes, in words.</summary>
    public string Cost() => Lacking.Count == 0 ? "nothing, since it is in the cache"
        : $"about {Size(Bytes)} in {Figures.Count(Lacking.Count, "file")}"
            + (Pauses.TotalMinutes >= 1 ? $", and {Figures.Span(Pauses)} of pauses that NOMADS asks for" : "");

    /// <summary>The <see cref="Alternatives"/> in words.</summary>
    public string Offers() => Alternatives() is [_, ..] others
        ? string.Join("; ", others.Select(other => $"{other.Setting} takes {Size(other.Bytes)}"))
        : "A shorter span takes less";

    /// <summary>Settings that would fetch less, or sooner, each with its value and the size.</summary>
    public List<(string Setting, long Bytes)> Alternatives()
    {
        ForecastRequest asked = Request with { Grid = Request.GridDeg, Step = Request.StepHours };
        IEnumerable<(string, ForecastRequest)> others =
        [
            .. asked.Model.GridsDeg.Where(grid => grid > asked.GridDeg && asked.StepHours >= 3 && !HasOnlyFinestGrid)
                .Select(grid => ($"`grid` {Words.Number(grid)}", asked with { Grid = grid })),
            .. LongerSteps.Select(hours => ($"`step` {hours}h", asked with { Step = hours })),
            .. asked.Members < 4 ? [] : new[] { ($"`members` {asked.Members / 2}", asked with { Members = asked.Members / 2 }) },
            .. asked.Model == ForecastModel.Ecmwf ? [] : new[]
            {
                (asked.IsCut ? "`server` aws (no pauses)" : "`server` nomads (slow)", asked with { Cuts = !asked.IsCut }),
            },
        ];

        // An index's figure is better than an estimate, so its like are scaled from it.
        double scale = Lacking.Count == 0 ? 1 : (double)Bytes / Estimate(asked, Lacking);
        return Lacking.Count == 0 ? [] : [.. others.Select(other => (other.Item1,
            (long)(Estimate(other.Item2, Piece.Of(other.Item2, CachedRun.Run)) * (other.Item2.IsCut == asked.IsCut ? scale : 1))))];
    }

    public override string ToString() => $"{Source}, on a grid of {Words.Number(CachedRun.GridDeg)}° over {CachedRun.Area}: "
        + $"{Figures.Count(Steps, "step")} from {Words.Time(First)} to {Words.Time(Last)}";
}

/// <summary>A forecast that is ready to read.</summary>
/// <param name="Path">One GRIB file, in the cache.</param>
/// <param name="Received">The bytes that came over the link for it.</param>
/// <param name="Warnings">The plan's, and any of its own.</param>
internal sealed record Fetched(string Path, long Received, List<Notice> Warnings);
