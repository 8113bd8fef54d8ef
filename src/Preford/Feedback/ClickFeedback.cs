using Preford.Rankings;

namespace Preford.Feedback;

/// <summary>Feedback from a query's impressions: each clicked item is preferred to each shown, unclicked one.</summary>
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

/// <summary>One impression, with its items numbered as in a pool.</summary>
/// <param name="Items">The item at each place. One that no ranker lists has the number after the pool's last.</param>
/// <param name="Clicked">Whether each place was clicked.</param>
internal sealed record ClickedList(int[] Items, bool[] Clicked)
{
    /// <summary>Orders lists by their content alone.</summary>
    public static Comparer<ClickedList> ContentOrder { get; } = Comparer<ClickedList>.Create((a, b) =>
        a.Items.SequenceCompareTo(b.Items) is var order and not 0 ? order : a.Clicked.SequenceCompareTo(b.Clicked));

    /// <summary>An item that was shown twice counts once: where it was first clicked, or else where it first stood.</summary>
    public static ClickedList Of(Pool pool, IReadOnlyList<string?> shown, IReadOnlyList<bool> clicked)
    {
        int[] items = new int[shown.Count];
        var placed = new HashSet<int>();
        foreach (int place in Enumerable.Range(0, items.Length).OrderByDescending(place => clicked[place]))
        {
            items[place] = shown[place] is { } id && pool.Find(id) is >= 0 and int item && placed.Add(item)
                ? item
                : pool.Count;
        }

        return new(items, [.. clicked]);
    }
}
