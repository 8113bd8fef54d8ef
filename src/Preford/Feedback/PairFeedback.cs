using Preford.Rankings;

namespace Preford.Feedback;

/// <summary>Feedback given pair by pair. Pairs may repeat, and may form cycles.</summary>
internal sealed class PairFeedback(Pair[] pairs, int itemCount) : IFeedback
{
    public ReadOnlySpan<Pair> Pairs => pairs;

    public double Weight { get; } = pairs.Sum(pair => pair.Weight);

    public double Loss(Column column, Unlisted unlisted)
    {
        int[] ranks = new int[itemCount];
        column.WriteRanks(ranks);
        return Loss(ranks, unlisted);
    }

    /// <summary>The same, given the rank of every item.</summary>
    public double Loss(int[] ranks, Unlisted unlisted) =>
        Loss((u, v) => (1 + RankOrdering.Margin(ranks[u], ranks[v], unlisted)) / 2.0);

    /// <summary>Eq. 1 for any preference function.</summary>
    public double Loss(Func<int, int, double> preference) =>
        Weight == 0 ? 0 : pairs.Sum(pair => pair.Weight * (1 - preference(pair.Winner, pair.Loser))) / Weight;
}
