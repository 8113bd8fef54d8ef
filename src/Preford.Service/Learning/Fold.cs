using System.Diagnostics;
using Preford.Feedback;
using Preford.Learning.Online;
using Preford.Models;
using Preford.Service.Impressions;
using Preford.Serving;

namespace Preford.Service.Learning;

/// <summary>A model as a function of its log. It reads no clock and draws no random number, so a replay gives the same.</summary>
internal sealed class Fold
{
    private OnlineLearner? _learner;
    private string? _uploaded;

    public Fold(LearnerSettings settings) => (Head, _learner) = (new(settings), settings.NewLearner());

    public Fold(Snapshot snapshot)
    {
        (Version, Head) = (snapshot.Version, snapshot.Head);
        TakeWeightsOf(snapshot);
    }

    public long Version { get; private set; }

    public ModelHead Head { get; private set; }

    public Model Model => _uploaded is null ? _learner!.Model : Model.FromJson(_uploaded);

    public Snapshot ToSnapshot() => new(Version, Head, _learner?.ToJson(), _uploaded);

    public Change Apply(LogEntry entry)
    {
        Version++;
        switch (entry)
        {
            case LogEntry.Closed closed:
                ShownPage page = PageRecord.Read(closed.Record);
                Learn(page.Impression, closed.Reaction);
                return Credit(page, closed) ? Change.TakenOver : Change.Learned;
            case LogEntry.Uploaded uploaded:
                var model = Model.FromJson(uploaded.File);
                LearnerSettings settings = Head.Settings.Suiting(model);
                (_learner, _uploaded) = (settings.NewLearner(model), uploaded.File);
                Head = Head with { Settings = settings, ImpressionsLearned = 0 };
                Start(Head.Trial, entry.At);
                return Change.Uploaded;
            case LogEntry.RolledBack { To: var earlier }:
                TakeWeightsOf(earlier);
                Head = Head with { Settings = earlier.Head.Settings, ImpressionsLearned = earlier.Head.ImpressionsLearned };
                Start(Head.Trial, entry.At);
                return Change.RolledBack;
            case LogEntry.Froze froze:
                Head = Head with { Frozen = froze.IsFrozen };
                return froze.IsFrozen ? Change.Frozen : Change.Unfrozen;
            case LogEntry.Interleaved interleaved:
                Start(interleaved.Trial, entry.At);
                return interleaved.Trial is null ? Change.InterleavingEnded : Change.InterleavingStarted;
            default:
                throw new UnreachableException($"{entry.GetType()} has no meaning.");
        }
    }

    private void TakeWeightsOf(Snapshot snapshot) =>
        (_learner, _uploaded) = (snapshot.Learner is null ? null : OnlineLearner.FromJson(snapshot.Learner), snapshot.Uploaded);

    private void Start(Trial? trial, long now) => Head = Head with { Trial = trial?.Restarted(Version, now) };

    private void Learn(Impression impression, Reaction reaction)
    {
        if (Head.Frozen || _learner is null)
        {
            return;
        }

        bool[] clicked = new bool[impression.Ids.Count];
        Array.ForEach(reaction.Clicked, place => clicked[place] = true);
        Pair[] pairs = Array.ConvertAll(reaction.Pairs, pair => new Pair(pair.Winner, pair.Loser));

        // Feedback that was acknowledged cannot be refused now, even if it names one ranker or label too many.
        _learner.Apply(_learner.Within(impression, ServiceLimits.Fit), clicked, pairs);
        if (reaction.Clicked.Length + pairs.Length > 0)
        {
            (Head, _uploaded) = (Head with { ImpressionsLearned = Head.ImpressionsLearned + 1 }, null);
        }
    }

    /// <summary>Counts a draft of the present trial, and says whether that made the incumbent take over.</summary>
    private bool Credit(ShownPage page, LogEntry.Closed closed)
    {
        if (page.Teams is null || Head.Trial is not { TakenOverAt: null } trial || page.Version < trial.FirstVersion)
        {
            return false;
        }

        // The winner of a pair counts as a click, unless one team picked both.
        IEnumerable<int> liked = closed.Reaction.Clicked.Concat(closed.Reaction.Pairs
            .Where(pair => page.Teams[pair.Winner] != page.Teams[pair.Loser]).Select(pair => pair.Winner));
        Head = Head with { Trial = trial.After(TeamDraft.Winner(page.Teams, liked), closed.At) };
        return Head.Trial.TakenOverAt is not null;
    }
}
