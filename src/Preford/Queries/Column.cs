namespace Preford.Rankings;

/// <summary>One ranker's ranking inside a pool: distinct items, best first, and tied items by id, descending.</summary>
internal readonly ref struct Column
{
    /// <summary>What <see cref="WriteRanks"/> gives an unlisted item, so that it compares as last.</summary>
    public const int UnlistedRank = int.MaxValue;

    public required string Ranker { get; init; }

    public required ScoreKind Kind { get; init; }

    public required ReadOnlySpan<int> Items { get; init; }

    /// <summary>Finite, and never rising.</summary>
    public required ReadOnlySpan<double> Scores { get; init; }

    /// <summary>From 1. Tied items share the best of their ranks.</summary>
    public required ReadOnlySpan<int> Ranks { get; init; }

    /// <summary>An item that the ranker listed more than once, if any. It is kept at its best place.</summary>
    public required int? RepeatedItem { get; init; }

    public int Count => Items.Length;

    /// <summary>Writes the rank of every item of the pool.</summary>
    public void WriteRanks(Span<int> rankOfItem)
    {
        rankOfItem.Fill(UnlistedRank);
        for (int place = 0; place < Count; place++)
        {
            rankOfItem[Items[place]] = Ranks[place];
        }
    }

    /// <summary>The first place after the items that are tied with the one at <paramref name="place"/>.</summary>
    public int EndOfTie(int place)
    {
        int end = place + 1;
        while (end < Count && Ranks[end] == Ranks[place])
        {
            end++;
        }

        return end;
    }
}

/// <summary>The paper's R(u, v): what one ranker says about a pair.</summary>
internal static class RankOrdering
{
    /// <summary>R(u, v) − R(v, u): 1 if u ranks above v, −1 if below, and 0 for a tie or an abstention.</summary>
    public static int Margin(int rankOfU, int rankOfV, Unlisted unlisted) =>
        unlisted == Unlisted.Abstain && Math.Max(rankOfU, rankOfV) == Column.UnlistedRank ? 0 : rankOfV.CompareTo(rankOfU);
}
