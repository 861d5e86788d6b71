namespace Layline.Passage;

/// <summary>When a boat counts as being on one tack or the other. Otherwise it keeps the tack that it had.</summary>
internal static class TackRule
{
    /// <summary>The sine of 5°: the wind must be that far to one side, so that a wobble dead astern is not a string of gybes.</summary>
    public const double SideSine = 0.0872;

    /// <summary>The boat must be making way, so that light airs boxing the compass round a becalmed boat cost nothing.</summary>
    public const double SteerageKn = 0.05;
}
