namespace Layline;

/// <summary>
/// Input that cannot be used. The message names the cause and the remedy, and any setting by its key in a passage file, in backticks.
/// </summary>
public sealed class InputException : Exception
{
    internal InputException(string code, string message, Exception? cause = null)
        : base(message, cause) => Code = code;

    /// <summary>A stable name for programs, such as <c>forecast-area</c>.</summary>
    public string Code { get; }

    /// <summary>The key of the setting that is at fault, such as <c>maxWindKn</c>, if one is.</summary>
    public string? Setting { get => field ?? SettingNames.Leading(Message); internal init; }

    /// <summary>The key of a scenario that is at fault, with which the message begins.</summary>
    internal string? Key { get; init; }
}
