using System.Text.Json;
using Layline.Following;
using Layline.Formats;
using Layline.Formats.Following;
using Layline.Formats.Requests;

namespace Layline.Web;

/// <summary>
/// The one boat that a server follows. Its instruments, and where its advice is sent, are named only on the command line: a request gives
/// the passage, and can make the server connect to nothing else.
/// </summary>
internal sealed class FollowDesk(ServerSettings settings, string folder, Func<JobRunner> runner) : IDisposable
{
    private readonly Lock _changing = new();
    private volatile Voyage? _run;

    public static Operation Operation => new("follow",
        "Start following the boat round a passage, in place of any other. It carries on from where that course had got to.",
        PassageSettings.All, FollowSettings.Local, Plans: false, call => call.Following.Start(call));

    /// <summary>The status. The route and the trail are left out if the caller has that route already.</summary>
    public Answer Read(string? knownRoute)
    {
        Voyage? run = _run;
        bool hasEnded = run?.Task.IsCompleted ?? true;
        Notice? failure = hasEnded ? run?.Task.Result : null;
        FollowStatus status = run is null || failure is not null ? new(FollowState.Off) : run.Session.Status;
        string? routeId = status.Plan is null ? null : $"{run!.Id}-{status.Plans.Made}";
        return new Answer(200, JsonResult.Of("ok", status.Warnings.Select(Advice.WithoutCommands), json =>
        {
            FollowJson.WriteFields(json, failure is null ? status : new(FollowState.Failed), run?.Session.IsMagnetic ?? false);
            json.WriteString("instruments", settings.Links.Text(FollowSettings.Instruments));
            json.WriteString("sendNmea", settings.Links.Text(FollowSettings.SendNmea));
            json.WriteString("routeId", routeId);
            if (failure is not null)
            {
                json.WriteStartObject("failure");
                json.WriteNotice(Advice.WithoutCommands(failure));
                json.WriteEndObject();
            }

            if (routeId is not null && routeId == knownRoute)
                return;
            json.WritePropertyName("passage");
            json.WriteRawValue(run?.Passage ?? "null");
            FollowJson.WriteRoute(json, status, Advice.WithoutCommands);
            FollowJson.WriteTrail(json, status);
        }));
    }

    public Answer Stop()
    {
        Dispose();
        return Read(null);
    }

    /// <summary>Stops following, once its state is saved and its links are closed.</summary>
    public void Dispose()
    {
        lock (_changing)
        {
            if (_run is not { } run)
                return;
            run.Stopping.Cancel();
            run.Task.Wait();
            run.Stopping.Dispose();
            _run = null;
        }
    }

    private Answer Start(Call call)
    {
        if (!settings.Links.Has(FollowSettings.Instruments))
            throw new InputException(Codes.Usage, "this server has no instruments to follow. Start it again, and give it --instruments.");

        // A passage that is refused leaves the last one running.
        var session = new FollowSession(
            settings.Links.Over(call.Query).Over(call.Passage.Values), runner, folder, settings.Network?.SignalKToken);
        string passage = Plain(call.Body.Contents!);
        lock (_changing)
        {
            Dispose();
            var stopping = new CancellationTokenSource();
            _run = new Voyage(session, Ending(session.Start(stopping.Token)), stopping, passage, $"{Guid.NewGuid():N}"[..8]);
        }

        return Read(null);
    }

    /// <summary>A passage file as strict JSON, or "null" if it is in an encoding that only its own reader knows.</summary>
    private static string Plain(byte[] body)
    {
        try
        {
            var lenient = new JsonDocumentOptions { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip };
            return System.Text.Json.Nodes.JsonNode.Parse(body, default, lenient)!.ToJsonString();
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException or ArgumentException)
        {
            return "null";
        }
    }

    /// <summary>Why it ended, unless the boat finished or it was stopped.</summary>
    private async Task<Notice?> Ending(Task following)
    {
        try
        {
            await following;
            return null;
        }
        catch (Exception error)
        {
            if (error is not InputException)
                settings.Log?.Invoke(error.ToString());
            return FollowNotices.Of(error);
        }
    }

    private sealed record Voyage(FollowSession Session, Task<Notice?> Task, CancellationTokenSource Stopping, string Passage, string Id);
}
