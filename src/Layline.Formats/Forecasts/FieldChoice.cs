using Layline.Sea;
using static Layline.Formats.Forecasts.ForecastField;

namespace Layline.Formats.Forecasts;

/// <summary>The choices that wind, current, gusts and waves all make among the fields of one quantity, on grids that are read.</summary>
internal static class FieldChoice
{
    /// <summary>The fields of each area, the largest first.</summary>
    public static List<List<ForecastField>> Areas(List<ForecastField> fields)
    {
        var areas = new List<List<ForecastField>>();
        while (fields.Count > 0)
        {
            LatLonGrid largest = Least(fields, field => -Regridding.Area(field.Grid.Nodes))[0].Grid.Nodes;
            areas.Add(fields.FindAll(field => Regridding.SameArea(field.Grid.Nodes, largest)));
            fields = fields.FindAll(field => !Regridding.SameArea(field.Grid.Nodes, largest));
        }

        return areas;
    }

    /// <summary>Each file's best level or kind, unless another file has a better one for the same area and time.</summary>
    public static List<ForecastField> BestLevels(List<ForecastField> fields)
    {
        if (fields.TrueForAll(field => field.Component.Level == fields[0].Component.Level))
            return fields;
        List<ForecastField> kept = [];
        List<(LatLonGrid Grid, Timeline Times)> served = [];
        foreach (IGrouping<double, ForecastField> level in fields.GroupBy(field => field.Source)
            .SelectMany(file => Least([.. file], field => field.Component.Level))
            .GroupBy(field => field.Component.Level).OrderBy(level => level.Key))
        {
            List<ForecastField> needed = [.. level.Where(field => !served.Exists(better =>
                Regridding.Covers(better.Grid, field.Grid.Nodes) && better.Times.LackAt(field.Time) == Lack.None))];
            served.AddRange(Areas(needed).Select(area => (area[0].Grid.Nodes, StepGaps.TimelineOf(OnePerTime(area)))));
            kept.AddRange(needed);
        }

        return kept;
    }

    /// <summary>Those of a member, or else of the first.</summary>
    public static List<ForecastField> OfMember(List<ForecastField> fields, int? member) =>
        Least(fields, field => field.Member == member ? -1 : field.Member);

    /// <summary>In order of time, and within a time the best first.</summary>
    public static List<ForecastField> InOrder(List<ForecastField> fields) =>
        [.. fields.OrderBy(field => field, Comparer<ForecastField>.Create(Preference))];

    public static List<ForecastField> OnePerTime(List<ForecastField> fields) => [.. InOrder(fields).DistinctBy(field => field.Time)];

    /// <summary>
    /// Some fields, in order, without the times that only an older run has where a later one has data. Taken by turns, the two would make
    /// a sawtooth, in whose troughs the later run's gale is lost.
    /// </summary>
    public static List<ForecastField> WithoutSuperseded(List<ForecastField> fields)
    {
        bool alternates = false;
        for (int n = 1; n < fields.Count; n++)
            alternates |= fields[n].Run < fields[n - 1].Run;
        if (!alternates)
            return fields;
        List<ForecastField> steps = [.. fields.DistinctBy(field => field.Time)];
        HashSet<DateTimeOffset> superseded = [];

        // A maximum has data for its own period, and not up to the next.
        foreach (var run in steps.Index().Where(step => !step.Item.IsMaximum).GroupBy(step => step.Item.Run))
        {
            Timeline own = StepGaps.TimelineOf([.. run.Select(step => step.Item)]);
            superseded.UnionWith(steps[run.First().Index..run.Last().Index]
                .Where(field => field.Run < run.Key && own.LackAt(field.Time) == Lack.None).Select(field => field.Time));
        }

        return fields.FindAll(field => !superseded.Contains(field.Time));
    }

    public static LatLonGrid FinestGrid(List<ForecastField> fields) => Least(fields, field => -field.Grid.Count)[0].Grid.Nodes;

    /// <summary>The layers, the widest first, as one field. Null if there is none.</summary>
    public static FlowField? Nested(List<FlowField> layers) =>
        layers.Count > 1 ? new Nest(layers).Blend([]) : layers is [var only] ? only : null;
}
