using System.Diagnostics;
using Preford.Features;
using Preford.Learning.Online;
using Preford.Models;
using Preford.Rankings;
using Preford.Service.Impressions;
using Preford.Service.Storage;
using Preford.Serving;

namespace Preford.Service.Learning;

/// <summary>A model, as the result of applying the entries of its log in order.</summary>
/// <remarks>It reads no clock and draws no random number, so a replay gives the same model.</remarks>
internal sealed class ModelState
{
    private const int EntriesPerRead = 100;
    private const int FewestCharactersBetweenSnapshots = 500_000;

    private OnlineLearner? _learner;
    private string? _uploaded;
    private long _snapshotLength, _logLength;
    private string? _lastEntry;

    public ModelState(LearnerSettings settings, Model? start = null)
    {
        _learner = settings.NewLearner(start);
        Head = new(settings, HasHeadStart: _learner?.HasHeadStart == true);
    }

    private ModelState(Snapshot snapshot)
    {
        (Version, Head) = (snapshot.Version, snapshot.Head);
        TakeWeightsOf(snapshot);
    }

    public long Version { get; private set; }

    public ModelHead Head { get; private set; }

    /// <summary>The model without its memory, which is too large to save with each version.</summary>
    public Model Model => _uploaded is null ? _learner!.Weights : Model.FromJson(_uploaded);

    public FeedbackMemory? Memory => _learner?.Memory;

    /// <summary>Whether only its memory is kept up, for a replica that is given the weights.</summary>
    private bool OnlyRemembers { get; init; }

    /// <summary>Due once the log since the last snapshot is as large as that, which bounds the room snapshots take.</summary>
    public bool IsSnapshotDue => _logLength >= Math.Max(FewestCharactersBetweenSnapshots, _snapshotLength);

    /// <summary>Rebuilds a version from a snapshot and the log after it. Returns null if the version has expired.</summary>
    /// <param name="session">A session for reading or for writing.</param>
    /// <param name="model">The model's id.</param>
    /// <param name="version">No later than the present one.</param>
    /// <param name="from">Starts from a snapshot that is not after this version. The default is the nearest.</param>
    /// <param name="onlyRemembers">Whether to skip learning the weights.</param>
    public static async Task<ModelState?> ReplayAsync(
        Session session, long model, long version, long? from = null, bool onlyRemembers = false)
    {
        if (await session.FindSnapshotAsync(model, from ?? version) is not { } snapshot)
        {
            return null;
        }

        var state = new ModelState(StoredJson.Read<Snapshot>(snapshot))
        {
            _snapshotLength = snapshot.Length,
            OnlyRemembers = onlyRemembers,
        };
        return await state.CatchUpAsync(session, model, version) ? state : null;
    }

    /// <summary>
    /// Applies the log up to a version. False if part of it has expired, or it is another log, as after a restore.
    /// </summary>
    public async Task<bool> CatchUpAsync(Session session, long model, long version)
    {
        if (_lastEntry is not null && !(await session.ReadLogAsync(model, Version - 1, Version)).Contains(_lastEntry))
        {
            return false;
        }

        while (Version is long at && at < version)
        {
            long upTo = Math.Min(version, at + EntriesPerRead);
            List<string> entries = await session.ReadLogAsync(model, at, upTo);
            if (entries.Count < upTo - at)
            {
                return false;
            }

            entries.ForEach(entry => ApplyStored(entry));
        }

        return Version == version;
    }

    public void Forget(IEnumerable<ulong> users)
    {
        foreach (ulong user in users)
        {
            Memory?.Forget(user);
        }
    }

    public Snapshot ToSnapshot() => new(Version, Head, _learner?.ToJson(), _uploaded);

    /// <summary>The snapshot to store. It restarts the count toward <see cref="IsSnapshotDue"/>.</summary>
    public string TakeSnapshot()
    {
        string snapshot = StoredJson.Write(ToSnapshot());
        (_snapshotLength, _logLength) = (snapshot.Length, 0);
        return snapshot;
    }

    /// <summary>New entries are applied in their stored form too, so that a replay cannot differ from the first time.</summary>
    public Change ApplyStored(string entry)
    {
        (_logLength, _lastEntry) = (_logLength + entry.Length, entry);
        return Apply(StoredJson.Read<LogEntry>(entry));
    }

    public Change Apply(LogEntry entry)
    {
        Version++;
        switch (entry)
        {
            case LogEntry.Closed closed:
                ShownPage page = PageRecord.Read(closed.Record);
                Learn(page.Impression, closed, closed.Feedback, isTimeless: closed.Rule == 1);
                return Credit(page, closed) ? Change.TakenOver : Change.Learned;
            case LogEntry.Late late:
                Learn(PageRecord.Read(late.Record).Impression, late, new([], []) { Events = [late.Event], Shown = late.Shown });
                return Change.Learned;
            case LogEntry.Forgot forgot:
                Forget(forgot.Users);
                return Change.Forgot;
            case LogEntry.Uploaded uploaded:
                var model = Model.FromJson(uploaded.File);
                LearnerSettings settings = Head.Settings.Suiting(model);
                _learner = settings.NewLearner(ServiceLimits.CheckStart(model), Memory);
                Forget(uploaded.Forgotten ?? []);
                _uploaded = model.Derived.Memory is null ? uploaded.File : model.WithMemory(null).ToJson();
                Head = Head.With(settings) with { ImpressionsLearned = 0, HasHeadStart = _learner?.HasHeadStart == true };
                RestartInterleaving(Head.Interleaving, entry.At);
                return Change.Uploaded;
            case LogEntry.RolledBack(var earlier, var forgotten):
                TakeWeightsOf(earlier);
                Forget(forgotten ?? []);
                Head = Head.With(earlier.Head.Settings) with { ImpressionsLearned = earlier.Head.ImpressionsLearned };
                RestartInterleaving(Head.Interleaving, entry.At);
                return Change.RolledBack;
            case LogEntry.FrozenChanged freeze:
                Head = Head with { Frozen = freeze.IsFrozen };
                return freeze.IsFrozen ? Change.Frozen : Change.Unfrozen;
            case LogEntry.InterleavingChanged interleaved:
                RestartInterleaving(interleaved.Interleaving, entry.At);
                return interleaved.Interleaving is null ? Change.InterleavingEnded : Change.InterleavingStarted;
            default:
                throw new UnreachableException($"{entry.GetType()} has no meaning.");
        }
    }

    private void TakeWeightsOf(Snapshot snapshot)
    {
        (_learner, _uploaded) = (snapshot.Learner is null ? null : OnlineLearner.FromJson(snapshot.Learner), snapshot.Uploaded);
        Head = Head with { HasHeadStart = _learner?.HasHeadStart == true };
    }

    private void RestartInterleaving(InterleavingState? interleaving, long now) =>
        Head = Head with { Interleaving = interleaving?.Restarted(Version, now) };

    private void Learn(Impression ranked, LogEntry.OfImpression entry, ImpressionFeedback feedback, bool isTimeless = false)
    {
        if (Head.Frozen || _learner is null)
        {
            return;
        }

        (Impression seen, Reaction reaction) = feedback.On(ranked);
        MemoryKeys keys = entry.IsAnonymous == true ? seen.Keys with { User = 0 } : seen.Keys;
        if (OnlyRemembers)
        {
            Memory?.Add(seen.Ids, seen.Signals, keys, reaction.Values);
            return;
        }

        // Acknowledged feedback cannot be refused now, so rankers and labels beyond the limits are left out of it.
        reaction = reaction with { IsTimeless = isTimeless, IsLate = entry is LogEntry.Late };
        _learner.Apply(_learner.Within(seen, ServiceLimits.HasRoomFor, keys), reaction);
        if (reaction.HasValues || reaction.Pairs.Length > 0)
        {
            (Head, _uploaded) = (Head with { ImpressionsLearned = Head.ImpressionsLearned + (reaction.IsLate ? 0 : 1) }, null);
        }
    }

    /// <summary>Counts an interleaved page of the present test, and says whether the incumbent now takes over.</summary>
    private bool Credit(ShownPage page, LogEntry.Closed closed)
    {
        if (page.Teams is null || Head.Interleaving is not { TakenOverAt: null } test || page.Version < test.FirstVersion)
        {
            return false;
        }

        // The winner of a pair counts as a click, unless one team picked both.
        IEnumerable<int> liked = closed.Feedback.Liked.Concat(closed.Feedback.Pairs
            .Where(pair => page.Teams[pair.Winner] != page.Teams[pair.Loser]).Select(pair => pair.Winner));
        Head = Head with { Interleaving = test.After(TeamDraft.Winner(page.Teams, liked), closed.At) };
        return Head.Interleaving.TakenOverAt is not null;
    }
}

/// <summary>The whole state of a <see cref="ModelState"/>.</summary>
/// <param name="Version">How many entries have been applied.</param>
/// <param name="Head">The settings and counts.</param>
/// <param name="Learner">The saved online learner, unless the model is a fixed formula.</param>
/// <param name="Uploaded">The model file that was uploaded, until something is learned on top of it.</param>
internal sealed record Snapshot(long Version, ModelHead Head, string? Learner, string? Uploaded);
