using System.Text;
using System.Text.Json;
using Layline.Formats;
using Layline.Formats.Requests;

namespace Layline.Cli;

/// <summary>
/// How every command answers: warnings as they arise, then one result or one failure, as text or as JSON. All that the tool writes comes
/// through here, so here is where control characters are kept from the terminal.
/// </summary>
internal sealed class Reply(Terminal terminal, bool asJson)
{
    private readonly List<Notice> _warnings = [];

    public IReadOnlyList<Notice> Warnings => _warnings;

    public Terminal Terminal => terminal;

    public bool IsJson => asJson;

    /// <summary>The settings of the command that is running.</summary>
    public Setting[] Settings { get; set; } = [];

    /// <summary>A message with flags for the settings that it names.</summary>
    public string Spell(string message) => SettingTable.WithFlags(message, Settings);

    public Notice Spell(Notice notice) => notice with { Message = Spell(notice.Message) };

    public void Warn(Notice warning)
    {
        _warnings.Add(warning = Spell(warning));
        Tell($"warning[{warning.Code}]: {warning.Message}");
    }

    /// <summary>Gives each of some warnings once, however many files have it.</summary>
    public void WarnOnce(IEnumerable<Notice> warnings)
    {
        foreach (Notice warning in warnings.Where(warning => !_warnings.Contains(Spell(warning))))
            Warn(warning);
    }

    /// <summary>Puts warnings in the result that have been told already.</summary>
    public void Keep(IEnumerable<Notice> warnings) => _warnings.AddRange(warnings.Select(Spell));

    public ExitStatus Succeed(Func<string> text, Action<Utf8JsonWriter> fields) =>
        asJson ? Print(JsonResult.Of("ok", _warnings, fields)) : Print(text());

    public ExitStatus Fail(ExitStatus status, Notice reason, string? setting = null)
    {
        (setting, reason) = (setting ?? SettingNames.Leading(reason.Message), Spell(reason));
        Tell($"error[{reason.Code}]: {reason.Message}");
        if (asJson)
            Print(JsonResult.Failure(status == ExitStatus.NoPlan ? "no-plan" : "error", _warnings, reason, setting));
        return status;
    }

    /// <summary>Lines on standard output. A name among them goes through <see cref="PlainText.Line"/> first, or it could add one.</summary>
    public ExitStatus Print(string text) => Print(Encoding.UTF8.GetBytes(PlainText.Lines(text)));

    /// <summary>One line on standard error, whatever it holds. If that fails there is nowhere to say so.</summary>
    public void Tell(string line) => Send(terminal.Error, Encoding.UTF8.GetBytes(PlainText.Line(line) + "\n"));

    /// <summary>Text that has line breaks of its own, such as a stack trace.</summary>
    public void TellLines(string text) => Array.ForEach(text.Replace("\r\n", "\n", StringComparison.Ordinal).Split('\n'), Tell);

    /// <summary>Writes over the last line of standard error, if that is a terminal.</summary>
    public void Overwrite(string line, bool staysAtStart = false)
    {
        if (terminal.IsWatched())
            Send(terminal.Error, Encoding.UTF8.GetBytes($"\r{PlainText.Line(line)}{(staysAtStart ? "\r" : "")}"));
    }

    private ExitStatus Print(byte[] bytes)
    {
        if (Send(terminal.Output, bytes) is not { } fault)
            return ExitStatus.Done;
        Tell($"error[{Codes.Output}]: cannot write to standard output: {fault}. Send it somewhere else.");
        return ExitStatus.BadInput;
    }

    private static string? Send(Stream stream, byte[] bytes)
    {
        try
        {
            stream.Write(bytes);
            stream.Flush();
            return null;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return error.Message.TrimEnd('.');
        }
    }
}
