using Layline.Following;
using Layline.Geometry;
using Layline.Passage;

namespace Layline.Cli.Following;

/// <summary>
/// Keeps the terminal calm. The whole status is printed only when the crew has something new to do, and every ten minutes. A warning is
/// told as it arises, and between them one line is kept up to date in place.
/// </summary>
internal sealed class FollowScreen(Reply reply, bool isMagnetic, bool isQuiet)
{
    private const int Width = 79;
    private const double NewCourseDeg = 10;

    private static readonly TimeSpan Every = TimeSpan.FromMinutes(10), Remind = TimeSpan.FromHours(1);

    // A route's warnings have its figures in them, which change with each plan, so those are known by their codes.
    private Dictionary<string, DateTimeOffset?> _told = [];
    private FollowStatus? _shown;
    private bool _isWritten;

    public void Begin(string source)
    {
        if (!isQuiet)
            reply.Print($"Listening to {Formats.PlainText.Line(source)}. This is advice: keep a watch. Press Ctrl-C to stop.\n");
    }

    public void Show(FollowStatus status)
    {
        Warn(status);
        if (isQuiet || status.State is FollowState.Starting or FollowState.Finished)
            return;
        if (_shown is null || Gist(_shown) != Gist(status) || (status.Fix!.Time - _shown.Fix!.Time).Duration() >= Every
            || Math.Abs(Earth.Signed((status.Guidance?.HeadingDeg - _shown.Guidance?.HeadingDeg) ?? 0)) >= NewCourseDeg)
        {
            End();
            reply.Print(FollowText.Whole(_shown = status, isMagnetic));
        }

        reply.Overwrite(FollowText.Brief(status, isMagnetic).PadRight(Width)[..Width], staysAtStart: true);
        _isWritten = true;
    }

    /// <summary>Wipes the line that is kept up to date.</summary>
    public void End()
    {
        if (_isWritten)
            reply.Overwrite(new string(' ', Width), staysAtStart: true);
        _isWritten = false;
    }

    private static (FollowState, int, Tack?) Gist(FollowStatus status) => (status.State, status.Passed, status.Guidance?.Tack);

    private void Warn(FollowStatus status)
    {
        Dictionary<string, DateTimeOffset?> told = [];
        foreach (Notice warning in status.Warnings)
        {
            bool isOfRoute = status.Plan?.Outcome.Warnings.Contains(warning) == true;
            string key = isOfRoute || warning == status.Failure ? warning.Code : warning.Message;
            told[key] = isOfRoute ? status.Fix?.Time : null;
            if (_told.ContainsKey(key))
                continue;
            End();
            reply.Tell($"warning[{warning.Code}]: {reply.Spell(warning.Message)}");
        }

        // One that comes and goes from plan to plan is not told each time.
        foreach ((string key, DateTimeOffset? last) in _told.Where(old => status.Fix?.Time - old.Value < Remind))
            told.TryAdd(key, last);
        _told = told;
    }
}
