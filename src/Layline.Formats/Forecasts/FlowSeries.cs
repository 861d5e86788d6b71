using Layline.Sea;
using static Layline.Formats.Forecasts.FieldChoice;
using static Layline.Formats.Forecasts.ForecastField;

namespace Layline.Formats.Forecasts;

/// <summary>Chooses, from the fields of some files, two components for each step of the wind or the current.</summary>
internal sealed class FlowSeries(Quantity quantity, int? member, List<Notice> warnings)
{
    private readonly string _noun = quantity == Quantity.Wind ? "wind" : "current";

    /// <summary>The field, or null if the files have no whole step of it.</summary>
    /// <exception cref="InputException">A field that is needed cannot be read.</exception>
    public FlowField? Assemble(List<ForecastIndex> files)
    {
        var fields = new List<ForecastField>();
        foreach (ForecastIndex file in files)
            fields.AddRange(file.Fields.FindAll(field => field.Component.Quantity == quantity));
        if (fields.Exists(field => field.Component.Part >= VectorPart.Speed))
            DropHalves(fields);
        if (fields.Count == 0)
            return null;
        var layers = new List<FlowField>();
        foreach (List<ForecastField> area in Areas(BestLevel(OnKnownGrids(fields))))
        {
            List<ForecastField> own = OneMember(area), steps = Pair(own);
            if (steps.Count > 0 && (layers.Count == 0 || Nests(steps, layers[0])))
                layers.Add(Field(steps, own));
        }

        return Nested(layers);
    }

    /// <summary>Many files add a speed to their components, or give nothing but a speed. Neither is a sign of damage.</summary>
    private static void DropHalves(List<ForecastField> fields)
    {
        static (DateTimeOffset, DateTimeOffset, int, double) Step(ForecastField field) =>
            (field.Time, field.Run, field.Member, field.Component.Level);
        var speeds = fields.Where(field => field.Component.Part == VectorPart.Speed).Select(Step).ToHashSet();
        speeds.IntersectWith(fields.Where(field => field.Component.Part == VectorPart.Direction).Select(Step));
        fields.RemoveAll(field => field.Component.Part >= VectorPart.Speed && !speeds.Contains(Step(field)));
    }

    /// <summary>The best two among some fields of one time and run: components if there are any, or else a speed and direction.</summary>
    private static ForecastField[]? Both(List<ForecastField> step)
    {
        ForecastField? Best(VectorPart part) => step.Find(field => field.Component.Part == part);
        ForecastField[]? components = Best(VectorPart.East) is { } east && Best(VectorPart.North) is { } north ? [east, north] : null;
        return components is not [{ Unsupported: null }, { Unsupported: null }] && Best(VectorPart.Speed) is { } speed
            && step.Find(field => field.Component.Part == VectorPart.Direction && field.Grid == speed.Grid) is { } direction
            ? [speed, direction]
            : components;
    }

    /// <summary>A smaller area is left out if it cannot be read, or is wind that ends before the widest begins.</summary>
    private bool Nests(List<ForecastField> steps, FlowField widest)
    {
        string? fault = steps.Find(field => field.Unsupported is not null) is { } unread ? $"it is {unread.Unsupported}, which is not read"
            : quantity == Quantity.Wind && steps[^1].Time < widest.Times[0] ? "their times do not meet"
            : null;
        if (fault is not null)
            Warn(Codes.ForecastUnused, $"the {_noun} in {Names(steps)} ({steps[0].Grid.Nodes}) is not used with {widest.Name}: {fault}.");
        return fault is null;
    }

    private FlowField Field(List<ForecastField> steps, List<ForecastField> area)
    {
        steps.ForEach(field => field.RequireReadable());
        LatLonGrid grid = FinestGrid(steps);

        // What one file lacks on its own is no fault, so those warnings are dropped.
        NodeSteps? Alone(List<ForecastField> file) =>
            new FlowSeries(quantity, member, []).Pair(file) is [_, ..] pairs ? Nodes(pairs, grid) : null;
        return new FlowField(new Understudies(area, Alone).Behind(new(Nodes(steps, grid), step => steps[2 * step].Source)));
    }

    private NodeSteps Nodes(List<ForecastField> steps, LatLonGrid grid)
    {
        var times = new DateTimeOffset[steps.Count / 2];
        List<ForecastField> firsts = [];
        for (int step = 0; step < times.Length; step++)
        {
            firsts.Add(steps[2 * step]);
            times[step] = steps[2 * step].Time;
        }

        return new NodeSteps(Names(steps), quantity == Quantity.Wind ? FlowKind.Wind : FlowKind.Current, grid, times,
            (step, east, north) => Vectors.Decode(steps[2 * step], steps[(2 * step) + 1], grid, east, north))
        {
            Timeline = StepGaps.TimelineOf(firsts),
        };
    }

    private List<ForecastField> BestLevel(List<ForecastField> fields)
    {
        List<ForecastField> best = BestLevels(fields);
        if (best.Count == fields.Count)
            return best;
        HashSet<ForecastSource> used = [.. best.Select(field => field.Source)];
        if (fields.FindAll(field => !used.Contains(field.Source)) is [_, ..] unused)
        {
            string better = quantity == Quantity.Wind ? "wind at 10 m" : "a shallower one";
            Warn(Codes.ForecastUnused, $"the {_noun} in {Names(unused)} is not used, because {Names(best)} has {better}.");
        }

        return best;
    }

    private List<ForecastField> OneMember(List<ForecastField> fields)
    {
        List<ForecastField> first = OfMember(fields, member);
        if (first.Count < fields.Count && member is null)
        {
            Warn(Codes.ForecastUnused, $"the {_noun} in {Names(fields)} is an ensemble, of which only the "
                + $"{(first[0].Member == 0 ? "control" : "first member")} is used. Choose one with `member`, or sweep them all.");
        }

        return first;
    }

    /// <summary>The area of another kind of grid is unknown, so it is needed only when there is nothing else.</summary>
    private List<ForecastField> OnKnownGrids(List<ForecastField> fields)
    {
        List<ForecastField> known = fields.FindAll(field => field.HasGrid);
        if (known.Count == 0)
            fields[0].RequireReadable();
        if (fields.FindAll(field => !field.HasGrid) is [var example, ..] unused)
            Warn(Codes.ForecastUnused, $"the {_noun} in {Names(unused)} is not used: it is {example.Unsupported}, which is not read.");
        return known;
    }

    /// <summary>The two halves by turns, in order of time. Both come from one run: the latest that has both.</summary>
    private List<ForecastField> Pair(List<ForecastField> fields)
    {
        List<ForecastField> steps = [], lone = [];
        List<ForecastField> sorted = InOrder(fields);
        for (int first = 0, end; first < sorted.Count; first = end)
        {
            ForecastField field = sorted[first];
            for (end = first; end < sorted.Count && sorted[end].Time == field.Time && sorted[end].Run == field.Run;)
                end++;
            if (steps.Count > 0 && steps[^1].Time == field.Time)
                continue;
            if (lone.Count > 0 && lone[^1].Time == field.Time)
                lone.RemoveAt(lone.Count - 1);
            if (Both(sorted.GetRange(first, end - first)) is { } both)
                steps.AddRange(both);
            else
                lone.Add(field);
        }

        if (lone.Count > 0)
        {
            string when = Words.Time(lone[0].Time) + (lone.Count > 1 ? $" and {lone.Count - 1} more" : "");
            Warn(Codes.ForecastDamaged, $"the {_noun} in {Names(lone)} has only one of its two components at {when}, so "
                + $"{(lone.Count > 1 ? "those steps are" : "that step is")} left out. Download it again with both.");
        }

        // The tide is the same in every run, and needs all the steps that it can get.
        return quantity == Quantity.Wind ? WithoutSuperseded(steps) : steps;
    }

    private void Warn(string code, string message) => warnings.Add(new Notice(code, message));
}
