using Layline.Formats.Almanac;
using Layline.Geometry;
using Layline.Passage;
using static Layline.Formats.Figures;

namespace Layline.Formats;

/// <summary>A column of the leg table. Its cells may hold a user's text.</summary>
internal sealed record LegColumn(string Heading, bool IsFigure, Func<Waypoint, string> Cell);

/// <summary>The leg table of the tool and of the briefing, with the columns that a route has something for.</summary>
internal sealed class LegColumns
{
    // Less than a helmsman can hold.
    private const double TurningDeg = 2;

    public LegColumns(Route route, LogStyle style)
    {
        void Left(string heading, Func<Waypoint, string> cell) => All.Add(new LegColumn(heading, IsFigure: false, cell));
        void Right(string heading, Func<Waypoint, string> cell) => All.Add(new LegColumn(heading, IsFigure: true, cell));
        void OfLeg(string heading, Func<Leg, string> cell) => Right(heading, at => at.Leg is { IsWait: false } leg ? cell(leg) : "");
        void IfKnown(string heading, Func<Leg, double?> figure)
        {
            if (route.Waypoints.Any(at => at.Leg is { } leg && figure(leg) is not null))
                Right(heading, at => at.Leg is { } leg && figure(leg) is { } value ? Fixed(value, 1) : "");
        }

        void Fuel()
        {
            if (FuelWords.InTonnes(route))
                Right("Fuel t", at => at.Leg?.FuelLitres is { } litres ? Fixed(route.Fuel!.Tonnes(litres), 2) : "");
            else
                IfKnown("Fuel l", leg => leg.FuelLitres);
        }

        // A long leg's course turns, and a boat that held the first would miss the next waypoint, so both ends are shown.
        string Course(Waypoint at, Leg leg)
        {
            Waypoint next = route.Waypoints.SkipWhile(other => !ReferenceEquals(other, at)).ElementAt(1);
            (double first, double last) = (style.Steered(leg.CourseDeg, at), style.Steered(leg.EndCourseDeg, next));
            return Math.Abs(Earth.Signed(last - first)) < TurningDeg ? style.Text(first) : $"{Compass(first)[..^1]}-{style.Text(last)}";
        }

        bool hasCurrent = route.Waypoints.Any(InCurrent);

        ShipClock clock = style.Clock;
        if (route.Waypoints.All(at => clock.Label(at.Time) == clock.Label(route.Departure)))
            Left($"Time ({clock.Label(route.Departure)})", at => clock.Text(at.Time, "ddd dd HH:mm"));
        else
            Left("Time", at => $"{clock.Text(at.Time, "ddd dd HH:mm")} {clock.Label(at.Time)}");
        Right("Position", at => at.Position.ToString());
        Right("Course", at => at.Leg is not { IsWait: false } leg ? "" : RouteNotes.Instruction(leg) ?? Course(at, leg));
        if (hasCurrent)
            Right("Heading", at => at.Leg is { IsWait: false, Canal: null, Harbour: null } leg
                ? style.Text(style.Steered(leg.HeadingDeg, at)) : "");
        if (route.IsPaced)
        {
            OfLeg("Water kn", leg => Fixed(leg.BoatSpeedKn, 2));
            Fuel();
        }

        if (style.IsMagnetic)
            Right("Variation", at => Variation.At(at.Position, at.Time).ToString());
        OfLeg("Leg nm", leg => Miles(leg.Distance));
        Right("To go nm", at => at.Leg is null ? "" : Miles(at.ToGo));
        OfLeg(route.IsPaced ? "Ground kn" : "Mean kn", leg => Fixed(leg.MeanSpeedKn, 1));
        if (route.HasWind)
            Left("Wind kn", Wind);
        if (hasCurrent)
            Right("Current kn", at => InCurrent(at) ? $"{Compass(at.Current.TowardsDeg)} {Fixed(at.Current.SpeedKn, 1)}" : "");
        if (route.HasWind)
            OfLeg("Angle", leg => RouteNotes.Instruction(leg) is null ? $"{Fixed(leg.MeanTwaDeg, 0)}°" : "");
        IfKnown("Gales %", leg => leg.Climate?.GalePercent);
        IfKnown("Calms %", leg => leg.Climate?.CalmPercent);
        IfKnown("Gust kn", leg => leg.MaxGustKn);
        IfKnown("Waves m", leg => leg.MaxWaveHeightM);
        IfKnown("Roll°", leg => leg.RmsRollDeg);
        IfKnown("Rough h", leg => route.Comfort is null ? null : leg.Roughness.Hours);
        if (!route.IsPaced)
            Fuel();
        if (route.IsSounded)
            OfLeg("Depth m", RouteNotes.LeastDepth);
        IfKnown("Tide m", leg => leg.Shallowest?.TideM);
        if (route.Charts.Skip(1).Any())
            Left("Chart", at => at.Leg?.Shallowest?.Chart?.Name ?? "");
        Left("Tack", at => at.Leg switch
        {
            null => "",
            { IsWait: true } wait => $"wait {Span(wait.Duration)}",
            { IsMotoring: true } or { Canal: not null } => "motor",
            var leg => Word(leg.Tack) ?? "",
        });
        if (route.Waypoints.Any(at => at.Leg?.Sail is not null))
            Left("Sail", at => at.Leg?.Sail ?? "");
        if (route.Waypoints.Any(at => at.Mark is not null))
            Left("Mark", at => at.Mark ?? "");
        Left("", Remarks);
    }

    public List<LegColumn> All { get; } = [];

    private static bool InCurrent(Waypoint at) => Round(at.Current.SpeedKn, 1) > 0;

    private static string Wind(Waypoint at) => at.Leg is { } leg
        ? $"{Compass(leg.MeanTwdDeg)} {(leg.IsOnClimate ? $"~{Fixed(leg.Climate!.WindKn, 0)}" : RouteNotes.WindRange(leg))}"
        : $"{Compass(at.Wind.FromDeg)} {Fixed(at.Wind.SpeedKn, 0)}";

    private static string Remarks(Waypoint at) => (Word(at.Manoeuvre), at.Leg) switch
    {
        (_, null) => "finish",
        (_, { Canal: { } canal }) => canal,
        (var turn, { Climate: not null } leg) => $"{(turn is null ? "" : $"{turn}, ")}{(leg.IsOnClimate ? "" : "partly ")}climate",
        (null, { BeyondForecast: true }) => "beyond forecast",
        (string turn, { BeyondForecast: true }) => $"{turn}, beyond forecast",
        (var turn, _) => turn ?? "",
    };
}
