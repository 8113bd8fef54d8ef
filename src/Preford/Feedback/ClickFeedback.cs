namespace Preford.Feedback;

/// <summary>
/// Feedback from a query's impressions. Its pairs put each clicked item over each that was shown and not clicked.
/// </summary>
/// <remarks>
/// A pair weighs √(the clicked position ÷ the other's), since users look less the lower they go. Without that, agreement rewards
/// the logged order; without the root, it rewards leaving it. The pairs are for measuring: learners take the impressions.
/// </remarks>
internal sealed class ClickFeedback(ClickedList[] impressions, int itemCount)
    : PairFeedback(PairsOf(impressions, itemCount), itemCount)
{
    public override IReadOnlyList<ClickedList> Impressions { get; } = impressions;

    private static Pair[] PairsOf(ClickedList[] impressions, int itemCount)
    {
        var weights = new Dictionary<(int Winner, int Loser), double>();
        foreach ((int[] items, bool[] clicked) in impressions)
        {
            for (int winner = 0; winner < items.Length; winner++)
            {
                for (int loser = 0; clicked[winner] && items[winner] < itemCount && loser < items.Length; loser++)
                {
                    if (!clicked[loser] && items[loser] < itemCount)
                    {
                        var pair = (items[winner], items[loser]);
                        weights[pair] = weights.GetValueOrDefault(pair) + Math.Sqrt((winner + 1.0) / (loser + 1));
                    }
                }
            }
        }

        return [.. weights.Select(pair => new Pair(pair.Key.Winner, pair.Key.Loser, pair.Value))];
    }
}
