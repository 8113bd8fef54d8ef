using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Text;
using Preford.Rankings;

namespace Preford.Models;

/// <summary>One item of a fused order.</summary>
/// <param name="Item">The caller's own object, from the first ranking that lists the item.</param>
/// <param name="Id">The item's id.</param>
/// <param name="Score">
/// In [0, 1], and never above the score before it. Scores compare the hits of one query:
/// they cannot tell that nothing is relevant.
/// </param>
public readonly record struct Hit<T>(T Item, string Id, double Score)
{
    /// <summary>
    /// The chance that the item is relevant, which compares across queries. Null unless the model is calibrated.
    /// </summary>
    public double? Probability { get; init; }

    [SuppressMessage("Style", "IDE0051", Justification = "A record's ToString calls it.")]
    private bool PrintMembers(StringBuilder text) => Hits.Print(text, Item, Id, Score, shares: null, Probability);
}

/// <summary>One item of a fused order, with its score split among the rankers.</summary>
/// <param name="Item">The caller's own object, from the first ranking that lists the item.</param>
/// <param name="Id">The item's id.</param>
/// <param name="Score">The score that <see cref="Model.Rank{T}(Query{T}, int)"/> gives.</param>
/// <param name="Shares">
/// One for each ranking, in their order, one for each signal of the model, and one named "pin" or "bury" if a rule set the score.
/// Their scores sum to <paramref name="Score"/>.
/// </param>
public sealed record ExplainedHit<T>(T Item, string Id, double Score, IReadOnlyList<Share> Shares)
{
    /// <inheritdoc cref="Hit{T}.Probability"/>
    public double? Probability { get; init; }

    [SuppressMessage("Style", "IDE0051", Justification = "A record's ToString calls it.")]
    private bool PrintMembers(StringBuilder text) => Hits.Print(text, Item, Id, Score, Shares, Probability);
}

/// <summary>
/// One ranker's or signal's part in a hit. A signal's is counted from the item of the query that it favours least.
/// </summary>
/// <param name="Ranker">The name of the ranker or the signal.</param>
/// <param name="Rank">Where it ranked the item, from 1; null if it did not list it.</param>
/// <param name="Score">The part of the hit's score that is owed to it.</param>
public readonly record struct Share(string Ranker, int? Rank, double Score);

internal static class Hits
{
    /// <summary>The caller's own objects for some items of a pool that was filled from these rankings.</summary>
    public static Hit<T>[] Of<T>(
        Pool<StringId> pool, ReadOnlySpan<Ranking<T>> rankings, ReadOnlySpan<int> items, ReadOnlySpan<double> scores,
        ReadOnlySpan<double> chances)
    {
        var hits = new Hit<T>[items.Length];
        for (int place = 0; place < hits.Length; place++)
        {
            int item = items[place];
            hits[place] = new(RankingPool.Select(pool, rankings, item), pool.IdOf(item), scores[place])
            {
                Probability = chances.IsEmpty ? null : chances[item],
            };
        }

        return hits;
    }

    /// <summary>A record's usual text, which names a probability only if there is one.</summary>
    public static bool Print<T>(StringBuilder text, T item, string id, double score, object? shares, double? probability)
    {
        text.Append(CultureInfo.CurrentCulture, $"Item = {item}, Id = {id}, Score = {score}")
            .Append(shares is null ? "" : $", Shares = {shares}")
            .Append(probability is null ? "" : ", Probability = ").Append(probability);
        return true;
    }
}
