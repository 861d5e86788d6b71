namespace Layline.Passage;

/// <summary>Something that a route can be told to keep at or under a value. Wind is the true wind over the water.</summary>
public enum Limit
{
    /// <summary>The wind.</summary>
    WindKn,

    /// <summary>The wind, while under way with it forward of the beam.</summary>
    UpwindKn,

    /// <summary>The wind, while under way with it on or abaft the beam.</summary>
    DownwindKn,

    /// <summary>The forecast's gusts.</summary>
    GustKn,

    /// <summary>The significant wave height.</summary>
    WaveHeightM,

    /// <summary>The wind's component against the current: in full if that is 1 kn or more, and in proportion if it is weaker.</summary>
    WindAgainstCurrentKn,

    /// <summary>The estimate of RMS roll, while under way.</summary>
    RollDeg,
}

/// <summary>What messages call a limit.</summary>
internal sealed record LimitWords(string Option, string Subject, string Unit)
{
    /// <summary>In the order of <see cref="Limit"/>.</summary>
    public static readonly LimitWords[] All =
    [
        new("--max-wind", "the wind", "kn"),
        new("--max-wind-upwind", "the wind forward of the beam", "kn"),
        new("--max-wind-downwind", "the wind abaft the beam", "kn"),
        new("--max-gust", "the gust speed", "kn"),
        new("--max-wave", "the wave height", "m"),
        new("--max-wind-against-current", "the wind against the current", "kn"),
        new("--max-roll", "the RMS roll", "deg"),
    ];

    public static LimitWords Of(Limit limit) => All[(int)limit];
}
