using System.Text.Json;
using Preford.Feedback;
using Preford.Models;
using Preford.Rankings;

namespace Preford.Learning.Online;

/// <summary>
/// How an online learner turns feedback into weights. Its state is bounded, and it is used by one thread at a time.
/// </summary>
/// <remarks>Feedback names items by their places in the impression.</remarks>
internal interface IOnlineRule
{
    /// <summary>The rankers that it has met, in the order in which it met them.</summary>
    Roster Roster { get; }

    /// <summary>The labels that have weights of their own.</summary>
    IReadOnlyCollection<string> Contexts { get; }

    /// <summary>The model for one of <see cref="Contexts"/>, or for null the shared one. The roster is not empty.</summary>
    Model ModelFor(string? context);

    /// <summary>A model that has learned nothing, for when none of a pool's rankers has weight. Any thread may ask.</summary>
    Model Untrained(Pool pool);

    /// <summary>Takes note of an impression's rankers, and adopts the new ones.</summary>
    void Observe(Impression impression);

    void LearnClicks(Impression impression, ReadOnlySpan<bool> clicked);

    void LearnPairs(Impression impression, Pair[] pairs);

    void Write(Utf8JsonWriter json);
}

internal static class OnlineRules
{
    /// <summary>All that a rule has learned, with the weights of every label. Before any ranker, it is the blend.</summary>
    public static Model ToModel(this IOnlineRule rule) => rule.Roster.Count == 0
        ? Model.Blend()
        : rule.ModelFor(null).WithContexts(rule.Contexts.ToDictionary(context => context, rule.ModelFor));

    /// <summary>Gives a rule one impression, and says whether it had any feedback.</summary>
    /// <exception cref="InvalidInputException">It would pass the limit on rankers or labels. Nothing is learned then.</exception>
    public static bool Learn(this IOnlineRule rule, Impression impression, ReadOnlySpan<bool> clicked, Pair[] pairs)
    {
        bool hasClicks = clicked.Contains(true), hasFeedback = hasClicks || pairs.Length > 0;
        rule.Roster.CheckRoomFor(impression.Columns.Select(column => column.Ranker));
        if (hasFeedback && impression.Context is { } context && !rule.Contexts.Contains(context))
        {
            ContextLabels.Check(context);
            ContextLabels.CheckCount(rule.Contexts.Count + 1);
        }

        rule.Observe(impression);
        if (hasClicks)
        {
            rule.LearnClicks(impression, clicked);
        }

        if (pairs.Length > 0)
        {
            rule.LearnPairs(impression, pairs);
        }

        return hasFeedback;
    }
}
