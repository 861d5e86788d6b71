namespace Layline.Formats;

/// <summary>Moves parts of a picture together, in a loop, by SMIL. A viewer that does not animate shows the first frame.</summary>
/// <param name="steps">The steps of what is shown. Each has a frame, unless there are very many.</param>
/// <param name="playS">How long they take to play. The last frame is then held for a moment.</param>
internal sealed class SvgAnimation(int steps, double playS)
{
    private const int MostFrames = 300;
    private const double HoldS = 1.5;

    private readonly int[] _frames = [.. Enumerable.Range(0, Math.Min(steps, MostFrames) + 1)
        .Select(frame => frame * steps / Math.Min(steps, MostFrames))];

    /// <summary>Some content under a transform, such as <c>rotate</c>, whose arguments are given for each step and for the end.</summary>
    public string Move(string transform, Func<int, string> arguments, string content)
    {
        IEnumerable<string> times = _frames.Select(step => Words.Number(playS * step / steps / (playS + HoldS), "0.####"));
        return $"<g transform=\"{transform}({arguments(0)})\"><animateTransform attributeName=\"transform\" type=\"{transform}\" "
            + $"dur=\"{Svg.Number(playS + HoldS)}s\" repeatCount=\"indefinite\" keyTimes=\"{string.Join(';', times)};1\" "
            + $"values=\"{string.Join(';', _frames.Append(steps).Select(arguments))}\"/>\n{content}</g>\n";
    }
}
