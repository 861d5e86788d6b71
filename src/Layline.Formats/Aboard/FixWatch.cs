using Layline.Formats.Logs;
using Layline.Geometry;

namespace Layline.Formats.Aboard;

/// <summary>
/// Listens to a stream's lines for a true fix. An old RMC or GLL has no mode, so it is believed only once the other sentences of its second
/// have had their turn to say that the position is estimated, entered by hand or simulated.
/// </summary>
internal sealed class FixWatch
{
    private string? _likelyType;
    private TimeSpan? _falseAt;

    /// <summary>A fix that does not say how it was found, and that nothing has spoken against so far.</summary>
    public NmeaFix? Likely { get; private set; }

    /// <summary>What the last position that was passed over was, unless all were void.</summary>
    public string? Fault { get; private set; }

    /// <summary>The boat's position, if this line settles it.</summary>
    public Position? Hear(string line)
    {
        if (NmeaSentence.Parse(line, out _) is not { } sentence)
            return null;
        if (NmeaFix.Of(sentence, out string? fault) is not { } fix)
        {
            if (fault is not (null or NmeaFix.Void))
                (Fault, _falseAt) = (fault, NmeaFix.TimeOf(sentence));
            Likely = IsDenied(Likely) ? null : Likely;
            return null;
        }

        if (NmeaFix.SaysHow(sentence))
            return fix.Position;
        if (Likely is { } earlier && sentence.Type == _likelyType)
            return earlier.Position;
        if (Likely is null && !IsDenied(fix))
            (Likely, _likelyType) = (fix, sentence.Type);
        return null;
    }

    private bool IsDenied(NmeaFix? fix) => NmeaFix.IsSameSecond(fix?.TimeOfDay, _falseAt);
}
