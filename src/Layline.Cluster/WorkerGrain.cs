using Layline.Passage.Sweeps;
using Orleans.Concurrency;

namespace Layline.Cluster;

/// <summary>Passes a dispatcher's calls to this process's <see cref="PlanPool"/>.</summary>
[Reentrant]
internal sealed class WorkerGrain(PlanPool pool, InputStore store, ILocalSiloDetails silo) : Grain, IWorkerGrain
{
    /// <summary>Orleans would move a dead worker's grain to a live one, which would then be given two workers' share.</summary>
    public override Task OnActivateAsync(CancellationToken cancellationToken) =>
        this.GetPrimaryKeyString() == silo.SiloAddress.ToParsableString() ? Task.CompletedTask
            : throw new InvalidOperationException("That worker has gone.");

    public Task<Welcome> Enlist(Study study) => Task.FromResult(pool.Enlist(study));

    public Task<long> Store(StudyInput input, long offset, byte[] chunk) => Task.Run(() => store.Add(input, offset, chunk));

    public Task<byte[]?> Plan(string studyHash, DateTimeOffset departure, int boat, int forecast) =>
        pool.Plan(studyHash, new SweepCell(departure, boat, forecast));
}
