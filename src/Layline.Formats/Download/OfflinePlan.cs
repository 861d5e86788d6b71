namespace Layline.Formats.Download;

/// <summary>Plans a forecast from the cache alone, when the server cannot give one.</summary>
internal sealed class OfflinePlan(ForecastRequest request, DownloadSetup settings)
{
    private readonly ForecastCache _cache = new(settings.CacheFolder, request.Model);

    /// <summary>The newest cached that covers the passage to its end, or else the one that reaches furthest.</summary>
    /// <param name="cause">Why the server is not used.</param>
    /// <param name="remedy">What to do about that, if the cache has nothing.</param>
    /// <exception cref="InputException">It has nothing.</exception>
    public DownloadPlan Best(string cause, string remedy)
    {
        DownloadPlan best = _cache.CachedRuns().Where(held => held.Area.Contains(request.Core) && held.Run == (request.Run ?? held.Run))
            .Select(Held).Where(Serves).MaxBy(plan => Math.Min(plan.Last.UtcTicks, (request.Start + request.Span).UtcTicks))
            ?? throw new InputException(Codes.Download, $"{cause}, and the cache has no {request.Model.Title} forecast for "
                + $"{request.Core} at {Words.Time(request.Start)}. {remedy}.");
        string age = Figures.Span(settings.Clock.GetUtcNow() - best.CachedRun.Run);
        return best with
        {
            Warnings = [new(Codes.ForecastCached, $"{cause}, so the forecast is from the cache: {best.Source}, which is {age} old and "
                + $"reaches {Words.Time(best.Last)}.")],
        };
    }

    /// <summary>What there is of a run from the last wind at or before the start to the last wind of all.</summary>
    private DownloadPlan Held(CachedRun cached)
    {
        List<Piece> all = ForecastCache.Attempt(settings.CacheFolder, cached.Pieces);
        _cache.Weed(cached, all);
        int[] winds = [.. all.Where(piece => piece.HasWind && cached.Has(piece)).Select(piece => piece.Step)];
        int first = winds.LastOrDefault(step => cached.Run.AddHours(step) <= request.Start, int.MaxValue);
        all.RemoveAll(piece => piece.Step < first || piece.Step > winds[^1] || !cached.Has(piece));
        return new DownloadPlan(request, cached, all, [], 0);
    }

    private bool Serves(DownloadPlan plan) => plan.Pieces.Count > 0 && plan.Last > request.Start
        && (!request.Gusts || plan.Pieces.Exists(piece => piece.HasGust))
        && (!request.Waves || plan.Pieces.Exists(piece => piece.Kind == PieceKind.Waves));
}
