using Layline.Geometry;
using Layline.Sea;

namespace Layline.Passage.Replay;

/// <summary>What replay notes on one leg, from the moment that it begins.</summary>
internal sealed class LegLog(PassageProblem passage, Moment start, double startNm, Manoeuvre manoeuvre, string? sail)
{
    private double _maxTwsKn, _maxWaveM, _maxGustKn, _maxRollDeg, _engineHours, _upwindHours;

    public static Waypoint WaypointAt(PassageProblem passage, Moment moment) => new()
    {
        Position = moment.Position,
        Time = passage.Departure.AddHours(moment.Hours),
        Wind = new Flow(moment.Wind.X, moment.Wind.Y),
        Current = new Flow(moment.Current.X, moment.Current.Y),
    };

    public void Note(in Moment now)
    {
        _maxTwsKn = Math.Max(_maxTwsKn, now.Wind.Length);
        _maxWaveM = Math.Max(_maxWaveM, now.Measure(passage, Limit.WaveHeightM));
        if (HasGusts)
            _maxGustKn = Math.Max(_maxGustKn, now.Measure(passage, Limit.GustKn));
        _maxRollDeg = Math.Max(_maxRollDeg, now.Measure(passage, Limit.RollDeg));
    }

    /// <summary>Counts the time from one moment to the next.</summary>
    public void Count(in Moment before, in Moment now)
    {
        double half = (now.Hours - before.Hours) / 2;
        _engineHours += half * (before.EngineShare + now.EngineShare);
        _upwindHours += (before.IsUpwind ? half : 0) + (now.IsUpwind ? half : 0);
    }

    /// <summary>The waypoint at which the leg began. A leg with no length is a wait.</summary>
    public Waypoint Close(double alongNm, double hours, double side, bool beyondForecast)
    {
        Waypoint waypoint = WaypointAt(passage, start);
        TimeSpan duration = passage.Departure.AddHours(hours) - waypoint.Time;
        TimeSpan Part(double part) => part > (hours - start.Hours) * (1 - 1e-9) ? duration : TimeSpan.FromHours(part);
        bool motors = _engineHours > (hours - start.Hours) / 2;
        return waypoint with
        {
            Manoeuvre = manoeuvre,
            Leg = new Leg
            {
                Distance = Distance.FromNauticalMiles(alongNm - startNm),
                Duration = duration,
                CourseDeg = CompassDeg(start.Course),
                HeadingDeg = CompassDeg(start.Heading),
                BoatSpeedKn = start.Water.Length,
                TwaDeg = start.TwaDeg,
                Tack = motors || side == 0 ? Tack.None : side > 0 ? Tack.Port : Tack.Starboard,
                MaxTwsKn = _maxTwsKn,
                MaxWaveHeightM = passage.Forecast.Waves is null ? null : _maxWaveM,
                MaxGustKn = HasGusts ? _maxGustKn : null,
                RmsRollDeg = passage.Roll is null ? null : _maxRollDeg,
                EngineTime = Part(_engineHours),
                FuelLitres = passage.Engine?.LitresPerHour * _engineHours,
                UpwindTime = Part(_upwindHours),
                Sail = motors ? null : sail,
                BeyondForecast = beyondForecast,
            },
        };
    }

    private bool HasGusts => double.IsFinite(passage.Most(Limit.GustKn));

    private static double CompassDeg(Vector direction) => new Flow(direction.X, direction.Y).TowardsDeg;
}
