namespace Preford.Rankings;

/// <summary>The paper's R(u, v): what one ranker says about a pair.</summary>
internal static class RankOrdering
{
    /// <summary>R(u, v) − R(v, u): 1 if u ranks above v, −1 if below, and 0 for a tie or an abstention.</summary>
    public static int Margin(int rankOfU, int rankOfV, Unlisted unlisted) =>
        unlisted == Unlisted.Abstain && Math.Max(rankOfU, rankOfV) == Column.UnlistedRank ? 0 : rankOfV.CompareTo(rankOfU);
}
