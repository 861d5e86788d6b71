using System.Text.Json;
using Layline.Formats.Download;
using Layline.Formats.Hydrography.Downloads;
using Layline.Geometry;
using Layline.Passage;
using Layline.Vessels;
using static Layline.Formats.Requests.DownloadSettings;

namespace Layline.Formats.Requests;

/// <summary>What a download of charts did, or would do.</summary>
/// <param name="Files">How many it fetched, or would fetch first.</param>
/// <param name="ExpectedBytes">About how large those are.</param>
/// <param name="Credits">Of the sources for the place, in whole sentences.</param>
internal sealed record ChartsFetched(int Files, long ExpectedBytes, string[] Credits)
{
    /// <summary>The most that detail could add to a dry run, before it is known where the water is shallow.</summary>
    public long MostFineBytes { get; init; }

    public long ReceivedBytes { get; init; }

    /// <summary>The route that is covered, if one is.</summary>
    public Route? Route { get; init; }

    public void WriteFields(Utf8JsonWriter json, bool isDry, string folder)
    {
        json.WriteNumber("files", Files);
        json.WriteNumber("expectedBytes", ExpectedBytes);
        json.WriteNumber(isDry ? "mostDetailBytes" : "receivedBytes", isDry ? MostFineBytes : ReceivedBytes);
        if (Route is { } route)
            json.WriteRounded("coveredNm", route.Distance.NauticalMiles, 2);
        json.WriteString("folder", folder);
        json.WriteString("credit", string.Join(' ', Credits));
    }
}

/// <summary>Downloads the charts of an area, or of a passage, which it plans again until its route is covered.</summary>
internal sealed class ChartDownloadJob : IDisposable
{
    private const int MostPlans = 8;
    private const double UsualDraughtM = 2;

    private readonly SettingValues _values;
    private readonly Job _job;
    private readonly ChartCache _cache;
    private readonly ChartDownload _download;
    private readonly HashSet<string> _absent = [];
    private (int Done, int Total) _progress;
    private (int Files, long Bytes, long MostFineBytes) _announced;
    private List<ListedCell>? _catalogue;

    public ChartDownloadJob(SettingValues values, Job job, NetworkAccess network)
    {
        values.Check();
        var setup = new DownloadSetup(network.Servers, network.CacheFolder, job.Runner.Clock)
        {
            Timeout = TimeSpan.FromSeconds(values.OrUsual(DownloadSettings.Timeout)),
        };
        (_values, _job, _cache) = (values, job, new ChartCache(network.CacheFolder));
        _download = new ChartDownload(setup, ChartServers.Of(network.Mirror is { } mirror ? Http.Root(mirror) : null), _cache, Tell);
    }

    public string Folder => _cache.Folder;

    private bool HasStart => _values.FirstOf(PassageSettings.From, PassageSettings.StartLine, PassageSettings.FromBerth) is not null;

    private bool HasFinish => _values.FirstOf(PassageSettings.To, PassageSettings.FinishLine, PassageSettings.ToBerth) is not null;

    public void Dispose() => _download.Dispose();

    public ChartsFetched Run()
    {
        bool hasEnds = HasStart || HasFinish || _values.Has(PassageSettings.Demo);
        if (hasEnds == _values.Has(DownloadSettings.Area))
            throw new InputException(Codes.Usage, "a download of charts needs `area`, or else `from` and `to`. Give one of the two.");
        Route? route = null;
        try
        {
            if (NamedPlaces.Settle(_values, _job, DownloadSettings.Area).Text(DownloadSettings.Area) is { } corners)
                Cover(ChartRegion.Of(DownloadJob.Corners(corners)));
            else
                route = CoverPassage();
        }
        catch (InputException error) when (error.Code == Codes.Download)
        {
            throw new InputException(error.Code, $"{error.Message}. What came is kept: try again to go on.", error);
        }

        string[] credits = [_cache.SeascapeCredit.Full, ChartCache.SeamapCredit.Full];
        return new ChartsFetched(_announced.Files, _announced.Bytes,
            _catalogue is null ? credits : [.. credits, ChartCache.NoaaCredit.Full])
        {
            MostFineBytes = _values[DryRun] ? _announced.MostFineBytes : 0,
            ReceivedBytes = _download.Received,
            Route = route,
        };
    }

    private static Position[] Places(Route route) => [.. route.Waypoints.Select(waypoint => waypoint.Position)];

    private void Tell(string? message) => _job.Runner.Progress?.Report(new("files", _progress.Done, _progress.Total) { Message = message });

    /// <summary>The first plan leaves the cache out, since coarse depths alone may close a harbour or a sound.</summary>
    private Route? CoverPassage()
    {
        if (!_values.Has(PassageSettings.Draught))
            _job.Warn(new(Codes.NoDraught, $"the charts are for a draught of {UsualDraughtM} m, as none was given."));
        PassageProblem first = Passage(cache: null);
        Position[] track = Plan(first).Plan is { } way ? Places(way) : PassageMarks.Places(first.From, [.. first.Via], first.To);
        for (int plans = 1; plans < MostPlans; plans++)
        {
            Cover(ChartRegion.Round(track, _values.OrUsual(Margin)));
            if (_values[DryRun])
                return null;
            Outcome<Route> outcome;
            try
            {
                outcome = Plan(Passage(_cache.Root));
            }
            catch (InputException refusal) when (refusal.Code != Codes.ChartDamaged)
            {
                outcome = new(new Notice(refusal.Code, refusal.Message), []);
            }

            if (!outcome.HasPlan)
            {
                _job.Warn(new(Codes.ChartLacking,
                    $"no route is found on these charts, though a wider {Margin} may show one: {outcome.Reason.Message}"));
                return null;
            }

            var under = ChartRegion.Under(track = Places(outcome.Plan));
            if (Lacking(WidePieces(under)).Count == 0 && Lacking(FinePieces(under)).Count == 0)
                return outcome.Plan;
        }

        _job.Warn(new(Codes.ChartLacking,
            $"the route still leaves the charts after {MostPlans} plans. Run this again, with a wider {Margin}."));
        return null;
    }

    private Outcome<Route> Plan(PassageProblem passage) =>
        new PassagePlanner { Threads = _job.Runner.Threads }.Plan(passage, _job.Cancellation);

    /// <summary>Without a forecast, the route is the shortest, under engine. Its warnings are for whoever plans it in earnest.</summary>
    private PassageProblem Passage(string? cache)
    {
        var request = new PassageRequest(_values);
        request = request with { DraughtM = request.DraughtM ?? UsualDraughtM };
        void Heard(Notice warning)
        {
            if (cache is null && warning.Code is Codes.Place or Codes.PlaceChosen)
                _job.Warn(warning);
        }

        var quiet = new Job(_job.Runner with { Warned = Heard, Network = null, ChartFolder = cache }, _job.Cancellation);
        if (_values.FirstOf(PassageSettings.Grib, PassageSettings.Demo) is not null)
            return new PassageReader(request, quiet) { TakesBerths = true }.Read();
        if (!HasStart || !HasFinish)
            throw new InputException(Codes.Usage, "a passage's charts need both `from` and `to`. Give the other.");
        var reader = new PassageReader(request with { Demo = true }, quiet) { TakesBerths = true };
        PassageProblem calm = reader.ReadInCalm();
        return reader.Charts.Apply(new PassageProblem(calm.From, calm.To, calm.Departure, Polar.Motor(6), calm.Forecast, calm.Coast)) with
        {
            Clearance = calm.Clearance,
            Berthed = calm.Berthed,
            Via = calm.Via,
            Avoid = calm.Avoid,
        };
    }

    private void Cover(ChartRegion region)
    {
        List<ChartPiece> wide = Lacking(WidePieces(region));
        _announced.MostFineBytes = wide.Count == 0 ? 0 : ChartNeeds.MostFineBytes(region);
        Fetch(wide, "the charts in outline", $" Detail where it is shallow may add up to {DownloadPlan.Size(_announced.MostFineBytes)}"
            + (IsNoaas(region) ? ", and NOAA's cells more." : "."));
        if (wide.Count == 0 || !_values[DryRun])
            Fetch(Lacking(FinePieces(region)), "detail", "");
        if (!_values[DryRun])
            ForecastCache.Attempt(_cache.Root, DropOldCells);
    }

    private static bool IsNoaas(ChartRegion region) => Array.Exists(EncCatalogue.Waters, region.IsNear);

    private static IEnumerable<ChartPiece> WidePieces(ChartRegion region) =>
        ChartNeeds.Wide(region).Concat(IsNoaas(region) ? [EncCatalogue.Piece] : []);

    private List<ChartPiece> FinePieces(ChartRegion region)
    {
        _catalogue ??= IsNoaas(region) && _cache.Has(EncCatalogue.Piece) ? _cache.Read(EncCatalogue.Piece, EncCatalogue.Read) : null;
        return
        [
            .. (_catalogue ?? [])
                .Where(cell => cell is { IsActive: true, Scale: <= EncCatalogue.LeastScale } && cell.Panels.Exists(region.IsNear))
                .Select(cell => cell.Piece),
            .. ChartNeeds.Fine(region, _cache),
        ];
    }

    /// <summary>No tile is fetched before the server has said how they are to be read.</summary>
    private List<ChartPiece> Lacking(IEnumerable<ChartPiece> pieces)
    {
        List<ChartPiece> lacking = [.. pieces.Where(piece => !_absent.Contains(piece.Name) && _download.Lacks(piece))];
        return lacking.Count > 0 && _download.Lacks(SeascapeInfo.Piece) ? [SeascapeInfo.Piece, .. lacking] : lacking;
    }

    private void Fetch(List<ChartPiece> pieces, string what, string more)
    {
        long bytes = pieces.Sum(piece => piece.Bytes);
        (_announced.Files, _announced.Bytes) = (_announced.Files + pieces.Count, _announced.Bytes + bytes);
        if (pieces.Count == 0 || _values[DryRun])
            return;
        KeepWithinLimit(bytes);
        _progress = (0, pieces.Count);
        Tell($"Fetching {what}: about {DownloadPlan.Size(bytes)} in {Figures.Count(pieces.Count, "file")}.{more}");
        foreach (ChartPiece piece in pieces)
        {
            KeepWithinLimit(0);
            if (!_download.Fetch(piece, _job.Cancellation))
                Miss(piece);
            _progress.Done++;
            Tell(null);
        }
    }

    /// <summary>Sizes are only estimates, so what has come is counted too.</summary>
    private void KeepWithinLimit(long moreBytes)
    {
        double limitMb = _values.OrUsual(MaxSize);
        if (_download.Received + moreBytes > limitMb * 1e6)
        {
            throw new InputException(Codes.DownloadTooLarge, $"the charts come to {(moreBytes > 0 ? "about" : "over")} "
                + $"{DownloadPlan.Size(_download.Received + moreBytes)}, and the limit is {Words.Number(limitMb, "0.###")} MB. "
                + $"Give a smaller {(_values.Has(DownloadSettings.Area) ? DownloadSettings.Area : Margin)}. Or raise {MaxSize}."
                + (_download.Received > 0 ? " What came is kept." : ""));
        }
    }

    /// <summary>The tile servers answer for every tile, even an empty one, so a missing tile is never taken for open water.</summary>
    private void Miss(ChartPiece piece)
    {
        if (piece.AtNoaa is null)
            throw new InputException(Codes.Download, $"the server has no {piece.Name}, so the charts may have moved");
        _absent.Add(piece.Name);
        _job.Warn(new(Codes.ChartLacking, $"NOAA's server has no {piece.AtNoaa}, so other charts stand in there. Try again later."));
    }

    /// <summary>Removes the cells that NOAA has withdrawn or no longer lists, and those whose new edition or update has come.</summary>
    private void DropOldCells()
    {
        if (_catalogue?.ToLookup(cell => cell.Name) is not { } listed)
            return;
        bool Stands(CachedCell held) => listed[held.Name].Any(cell => cell.IsActive
            && (cell.Panels.Count == 0 || !_cache.Has(cell.Piece) || Path.GetFileName(cell.Piece.Name) == Path.GetFileName(held.Path)));
        foreach (CachedCell held in _cache.Cells().Where(held => !Stands(held)))
        {
            _cache.Touch();
            File.Delete(held.Path);
        }
    }
}
