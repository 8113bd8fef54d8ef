namespace Preford.Models;

/// <summary>One item of a fused order, with its score split among the rankers.</summary>
/// <param name="Item">The caller's own object, from the first ranking that lists the item.</param>
/// <param name="Id">The item's id.</param>
/// <param name="Score">The score that <see cref="Model.Rank{T}(Rankings.Query{T}, int)"/> gives.</param>
/// <param name="Shares">One for each ranking, in their order. Their scores sum to <paramref name="Score"/>.</param>
public sealed record ExplainedHit<T>(T Item, string Id, double Score, IReadOnlyList<Share> Shares);
