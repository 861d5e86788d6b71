using Layline.Berthing;
using Layline.Formats.Almanac;
using Layline.Formats.Places;
using Layline.Formats.Requests;
using Layline.Passage;
using Layline.Sea;
using static Layline.Formats.Briefings.Html;
using static Layline.Formats.Briefings.SeaWords;
using static Layline.Formats.Figures;

namespace Layline.Formats.Briefings;

/// <summary>A route as one page for its crew.</summary>
internal static class Briefing
{
    /// <summary>The width of a picture's frame, and of the picture with its lettering.</summary>
    public const int PicturePx = 740, SheetPx = 830;

    public static Pixel Margin => new(68, 8);

    public static string Write(RouteReport report, IReadOnlyList<Notice> warnings)
    {
        (Route route, PassageProblem passage) = (report.Route, report.Passage);
        var log = new Logbook(route, passage, report.Style);
        var tides = new EndTides(log);
        IReadOnlyList<Port> ports = report.Ports();
        string title = $"{passage.FromName ?? $"{route.Waypoints[0].Position}"} to {passage.ToName ?? $"{route.Waypoints[^1].Position}"}";
        string[] cautions = [.. warnings.Select(warning => warning.Message).Concat(log.Faults).Distinct().Select(Sentence)];
        bool goes = route.Duration > TimeSpan.Zero;
        return Page($"{title}: passage briefing",
            Head(log, title),
            BriefingChart.Draw(log),
            cautions.Length > 0 ? Section("Warnings", List("ul.warnings", cautions)) : null,
            goes ? DayAccount.All(log) : null,
            goes ? WeatherPlot.Section(log) : null,
            Berths(log, report.Runs),
            Marks(log),
            tides.Write(),
            Fuel(log),
            goes ? NearestPorts.Write(log, ports) : null,
            Legs(log),
            Section("Sources", List("ul.sources", Sources(report, hasPorts: ports.Count > 0).Concat(tides.Credits).Distinct())));
    }

    /// <summary>A day and a time, with its offset if that is not the one at the start.</summary>
    public static string When(Logbook log, DateTimeOffset time) => log.Clock.Text(time, "ddd d MMM HH:mm")
        + (log.Clock.Label(time) == log.Clock.Label(log.Route.Departure) ? "" : $" {log.Clock.Label(time)}");

    /// <summary>Likewise for when the boat is somewhere, which on climate is not known to the hour.</summary>
    public static string Expected(Logbook log, DateTimeOffset time) =>
        log.IsTimed(time) ? When(log, time) : $"about {log.Clock.Text(time, "ddd d MMM")}";

    /// <summary>The range of a route's arrivals on climate.</summary>
    public static string Arrivals(Logbook log)
    {
        (DateTimeOffset earliest, DateTimeOffset latest) = log.Route.Arrivals!.Value;
        string Day(DateTimeOffset time) => (latest - earliest).TotalDays < 2 ? When(log, time) : log.Clock.Text(time, "ddd d MMM");
        return $"between {Day(earliest)} and {Day(latest)}";
    }

    private static Html Head(Logbook log, string title)
    {
        (Route route, ShipClock clock) = (log.Route, log.Clock);
        string label = string.Join(" and then ", route.Waypoints.Select(at => clock.Label(at.Time)).Distinct());
        string zone = clock.Name is { } name ? $"those of {name}: {label}" : label;
        List<LogbookEntry> met = log.Entries.FindAll(entry => !entry.Leg.IsInHarbour);
        double? gustKn = met.Max(entry => entry.GustKn), windKn = met.Where(entry => entry.Footing == Footing.Forecast)
            .Max(entry => (double?)entry.WindKn);
        double darkHours = log.Entries.Where(entry => entry.Time >= route.Leaves && log.Heavens.IsDark(entry.Time))
            .Sum(entry => entry.Hours);
        double seaHours = log.Entries.Where(entry => entry.WavesM is not null).Sum(entry => entry.Hours);
        string kind = log.Passage.Forecast.Changes == "" ? "forecast" : "what-if";
        return Tag("header",
            Tag("h1", title),
            Facts(("Leave", clock.Text(route.Leaves, "ddd d MMM yyyy HH:mm ") + clock.Label(route.Leaves)),
                route.Arrivals is null ? ("Arrive", $"{When(log, route.Arrival)}, {DayAccount.Light(log.Heavens, route.Arrival)}")
                    : ("8 in 10 arrive", Arrivals(log)),
                ("Passage", $"{Miles(route.Distance)} nm in " + (route.Climate is null || route.Duration.TotalDays < 2
                    ? Span(route.Duration) + (route.WaitTime > TimeSpan.Zero ? $", with {Span(route.WaitTime)} of waiting" : "")
                    : $"about {Fixed(route.Duration.TotalDays, 0)} days")),
                ($"Strongest {kind} wind", !route.HasWind ? "not known" : windKn is not { } knots ? null
                    : Strength(knots, knots) + (gustKn > knots ? $", gusts {Fixed(gustKn.Value, 0)}" : "")),
                ("Highest forecast sea", met.Max(entry => entry.WavesM) is not { } sea ? null
                    : $"{Fixed(sea, 1)} m, {SeaState(sea)}"
                    + (seaHours < 0.9 * log.HoursOn(Footing.Forecast) ? $", in the {About(seaHours)} that have data" : "")),
                ("Roughness", RoughWords.Roughness(route, log.Passage)),
                ("Comfort", RoughWords.Bargain(route)),
                ("In the dark", darkHours > 0 ? About(darkHours) : null)),
            Tag("p", Tag("b", string.Join(' ', Doubts(log).Append(RouteNotes.Disclaimer(log.Passage)))),
                $" Times are {zone}. {log.Style.Directions}"));
    }

    /// <summary>Where the plan rests on something other than the forecast.</summary>
    private static IEnumerable<string> Doubts(Logbook log)
    {
        (Forecast forecast, double whole) = (log.Passage.Forecast, log.Route.Duration.TotalHours);
        string Share(double hours) =>
            $"{(hours > 0.995 * whole ? "All" : $"{Fixed(Math.Max(1, 100 * hours / whole), 0)}%")} of the passage";
        if (forecast.Changes != "")
            yield return $"This is a what-if, and not the forecast: its wind is {forecast.Changes}.";
        if (!forecast.HasWind)
            yield return "It is planned with no forecast of the wind.";
        if (log.HoursOn(Footing.Climate) is > 0 and var usual)
            yield return $"{Share(usual)} is planned on the usual weather of the season, not on a forecast.";
        if (log.HoursOn(Footing.Held) is > 0 and var held)
        {
            bool isEnd = forecast.Climate is null
                && log.Entries.TrueForAll(entry => entry.Footing != Footing.Held || entry.Time > forecast.Wind.Ends);
            yield return $"{Share(held)} is {(isEnd ? "beyond the end of the forecast" : "in a wind that is only assumed")}, "
                + "so the arrival is a guess.";
        }
    }

    private static Html? Berths(Logbook log, HarbourRun[] runs)
    {
        if (runs.Length == 0)
            return null;
        var insets = new BerthInsets(runs, log.Route, PicturePx, log.Clock);
        return Block("In harbour", Picture("The manoeuvres at the berths", Margin, new(SheetPx, insets.HeightPx + 8), insets.Draw(0)));
    }

    private static Html Marks(Logbook log)
    {
        (Route route, PassageProblem passage) = (log.Route, log.Passage);
        (string Name, Waypoint At)[] marks =
        [
            (passage.FromName ?? "Start", route.Waypoints[0] with { Time = route.Leaves }),
            .. route.Waypoints.Where(at => at.Mark is not null).Select(at => (at.Mark!, at)),
            (passage.ToName ?? "Finish", route.Waypoints[^1]),
        ];
        string Wind(DateTimeOffset time) => log.At(time) is not { } entry ? ""
            : entry.Footing == Footing.Forecast && route.HasWind ? $"{Point(FromDeg(entry.Step.Wind))} {Fixed(entry.WindKn, 0)} kn"
                : "no forecast";
        return Block("Times at marks", Table(marks, ("Mark", false, mark => mark.Name), ("Position", false, mark => $"{mark.At.Position}"),
            ("Time", false, mark => mark.At.Leg is null && route.Arrivals is not null ? Arrivals(log) : Expected(log, mark.At.Time)),
            ("To go", true, mark => $"{Miles(mark.At.ToGo)} nm"), ("Wind", false, mark => Wind(mark.At.Time)),
            ("Light", false, mark => log.IsTimed(mark.At.Time) ? DayAccount.Light(log.Heavens, mark.At.Time).Split(' ')[^1] : "")));
    }

    private static Html Fuel(Logbook log)
    {
        (Route route, double? tank) = (log.Route, log.Passage.Engine?.TankLitres);
        string words = route.EngineTime == TimeSpan.Zero ? "The plan does not use the engine."
            : $"The engine runs for {Span(route.EngineTime)}{(route.Climate is null ? "" : " on average")}"
                + (route.FuelLitres is not { } litres ? ". Its burn was not given, so the fuel is not known."
                    : $", and burns {(route.Fuel is null ? $"{Fixed(litres, 1)} litres" : FuelWords.Amount(route, litres))}"
                        + (tank is not { } most ? "."
                            : FuelWords.InTonnes(route) ? $", which leaves {FuelWords.Amount(route, most - litres)}."
                            : $" of the {Words.Number(most)} allowed, which leaves {Fixed(most - litres, 1)}."));
        if (route is { Fuel: not null, FuelLitres: > 0 })
            words += $" In all that is {FuelWords.Burnt(route)}{(FuelWords.Saving(route) is { } saving ? $": {saving}" : "")}.";
        if (route.IsPaced)
            words += " Keep each leg's speed through the water, as the table of legs gives it.";
        return Block("Fuel", Tag("p", $"{words} Nothing is allowed for charging{(route.Waypoints.Any(at => at.Leg?.Harbour is not null)
            ? "" : ", for harbours")} or as a reserve."));
    }

    private static Html Legs(Logbook log)
    {
        Route route = BerthWords.Outline(log.Route);
        string?[] notes =
        [
            log.Style.Directions,
            route.Climate is null ? null : "A wind with ~ is the usual mean, and times on climate are those of an average passage.",
            route.IsSounded ? $"Depths: {RouteNotes.Depths(route, log.Passage)}." : null,
        ];
        return Section("Legs",
            Table(route.Waypoints,
                [.. new LegColumns(route, log.Style).All.Select(column => (column.Heading, column.IsFigure, column.Cell))]),
            Note(string.Join(' ', notes.OfType<string>())));
    }

    private static IEnumerable<string> Sources(RouteReport report, bool hasPorts)
    {
        PassageProblem passage = report.Passage;
        string?[] lines =
        [
            $"Wind: {RouteNotes.WindName(passage)}" + (passage.Forecast.Climate is { Beneath: null } ? "."
                : $". The forecast ends at {report.Style.Clock.Stamp(passage.Forecast.Wind.Ends)}."),
            passage.Forecast.Current is { } current ? $"Current: {current.Name}." : "No current or tidal stream is allowed for.",
            $"Polar: {passage.Polar.Name}, at {Words.Number(passage.PolarPercent)}% of its speeds"
                + (passage.NightPolarPercent is { } night ? $", and {Words.Number(night)}% at night." : "."),
            passage.FuelCurve is { } curve ? $"Fuel: {curve.Name}." : null,
            report.HelmName is { } helm ? $"Sailed by the helm {helm}, from the wind as it came. The router may be faster." : null,
            $"Coast: {passage.Coast.Credit ?? passage.Coast.Name}. The route keeps {Words.Number(passage.Clearance.NauticalMiles)} nm off.",
            report.Route.Charts.Any() ? $"Charts: {string.Join(", ", RouteNotes.Charts(report.Route))}." : null,
            .. passage.Forecast.Credits.Concat(passage.Charts.Credits).Select(credit => credit.Full),
            hasPorts ? PortIndex.Credit : null,
            report.Style.IsMagnetic ? Variation.Credit : null,
            report.Style.Clock.Name is null ? null : ShipClock.Credit,
        ];
        return lines.OfType<string>();
    }
}
