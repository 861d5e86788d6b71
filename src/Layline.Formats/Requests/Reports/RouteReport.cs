using System.Text;
using System.Text.Json;
using Layline.Berthing;
using Layline.Formats.Aboard;
using Layline.Formats.Briefings;
using Layline.Formats.Places;
using Layline.Passage;

namespace Layline.Formats.Requests;

/// <summary>A route and its passage. It is written as gpx, kml, geojson, csv, json or svg, or as a briefing in html.</summary>
public sealed class RouteReport : Report
{
    internal static readonly string[] Kinds = [.. RouteFile.Kinds, "html"];

    private Action<Utf8JsonWriter, RouteReport>? _more;

    internal RouteReport(Route route, PassageProblem passage) => (Route, Passage) = (route, passage);

    /// <summary>The route, which has passed replay.</summary>
    public Route Route { get; }

    /// <summary>What it was planned for.</summary>
    public PassageProblem Passage { get; }

    /// <summary>
    /// If it was asked for, the routes from the fastest to the one that burns least or is gentlest, with <see cref="Route"/> among them.
    /// The report's csv and svg are then of that curve.
    /// </summary>
    public IReadOnlyList<TradeOffPoint> TradeOff { get; internal set; } = [];

    /// <summary>The start's name, such as "Lymington", or null if it was given as a position. Escape it: it may come from a file.</summary>
    internal string? FromName => Passage.FromName;

    /// <summary>The finish's name, likewise.</summary>
    internal string? ToName => Passage.ToName;

    /// <summary>The manoeuvres at its berths, of which its route has only a sketch.</summary>
    internal HarbourRun[] Runs { get; private set; } = [];

    /// <summary>The helm that sailed it, if it was not searched for.</summary>
    internal string? HelmName { get; init; }

    /// <summary>The clock and the north of its leg table and its briefing.</summary>
    internal LogStyle Style { get; init; } = LogStyle.Plain;

    /// <summary>Reads the Port Index, if one is at hand.</summary>
    internal Func<IReadOnlyList<Port>> Ports { get; init; } = () => [];

    /// <summary>The Signal K server that it is meant for.</summary>
    internal SignalK? Server { get; init; }

    /// <summary>Its id on that server, once it is there.</summary>
    internal string? SentAs { get; private set; }

    internal static bool IsBriefing(string path) => path.EndsWith(".html", StringComparison.OrdinalIgnoreCase);

    internal RouteReport With(HarbourRun[] runs)
    {
        Runs = runs;
        return this;
    }

    /// <summary>Puts the route on its server, if it has one. Write any files first, so that a refusal loses nothing.</summary>
    internal void Send(IReadOnlyList<Notice> warnings, CancellationToken cancellation) =>
        SentAs = Server?.Put(Route, Passage, warnings, cancellation).GetAwaiter().GetResult();

    internal override byte[] Render(string path, IReadOnlyList<Notice> warnings) => IsBriefing(path)
        ? Encoding.UTF8.GetBytes(Briefing.Write(this, warnings))
        : HoldsCurve(path) ? TradeOffFile.Render(path, this, warnings)
        : RouteFile.FormatOf(path, Kinds, Runs)(Route, Passage, warnings);

    internal override IEnumerable<Notice> WarningsOf(string path) => HoldsCurve(path) ? [] : RouteFile.WarningsOf(path, Route, Runs);

    /// <summary>Its points' routes in JSON have their warnings as a front end spells them, and may have more of its fields.</summary>
    internal void Dress(Func<Notice, Notice> spell, Action<Utf8JsonWriter, RouteReport>? more = null)
    {
        foreach (TradeOffPoint point in TradeOff)
            (point.Report.Warnings, point.Report._more) = ([.. point.Report.Warnings.Select(spell)], more);
    }

    private protected override void WriteFields(Utf8JsonWriter json)
    {
        RouteFile.WriteFields(json, Route, Passage, Runs);
        if (SentAs is { } id)
            json.WriteString("signalkId", id);
        _more?.Invoke(json, this);
        if (TradeOff.Count > 0)
            TradeOffFile.WriteFields(json, this);
    }

    private bool HoldsCurve(string path) => TradeOff.Count > 0 && TradeOffFile.Holds(path);
}
