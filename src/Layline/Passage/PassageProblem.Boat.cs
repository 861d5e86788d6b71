using Layline.Vessels;

namespace Layline.Passage;

// How the boat is sailed, and what it must keep out of.
public sealed partial record PassageProblem
{
    internal const double MaxLimit = 200, MaxPolarPercent = 200, MaxWaveLossPercent = 90;

    /// <summary>The engine, if it may be used. A motor vessel's gives only its fuel figures.</summary>
    public Engine? Engine { get; init; }

    /// <summary>The share of the polar's speed that the boat makes: 100 by default, from 10 to 200.</summary>
    public double PolarPercent { get; init => field = CheckRange("--polar-percent", value, 10, MaxPolarPercent); } = 100;

    /// <summary>What takes the place of <see cref="PolarPercent"/> at night, if anything.</summary>
    public double? NightPolarPercent
    {
        get;
        init => field = value is { } percent ? CheckRange("--night-percent", percent, 10, MaxPolarPercent) : null;
    }

    /// <summary>The share of its speed that the boat loses in a head sea of 2 m: none by default, and at most 90.</summary>
    public double WaveLossPercent
    {
        get;
        init => field = CheckRange("--wave-loss", value, 0, MaxWaveLossPercent) > 0 ? Needing("--wave-loss", Needs.WaveHeight, value) : 0;
    }

    /// <summary>The time that a change between the <see cref="Polar.OfSails">polar's sails</see> loses: none by default.</summary>
    public TimeSpan SailChangeCost { get; init => field = CheckCost("sail-change", value); }

    /// <summary>The boat's natural period of roll, 3 to 60 s. With it, each leg has an estimate of its roll.</summary>
    public double? RollPeriodS
    {
        get => Roll?.PeriodS;
        init => Roll = value is { } seconds
            ? new RollEstimate(Needing("--roll-period", Needs.WaveHeight, CheckRange("--roll-period", seconds, 3, 60)))
            : null;
    }

    internal RollEstimate? Roll { get; private init; }

    /// <summary>The limits that are set. An infinite one is measured by replay, and ignored by the search.</summary>
    internal (Limit Limit, double Most)[] Limits { get; init; } = [];

    /// <summary>A copy whose route keeps within a limit everywhere, the start and any waits included.</summary>
    /// <exception cref="InputException">The value is out of range, or the forecast lacks what is limited.</exception>
    public PassageProblem WithLimit(Limit limit, double most)
    {
        if (!Enum.IsDefined(limit))
            throw new ArgumentOutOfRangeException(nameof(limit));
        string option = LimitWords.Of(limit).Option;
        if (limit == Limit.RollDeg && Roll is null)
            throw new InputException(Codes.Setting, $"{option} needs --roll-period. Give the seconds that one roll takes, there and back.");
        most = Needing(option, LimitWords.Of(limit).Needs, CheckRange(option, most, 0.1, MaxLimit));
        return this with { Limits = [.. Limits.Where(other => other.Limit != limit), (limit, most)] };
    }

    /// <summary>A limit's value, or infinity.</summary>
    internal double Most(Limit limit) =>
        Array.FindIndex(Limits, set => set.Limit == limit) is >= 0 and var at ? Limits[at].Most : double.PositiveInfinity;

    /// <summary>Checks the settings against the forecast again, for a copy that has another.</summary>
    internal void CheckFields()
    {
        foreach ((Limit limit, double most) in Limits)
            Needing(LimitWords.Of(limit).Option, LimitWords.Of(limit).Needs, most);
        if (WaveLossPercent > 0 || Roll is not null)
            Needing(Roll is null ? "--wave-loss" : "--roll-period", Needs.WaveHeight, 0);
    }

    private static double CheckRange(string option, double value, double least, double most) => value >= least && value <= most
        ? value
        : throw new InputException(Codes.Setting, $"{option} {Words.Number(value)} is out of range. Give {Words.Number(least)} to {most}.");

    private double Needing(string option, Needs needs, double value)
    {
        (string? lacking, string? fault) = needs switch
        {
            _ when needs.HasFlag(Needs.Gusts) && Forecast.Gust is null => ("gusts", Forecast.GustFault),
            _ when needs.HasFlag(Needs.WaveHeight) && Forecast.WaveHeight is null => ("wave heights", Forecast.WavesFault),
            _ when needs.HasFlag(Needs.Current) && Forecast.Current is null => ("current", null),
            _ => default((string?, string?)),
        };
        return lacking is null ? value : throw new InputException(Codes.ForecastLacks, $"{option} needs {lacking}, and the forecast "
            + (fault is null ? $"has none. Add a file with {lacking}, or leave out {option}." : $"has none that can be read: {fault}"));
    }
}
