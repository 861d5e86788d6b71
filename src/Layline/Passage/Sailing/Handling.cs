using Layline.Geometry;
using Layline.Numerics;
using Layline.Sea;
using Layline.Vessels;

namespace Layline.Passage.Sailing;

/// <summary>A passage's percentages, waves, engine and limits as the fast path sees them.</summary>
internal sealed unsafe class Handling
{
    /// <summary>The days for which the sun's path is tabulated. The last is held.</summary>
    public const int SunDays = 400;

    private readonly PinnedFloats? _sun;

    private Handling(PassageProblem passage)
    {
        float Per(Limit limit) => passage.SearchIgnoresLimits ? 0 : (float)(1 / passage.Most(limit));
        FlowSampler? Sampler(FlowField? field) => field is null ? null : new(field, passage.Departure);
        (PerWind, PerUpwind, PerDownwind, PerGust) = (Per(Limit.WindKn), Per(Limit.UpwindKn), Per(Limit.DownwindKn), Per(Limit.GustKn));
        (PerWave, PerOpposed, PerRoll) = (Per(Limit.WaveHeightM), Per(Limit.WindAgainstCurrentKn), Per(Limit.RollDeg));
        IsLimited = passage.Limits.Length > 0 && !passage.SearchIgnoresLimits;
        Roll = PerRoll > 0 ? passage.Roll : null;
        (Day, Night) = ((float)(passage.PolarPercent / 100), (float)((passage.NightPolarPercent ?? passage.PolarPercent) / 100));
        Drag = (float)WaveLoss.Drag(passage.WaveLossPercent);
        Engine = passage.Polar.Hull.IsUnderPower || passage.SearchIgnoresEngine ? null : passage.Engine;
        MeetsWaves = Drag > 0 || Roll is not null;
        Gust = PerGust > 0 ? Sampler(passage.Forecast.Gust) : null;
        Waves = MeetsWaves || PerWave > 0 ? Sampler(passage.Forecast.Waves) : null;
        WaveDirection = MeetsWaves ? Sampler(passage.Forecast.WaveDirection) : null;
        if (Day != Night)
            _sun = SunTable(passage.Departure);
    }

    /// <summary>The reciprocal of a limit, or zero if it is not set.</summary>
    public float PerWind { get; }

    public float PerUpwind { get; }

    public float PerDownwind { get; }

    public float PerGust { get; }

    public float PerWave { get; }

    public float PerOpposed { get; }

    public float PerRoll { get; }

    public bool IsLimited { get; }

    /// <summary>The share of the polar's speed by day.</summary>
    public float Day { get; }

    public float Night { get; }

    /// <summary>See <see cref="WaveLoss.Drag"/>.</summary>
    public float Drag { get; }

    public bool IsSlowed => Drag > 0 || Day != 1 || Night != 1;

    /// <summary>Whether the waves' angle matters.</summary>
    public bool MeetsWaves { get; }

    public Engine? Engine { get; }

    public RollEstimate? Roll { get; }

    public FlowSampler? Gust { get; }

    public FlowSampler? Waves { get; }

    public FlowSampler? WaveDirection { get; }

    /// <summary>For each day from the departure: the latitude and longitude under the sun, and their changes in that day.</summary>
    public float* SunPath => _sun!.Start;

    /// <summary>Null if the passage has none of these, so that the kernel skips them all.</summary>
    public static Handling? Of(PassageProblem passage) =>
        new Handling(passage) is var handling && (handling.IsLimited || handling.IsSlowed || handling.Engine is not null) ? handling : null;

    /// <summary>A bound on the speed through the water.</summary>
    public double TopSpeedKn(double polarKn) => Math.Max(polarKn * Math.Max(Day, Night), Engine?.SpeedKn ?? 0);

    private static PinnedFloats SunTable(DateTimeOffset departure)
    {
        var table = new PinnedFloats(4 * SunDays);
        for (int day = 0; day < SunDays; day++)
        {
            (double lat, double lon) = Sun.Overhead(departure, 24 * day);
            (double nextLat, double nextLon) = Sun.Overhead(departure, 24 * (day + 1));
            float* row = table.Start + (4 * day);
            (row[0], row[1]) = ((float)lat, (float)lon);
            (row[2], row[3]) = ((float)(nextLat - lat), (float)(Earth.Signed(nextLon - lon) - 360));
        }

        return table;
    }
}
