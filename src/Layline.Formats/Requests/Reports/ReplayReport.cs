using System.Text;
using System.Text.Json;
using Layline.Geometry;
using Layline.Passage;
using Layline.Passage.Review;
using static Layline.Formats.Figures;

namespace Layline.Formats.Requests;

/// <summary>A given track as the polar sails it, and where it lost time. It is written as a route is.</summary>
public sealed class ReplayReport : Report
{
    private static readonly Field<TimeLost>[] Fields =
    [
        new("from", one => Iso(one.From)),
        new("to", one => Iso(one.To)),
        new("lat", one => Round(one.End.LatDeg, DegreeDecimals)),
        new("lon", one => Round(one.End.LonDeg, DegreeDecimals)),
        new("lostHours", one => Round(one.LostHours, 4)),
        new("byRouteHours", one => Round(one.ByRouteHours, 4)),
        new("bySpeedHours", one => Round(one.BySpeedHours, 4)),
    ];

    internal ReplayReport(Route route, PassageProblem passage, Debrief? debrief) =>
        (Route, Passage, Best, Taken, Sections) =
        (route, passage, debrief?.Best, debrief?.Taken, [.. debrief?.Sections.Select(section => new TimeLost(section)) ?? []]);

    /// <summary>The track, with the times that the polar gives in this forecast.</summary>
    public Route Route { get; }

    /// <summary>The passage between its ends.</summary>
    public PassageProblem Passage { get; }

    /// <summary>The best route from its start, by the same marks, if the two were compared.</summary>
    public Route? Best { get; }

    /// <summary>How long the track took, if it was compared.</summary>
    public TimeSpan? Taken { get; }

    /// <summary>Its parts in order, if it was compared. Their losses add up to its time less the best route's.</summary>
    public IReadOnlyList<TimeLost> Sections { get; }

    internal override byte[] Render(string path, IReadOnlyList<Notice> warnings) =>
        Best is not null && path.EndsWith(".svg", StringComparison.OrdinalIgnoreCase)
            ? Encoding.UTF8.GetBytes(RouteChart.Draw(Route, Passage, [Best], $"the best route, {Span(Best.Duration)}"))
            : RouteFile.FormatOf(path)(Route, Passage, warnings);

    internal override IEnumerable<Notice> WarningsOf(string path) => RouteFile.WarningsOf(path, Route);

    private protected override void WriteFields(Utf8JsonWriter json)
    {
        RouteFile.WriteFields(json, Route, Passage);
        if (Best is null)
            return;
        json.WriteRounded("takenHours", Taken!.Value.TotalHours, 6);
        json.WriteRows("sections", Fields, Sections);
        json.WriteStartObject("best");
        RouteJson.WriteFields(json, Best);
        json.WriteEndObject();
    }
}

/// <summary>A part of a track, and the hours that it lost.</summary>
public sealed class TimeLost
{
    private readonly Section _section;

    internal TimeLost(Section section) => _section = section;

    /// <summary>When it begins.</summary>
    public DateTimeOffset From => _section.From.Time;

    /// <summary>When it ends.</summary>
    public DateTimeOffset To => _section.To.Time;

    /// <summary>Where it ends.</summary>
    public Position End => _section.To.Position;

    /// <summary>How much later the best arrival is from its end than from its beginning.</summary>
    public double LostHours => _section.LostHours;

    /// <summary>Of that, how much longer it took than the polar gives for its track, if that can be sailed.</summary>
    public double? BySpeedHours => _section.BySpeedHours;

    /// <summary>The rest, which is the price of where the boat went.</summary>
    public double? ByRouteHours => _section.ByRouteHours;
}
