using Preford.Service.Storage;

namespace Preford.Service.Learning;

/// <summary>On the learning replica, folds impressions into their models as they close.</summary>
/// <remarks>It polls an index. A notification with each post of feedback would make PostgreSQL commit them one by one.</remarks>
internal sealed class LearningLoop(Database database, ModelLog log, TimeProvider clock, ILogger logger)
    : BackgroundTask(TimeSpan.FromMilliseconds(200), logger)
{
    // A model that fails to learn rests for this long, so that it does not hold up the others.
    private static readonly long Rest = Microseconds.Of(TimeSpan.FromSeconds(30));

    private readonly Dictionary<string, long> _restingUntil = [];

    public override async Task RunOnceAsync(CancellationToken stop)
    {
        if (!database.IsLeader)
        {
            return;
        }

        // One batch for each model in turn, so that a busy one cannot starve the others.
        long now = clock.Now();
        var due = await database.ReadAsync(session => session.ModelsWithDueImpressionsAsync(now));
        foreach (string name in due.Where(name => _restingUntil.GetValueOrDefault(name) <= now))
        {
            if (!await TryAsync(() => LearnAsync(name)))
            {
                _restingUntil[name] = now + Rest;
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
