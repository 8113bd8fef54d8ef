using System.Diagnostics;
using System.Text.Json.Serialization;
using Preford.Feedback;
using Preford.Learning.Online;
using Preford.Models;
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

    public ModelState(LearnerSettings settings) => (Head, _learner) = (new(settings), settings.NewLearner());

    private ModelState(Snapshot snapshot)
    {
        (Version, Head) = (snapshot.Version, snapshot.Head);
        TakeWeightsOf(snapshot);
    }

    public long Version { get; private set; }

    public ModelHead Head { get; private set; }

    public Model Model => _uploaded is null ? _learner!.Model : Model.FromJson(_uploaded);

    /// <summary>Due once the log since the last snapshot is as large as that, which bounds the room snapshots take.</summary>
    public bool IsSnapshotDue => _logLength >= Math.Max(FewestCharactersBetweenSnapshots, _snapshotLength);

    /// <summary>Rebuilds a version from a snapshot and the log after it. Returns null if the version has expired.</summary>
    /// <param name="session">A session for reading or for writing.</param>
    /// <param name="model">The model's id.</param>
    /// <param name="version">No later than the present one.</param>
    /// <param name="from">Starts from a snapshot that is not after this version. The default is the nearest.</param>
    public static async Task<ModelState?> ReplayAsync(Session session, long model, long version, long? from = null)
    {
        if (await session.FindSnapshotAsync(model, from ?? version) is not { } snapshot)
        {
            return null;
        }

        var state = new ModelState(StoredJson.Read<Snapshot>(snapshot)) { _snapshotLength = snapshot.Length };
        while (state.Version is long at && at < version)
        {
            long upTo = Math.Min(version, at + EntriesPerRead);
            List<string> entries = await session.ReadLogAsync(model, at, upTo);
            if (entries.Count < upTo - at)
            {
                return null;
            }

            entries.ForEach(entry => state.ApplyStored(entry));
        }

        return state;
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
        _logLength += entry.Length;
        return Apply(StoredJson.Read<LogEntry>(entry));
    }

    public Change Apply(LogEntry entry)
    {
        Version++;
        switch (entry)
        {
            case LogEntry.Closed closed:
                ShownPage page = PageRecord.Read(closed.Record);
                Learn(page.Impression, closed);
                return Credit(page, closed) ? Change.TakenOver : Change.Learned;
            case LogEntry.Uploaded uploaded:
                var model = Model.FromJson(uploaded.File);
                LearnerSettings settings = Head.Settings.Suiting(model);
                (_learner, _uploaded) = (settings.NewLearner(ServiceLimits.CheckStart(model)), uploaded.File);
                Head = Head with { Settings = settings, ImpressionsLearned = 0, HasHeadStart = _learner?.HasHeadStart == true };
                RestartInterleaving(Head.Interleaving, entry.At);
                return Change.Uploaded;
            case LogEntry.RolledBack { To: var earlier }:
                TakeWeightsOf(earlier);
                Head = Head with { Settings = earlier.Head.Settings, ImpressionsLearned = earlier.Head.ImpressionsLearned };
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

    private void Learn(Impression impression, LogEntry.Closed closed)
    {
        if (Head.Frozen || _learner is null)
        {
            return;
        }

        ImpressionFeedback feedback = closed.Feedback;
        bool[] clicked = new bool[impression.Ids.Count];
        Array.ForEach(feedback.Clicked, place => clicked[place] = true);
        Pair[] pairs = Array.ConvertAll(feedback.Pairs, pair => new Pair(pair.Winner, pair.Loser));

        // Acknowledged feedback cannot be refused now, so rankers and labels beyond the limits are left out of it.
        _learner.Apply(_learner.Within(impression, ServiceLimits.HasRoomFor), clicked, pairs, ages: closed.Rule > 1);
        if (feedback.Clicked.Length + pairs.Length > 0)
        {
            (Head, _uploaded) = (Head with { ImpressionsLearned = Head.ImpressionsLearned + 1 }, null);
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
        IEnumerable<int> liked = closed.Feedback.Clicked.Concat(closed.Feedback.Pairs
            .Where(pair => page.Teams[pair.Winner] != page.Teams[pair.Loser]).Select(pair => pair.Winner));
        Head = Head with { Interleaving = test.After(TeamDraft.Winner(page.Teams, liked), closed.At) };
        return Head.Interleaving.TakenOverAt is not null;
    }
}

/// <summary>A model's settings and counts: what a replica needs to serve it, besides its weights.</summary>
internal sealed record ModelHead(
    LearnerSettings Settings,
    bool Frozen = false,
    long ImpressionsLearned = 0,
    [property: JsonPropertyName("trial")] InterleavingState? Interleaving = null,
    bool HasHeadStart = false);

/// <summary>The whole state of a <see cref="ModelState"/>.</summary>
/// <param name="Version">How many entries have been applied.</param>
/// <param name="Head">The settings and counts.</param>
/// <param name="Learner">The saved online learner, unless the model is a fixed formula.</param>
/// <param name="Uploaded">The model file that was uploaded, until something is learned on top of it.</param>
internal sealed record Snapshot(long Version, ModelHead Head, string? Learner, string? Uploaded);
