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

    /// <summary>The tables of signals that are laid over its pools, if any.</summary>
    internal SignalJoin? Signals { get; private init; }

    /// <summary>The time at which the ages of dates are taken.</summary>
    internal DateTimeOffset Time { get; private init; }

    /// <summary>Queries without rankers: each one's items are its rows in the tables.</summary>
    /// <inheritdoc cref="WithSignals" path="/*[not(self::summary)]"/>
    public static QuerySource FromSignals(IEnumerable<SignalTable> tables, DateTimeOffset? time = null) =>
        new View(source: null, [], int.MaxValue).WithSignals(tables, time) is { Queries.Count: > 0 } source
            ? source
            : throw new InvalidInputException(
                "There are no runs, and no row of the signals has both a query and an item. Give runs, or such rows.");

    /// <summary>The same source, with signals for its items. They add no item to a query.</summary>
    /// <param name="tables">
    /// The signals. Of two rows for one item, its query's own comes first, and then the earlier table.
    /// </param>
    /// <param name="time">The time at which the ages of dates are taken. The default is the start of today, in UTC.</param>
    /// <exception cref="InvalidInputException">A signal has two kinds, or a ranker's name, or there are over 1,000.</exception>
    public QuerySource WithSignals(IEnumerable<SignalTable> tables, DateTimeOffset? time = null)
    {
        ArgumentNullException.ThrowIfNull(tables);
        SignalTable[] added =
            [.. tables.Select(one => one ?? throw new ArgumentNullException(nameof(tables), "A table is null."))];
        var signals = new SignalJoin([.. Signals?.Tables ?? [], .. added]);
        var hits =
            from query in Headers.Length > 0 ? Queries : signals.Queries
            from item in Headers.Length > 0 ? ItemsOf(query) : signals.ItemsOf(query)
            select (query, item);
        return Rankers.FirstOrDefault(signals.Kinds.ContainsKey) is { } ranker
            ? throw SignalColumns.NamedLikeRanker(ranker)
            : new View(this, Headers, Depth)
            {
                Signals = signals,
                Time = time ?? new(DateTime.UtcNow.Date),
                ReadWarnings = [.. ReadWarnings, .. added.SelectMany(table => table.ReadWarnings.Concat(table.Gaps(hits)))],
            };
    }

    /// <summary>The same source with only the best items of each ranking. Nothing is copied.</summary>
    /// <param name="depth">How many items to keep, 1 or more.</param>
    /// <exception cref="ArgumentOutOfRangeException">The depth is below 1.</exception>
    public QuerySource Truncate(int depth)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(depth);
        return CutTo(depth);
    }

    /// <summary>A copy in which some rankers have only their best items. Add any signals afterwards.</summary>
    /// <param name="depths">How many items to keep, 1 or more, by ranker. One that is not named keeps all.</param>
    /// <exception cref="InvalidInputException">A ranker is unknown, a depth is below 1, or the source has signals.</exception>
    public QuerySource Truncate(IReadOnlyDictionary<string, int> depths)
    {
        ArgumentNullException.ThrowIfNull(depths);
        return depths.Keys.Except(Rankers).FirstOrDefault() is { } unknown
            ? throw new InvalidInputException(Words.NotFound("ranker", unknown, Rankers).Message)
            : depths.Values.Any(depth => depth < 1) ? throw new InvalidInputException("A depth is below 1. Give 1 or more.")
            : ReshapedSource.Truncate(this, depths);
    }

    /// <summary>
    /// A copy that ranks groups, such as documents, each by the score of its best item. Add any signals afterwards.
    /// </summary>
    /// <param name="groupOf">The id of an item's group, given the item's.</param>
    /// <exception cref="InvalidInputException">A group's id is empty, or the source has signals.</exception>
    public QuerySource ByGroup(Func<string, string> groupOf) =>
        ReshapedSource.ByGroup(this, groupOf ?? throw new ArgumentNullException(nameof(groupOf)));

    /// <summary>As <see cref="Truncate(int)"/>, and also takes a depth of 0, as trec_eval does.</summary>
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

    /// <summary>How many such entries there are, which is known without fetching them.</summary>
    internal abstract int CountOf(int ranker, string query);

    internal bool Has(int ranker, string query) => CountOf(ranker, query) > 0;

    internal bool Has(string query) => Headers.Length == 0
        ? Signals?.Tables.Any(table => table.ItemsOf(query).Any()) == true
        : Enumerable.Range(0, Headers.Length).Any(ranker => Has(ranker, query));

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

        string[] unranked = Headers.Length == 0 ? Signals?.ItemsOf(query) ?? [] : [];
        pool.Reset(entries + unranked.Length);
        try
        {
            for (int ranker = 0; ranker < rankings.Length; ranker++)
            {
                pool.Add(Headers[ranker].Ranker, rankings[ranker], Headers[ranker].Kind, Depth);
            }

            if (unranked.Length > 0)
            {
                pool.AddUnranked(RunRanking.Of(Array.ConvertAll(unranked, Utf8Id.From), new double[unranked.Length]));
            }
        }
        catch (InvalidInputException fault)
        {
            throw new InvalidInputException($"Query {query}: {fault.Message}", fault);
        }

        (pool.Signals, pool.Asker) = (Signals?.For(query, pool, Time) ?? SignalColumns.None, new(query, User: null));
        audit?.Observe(query, pool);
        return pool;
    }

    internal IEnumerable<string> ItemsOf(string query) =>
        Enumerable.Range(0, Headers.Length).Select(ranker => EntriesOf(ranker, query))
        .SelectMany(entries => Enumerable.Range(0, entries.Count).Select(entry => entries.IdAt(entry).Text)).Distinct();

    /// <summary>Each query once, in any order.</summary>
    private protected abstract IEnumerable<string> FindQueries();

    private sealed class View : QuerySource
    {
        private readonly QuerySource? _source;
        private readonly int[] _numbers;

        public View(QuerySource? source, RunHeader[] headers, int depth)
            : base(headers, depth)
        {
            (_source, ReadWarnings, Signals, Time) =
                (source, source?.ReadWarnings ?? [], source?.Signals, source?.Time ?? default);
            _numbers = Array.ConvertAll(headers, own => Array.FindIndex(source!.Headers, other => other.Ranker == own.Ranker));
        }

        internal override RunRanking EntriesOf(int ranker, string query) => _source!.EntriesOf(_numbers[ranker], query);

        internal override int CountOf(int ranker, string query) => _source!.CountOf(_numbers[ranker], query);

        private protected override IEnumerable<string> FindQueries() =>
            Headers.Length == 0 ? Signals?.Queries ?? [] : _source!.Queries.Where(Has);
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
