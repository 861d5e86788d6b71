using Layline.Geometry;

namespace Layline.Sea;

/// <summary>A forecast's wind and current over an area of a plane, from a time that is the plane's zero.</summary>
/// <param name="forecast">The forecast.</param>
/// <param name="area">The water in play.</param>
/// <param name="start">When the plan begins.</param>
/// <param name="spanS">The longest that it may take.</param>
internal sealed class PlaneWeather(Forecast forecast, PlaneArea area, DateTimeOffset start, double spanS)
{
    private const int NodesPerCell = 4, MostNodes = 400_000;

    private readonly List<Notice> _warnings = [];

    /// <summary>What <see cref="Wind"/> and <see cref="Current"/> had to coarsen.</summary>
    public IReadOnlyList<Notice> Warnings => _warnings;

    /// <summary>Null if the forecast has none.</summary>
    /// <exception cref="InputException">It has none at one of the area's places, or none yet.</exception>
    public PlaneFlow? Wind()
    {
        if (!forecast.HasWind)
            return null;
        FlowField wind = forecast.Wind;
        foreach (Position place in area.Places.Select(area.Plane.ToEarth))
        {
            if (wind.At(place, start) is null)
            {
                throw new InputException(Codes.ForecastArea, $"{place} is {(wind.Grid.Contains(place) ? "masked in" : "outside")} "
                    + $"{wind.Name} ({wind.Grid}). Give a forecast that covers it.");
            }
        }

        return start >= wind.Times[0] ? Over(wind) : throw new InputException(Codes.ForecastTime,
            $"the start, {Words.Time(start)}, is before {wind.Name} begins, at {Words.Time(wind.Times[0])}. Give a later `depart`.");
    }

    /// <summary>Null if the forecast has none. It is zero where it has no data.</summary>
    public PlaneFlow? Current() => forecast.Current is { } current ? Over(current) : null;

    /// <summary>A warning if the wind has no data somewhere on a track.</summary>
    public IEnumerable<Notice> WindLacks(IEnumerable<(PlanePoint At, double Seconds)> track) =>
        Lacks(forecast.Wind, track, lack => lack switch
        {
            Lack.Ended => (Codes.BeyondForecast, "has ended, and its last step is held"),
            Lack.Gap => (Codes.DataMissing, "has steps missing"),
            _ => (Codes.DataMissing, "has no wind, so that of the plan's first place is taken"),
        });

    /// <summary>Likewise for the current.</summary>
    public IEnumerable<Notice> CurrentLacks(IEnumerable<(PlanePoint At, double Seconds)> track) => forecast.Current is not { } current ? []
        : Lacks(current, track, lack => lack switch
        {
            Lack.Ended or Lack.NotBegun => (Codes.CurrentTime, "has no current for the time, and its nearest step is held"),
            Lack.Gap => (Codes.DataMissing, "has steps of current missing"),
            _ => (Codes.CurrentArea, "has no current for the place, so little or none is taken"),
        });

    private IEnumerable<Notice> Lacks(
        FlowField field, IEnumerable<(PlanePoint At, double Seconds)> track, Func<Lack, (string, string)> word)
    {
        foreach ((PlanePoint at, double seconds) in track)
        {
            if (field.Steps.LackAt(area.Plane.ToEarth(at), start.AddSeconds(seconds)) is not Lack.None and var lack)
            {
                (string code, string text) = word(lack);
                string when = $"{Words.Number(seconds, "0")} s into the plan";
                return [new Notice(code, $"{when}, {field.Name} {text}. Use a forecast that covers it.")];
            }
        }

        return [];
    }

    /// <summary>A grid has the field's own steps, so it is exact in time. It saves the planners a projection at every look.</summary>
    private GriddedFlow Over(FlowField field)
    {
        double cellM = Earth.NmPerDeg * Earth.MetresPerNm
            * Math.Min(field.Grid.LatStepDeg, field.Grid.LonStepDeg * ChartPoint.CosLat(area.Plane.Origin.LatDeg));
        double[] seconds = [0, .. field.Times.Select(time => (time - start).TotalSeconds).Where(at => at > 0 && at < spanS), spanS];
        Vector size = area.High - area.Low;
        double stepM = Math.Max(cellM / NodesPerCell, Math.Sqrt(size.X * size.Y * seconds.Length / MostNodes));
        if (stepM > cellM / 2)
        {
            _warnings.Add(new Notice(Codes.ForecastCoarsened, $"{field.Name} has a node every {Words.Number(cellM, "0")} m, and over so "
                + $"large an area it is read every {Words.Number(stepM, "0")} m, which smooths it. Plan it in parts, or as a passage."));
        }

        double[] Axis(double low, double high)
        {
            int cells = (int)Math.Ceiling((high - low) / stepM);
            return [.. Enumerable.Range(0, cells + 1).Select(n => double.Lerp(low, high, (double)n / cells))];
        }

        double[] xs = Axis(area.Low.X, area.High.X), ys = Axis(area.Low.Y, area.High.Y);
        Position first = area.Plane.ToEarth(area.Places[0]);
        Velocity Node(PlanePoint at, DateTimeOffset time)
        {
            Flow flow = field.At(area.Plane.ToEarth(at), time) ?? (field.Steps.IsCurrent ? null : field.At(first, time)) ?? default;
            Vector along = area.Plane.ToPlane(new Vector(flow.EastKn, flow.NorthKn) * (1 / Earth.KnotsPerMs), at);
            return new Velocity(along.X, along.Y);
        }

        return new GriddedFlow(xs, ys, seconds,
            seconds.SelectMany(at => ys.SelectMany(y => xs.Select(x => Node(new PlanePoint(new Vector(x, y)), start.AddSeconds(at))))));
    }
}
