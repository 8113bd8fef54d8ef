using Preford.Rankings;

namespace Preford.Feedback;

/// <summary>Feedback from a query's impressions: each shown item is preferred to each one whose feedback is worth less.</summary>
/// <remarks>
/// A pair weighs √(clicked position ÷ other position), to correct for position bias. With no correction, agreement would reward
/// the logged order; with the full ratio, it would reward departing from it. Only evaluation uses the pairs.
/// </remarks>
internal sealed class ClickFeedback(ClickedList[] impressions, int itemCount)
    : PairFeedback(PairsOf(impressions, itemCount), itemCount)
{
    public override IReadOnlyList<ClickedList> Impressions { get; } = impressions;

    private static Pair[] PairsOf(ClickedList[] impressions, int itemCount)
    {
        var weights = new Dictionary<(int Winner, int Loser), double>();
        foreach ((int[] items, double[] values) in impressions)
        {
            for (int winner = 0; winner < items.Length; winner++)
            {
                for (int loser = 0; values[winner] > 0 && items[winner] < itemCount && loser < items.Length; loser++)
                {
                    if (values[loser] < values[winner] && items[loser] < itemCount)
                    {
                        var pair = (items[winner], items[loser]);
                        double weight = (values[winner] - values[loser]) * Math.Sqrt((winner + 1.0) / (loser + 1));
                        weights[pair] = weights.GetValueOrDefault(pair) + weight;
                    }
                }
            }
        }

        return [.. weights.Select(pair => new Pair(pair.Key.Winner, pair.Key.Loser, pair.Value))];
    }
}

/// <summary>One impression, with its items numbered as in a pool.</summary>
/// <param name="Items">The item at each place. One that no ranker lists has the number after the pool's last.</param>
/// <param name="Values">What the feedback at each place is worth: 1 for a click, and 0 for none.</param>
internal sealed record ClickedList(int[] Items, double[] Values)
{
    /// <summary>Orders lists by their content alone.</summary>
    public static Comparer<ClickedList> ContentOrder { get; } = Comparer<ClickedList>.Create((a, b) =>
        a.Items.SequenceCompareTo(b.Items) is var byItems and not 0 ? byItems
        : a.Values.SequenceCompareTo(b.Values) is var byValues and not 0 ? byValues
        : string.CompareOrdinal(a.User, b.User));

    /// <summary>Who saw it, if that is known.</summary>
    public string? User { get; init; }

    /// <summary>An item that was shown twice counts once: where it earned most, or else where it first stood.</summary>
    public static ClickedList Of(Pool pool, IReadOnlyList<string?> shown, IReadOnlyList<double> values)
    {
        int[] items = new int[shown.Count];
        var placed = new HashSet<int>();
        foreach (int place in Enumerable.Range(0, items.Length).OrderByDescending(place => values[place]))
        {
            items[place] = shown[place] is { } id && pool.Find(id) is >= 0 and int item && placed.Add(item)
                ? item
                : pool.Count;
        }

        return new(items, [.. values]);
    }
}
