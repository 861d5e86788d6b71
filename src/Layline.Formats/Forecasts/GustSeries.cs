using System.Buffers;
using Layline.Sea;

namespace Layline.Formats.Forecasts;

/// <summary>
/// The gusts of one area as steps to interpolate between. The maximum of a period holds for all of that period, so it gets a step at each
/// end. Where two periods meet that step has the greater, and the lesser is reached a little way into its own period.
/// </summary>
internal sealed class GustSeries
{
    // The search needs a slope, and not a cliff, to find how close it may come.
    private static readonly TimeSpan Ramp = TimeSpan.FromMinutes(15);

    private readonly List<GustStep> _steps = [];
    private readonly Timeline _timeline;

    private GustSeries(List<Gusts> instants, List<Gusts> maxima)
    {
        List<Gusts> periods = Apportion(maxima, instants);
        var steps = new SortedDictionary<DateTimeOffset, GustStep>();
        GustStep At(DateTimeOffset time) =>
            steps.TryGetValue(time, out GustStep? step) ? step : steps[time] = new GustStep(time);
        foreach (Gusts instant in instants)
        {
            At(instant.To).Gusts.Add(instant);
            At(instant.To).IsInstant = true;
        }

        foreach (Gusts period in periods)
        {
            At(period.From).Gusts.Add(period);
            At(period.To).Gusts.Add(period);
            At(period.To).IsInPeriod = true;
        }

        foreach (Gusts period in periods)
        {
            TimeSpan ramp = period.To - period.From < 4 * Ramp ? (period.To - period.From) / 4 : Ramp;
            foreach ((DateTimeOffset end, TimeSpan inwards) in new[] { (period.From, ramp), (period.To, -ramp) })
            {
                if (steps[end].Gusts.Count > 1)
                    steps[end + inwards] = new GustStep(end + inwards) { Gusts = { period }, IsInPeriod = true };
            }
        }

        // A maximum says nothing of the hours between its period and the next.
        _steps.AddRange(steps.Values);
        Timeline rhythm = StepGaps.TimelineOf(FieldChoice.OnePerTime([.. instants.Concat(maxima).Select(gusts => gusts.First)]));
        bool IsJoined(GustStep before, GustStep after) =>
            after.IsInPeriod || ((before.IsInstant || after.IsInstant) && rhythm.Covers(before.Time, after.Time));
        _timeline = Timeline.Of(_steps.ConvertAll(step => step.Time), n => !IsJoined(_steps[n - 1], _steps[n]));
    }

    /// <summary>Null if the fields make no step.</summary>
    public static GustSeries? Of(List<ForecastField> fields)
    {
        List<Gusts> instants = [], maxima = [];
        foreach (IGrouping<object, ForecastField> alike in FieldChoice.WithoutSuperseded(FieldChoice.InOrder(fields))
            .GroupBy(object (field) => (field.Time, field.Run, field.IsMaximum, field.Since)))
        {
            ForecastField? Part(VectorPart part) => alike.FirstOrDefault(field => field.Component.Part == part);
            Gusts? gusts = Part(VectorPart.Speed) is { } speed ? new(speed, null)
                : Part(VectorPart.East) is { } east && Part(VectorPart.North) is { } north ? new(east, north) : null;
            if (gusts is { First.IsMaximum: true })
                maxima.Add(gusts);
            else if (gusts is not null && (instants.Count == 0 || instants[^1].To < gusts.To))
                instants.Add(gusts);
        }

        // The maximum of no time at all is written as zero, which is no calm.
        maxima = WithPeriods(maxima, instants).FindAll(gusts => gusts.From < gusts.To);
        return instants.Count + maxima.Count > 0 ? new GustSeries(instants, maxima) : null;
    }

    public SourcedSteps On(LatLonGrid grid)
    {
        // The steps within one period are the same, and share a store.
        int[] stores = new int[_steps.Count];
        for (int step = 1; step < stores.Length; step++)
            stores[step] = stores[step - 1] + (_steps[step].Gusts is [var only] && _steps[step - 1].Gusts.SequenceEqual([only]) ? 0 : 1);
        string name = ForecastField.Names([.. _steps.SelectMany(one => one.Gusts).Select(gusts => gusts.First)]);
        var steps = new NodeSteps(name, FlowKind.Measure, grid, _steps.ConvertAll(one => one.Time), Load, stores)
        {
            Timeline = _timeline,
        };
        return new SourcedSteps(steps, step => _steps[step].Gusts[0].First.Source);

        void Load(int step, Span<float> knots, Span<float> spare)
        {
            // The zeros of an empty period show that the next step is the maximum of the hours between.
            if (_steps[step].Gusts[0].Decode(grid, knots) && _steps[step].Gusts.Count == 1 && step + 1 < _steps.Count
                && _timeline.Covers(_steps[step].Time, _steps[step + 1].Time))
            {
                _steps[++step].Gusts[0].Decode(grid, knots);
            }

            foreach (Gusts other in _steps[step].Gusts.Skip(1))
            {
                other.Decode(grid, spare);
                for (int node = 0; node < knots.Length; node++)
                    knots[node] = float.MaxNumber(knots[node], spare[node]);
            }

            spare.Clear();
        }
    }

    /// <summary>
    /// A maximum that states no period is of the time since the step before. The first of a series, and one after a gap, is taken to be as
    /// long as the next. One that is alone counts as an instant.
    /// </summary>
    private static List<Gusts> WithPeriods(List<Gusts> maxima, List<Gusts> instants)
    {
        if (maxima.TrueForAll(gusts => gusts.First.Since is not null))
            return maxima;
        List<ForecastField> steps = FieldChoice.OnePerTime(maxima.ConvertAll(gusts => gusts.First));
        if (steps.Count == 1 && instants.Count == 0)
            instants.Add(maxima[0]);
        List<DateTimeOffset> times = steps.ConvertAll(field => field.Time);
        Timeline rhythm = StepGaps.TimelineOf(steps);
        DateTimeOffset Begins(int step) => step > 0 && rhythm.Covers(times[step - 1], times[step]) ? times[step - 1]
            : step + 1 < times.Count && rhythm.Covers(times[step], times[step + 1]) ? times[step] - (times[step + 1] - times[step])
            : times[step];
        return maxima.ConvertAll(gusts => gusts with { From = gusts.First.Since ?? Begins(times.BinarySearch(gusts.To)) });
    }

    /// <summary>
    /// Cuts periods that overlap into ones that do not. Each time goes to the latest run, and then to the shortest period, which bounds it
    /// most closely. Instants that lose to a period are removed.
    /// </summary>
    private static List<Gusts> Apportion(List<Gusts> maxima, List<Gusts> instants)
    {
        List<DateTimeOffset> bounds = [.. maxima.SelectMany(gusts => new[] { gusts.From, gusts.To }).Distinct().Order()];

        // The owner of the time up to each bound. No period ends at the first, or after the last.
        var owners = new Gusts?[bounds.Count + 1];
        int Ending(DateTimeOffset time) => bounds.BinarySearch(time) is var found && found < 0 ? ~found : found;
        foreach (Gusts gusts in maxima.OrderByDescending(gusts => gusts.First.Run).ThenBy(gusts => gusts.To - gusts.From))
        {
            for (int bound = Ending(gusts.From) + 1, last = Ending(gusts.To); bound <= last; bound++)
                owners[bound] ??= gusts with { From = bounds[bound - 1], To = bounds[bound] };
        }

        foreach (Gusts instant in instants.Where(instant => instant.First.Run > owners[Ending(instant.To)]?.First.Run))
            owners[Ending(instant.To)] = null;
        instants.RemoveAll(instant => owners[Ending(instant.To)] is not null);
        return [.. owners.OfType<Gusts>()];
    }

    /// <summary>A speed, or two components, and the time that it holds for.</summary>
    private sealed record Gusts(ForecastField First, ForecastField? Second)
    {
        public DateTimeOffset From { get; init; } = First.Since ?? First.Time;

        public DateTimeOffset To { get; init; } = First.Time;

        /// <returns>Whether it held only the zeros of an empty period, which are masked.</returns>
        public bool Decode(LatLonGrid grid, Span<float> knots)
        {
            First.DecodeOnto(grid, knots);
            if (Second is not null)
            {
                float[] north = ArrayPool<float>.Shared.Rent(knots.Length);
                Second.DecodeOnto(grid, north.AsSpan(0, knots.Length));
                for (int node = 0; node < knots.Length; node++)
                    knots[node] = MathF.Sqrt((knots[node] * knots[node]) + (north[node] * north[node]));
                ArrayPool<float>.Shared.Return(north);
            }

            // Converters drop the period of a run's first step, and keep its zeros.
            bool isEmpty = First.Time == First.Run;
            for (int node = 0; isEmpty && node < knots.Length; node++)
                isEmpty = !(knots[node] > 0);
            if (!isEmpty || !knots.Contains(0))
                return false;
            knots.Fill(float.NaN);
            return true;
        }
    }

    /// <summary>A step, which has the greatest of its gusts.</summary>
    private sealed record GustStep(DateTimeOffset Time)
    {
        public List<Gusts> Gusts { get; } = [];

        public bool IsInstant { get; set; }

        /// <summary>Whether a period holds from the step before to this one.</summary>
        public bool IsInPeriod { get; set; }
    }
}
