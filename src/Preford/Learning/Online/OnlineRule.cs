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
    /// <summary>The rankers that it has met, in the order in which it met them.</summary>
    public Roster Roster => roster;

    /// <summary>The labels that have weights of their own.</summary>
    public abstract IReadOnlyCollection<string> Contexts { get; }

    /// <summary>All that it has learned, with the weights of every label. Before any ranker, it is the blend.</summary>
    public Model ToModel() =>
        roster.Count == 0 ? Model.Blend() : ModelFor(null).WithContexts(Contexts.ToDictionary(context => context, ModelFor));

    /// <summary>The model for one of <see cref="Contexts"/>, or for null the shared one. The roster is not empty.</summary>
    public abstract Model ModelFor(string? context);

    /// <summary>A model that has learned nothing, for when none of a pool's rankers has weight. Any thread may ask.</summary>
    public abstract Model Untrained(Pool pool);

    /// <summary>Learns from one impression, and says whether it had any feedback.</summary>
    /// <exception cref="InvalidInputException">It would pass the limit on rankers or labels. Nothing is learned then.</exception>
    public bool Learn(Impression impression, ReadOnlySpan<bool> clicked, Pair[] pairs)
    {
        bool hasClicks = clicked.Contains(true), hasFeedback = hasClicks || pairs.Length > 0;
        roster.CheckRoomFor(impression.Columns.Select(column => column.Ranker));
        if (hasFeedback && impression.Context is { } context && !Contexts.Contains(context))
        {
            ContextLabels.Check(context);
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

        if (hasClicks)
        {
            LearnClicks(impression, clicked);
        }

        if (pairs.Length > 0)
        {
            LearnPairs(impression, pairs);
        }

        return hasFeedback;
    }

    public abstract void Write(Utf8JsonWriter json);

    /// <summary>Takes note of one ranking, by its ranker's number in the roster.</summary>
    protected virtual void Observe(int number, ShownColumn column)
    {
    }

    /// <summary>Gives weights to the rankers that have just joined the roster.</summary>
    protected abstract void Grow(bool isFirst);

    protected abstract void LearnClicks(Impression impression, ReadOnlySpan<bool> clicked);

    protected abstract void LearnPairs(Impression impression, Pair[] pairs);
}
