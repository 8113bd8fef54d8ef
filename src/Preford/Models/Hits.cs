using Preford.Rankings;

namespace Preford.Models;

internal static class Hits
{
    /// <summary>The caller's own objects for some items of a pool that was filled from these rankings.</summary>
    public static Hit<T>[] Of<T>(
        Pool<StringId> pool, ReadOnlySpan<Ranking<T>> rankings, ReadOnlySpan<int> items, ReadOnlySpan<double> scores)
    {
        var hits = new Hit<T>[items.Length];
        for (int place = 0; place < hits.Length; place++)
        {
            hits[place] = new(RankingPool.Select(pool, rankings, items[place]), pool.IdOf(items[place]), scores[place]);
        }

        return hits;
    }
}
