using System.Text;
using Layline.Formats;
using Layline.Formats.Forecasts;
using Layline.Formats.Forecasts.Grids;
using Layline.Geometry;
using Layline.Sea;

namespace Layline.Cli.Forecasts;

/// <summary>Forecast files at a glance, for a person.</summary>
internal static class InfoText
{
    private const int MostRows = 40, MostTimes = 250;

    public static string Of(Ensemble files, FieldSummary[] fields, Forecast? forecast, string? whyNot, Position? at)
    {
        string formats = string.Join(", ", files.Files.Select(file => file.Format).Where(format => format != "").Distinct());
        string names = ForecastSource.Names([.. files.Files.Select(file => file.Path)]);
        var text = new StringBuilder($"{PlainText.Line(names)}: {formats}, {Figures.Count(fields.Length, "field")}\n");
        foreach (IGrouping<string, FieldSummary> grid in fields.GroupBy(field => field.Field.Points).SelectMany(Named).GroupBy(
            named => named.Heading, named => named.Field))
            text.Append('\n').Append(grid.Key).Append(Times([.. grid])).Append('\n').Append(Table([.. grid], at is not null));
        text.Append('\n').Append(
            forecast is null ? $"No route can use this alone: {PlainText.Line($"{whyNot}")}\n" : Use(forecast, files.Members.Count));
        if (at is { } place && forecast is not null && forecast.Wind.Grid.Contains(place) && Array.TrueForAll(fields, IsWhole))
            text.Append("\nAt ").Append(place).Append(", as a route sees it:\n").Append(Weather(forecast.Within([place]), place));
        return text.ToString();
    }

    private static bool IsWhole(FieldSummary field) => field.Fault?.Code != Codes.ForecastDamaged;

    private static IEnumerable<(string Heading, FieldSummary Field)> Named(IGrouping<FieldGrid?, FieldSummary> fields)
    {
        string heading = fields.Key switch
        {
            null => "Grid   not read\n",
            { Fault: null, Nodes: var nodes } grid => $"Area   {nodes}\nGrid   {grid.Description}, {Spacing(grid)}\n",
            var grid => $"Area   from {Point(grid, 0)} to {Point(grid, grid.Count - 1)}\nGrid   {grid.Description}\n",
        };
        return fields.Select(field => (heading, field));
    }

    private static string Point(FieldGrid grid, int point) =>
        grid.Place(point) is (var lat and >= -90 and <= 90, var lon and > -1e4 and < 1e4)
            ? $"{new Position(lat, Earth.Signed(lon))}" : "nowhere";

    private static string Spacing(FieldGrid grid)
    {
        (string up, string across) = (Words.Number(grid.Nodes.LatStepDeg, "0.###"), Words.Number(grid.Nodes.LonStepDeg, "0.###"));
        string miles = $"{Words.Number(grid.Nodes.LatStepDeg * Earth.NmPerDeg, "0.#")} nm";
        return grid is not RegularGrid ? $"points about {miles} apart" : $"at {(up == across ? up : $"{across}° by {up}")}° ({miles})";
    }

    private static string Times(FieldSummary[] fields)
    {
        DateTimeOffset[] Distinct(Func<ForecastField, DateTimeOffset> time) =>
            [.. fields.Select(field => time(field.Field)).Where(one => one != default).Distinct().Order()];
        (DateTimeOffset[] times, DateTimeOffset[] runs) = (Distinct(field => field.Time), Distinct(field => field.Run));
        string run = runs.Length == 1 ? $"Run    {Words.Time(runs[0])}\n"
            : runs.Length == 0 || runs.SequenceEqual(times) ? "" : $"Runs   {runs.Length}, the latest {Words.Time(runs[^1])}\n";
        return times switch
        {
            [] => "Times  not known\n",
            [var only] => $"Time   {Words.Time(only)}\n{run}",
            _ => $"Times  {Words.Time(times[0])} to {Words.Time(times[^1])}: {times.Length} steps, {Steps.Intervals(times)}\n{run}"
                + $"Gaps   {Steps.Gaps(times)}\n",
        };
    }

    /// <summary>A row for each parameter and level, over all its steps and members. Those that a route can use come first.</summary>
    private static string Table(FieldSummary[] fields, bool nearest)
    {
        FieldSummary[][] rows = [.. fields.GroupBy(field => field.Field.Label).Select(group => group.ToArray())
            .OrderBy(row => row[0].Field.Component.Quantity)];
        static string Figure(double value) =>
            double.IsNaN(value) ? "" : Words.Number(value + 0.0, Math.Abs(value) is >= 1000 and < 1e7 ? "0" : "G4");
        static IEnumerable<double> Known(FieldSummary[] row, Func<FieldSummary, double> figure) =>
            row.Select(figure).Where(double.IsFinite).DefaultIfEmpty(double.NaN);
        static string Missing(FieldSummary[] row) => Array.TrueForAll(row, field => field.Fault is not null) ? "not read"
            : row.Sum(field => (double)field.Missing) / row.Sum(field => (double)field.Field.Points!.Count) is > 0 and var share
                ? share < 0.005 ? "<1%" : $"{Figures.Fixed(100 * share, 0)}%" : "";
        var table = new TextTable<FieldSummary[]>(rows[..Math.Min(rows.Length, MostRows)]);
        table.Left("Field", row => row[0].Field.Label!.Name);
        table.Left("Level", row => row[0].Field.Label!.Level ?? "");
        table.Right("Steps", row => $"{row.DistinctBy(field => field.Field.Time).Count()}");
        table.Right("Min", row => Figure(Known(row, field => field.Min).Min()));
        table.Right("Max", row => Figure(Known(row, field => field.Max).Max()));
        if (nearest)
            table.Right("Nearest, first", row => Figure(row.MinBy(field => field.Field.Time)!.Nearest));
        table.Left("Unit", row => row[0].Field.Label!.Unit ?? "");
        table.Right("Missing", Missing);
        table.Left("", row => row[0].Field.Label!.Description ?? "");
        return table + (rows.Length > MostRows ? $"and {rows.Length - MostRows} more, which --json lists\n" : "");
    }

    private static string Use(Forecast forecast, int members)
    {
        FlowField wind = forecast.Wind;
        (object? Field, string Name)[] fields = [(forecast.Current, "current"), (forecast.Gust, "gusts"), (forecast.WaveHeight, "waves")];
        string[] others = [.. fields.Where(other => other.Field is not null).Select(other => other.Name)];
        return $"A route has {Figures.Count(wind.Times.Count, "step")} of wind"
            + (wind.Times.Count > 1 ? $" over {Figures.Span(wind.Times[^1] - wind.Times[0])}" : "")
            + (members > 1 ? $", in each of {members} members" : "")
            + (others.Length > 0 ? $", with {string.Join(" and ", others)}.\n" : ", and no current, gusts or waves.\n")
            + (Steps.Gaps([.. wind.Times]) is var gaps and not Steps.NoGaps ? $"The wind is interpolated across gaps: {gaps}.\n" : "");
    }

    private static string Weather(Forecast forecast, Position place)
    {
        IReadOnlyList<DateTimeOffset> times = forecast.Wind.Times;
        var table = new TextTable<DateTimeOffset>([.. times.Take(MostTimes)]);
        void Column(string heading, FlowField? field, Func<Flow, string> cell)
        {
            if (field is not null)
                table.Right(heading, time => field.At(place, time) is { } flow ? cell(flow) : "");
        }

        void ScalarColumn(string heading, ScalarField? field)
        {
            if (field is not null)
                table.Right(heading, time => field.At(place, time) is { } value ? Figures.Fixed(value, 1) : "");
        }

        table.Left("UTC", time => Figures.Clock(time, "yyyy-MM-dd HH:mm"));
        Column("Wind from", forecast.Wind, wind => Figures.Compass(wind.FromDeg));
        Column("kn", forecast.Wind, wind => Figures.Fixed(wind.SpeedKn, 1));
        ScalarColumn("Gust kn", forecast.Gust);
        ScalarColumn("Waves m", forecast.WaveHeight);
        Column("Current to", forecast.Current, current => current.SpeedKn > 0 ? Figures.Compass(current.TowardsDeg) : "");
        Column("kn", forecast.Current, current => Figures.Fixed(current.SpeedKn, 1));
        return table + (times.Count > MostTimes ? $"and {times.Count - MostTimes} more steps\n" : "");
    }
}
