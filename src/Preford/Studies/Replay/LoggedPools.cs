using Preford.Rankings;

namespace Preford.Studies;

/// <summary>Makes the pool of each logged page as it was at its time: from the runs, or else from the items shown.</summary>
internal sealed class LoggedPools(ReplayOptions options)
{
    public const string LoggedOrder = "logged";

    private readonly SignalJoin _tables = new([.. options.Runs?.Signals?.Tables ?? [], .. options.Signals]);
    private readonly HashSet<string>? _ranked = options.Runs is { Rankers.Count: > 0 } runs ? [.. runs.Queries] : null;
    private readonly Dictionary<string, Pool> _ofRuns = [];
    private readonly DateTimeOffset _today = new(DateTime.UtcNow.Date);

    public bool HasRuns => _ranked is not null;

    public bool IsOrderARanker => !HasRuns && !options.IgnoreLoggedOrder;

    /// <summary>Whether it has a pool, which it lacks if there are runs and none has its query.</summary>
    public bool Has(LoggedImpression page) => _ranked?.Contains(QueryOf(page)) != false;

    /// <summary>The id by which runs, signals and labels know a page's query.</summary>
    public string QueryOf(LoggedImpression page) =>
        _ranked?.Contains(page.Query) ?? _tables.Tables.Any(table => table.HasQuery(page.Query))
            ? page.Query
            : page.Text ?? page.Query;

    /// <inheritdoc cref="SignalTable.Gaps"/>
    public void WarnOfGaps(LoggedImpression[] pages, Action<InputWarning> warn)
    {
        var shown = pages.SelectMany(page => page.Items.OfType<string>().Select(item => (QueryOf(page), item)));
        options.Signals.SelectMany(table => table.Gaps(shown)).ToList().ForEach(warn);
    }

    public Pool Of(LoggedImpression page)
    {
        string query = QueryOf(page);
        Pool pool = HasRuns ? _ofRuns.GetValueOrDefault(query) ?? (_ofRuns[query] = options.Runs!.PoolOf(query)) : OfShown(page);
        SignalColumns signals = _tables.For(query, pool, page.Time ?? _today, first: OwnSignals(page, pool));
        signals.RefuseNamesakesIn(pool);
        return new PoolView(pool) { Signals = signals, Asker = new(page.Text ?? (page.HasOwnId ? null : page.Query), page.User) };
    }

    private static List<SignalColumn> OwnSignals(LoggedImpression page, Pool pool)
    {
        List<SignalColumn> signals = [];
        foreach ((SignalColumns columns, int[] rowOfPlace) in page.Signals)
        {
            int[] rows = new int[pool.Count];
            Array.Fill(rows, -1);
            for (int place = 0; place < rowOfPlace.Length; place++)
            {
                if (page.Items[place] is { } id && pool.Find(id) is >= 0 and int item)
                {
                    rows[item] = rowOfPlace[place];
                }
            }

            signals.AddRange(columns.Rows(rows));
        }

        return signals;
    }

    private Pool<StringId> OfShown(LoggedImpression page)
    {
        string[] ids = [.. page.Items.OfType<string>()];
        Ranking<string> shown = IsOrderARanker ? Ranking.Ordered(LoggedOrder, ids, id => id) : Ranking.Unordered(ids, id => id);
        return RankingPool.Fill(new(), new Query<string>(shown));
    }
}
