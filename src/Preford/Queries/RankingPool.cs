namespace Preford.Rankings;

/// <summary>Pools a caller's rankings, and finds the caller's own objects again.</summary>
internal static class RankingPool
{
    // A pool that grew past this is left to the collector, so that one huge query does not hold its memory for good.
    private const int LargestKept = 1 << 14;

    [ThreadStatic]
    private static Pool<StringId>? Spare;

    /// <summary>This thread's spare pool. It is taken away while in use, since a caller's delegate may rank too.</summary>
    public static Pool<StringId> Rent()
    {
        Pool<StringId> pool = Spare ?? new();
        Spare = null;
        return pool;
    }

    public static void Return<T>(Pool<StringId> pool, ReadOnlySpan<Ranking<T>> rankings)
    {
        if (CountEntries(rankings) <= LargestKept)
        {
            pool.Reset(0);
            Spare = pool;
        }
    }

    /// <summary>Fills a pool, with one column for each ranking and each signal.</summary>
    /// <param name="pool">The pool to fill.</param>
    /// <param name="query">Its rankings and signals each have a name of their own.</param>
    /// <param name="distances">Rankers whose scores are known to be distances, whatever their rankings say.</param>
    public static Pool<StringId> Fill<T>(Pool<StringId> pool, in Query<T> query, IReadOnlySet<string>? distances = null)
    {
        ReadOnlySpan<Ranking<T>> rankings = query.Rankings;
        if (rankings.Length > Limits.Rankers)
        {
            throw new InvalidInputException(
                Invariant($"There are {rankings.Length} rankings, and the limit is {Limits.Rankers}. Leave some out."));
        }

        pool.Reset(CountEntries(rankings));
        foreach (ref readonly Ranking<T> ranking in rankings)
        {
            if (ranking.Reader is null)
            {
                throw new InvalidInputException("A ranking is uninitialised. Make each with Ranking.Scored or Ranking.Ordered.");
            }

            if (ranking.IsUnordered)
            {
                pool.AddUnranked(ranking);
                continue;
            }

            if (pool.FindColumn(ranking.Ranker) >= 0)
            {
                throw new InvalidInputException(
                    $"Two rankings are named \"{ranking.Ranker}\". Give each ranker a name of its own.");
            }

            bool isDistance = ranking.Kind == ScoreKind.HigherIsBetter && distances?.Contains(ranking.Ranker) == true;
            pool.Add(ranking.Ranker, ranking, isDistance ? ScoreKind.LowerIsBetter : ranking.Kind);
        }

        pool.Asker = new(query.Text, query.User);
        if (query.Signals?.Count > 0 || query.Tables is not null)
        {
            pool.Signals = query.Tables?.For(query: "", pool, query.Time ?? DateTimeOffset.UtcNow) ?? ReadSignals(pool, query);
            pool.Signals.RefuseNamesakesIn(pool);
        }

        return pool;
    }

    /// <summary>The caller's object for an item, from the first ranking that lists it.</summary>
    public static T Select<T>(Pool<StringId> pool, ReadOnlySpan<Ranking<T>> rankings, int item)
    {
        int entry = pool.FirstEntryOf(item), index = 0;
        while (entry >= rankings[index].Count)
        {
            entry -= rankings[index++].Count;
        }

        return rankings[index].Reader.Select(rankings[index], entry);
    }

    private static SignalColumns ReadSignals<T>(Pool<StringId> pool, in Query<T> query)
    {
        var items = new T[pool.Count];
        for (int item = 0; item < items.Length; item++)
        {
            items[item] = Select(pool, query.Rankings, item);
        }

        return SignalJoin.AsAges(Signal<T>.ReadAll(query.Signals!, items, pool.IdOf), query.Time);
    }

    private static int CountEntries<T>(ReadOnlySpan<Ranking<T>> rankings)
    {
        int entries = 0;
        foreach (ref readonly Ranking<T> ranking in rankings)
        {
            entries += ranking.Count;
        }

        return entries;
    }
}
