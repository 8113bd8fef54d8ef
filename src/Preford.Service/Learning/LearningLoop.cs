using Preford.Service.Storage;

namespace Preford.Service.Learning;

/// <summary>On the learning replica, applies impressions to their models as they close.</summary>
/// <remarks>It polls, since a NOTIFY with each post of feedback would make PostgreSQL commit the posts one by one.</remarks>
internal sealed class LearningLoop(Database database, ModelLog log, TimeProvider clock, ILogger logger)
    : BackgroundTask(TimeSpan.FromMilliseconds(200), logger)
{
    // A model that fails to learn is skipped for this long, so that it does not hold up the others.
    private static readonly long RetryDelay = Microseconds.Of(TimeSpan.FromSeconds(30));

    private readonly Dictionary<string, long> _retryAt = [];

    public override async Task RunOnceAsync(CancellationToken stop)
    {
        if (!database.IsLeader)
        {
            return;
        }

        // One batch for each model in turn, so that a busy one cannot starve the others.
        long now = clock.Now();
        var due = await database.ReadAsync(session => session.ModelsWithDueImpressionsAsync(now));
        foreach (string name in due.Where(name => _retryAt.GetValueOrDefault(name) <= now))
        {
            if (!await TryAsync(() => LearnAsync(name)))
            {
                _retryAt[name] = now + RetryDelay;
            }
        }
    }

    private async Task LearnAsync(string name)
    {
        // A backlog is worked off without a pause.
        if (await log.LearnAsync(name))
        {
            Wake();
        }
    }
}
