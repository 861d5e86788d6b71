using Layline.Geometry;
using Layline.Sea;
using Layline.Vessels;

namespace Layline.Passage;

/// <summary>What a <see cref="PassageProblem"/> refuses as it is made. Each check throws <see cref="InputException"/>.</summary>
internal static class PassageChecks
{
    /// <summary>Places closer than this give no direction to round a mark from.</summary>
    public const double SamePlaceNm = 0.01;

    public static double InRange(string key, double value, double least, double most) => value >= least && value <= most
        ? value
        : throw new InputException(Codes.Setting,
            $"{SettingNames.Quoted(key)} {Words.Number(value)} is out of range. Give {Words.Number(least)} to {Words.Number(most)}.");

    public static TimeSpan Cost(string key, TimeSpan cost)
    {
        InRange(key, cost.TotalSeconds, 0, 60 * PassageProblem.MaxManoeuvreMinutes);
        return cost;
    }

    /// <summary>A setting's value, if the forecast has what the setting reads.</summary>
    public static double Needing(Forecast forecast, string key, Needs needs, double value)
    {
        (string? lacking, string? fault) = needs switch
        {
            _ when needs.HasFlag(Needs.Gusts) && forecast.Gust is null => ("gusts", forecast.GustFault),
            _ when needs.HasFlag(Needs.WaveHeight) && forecast.WaveHeight is null => ("wave heights", forecast.WavesFault),
            _ when needs.HasFlag(Needs.Current) && forecast.Current is null => ("currents", null),
            _ when needs.HasFlag(Needs.KnownWind) && !forecast.HasWind => ("wind", null),
            _ when needs.HasFlag(Needs.WaveAngle) && !forecast.HasWind && forecast.WaveDirection is null => ("wave directions", null),
            _ => default((string?, string?)),
        };
        string setting = SettingNames.Quoted(key);
        return lacking is null ? value : throw new InputException(Codes.ForecastLacks, $"{setting} needs {lacking}, and the forecast "
            + (fault is null ? $"has none. Add a file with {lacking}, or leave out {setting}." : $"has none that can be read: {fault}"));
    }

    /// <summary>An engine, if it and the polar can go with a fuel curve.</summary>
    public static Engine? Fitting(FuelCurve curve, Polar polar, Engine? engine)
    {
        if (polar.Hull.IsUnderPower && !polar.IgnoresWind)
        {
            throw new InputException(Codes.Setting, $"{polar.Name} is a motor vessel's polar, and {curve.Name} gives her speeds too. "
                + "Leave out `polar`, and give what the wind costs her in a `ship` or in the table.");
        }

        curve.CheckTop(polar.Hull.IsUnderPower ? polar.TopSpeedKn() : engine?.SpeedKn ?? 0);
        return engine;
    }

    /// <summary>Checks the settings against the forecast again, for a copy that has another.</summary>
    public static void CheckFields(PassageProblem passage)
    {
        if (passage.Comfort > 0 && passage.IsPaced)
        {
            throw new InputException(Codes.Usage, "`comfort` trades time, and with `arriveBy` the route is the one that burns least. "
                + "Leave one out, or keep out of bad weather with a limit such as `maxWaveM`.");
        }

        if (passage.Rule is not null && (passage.IsPaced || passage.Forecast.Climate is not null))
        {
            throw new InputException(Codes.Rule, passage.IsPaced
                ? "a rule of your own cannot be used for least fuel. Leave out it or `arriveBy`."
                : "a rule of your own needs a real wind, which climate does not give. Leave out it or `climate`.");
        }

        foreach ((Limit limit, double most) in passage.Limits)
            Needing(passage.Forecast, LimitWords.Of(limit).Key, LimitWords.Of(limit).Needs, most);
        if (passage.WaveLossPercent > 0 || passage.Roll is not null)
            Needing(passage.Forecast, passage.Roll is null ? "waveLossPercent" : "rollPeriodS", Needs.WaveHeight | Needs.WaveAngle, 0);
    }

    /// <summary>A place, or the water nearest to it.</summary>
    public static Position Afloat(PassageProblem passage, string end, Position position)
    {
        FlowField wind = passage.Forecast.Wind;
        if (Math.Abs(position.LatDeg) > PassageProblem.MaxLatDeg)
        {
            throw new InputException(Codes.Position,
                $"the {end}, {position}, is too near a pole. Keep within {PassageProblem.MaxLatDeg}° of latitude.");
        }

        if (!wind.Grid.Contains(position))
        {
            throw new InputException(Codes.ForecastArea,
                $"the {end}, {position}, is outside {wind.Name} ({wind.Grid}). Check the position, or use a forecast that covers it.");
        }

        Position afloat = Landing.Afloat(passage.Coast, ChartPoint.Of(position, 0))?.Position ?? throw new InputException(Codes.OnLand,
            $"the {end}, {position}, is on land, over a mile from any water on the coast in use ({passage.Coast.Name}). "
            + "Give a position at sea, latitude first, with south and west negative.");
        if (passage.Charts.ShowsSeabed)
            afloat = DeepEnough(passage, end, position);
        return wind.At(afloat, passage.Departure) is not null ? afloat : throw new InputException(Codes.ForecastArea,
            $"{wind.Name} has no wind at the {end}, {afloat}. "
            + (passage.Forecast.Climate is null ? "" : "Polar water that has no wind roses is taken for ice. ")
            + "Move it out to sea, or use a forecast that covers it.");
    }

    public static void CheckMark(PassageProblem passage, int mark)
    {
        (IReadOnlyList<Waymark> marks, FlowField wind) = (passage.Via, passage.Forecast.Wind);
        (Waymark via, string words) = (marks[mark], passage.MarkWords(mark));
        foreach (Position place in (Position[])[passage.MarkPlace(mark), via.OtherEnd ?? via.At])
        {
            if (Math.Abs(place.LatDeg) > PassageProblem.MaxLatDeg || !wind.Grid.Contains(place))
            {
                throw new InputException(Codes.ForecastArea, $"the {words}, {place}, is outside {wind.Name} "
                    + $"({wind.Grid}) or too near a pole. Check the position, or use a forecast that covers it.");
            }
        }

        static bool Same(Position a, Position b) => a.DistanceTo(b).NauticalMiles < SamePlaceNm;
        if (via.OtherEnd is { } end && Same(via.At, end))
            throw new InputException(Codes.Mark, $"both ends of the {words} are at {end}. Move one, or give it as a mark.");
        string? twin = mark > 0 && Same(via.At, marks[mark - 1].At) && via.OtherEnd == marks[mark - 1].OtherEnd
            ? passage.MarkWords(mark - 1)
            : via.OtherEnd is not null ? null
            : mark == 0 && Same(via.At, passage.From) ? "start"
            : mark == marks.Count - 1 && Same(via.At, passage.To) ? "finish" : null;
        if (twin is not null)
            throw new InputException(Codes.Mark, $"the {words}, {via.At}, is in the same place as the {twin}. Move it, or leave it out.");
    }

    public static void RefuseEndsInZones(PassageProblem passage)
    {
        if (passage.Zones is not { } zones)
            return;
        if (!passage.Berthed.Start)
            RefuseInZone(passage, zones, "start", passage.Start);
        if (!passage.Berthed.Finish)
            RefuseInZone(passage, zones, "finish", passage.Finish);
        for (int mark = 0; mark < passage.Via.Count; mark++)
        {
            if (passage.Via[mark].IsPoint)
                RefuseInZone(passage, zones, passage.MarkWords(mark), passage.MarkPlace(mark));
        }
    }

    private static Position DeepEnough(PassageProblem passage, string end, Position position) =>
        Landing.Afloat(passage.Ground, ChartPoint.Of(position, 0), [passage.From, passage.To, .. passage.Via.Select(mark => mark.At)])
            ?.Position ?? throw new InputException(Codes.TooShallow,
            $"the {end}, {position}, has less than the {Words.Number(passage.NeededM)} m of water that the boat needs"
            + $"{(passage.UsesTide ? " at any tide that is known there" : "")}, and the charts show no open water as deep within a mile. "
            + $"Move it out to sea, or give a finer `chart`{(passage.UsesTide ? "" : ", `useTide`")} or less `underKeelM`.");

    private static void RefuseInZone(PassageProblem passage, Coast zones, string words, Position place)
    {
        if (Landing.Touches(zones, place) && passage.Avoid.FirstOrDefault(zone => Landing.Touches(Zone.Tile([zone]), place)) is { } holder)
        {
            throw new InputException(Codes.InZone,
                $"the {words}, {place}, is in or on {holder.Name}, which is to be avoided. Move it, or leave that zone out.");
        }
    }
}
