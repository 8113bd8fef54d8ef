using System.Threading.Channels;
using Preford.Service.Storage;
using Preford.Service.Telemetry;

namespace Preford.Service;

/// <summary>Work that is repeated for as long as the service runs. A failure is logged, and does not end it.</summary>
internal abstract class BackgroundTask(TimeSpan period, ILogger logger) : BackgroundService
{
    private static readonly TimeSpan LastRoundTime = TimeSpan.FromSeconds(2);

    private readonly Channel<bool> _wakeUps = Channel.CreateBounded<bool>(1);

    public abstract Task RunOnceAsync(CancellationToken stop);

    /// <summary>Slow requests may use up the time to stop, but a round should still end before the database closes.</summary>
    public override async Task StopAsync(CancellationToken cancellationToken)
    {
        await base.StopAsync(cancellationToken);
        await (ExecuteTask ?? Task.CompletedTask).WaitAsync(LastRoundTime, CancellationToken.None)
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    protected sealed override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        while (await SleepAsync(stoppingToken))
        {
            await TryAsync(() => RunOnceAsync(stoppingToken));
        }
    }

    /// <summary>Starts the next round early. Several calls before it starts count as one.</summary>
    protected void Wake() => _wakeUps.Writer.TryWrite(true);

    /// <summary>Runs one part of a round and logs its failure, so that the other parts still run.</summary>
    /// <returns>False if it failed for any reason but an unavailable database.</returns>
    protected async Task<bool> TryAsync(Func<Task> work)
    {
        try
        {
            await work();
        }
        catch (DatabaseUnavailableException)
        {
            // The database has logged it, and the next round tries again.
        }
        catch (Exception failure)
        {
            logger.TaskFailed(failure, GetType().Name);
            return false;
        }

        return true;
    }

    /// <returns>False if the service is stopping.</returns>
    private async Task<bool> SleepAsync(CancellationToken stop)
    {
        using var timeout = CancellationTokenSource.CreateLinkedTokenSource(stop);
        timeout.CancelAfter(period);
        Task woken = _wakeUps.Reader.ReadAsync(timeout.Token).AsTask();
        await woken.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return !stop.IsCancellationRequested;
    }
}
