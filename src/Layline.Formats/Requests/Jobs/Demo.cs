using Layline.Geometry;
using Layline.Sea;
using Layline.Vessels;

namespace Layline.Formats.Requests;

/// <summary>The built-in example: Falmouth to A Coruña, in invented weather, on an invented boat.</summary>
internal static class Demo
{
    private const int Days = 8, StepHours = 3;

    /// <summary>Two lows pass to the north, so that the wind heads the boat. A high drifts over Spain.</summary>
    private static readonly Vortex[] Weather =
    [
        new(LatDeg: 49, LonDeg: -17, Drift: Flow.Towards(62, 9), RadiusNm: 260, PeakKn: 17),
        new(LatDeg: 48, LonDeg: -46, Drift: Flow.Towards(72, 14), RadiusNm: 240, PeakKn: 20),
        new(LatDeg: 41, LonDeg: -9, Drift: Flow.Towards(70, 4), RadiusNm: 380, PeakKn: -8),
    ];

    public static Position From => new(50.13, -5.02);

    public static Position To => new(43.39, -8.38);

    public static DateTimeOffset Departure => new(2026, 6, 1, 6, 0, 0, TimeSpan.Zero);

    public static Notice? Warning(bool wind, bool polar)
    {
        if (!wind && !polar)
            return null;
        (string what, string settings) =
            wind && polar ? ("wind and polar are", "`grib` and `polar`") : wind ? ("wind is", "`grib`") : ("polar is", "`polar`");
        return new Notice(Codes.Synthetic, $"the demo's {what} synthetic, so do not sail this route. Give {settings} for a real one.");
    }

    /// <summary>Eight days of weather from the demo's departure or, for a boat that leaves outside those, from its own.</summary>
    public static Forecast Forecast(DateTimeOffset departure)
    {
        DateTimeOffset start = departure >= Departure && departure <= Departure.AddDays(Days) ? Departure : departure;
        if (start.Year == DateTimeOffset.MaxValue.Year)
            throw new InputException(Codes.Time, $"the departure, {Words.Time(start)}, is too far ahead. Give an earlier one.");
        var times = new DateTimeOffset[(Days * 24 / StepHours) + 1];
        for (int step = 0; step < times.Length; step++)
            times[step] = start.AddHours(step * StepHours);
        var grid = new LatLonGrid(southDeg: 35, northDeg: 60, rows: 51, westDeg: -30, eastDeg: 10, columns: 81);
        return new Forecast(FlowField.Wind("synthetic forecast", grid, times, (place, time) => WindAt(place, (time - start).TotalHours)));
    }

    /// <summary>A 40-foot cruiser-racer: speed rises with the wind towards a limit, and depends on the angle most in light air.</summary>
    public static Polar Polar()
    {
        double[] windsKn = [4, 6, 8, 10, 12, 14, 16, 20, 25, 30, 40, 50];
        double[] anglesDeg = [32, 36, 40, 45, 52, 60, 75, 90, 110, 120, 135, 150, 165, 180];
        double[] drive = [0.50, 0.60, 0.68, 0.76, 0.85, 0.92, 0.99, 1.00, 0.96, 0.90, 0.76, 0.61, 0.50, 0.45];
        double[] limitKn = [5.6, 6.4, 6.9, 7.3, 7.8, 8.1, 8.6, 9.1, 9.7, 10.0, 10.3, 10.2, 9.6, 9.2];
        double[] Row(int n) => Array.ConvertAll(windsKn, wind => limitKn[n] * Math.Tanh(1.15 * drive[n] * wind / limitKn[n]));
        return new Polar("synthetic cruiser-racer", windsKn, anglesDeg, [.. Enumerable.Range(0, anglesDeg.Length).Select(Row)]);
    }

    private static Flow WindAt(Position place, double hours)
    {
        double eastKn = 2, northKn = 0, nmPerLonDeg = Earth.NmPerDeg * Math.Cos(47 * Earth.RadiansPerDeg);
        foreach (Vortex system in Weather)
        {
            double x = (((place.LonDeg - system.LonDeg) * nmPerLonDeg) - (system.Drift.EastKn * hours)) / system.RadiusNm;
            double y = (((place.LatDeg - system.LatDeg) * Earth.NmPerDeg) - (system.Drift.NorthKn * hours)) / system.RadiusNm;
            double spin = system.PeakKn * Math.Exp((1 - (x * x) - (y * y)) / 2); // the wind along the isobars of a Gaussian hollow
            (eastKn, northKn) = (eastKn - (spin * y), northKn + (spin * x));
        }

        return new Flow(eastKn, northKn);
    }

    /// <summary>A low, or with a negative peak a high: where it starts, how it moves, and how far out its wind is strongest.</summary>
    private sealed record Vortex(double LatDeg, double LonDeg, Flow Drift, double RadiusNm, double PeakKn);
}
