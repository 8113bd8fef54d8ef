namespace Preford.Feedback;

/// <summary>One voter's ranking, or the same ranking from several.</summary>
/// <param name="Items">The distinct items that it lists, best first.</param>
/// <param name="Ranks">One for each of those, never falling. Tied items have the same.</param>
/// <param name="Voters">How many voters cast it; at least 1.</param>
internal sealed record Ballot(int[] Items, int[] Ranks, long Voters = 1);
