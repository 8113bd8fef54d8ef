namespace Preford.Experiments.Findings;

/// <summary>
/// The fraction of the net agreement that Greedy-Order gives up on one pool. Its gap to the optimum lies between.
/// </summary>
/// <param name="ToBestFound">Against the best order that was found.</param>
/// <param name="ToBound">Against a proven upper bound.</param>
/// <param name="IsProven">Whether the two are the same.</param>
internal sealed record GreedyGap(double ToBestFound, double ToBound, bool IsProven);
