using Layline.Geometry;
using Layline.Sea;

namespace Layline.Following;

/// <summary>
/// How the wind that was measured differs from the forecast, as running means. The forecast is turned and scaled by the least-squares fit
/// of the one to the other, and what that leaves over is added, so a forecast calm is corrected too.
/// </summary>
internal sealed record WindCorrection
{
    /// <summary>The correction falls evenly to nothing in this time.</summary>
    public const double FadeHours = 12;

    // The means forget in this time, which is long beside a gust and a tack.
    private const double MeanMinutes = 10;

    // They start again when the last minute's wind has turned this far from them, or a front would leave the boat head to wind.
    private const double LatelyMinutes = 1, ShiftDeg = 25;

    // In a forecast wind much lighter than this, a ratio and an angle mean nothing.
    private const double LightKn = 3, MostScale = 2;

    // The corrected wind has a step at least this often while it fades, and none closer than the least to another.
    private const double StepHours = 3, LeastStepHours = 0.5;

    public static WindCorrection None { get; } = new();

    /// <summary>The time of the last measurement.</summary>
    public DateTimeOffset Time { get; init; }

    /// <summary>How much measuring the means hold.</summary>
    public double Minutes { get; init; }

    public Vector Measured { get; init; }

    public Vector Foretold { get; init; }

    /// <summary>The measured wind in the forecast's axes, times the forecast's speed.</summary>
    public Vector Product { get; init; }

    /// <summary>The square of the forecast's speed.</summary>
    public double Square { get; init; }

    /// <summary>The mean of the last minute, which is not saved.</summary>
    private Vector? Lately { get; init; }

    /// <summary>The turn and the scale, as what they make of the unit vector to the north.</summary>
    private Vector Fit => (Product + new Vector(0, LightKn * LightKn)) * (1 / (Square + (LightKn * LightKn))) is var fit
        && fit.Length > MostScale ? fit.Unit * MostScale : fit;

    /// <summary>The mean of the measured wind, if there is a recent one.</summary>
    public Flow? MeanAt(DateTimeOffset time) =>
        Minutes > 0 && (time - Time).TotalMinutes < MeanMinutes ? new Flow(Measured.X, Measured.Y) : null;

    public WindCorrection With(DateTimeOffset time, Flow measured, Flow forecast)
    {
        // A reading after a silence stands for ten seconds at most, and what was known before counts for less.
        double gap = Math.Abs((time - Time).TotalMinutes), kept = Minutes * Math.Exp(-gap / MeanMinutes);
        double added = Minutes == 0 ? 1.0 / 60 : Math.Clamp(gap, 1e-4, 1.0 / 6), share = added / (kept + added);
        (Vector wind, Vector told) = (new(measured.EastKn, measured.NorthKn), new(forecast.EastKn, forecast.NorthKn));
        Vector lately = (Lately ?? Measured) + ((wind - (Lately ?? Measured)) * Math.Max(share, added / LatelyMinutes));
        if (Minutes > 0 && (lately - Measured).Length > LightKn
            && lately.Dot(Measured) < lately.Length * Measured.Length * double.CosPi(ShiftDeg / 180))
        {
            return None.With(time, measured, forecast);
        }

        Vector Mean(Vector old, Vector now) => old + ((now - old) * share);
        return new WindCorrection
        {
            Time = time,
            Minutes = kept + added,
            Lately = lately,
            Measured = Mean(Measured, wind),
            Foretold = Mean(Foretold, told),
            Product = Mean(Product, wind.Into(told)),
            Square = double.Lerp(Square, told.Dot(told), share),
        };
    }

    /// <summary>The same measurements, set against a new forecast's wind at the boat.</summary>
    public WindCorrection Against(Flow forecast)
    {
        var told = new Vector(forecast.EastKn, forecast.NorthKn);
        return this with { Foretold = told, Product = Measured.Into(told), Square = told.Dot(told) };
    }

    /// <summary>The share of the correction that holds at a time.</summary>
    public double WeightAt(DateTimeOffset time) =>
        (time - Time).TotalHours is var hours && Minutes > 0 && Math.Abs(hours) < FadeHours
        ? Math.Min(1 - (hours / FadeHours), 1) : 0;

    public Flow Apply(Flow forecast, DateTimeOffset time)
    {
        Vector wind = Corrected(new Vector(forecast.EastKn, forecast.NorthKn), Fit, WeightAt(time));
        return new Flow(wind.X, wind.Y);
    }

    /// <summary>The forecast from a time on, with its wind corrected.</summary>
    /// <param name="forecast">As it was read.</param>
    /// <param name="now">The present.</param>
    /// <param name="keepsStrength">Whether no wind may be made lighter, so that a lull or a slow anemometer cannot hide a gale.</param>
    public Forecast Apply(Forecast forecast, DateTimeOffset now, bool keepsStrength)
    {
        if (WeightAt(now) == 0 || !forecast.HasWind)
            return forecast;
        (FlowField wind, Vector fit) = (forecast.Wind, Fit);
        List<DateTimeOffset> times = Steps(wind, now);
        void Load(int step, Span<float> east, Span<float> north)
        {
            // The steps that are already decoded are used. Their filled nodes are masked again, or the filling would spread.
            wind.Steps.Snapshot(times[step], 0, east);
            wind.Steps.Snapshot(times[step], 1, north);
            ulong[]? blanks = wind.Steps.Blanks(wind.StepAt(wind.HoursAt(times[step])), 0);
            double weight = WeightAt(times[step]);
            for (int node = 0; (weight > 0 || blanks is not null) && node < east.Length; node++)
            {
                Vector told = new(east[node], north[node]), made = Corrected(told, fit, weight);
                made = keepsStrength && made.Length < told.Length ? made.Unit * told.Length : made;
                (east[node], north[node]) = MaskedNodes.IsBlank(blanks, node) ? (float.NaN, float.NaN) : ((float)made.X, (float)made.Y);
            }
        }

        var steps = new NodeSteps(wind.Name, FlowKind.Wind, wind.Grid, times, Load)
        {
            Timeline = wind.Steps.Timeline,
            LackOfParts = wind.Steps.LackOfParts,
        };
        Forecast corrected =
            forecast.With(new FlowField(steps) { Ends = wind.Ends, After = wind.After, Warnings = wind.Warnings }, forecast.Current);
        corrected.Whole = forecast.Whole is { } whole ? Apply(whole, now, keepsStrength) : null;
        return corrected;
    }

    /// <summary>The search takes shorter steps in a field that has any, so the first is set back if the next is near.</summary>
    private List<DateTimeOffset> Steps(FlowField wind, DateTimeOffset now)
    {
        List<DateTimeOffset> times = [.. wind.Times.Where(time => time > now)];
        double leastHours = Math.Min(LeastStepHours, wind.ShortestIntervalHours);
        times.Insert(0, times is [var next, ..] && next < now.AddHours(leastHours) ? next.AddHours(-leastHours) : now);
        for (DateTimeOffset time = Time.AddHours(FadeHours); time > now; time = time.AddHours(-StepHours))
        {
            if (times.TrueForAll(other => Math.Abs((other - time).TotalHours) >= StepHours / 2))
                times.Add(time);
        }

        times.Sort();
        return times;
    }

    private Vector Corrected(Vector told, Vector fit, double weight) => told + (((told - Foretold).OutOf(fit) + Measured - told) * weight);
}
