namespace Preford.Models;

/// <summary>One item of a fused order.</summary>
/// <param name="Item">The caller's own object, from the first ranking that lists the item.</param>
/// <param name="Id">The item's id.</param>
/// <param name="Score">
/// In [0, 1], and never above the score before it. Scores compare the hits of one query:
/// they cannot tell that nothing is relevant.
/// </param>
public readonly record struct Hit<T>(T Item, string Id, double Score);
