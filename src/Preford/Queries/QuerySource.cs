namespace Preford.Rankings;

/// <summary>Queries with their rankings, which are evaluated, fused or learned from one query at a time.</summary>
/// <remarks>
/// A <see cref="Run"/> and a <see cref="RunSet"/> are sources. A source is immutable, and safe to share between threads.
/// </remarks>
public abstract class QuerySource
{
    private protected QuerySource(RunHeader[] headers, int depth = int.MaxValue) =>
        (Headers, Depth, Rankers) = (headers, depth, [.. headers.Select(header => header.Ranker)]);

    /// <summary>The names of the rankers.</summary>
    public IReadOnlyList<string> Rankers { get; }

    /// <summary>The id of every query that some ranker has, in the order of their UTF-8 bytes.</summary>
    public IReadOnlyList<string> Queries => field ??= [.. FindQueries().Order(ByteOrder.Instance)];

    /// <summary>One for each ranker, in the order of the pools' columns. A ranker's number is its index here.</summary>
    internal RunHeader[] Headers { get; }

    /// <summary>How many of each ranking's best items are used.</summary>
    internal int Depth { get; }

    /// <summary>The warnings of reading the source, which a result passes on.</summary>
    internal IReadOnlyList<InputWarning> ReadWarnings { get; init; } = [];

    /// <summary>The same source with only the best items of each ranking. Nothing is copied.</summary>
    /// <param name="depth">How many items to keep, 1 or more.</param>
    /// <exception cref="ArgumentOutOfRangeException">The depth is below 1.</exception>
    public QuerySource Truncate(int depth)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(depth);
        return CutTo(depth);
    }

    /// <summary>As <see cref="Truncate"/>, and also takes a depth of 0, as trec_eval does.</summary>
    internal QuerySource CutTo(int depth) => new View(this, Headers, Math.Min(depth, Depth));

    /// <summary>The source with only these rankers, in this order.</summary>
    internal QuerySource Only(IEnumerable<RunHeader> rankers) => new View(this, [.. rankers], Depth);

    /// <summary>The source in which the scores of these rankers are distances, as a model remembers them.</summary>
    internal QuerySource WithDistances(IReadOnlySet<string>? rankers) => rankers is null ? this : Only(Headers.Select(header =>
        header is { Kind: ScoreKind.HigherIsBetter, ScoresAreRanks: false } && rankers.Contains(header.Ranker)
            ? header with { Kind = ScoreKind.LowerIsBetter }
            : header));

    /// <summary>A ranker's entries for a query as they were given: not sorted, and not cut to the depth.</summary>
    internal abstract RunRanking EntriesOf(int ranker, string query);

    internal bool Has(int ranker, string query) => EntriesOf(ranker, query).Count > 0;

    internal bool Has(string query) => Enumerable.Range(0, Headers.Length).Any(ranker => Has(ranker, query));

    internal IEnumerable<string> QueriesOf(int ranker) => Queries.Where(query => Has(ranker, query));

    internal Pool<Utf8Id> PoolOf(string query, RunAudit? audit = null) => Fill(new(), query, audit);

    /// <summary>Reuses a pool for another query, and shows it to the audit.</summary>
    internal Pool<Utf8Id> Fill(Pool<Utf8Id> pool, string query, RunAudit? audit = null)
    {
        var rankings = new RunRanking[Headers.Length];
        int entries = 0;
        for (int ranker = 0; ranker < rankings.Length; ranker++)
        {
            rankings[ranker] = EntriesOf(ranker, query);
            entries += rankings[ranker].Count;
        }

        pool.Reset(entries);
        try
        {
            for (int ranker = 0; ranker < rankings.Length; ranker++)
            {
                pool.Add(Headers[ranker].Ranker, rankings[ranker], Headers[ranker].Kind, Depth);
            }
        }
        catch (InvalidInputException fault)
        {
            throw new InvalidInputException($"Query {query}: {fault.Message}", fault);
        }

        audit?.Observe(query, pool);
        return pool;
    }

    /// <summary>Each query once, in any order.</summary>
    private protected abstract IEnumerable<string> FindQueries();

    private sealed class View : QuerySource
    {
        private readonly QuerySource _source;
        private readonly int[] _numbers;

        public View(QuerySource source, RunHeader[] headers, int depth)
            : base(headers, depth)
        {
            (_source, ReadWarnings) = (source, source.ReadWarnings);
            _numbers = Array.ConvertAll(headers, own => Array.FindIndex(source.Headers, other => other.Ranker == own.Ranker));
        }

        internal override RunRanking EntriesOf(int ranker, string query) => _source.EntriesOf(_numbers[ranker], query);

        private protected override IEnumerable<string> FindQueries() => _source.Queries.Where(Has);
    }
}

/// <summary>What is known of a ranker's run without looking at its rankings.</summary>
internal sealed record RunHeader(string Ranker, ScoreKind Kind = ScoreKind.HigherIsBetter)
{
    /// <summary>The file that the run was read from, if it was. One file may hold several runs.</summary>
    public string? Path { get; init; }

    /// <summary>The tag on the last line of a TREC run, which trec_eval prints as its runid.</summary>
    public string? Tag { get; init; }

    /// <summary>Whether the file had ranks in place of scores. Those are never reversed.</summary>
    public bool ScoresAreRanks { get; init; }
}
