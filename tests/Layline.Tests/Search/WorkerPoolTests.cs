using Layline.Search;

namespace Layline.Tests.Search;

public sealed class WorkerPoolTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(4)]
    public void Every_item_is_done_once_and_no_workspace_is_shared(int size)
    {
        using var pool = new WorkerPool(size, TestContext.Current.CancellationToken);
        int[] busy = new int[size];
        for (int items = 0; items < 100; items++)
        {
            int[] done = new int[items];
            pool.Run(items, (item, worker) =>
            {
                Assert.Equal(1, Interlocked.Increment(ref busy[worker]));
                Interlocked.Increment(ref done[item]);
                Interlocked.Decrement(ref busy[worker]);
            });
            Assert.All(done, times => Assert.Equal(1, times));
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void An_item_may_run_a_round_of_its_own(int size)
    {
        using var pool = new WorkerPool(size, TestContext.Current.CancellationToken);
        int[] busy = new int[size];
        for (int items = 1; items < 40; items++)
        {
            int[] done = new int[5 * items];
            pool.Run(items, (item, outer) => pool.Run(5, (part, worker) =>
            {
                Assert.Equal(1, Interlocked.Increment(ref busy[worker]));
                Interlocked.Increment(ref done[(5 * item) + part]);
                Interlocked.Decrement(ref busy[worker]);
            }, outer));
            Assert.All(done, times => Assert.Equal(1, times));
        }
    }

    [Fact]
    public void A_failure_reaches_the_caller_and_the_pool_carries_on()
    {
        using var pool = new WorkerPool(3, TestContext.Current.CancellationToken);
        Assert.Throws<ArgumentOutOfRangeException>(() => pool.Run(50, (item, _) => ArgumentOutOfRangeException.ThrowIfEqual(item, 31)));
        int sum = 0;
        pool.Run(5, (item, _) => Interlocked.Add(ref sum, item));
        Assert.Equal(10, sum);
    }
}
