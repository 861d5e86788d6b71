namespace Layline.Docking.Planning;

/// <summary>
/// The work that one plan's searches may do between them, in the units of <see cref="Dynamics.Work"/>. It is looked at only between
/// heats, so the answer depends on neither the clock nor the threads.
/// </summary>
internal sealed class SearchBudget
{
    // A few seconds of one core.
    private long _left = 2_500_000;

    public bool IsSpent => _left < 0;

    public void Spend(long work) => Interlocked.Add(ref _left, -work);
}
