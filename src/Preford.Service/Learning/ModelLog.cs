using System.Collections.Concurrent;
using Preford.Learning.Online;
using Preford.Models;
using Preford.Service.Impressions;
using Preford.Service.Searching;
using Preford.Service.Storage;
using Preford.Service.Telemetry;
using Preford.Serving;

namespace Preford.Service.Learning;

/// <summary>Makes every change to a model, by appending entries to its log and applying them.</summary>
/// <remarks>
/// Closing an impression, logging it and saving the model that has learned from it are one transaction, under the lock on the
/// model's row. So feedback is learned exactly once, on any replica, even if that crashes part way.
/// </remarks>
internal sealed class ModelLog(Database database, ServiceOptions options, ServiceMetrics metrics, ILogger logger)
{
    private const int LargestBatch = 500, BatchBytes = 2 << 20;

    // A state is taken out while a transaction changes it, and put back only after the commit.
    private readonly ConcurrentDictionary<string, Saved> _states = [];

    /// <summary>Makes a model, unless there is one of that name. Says whether it did.</summary>
    public async Task<bool> CreateAsync(string name, LearnerSettings settings)
    {
        bool hasStart = name == SearchRoutes.ModelName && settings.Learner == LearnerName.Online;
        var state = new ModelState(settings, hasStart ? options.Rankers?.StartingModel : null);
        bool isNew = await database.WriteAsync(session => CreateAsync(session, name, state));
        if (isNew)
        {
            logger.ModelChanged(name, 0, Change.Created);
        }

        return isNew;
    }

    /// <summary>Learns from a batch of the impressions that are due, and says whether more may be.</summary>
    public async Task<bool> LearnAsync(string name)
    {
        (List<ImpressionRow> due, bool more) = ([], false);
        await WriteAsync(name, async (session, row) =>
        {
            (due, more) = await session.CloseDueImpressionsAsync(row.Id, options.Clock.Now(), LargestBatch, BatchBytes);
            if (due.Count == 0)
            {
                return null;
            }

            var feedback = due.ConvertAll(ImpressionFeedback.Of);
            var forgotten = await session.ForgottenSinceAsync(row.Id, due.Min(one => one.Id.ShownAt));
            Saved saved = await AppendAsync(
                session, row, [.. due.Zip(feedback).SelectMany(one => EntriesOf(one.First, one.Second, forgotten))]);

            // This comes last, to lock the traffic rows only briefly: every replica updates them when it logs impressions.
            await session.CountTrafficAsync(
                due.Where((_, index) => feedback[index].LateFrom is null && feedback[index].Liked.Any()).Select(one => one.Id),
                clicked: true);
            return saved;
        });
        metrics.Closed.Add(due.Count);
        return more;
    }

    /// <summary>Makes an administrator's change, after learning from feedback that was closed before it.</summary>
    public Task ChangeAsync(string name, LogEntry entry) => ChangeAsync(name, (_, _) => Task.FromResult(entry));

    /// <summary>
    /// Makes a new version that is the same as an earlier one, but for the users that have been forgotten since.
    /// </summary>
    public async Task RollBackAsync(string name, long version)
    {
        Snapshot earlier = (await AtAsync(name, version)).ToSnapshot();

        // One may have been forgotten while that version was being rebuilt.
        await ChangeAsync(name, async (session, row) =>
            new LogEntry.RolledBack(earlier, await session.ForgottenAfterAsync(row.Id, version) is [_, ..] users ? users : null));
    }

    /// <summary>Replaces the model. The file may be an old download, so those who have been forgotten are left out.</summary>
    public Task UploadAsync(string name, string file) => ChangeAsync(name, async (session, row) =>
        new LogEntry.Uploaded(file, await session.ForgottenAfterAsync(row.Id, version: 0) is [_, ..] users ? users : null));

    /// <summary>Drops a user from the memory, and from every earlier version's that is rebuilt from now on.</summary>
    public Task ForgetAsync(string name, string user) => ChangeAsync(name, async (session, row) =>
    {
        ulong[] hashes = StoredJson.Read<ModelHead>(row.Head).HashesOf(user);
        await session.AddForgottenAsync(row.Id, row.Version + 1, options.Clock.Now(), hashes);
        return new LogEntry.Forgot(hashes);
    });

    public async Task DeleteAsync(string name)
    {
        await database.WriteAsync(async session =>
            await session.DeleteModelAsync((await session.LockModelAsync(name) ?? throw RefusalException.NoModel(name)).Id));
        _states.TryRemove(name, out _);
        logger.ModelDeleted(name);
    }

    /// <summary>The model as it was at a version, without the users that have been forgotten since.</summary>
    public Task<ModelState> AtAsync(string name, long version) => database.ReadAsync(async session =>
    {
        ModelRow row = await session.FindModelAsync(name) ?? throw RefusalException.NoModel(name);
        ModelState state = (version <= row.Version ? await ModelState.ReplayAsync(session, row.Id, version) : null)
            ?? throw RefusalException.NotFound(Invariant(
                $"{name} has no version {version}. Give one from {await session.OldestVersionAsync(row.Id)} to {row.Version}."));
        state.Forget(await session.ForgottenAfterAsync(row.Id, version));
        return state;
    });

    /// <summary>Frees the states of models that another replica has deleted.</summary>
    public void KeepOnly(IEnumerable<string> names)
    {
        foreach (string gone in _states.Keys.Except(names))
        {
            _states.TryRemove(gone, out _);
        }
    }

    /// <summary>The entry of an impression that is due, or if it was learned from before, one for each event since.</summary>
    private static IEnumerable<LogEntry> EntriesOf(
        ImpressionRow row, ImpressionFeedback feedback, Dictionary<ulong, long> forgotten)
    {
        bool isAnonymous = forgotten.Count > 0
            && forgotten.GetValueOrDefault(PageRecord.Read(row.Record).Impression.Keys.User) >= row.Id.ShownAt;
        IEnumerable<LogEntry.OfImpression> entries = feedback.LateFrom is int first
            ? feedback.Events![first..].Select(late => new LogEntry.Late(row.Id.ToString(), row.Record, late, feedback.Shown))
            : [new LogEntry.Closed(row.Id.ToString(), row.Record, feedback, OnlineJson.RuleVersion)];
        return entries.Select(entry => entry with { IsAnonymous = isAnonymous ? true : null });
    }

    private static async Task<ModelRow> SaveAsync(
        Session session, long id, string name, ModelState state, Change change, long now)
    {
        Model model = state.Model;
        var row = new ModelRow(id, name, state.Version, now, StoredJson.Write(state.Head), model.ToJson());
        await session.SaveModelAsync(row);
        await session.AddHistoryAsync(
            id, new(state.Version, now, $"{change}", state.Head.ImpressionsLearned, StoredJson.Write(model.SourceShares)));
        return row;
    }

    private async Task ChangeAsync(string name, Func<Session, ModelRow, Task<LogEntry>> complete)
    {
        // A backlog or a failure to learn must not block the change, which may be the remedy for it.
        try
        {
            for (int batch = 0; batch < 10 && await LearnAsync(name); batch++)
            {
            }
        }
        catch (Exception failure) when (failure is not DatabaseUnavailableException)
        {
            logger.TaskFailed(failure, nameof(LearningLoop));
        }

        if (!await WriteAsync(name, async (session, row) => await AppendAsync(session, row, [await complete(session, row)])))
        {
            throw RefusalException.NoModel(name);
        }
    }

    private async Task<bool> CreateAsync(Session session, string name, ModelState state)
    {
        await session.LockModelNamesAsync();
        var models = await session.ListModelsAsync();
        if (models.Exists(model => model.Name == name))
        {
            return false;
        }

        if (models.Count >= options.MaxModels)
        {
            throw RefusalException.Conflict(Invariant(
                $"\"{name}\" would be a new model, and the limit is {options.MaxModels}. Delete one, or raise --max-models."));
        }

        (long id, long now) = (ImpressionId.RandomBits() & long.MaxValue, options.Clock.Now());
        await SaveAsync(session, id, name, state, Change.Created, now);
        await session.SaveSnapshotAsync(id, version: 0, now, state.TakeSnapshot());
        return true;
    }

    /// <summary>Does some work under the lock on a model's row, and says whether there is such a model.</summary>
    private async Task<bool> WriteAsync(string name, Func<Session, ModelRow, Task<Saved?>> work)
    {
        (bool exists, Saved? saved) = await database.WriteAsync(async session =>
            await session.LockModelAsync(name) is { } row ? (true, await work(session, row)) : (false, null));
        if (saved is var (latest, state, change))
        {
            _states[name] = saved;
            if (change == Change.TakenOver)
            {
                logger.TakenOver(name, state.Head.Interleaving!.Incumbent);
            }
            else if (change != Change.Learned)
            {
                logger.ModelChanged(name, latest.Version, change);
            }
        }

        return exists;
    }

    private async Task<Saved> AppendAsync(Session session, ModelRow row, LogEntry[] entries)
    {
        ModelState state = _states.TryRemove(row.Name, out var kept) && kept.Row.Stamp == row.Stamp
            ? kept.State
            : await ModelState.ReplayAsync(session, row.Id, row.Version)
                ?? throw new InvalidDataException($"The log of {row.Name} has a gap. Restore the database, or delete the model.");
        long now = options.Clock.Now();
        string[] stored = Array.ConvertAll(entries, entry => StoredJson.Write(entry with { At = now }));
        Change change = Array.ConvertAll(stored, state.ApplyStored)
            .FirstOrDefault(one => one != Change.Learned, Change.Learned);
        await session.AppendAsync(row.Id, stored.Select((entry, index) => (row.Version + index + 1, entry)));
        if (state.IsSnapshotDue)
        {
            await session.SaveSnapshotAsync(row.Id, state.Version, now, state.TakeSnapshot());
        }

        return new(await SaveAsync(session, row.Id, row.Name, state, change, now), state, change);
    }

    private sealed record Saved(ModelRow Row, ModelState State, Change Change);
}
