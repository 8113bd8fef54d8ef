using Preford.Rankings;

namespace Preford.Feedback;

/// <summary>Feedback given pair by pair. Pairs may repeat, and may form cycles.</summary>
internal class PairFeedback(Pair[] pairs, int itemCount) : IFeedback
{
    public ReadOnlySpan<Pair> Pairs => pairs;

    public double Weight { get; } = pairs.Sum(pair => pair.Weight);

    public PoolGrades? Grades => null;

    public virtual IReadOnlyList<ClickedList> Impressions => [];

    /// <summary>The pairs whose items are both in the pool, in an order that does not depend on the one given.</summary>
    public static PairFeedback Of(Pool pool, IEnumerable<(string Winner, string Loser, double Weight)> named) => new(
        [
            .. named.Select(pair => new Pair(pool.Find(pair.Winner), pool.Find(pair.Loser), pair.Weight))
                .Where(pair => pair is { Winner: >= 0, Loser: >= 0 })
                .OrderBy(pair => (pair.Winner, pair.Loser, pair.Weight)),
        ],
        pool.Count);

    public double Loss(Column column, Unlisted unlisted)
    {
        int[] ranks = new int[itemCount];
        column.WriteRanks(ranks);
        return Loss(ranks, unlisted);
    }

    /// <summary>The same, given the rank of every item.</summary>
    public double Loss(int[] ranks, Unlisted unlisted)
    {
        double lost = 0;
        foreach ((int winner, int loser, double weight) in pairs)
        {
            lost += weight * ((1 - RankOrdering.Margin(ranks[winner], ranks[loser], unlisted)) / 2.0);
        }

        return Weight == 0 ? 0 : lost / Weight;
    }
}

/// <summary>"<paramref name="Winner"/> over <paramref name="Loser"/>", for two items of a pool.</summary>
internal readonly record struct Pair(int Winner, int Loser, double Weight = 1);
