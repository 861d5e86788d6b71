using Layline.Passage.Sweeps;
using Orleans.Concurrency;

namespace Layline.Cluster;

/// <summary>The door to this process's <see cref="Workshop"/>.</summary>
[Reentrant]
internal sealed class WorkerGrain(Workshop workshop, InputStore store, ILocalSiloDetails silo) : Grain, IWorkerGrain
{
    /// <summary>Orleans would move a dead worker's grain to a live one, which would then be given two workers' share.</summary>
    public override Task OnActivateAsync(CancellationToken cancellationToken) =>
        this.GetPrimaryKeyString() == silo.SiloAddress.ToParsableString() ? Task.CompletedTask
            : throw new InvalidOperationException("That worker has gone.");

    public Task<Welcome> Enlist(Study study) => Task.FromResult(workshop.Enlist(study));

    public Task<long> Store(StudyInput input, long offset, byte[] chunk) => Task.Run(() => store.Add(input, offset, chunk));

    public Task<byte[]?> Plan(string studyHash, DateTimeOffset departure, int boat, int forecast) =>
        workshop.Plan(studyHash, new SweepCell(departure, boat, forecast));
}
