using System.Text.Json;
using Preford.Feedback;
using Preford.Models;
using Preford.Rankings;

namespace Preford.Learning.Online;

/// <summary>
/// How an online learner turns feedback into weights. Its state is bounded, and it is used by one thread at a time.
/// </summary>
/// <remarks>Feedback names items by their places in the impression.</remarks>
internal abstract class OnlineRule(Roster roster)
{
    private readonly Sightings _rankersSeen = new(), _labelsSeen = new();
    private long _now;

    /// <summary>The rankers that it has weights for, in the order in which it met them.</summary>
    public Roster Roster => roster;

    /// <summary>The labels that have weights of their own.</summary>
    public abstract IReadOnlyCollection<string> Contexts { get; }

    /// <summary>Whether it went on from a batch model, and so knew something before any feedback.</summary>
    public virtual bool HasHeadStart => false;

    /// <summary>Its memory, which it adds to, and the trees of the model that it went on from.</summary>
    public DerivedSignals Derived { get; set; }

    /// <summary>Whether it has met a ranker or a signal.</summary>
    public virtual bool HasModel => roster.Count > 0;

    /// <summary>All that it has learned but its memory, with the weights of every label. At first, it is the blend.</summary>
    public Model ToModel() => HasModel
        ? ModelFor(null).WithContexts(Contexts.ToDictionary(context => context, ModelFor)).With(Derived with { Memory = null })
        : Model.Blend();

    /// <summary>The model for one of <see cref="Contexts"/>, or for null the shared one, if it <see cref="HasModel"/>.</summary>
    public abstract Model ModelFor(string? context);

    /// <summary>A model that has learned nothing, for when none of a pool's rankers has weight. Any thread may ask.</summary>
    public abstract Model Untrained(Pool pool);

    /// <summary>Learns from one impression, and says whether it had any feedback.</summary>
    /// <exception cref="InvalidInputException">It would pass the limit on rankers or labels. Nothing is learned then.</exception>
    public bool Learn(Impression impression, Reaction reaction)
    {
        bool hasValues = reaction.HasValues, hasFeedback = hasValues || reaction.Pairs.Length > 0;
        bool isNewLabel = impression.Context is { } label && !Contexts.Contains(label);
        roster.CheckRoomFor(impression.Columns.Select(column => column.Ranker));
        if (hasFeedback && isNewLabel)
        {
            ContextLabels.Check(impression.Context);
            DropUnusedLabelsUntil(labels => labels < Limits.Contexts);
            ContextLabels.CheckCount(Contexts.Count + 1);
        }

        int known = roster.Count;
        foreach (ShownColumn column in impression.Columns)
        {
            Observe(roster.Note(column.Ranker, column.Profile), column);
        }

        if (roster.Count > known)
        {
            Grow(isFirst: known == 0);
        }

        Observe(impression, ages: reaction is { IsTimeless: false, IsLate: false });
        if (hasValues)
        {
            LearnValues(impression, reaction);
            Derived.Memory?.Add(impression.Ids, impression.Signals, impression.Keys, reaction.Values);
        }

        if (reaction.Pairs.Length > 0)
        {
            LearnPairs(impression, reaction.Pairs);
        }

        // An impression without rankings or signals is no sign that a ranker has gone.
        if (reaction is { IsTimeless: false, IsLate: false } && impression.Columns.Length + impression.Signals.Count > 0)
        {
            Age(impression, known, isNewLabel);
        }

        return hasFeedback;
    }

    /// <summary>Drops labels that are out of use, the longest first, until there is room or none is left.</summary>
    /// <remarks>A label's weights do no harm to other queries, so it keeps its place until that is needed.</remarks>
    public void DropUnusedLabelsUntil(Func<int, bool> hasRoom)
    {
        while (!hasRoom(Contexts.Count)
            && Contexts.Order(ByteOrder.Instance).MinBy(_labelsSeen.ExpiryOf) is { } label && _labelsSeen.ExpiryOf(label) < _now)
        {
            RemoveLabel(label);
            _labelsSeen.Forget(label);
        }
    }

    public abstract void Write(Utf8JsonWriter json);

    /// <summary>Reads when each ranker and label was last seen.</summary>
    public void ReadUse(JsonField use)
    {
        use.AllowOnly("now", "rankers", "contexts", "retired");
        _now = use["now"].Whole(0, 1L << 53);
        _rankersSeen.Read(use.Optional("rankers"), _now);
        _labelsSeen.Read(use.Optional("contexts"), _now);
        roster.ReadRetired(use);
    }

    public void WriteUse(Utf8JsonWriter json)
    {
        json.WriteNumber("now", _now);
        _rankersSeen.Write(json, "rankers");
        _labelsSeen.Write(json, "contexts");
        roster.WriteRetired(json);
    }

    /// <summary>Takes note of one ranking, by its ranker's number in the roster.</summary>
    protected virtual void Observe(int number, ShownColumn column)
    {
    }

    /// <summary>Takes note of the signals of an impression, after its rankings.</summary>
    protected virtual void Observe(Impression impression, bool ages)
    {
    }

    /// <summary>Gives weights to the rankers that have just joined the roster.</summary>
    protected abstract void Grow(bool isFirst);

    protected abstract void LearnValues(Impression impression, Reaction reaction);

    protected abstract void LearnPairs(Impression impression, Pair[] pairs);

    /// <summary>Forgets the weights of a ranker that has just left the roster, in which it had this number.</summary>
    protected abstract void RemoveRanker(int number);

    protected abstract void RemoveLabel(string label);

    private void Age(Impression impression, int knownBefore, bool isNewLabel)
    {
        _now++;
        foreach (ShownColumn column in impression.Columns)
        {
            _rankersSeen.Note(column.Ranker, _now, isNew: roster.NumberOf(column.Ranker) >= knownBefore);
        }

        if (impression.Context is { } label && Contexts.Contains(label))
        {
            _labelsSeen.Note(label, _now, isNewLabel);
        }

        for (int number = roster.Count - 1; number >= 0; number--)
        {
            if (roster.Names[number] is var ranker && _rankersSeen.ExpiryOf(ranker) < _now)
            {
                roster.Retire(number, mayReturn: _rankersSeen.IsOftenSeen(ranker));
                _rankersSeen.Forget(ranker);
                RemoveRanker(number);
            }
        }
    }
}
