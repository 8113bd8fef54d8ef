using Preford.Service.Storage;

namespace Preford.Service.Learning;

/// <summary>Deletes expired rows, in transactions small enough not to delay feedback.</summary>
internal sealed class Expiry(Database database, ModelLog log, ServiceOptions options, ILogger logger)
    : BackgroundTask(TimeSpan.FromSeconds(10), logger)
{
    private const int RowsAtOnce = 2_000;

    public override async Task RunOnceAsync(CancellationToken stop)
    {
        var models = await database.ReadAsync(session => session.ListModelsAsync());
        log.KeepOnly(models.Select(model => model.Name));
        if (!database.IsLeader)
        {
            return;
        }

        long now = options.Clock.Now(), tooOld = now - Microseconds.Of(options.KeepImpressions), tooMany = 0;
        await TryAsync(async () =>
            tooMany = await database.ReadAsync(session => session.TimeOfLatestAsync(options.MaxImpressions, tooOld)));
        foreach ((_, long id, long version, _) in models)
        {
            await TryAsync(() =>
                RepeatAsync(session => session.ExpireImpressionsAsync(id, Math.Max(tooOld, tooMany), RowsAtOnce), stop));
            await TryAsync(() => ExpireVersionsAsync(id, version, now, stop));
        }

        foreach (long id in await database.ReadAsync(session => session.DeletedModelsAsync(since: tooOld)))
        {
            await SweepAsync(id, stop);
        }
    }

    private async Task ExpireVersionsAsync(long model, long version, long now, CancellationToken stop)
    {
        long before = now - Microseconds.Of(options.KeepVersions);
        long oldest = await database.WriteAsync(async session =>
        {
            // The limit on impressions is checked against the traffic counts, so those are kept longer.
            await session.ExpireTrafficAsync(
                model, Math.Min(before, now - Microseconds.Of(options.KeepImpressions)) - TrafficTable.Width);
            await session.ExpireSnapshotsAsync(model, before, version - options.MaxImpressions);
            long kept = await session.OldestVersionAsync(model);
            await session.ExpireForgottenAsync(model, kept, now - Microseconds.Of(options.KeepImpressions));
            await session.DeleteHistoryAsync(model, HistorySample.Surplus(await session.ReadHistoryAsync(model), kept));
            return kept;
        });
        await RepeatAsync(session => session.ExpireLogAsync(model, oldest, RowsAtOnce), stop);
    }

    /// <summary>
    /// Deletes a deleted model's rows. Snapshots and traffic go last, since an interrupted sweep is found again by them.
    /// </summary>
    private async Task SweepAsync(long model, CancellationToken stop)
    {
        await RepeatAsync(session => session.ExpireImpressionsAsync(model, long.MaxValue, RowsAtOnce), stop);
        await RepeatAsync(session => session.ExpireLogAsync(model, long.MaxValue, RowsAtOnce), stop);
        if (!stop.IsCancellationRequested)
        {
            await database.WriteAsync(async session =>
            {
                await session.DeleteSnapshotsAsync(model);
                await session.ExpireTrafficAsync(model, long.MaxValue);
                await session.ExpireImpressionsAsync(model, long.MaxValue, int.MaxValue);
            });
        }
    }

    private async Task RepeatAsync(Func<Session, Task<int>> delete, CancellationToken stop)
    {
        while (!stop.IsCancellationRequested && await database.WriteAsync(delete) >= RowsAtOnce)
        {
        }
    }
}
