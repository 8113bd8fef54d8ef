using Microsoft.Extensions.Logging.Abstractions;
using Preford.Service;

namespace Preford.Tests.Service;

public sealed class BackgroundTaskTests
{
    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public async Task A_stop_that_is_out_of_time_waits_for_the_round_under_way_and_starts_no_other()
    {
        using var task = new Rounds();
        await task.StartAsync(Cancellation);
        task.Start();
        await task.Started.Task.WaitAsync(Cancellation);

        Task stopping = task.StopAsync(new(canceled: true));
        bool hasWaited = !stopping.IsCompleted;
        task.MayEnd.SetResult();
        await stopping;

        Assert.True(hasWaited);
        Assert.Equal(1, task.Count);
    }

    [Fact]
    public async Task A_stop_between_rounds_starts_no_other()
    {
        using var task = new Rounds();
        task.MayEnd.SetResult();
        await task.StartAsync(Cancellation);
        task.Start();
        await task.Started.Task.WaitAsync(Cancellation);
        await Task.Delay(50, Cancellation);

        await task.StopAsync(Cancellation);

        Assert.Equal(1, task.Count);
    }

    private sealed class Rounds() : BackgroundTask(TimeSpan.FromHours(1), NullLogger.Instance)
    {
        public TaskCompletionSource Started { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

        public TaskCompletionSource MayEnd { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

        public int Count { get; private set; }

        public void Start() => Wake();

        public override Task RunOnceAsync(CancellationToken stop)
        {
            Count++;
            Started.TrySetResult();
            return MayEnd.Task;
        }
    }
}
