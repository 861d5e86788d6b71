using System.Security.Cryptography;
using Layline.Formats;
using Layline.Formats.Requests;
using Layline.Web.Views;

namespace Layline.Web;

/// <summary>Dockings, and the few that a server keeps in hand so that a boat can plan each again as it goes.</summary>
internal sealed class DockOperations
{
    public const int MostKept = 16;

    private static readonly SwitchSetting Keep = new("keep", "Keep the plan, and answer with a planId for /api/redock.");
    private static readonly TextSetting PlanId = new("planId", "ID", "What /api/dock?keep=true answered with.");

    /// <summary>The one that was used longest ago is first.</summary>
    private readonly List<(string Id, DockJob Job, DockResult InHand)> _kept = [];

    // A re-plan takes milliseconds, and a moving boat cannot wait behind a sweep.
    public Operation[] All =>
    [
        new("dock", "Plan the thrust and steering that bring a motorboat to rest in a berth.", null,
            [.. DockSettings.All, Keep, LayoutView.Asked, .. ScenarioSettings.All], Plans: true, Dock)
        { Formats = DockFile.Kinds },
        new("redock", "Plan the rest of a docking from where the boat now is. The answer becomes the plan in hand.", null, [PlanId],
            Plans: false, Redock),
    ];

    private Answer Dock(Call call)
    {
        if (call.Query[Keep] && call.AsksForFile)
            throw new InputException(Codes.Usage, $"{Keep} answers with JSON, and not a file. Leave out `{Call.Format}`.");
        var job = new DockJob(call.Body, call.Query, call.Job);
        Outcome<DockReport> outcome = call.Plan(job);
        return call.Query[Keep] ? Kept(RandomNumberGenerator.GetHexString(16, lowercase: true), job, outcome, call)
            : call.AnswerWith(outcome);
    }

    private Answer Redock(Call call)
    {
        string id = call.Query.Text(PlanId)
            ?? throw new InputException(Codes.Usage, $"{PlanId} is needed. Plan with /api/dock?keep=true first, and give its planId.");
        (string? Id, DockJob Job, DockResult InHand) docking;
        lock (_kept)
            docking = _kept.Find(one => one.Id == id);
        return docking.Id is not null ? Kept(id, docking.Job, docking.Job.Replan(docking.InHand, call.Body, call.Job), call)
            : throw new InputException(Codes.Usage, $"{PlanId} names no plan in hand. A server keeps the {MostKept} that were last used, "
                + "until it stops. Plan afresh with /api/dock?keep=true.");
    }

    private Answer Kept(string id, DockJob job, Outcome<DockReport> outcome, Call call)
    {
        if (outcome.HasPlan)
        {
            lock (_kept)
            {
                _kept.RemoveAll(one => one.Id == id);
                _kept.Add((id, job, outcome.Plan.Result));
                if (_kept.Count > MostKept)
                    _kept.RemoveAt(0);
            }
        }

        return call.AnswerWith(outcome, (json, _) => json.WriteString(PlanId.Key, id));
    }
}
