namespace Preford.Rankings;

/// <summary>Several rankers' runs, pooled query by query.</summary>
/// <param name="Runs">In the order of the pools' columns.</param>
/// <param name="Depth">How many of each ranking's best items are used.</param>
internal sealed record RunSet(IReadOnlyList<Run> Runs, int Depth = int.MaxValue)
{
    /// <summary>Every query that some run has, in byte order.</summary>
    public string[] Queries() => [.. Runs.SelectMany(run => run.Rankings.Keys).Distinct().Order(ByteOrder.Instance)];

    public bool Has(string query) => Runs.Any(run => run.Rankings.ContainsKey(query));

    public Pool<Utf8Id> PoolOf(string query) => Fill(new(), query);

    /// <summary>Reuses a pool for another query.</summary>
    public Pool<Utf8Id> Fill(Pool<Utf8Id> pool, string query)
    {
        pool.Reset(Runs.Sum(run => run.RankingOf(query).Count));
        try
        {
            foreach (Run run in Runs)
            {
                pool.Add(run.Ranker, run.RankingOf(query), run.Kind, Depth);
            }
        }
        catch (InvalidInputException fault)
        {
            throw new InvalidInputException($"Query {query}: {fault.Message}", fault);
        }

        return pool;
    }
}
