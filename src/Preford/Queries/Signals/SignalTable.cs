namespace Preford.Rankings;

/// <summary>Signals for many queries: a row for each item, for each query, or for each item of each query.</summary>
/// <remarks>It is immutable, and safe to share between threads.</remarks>
public sealed class SignalTable
{
    private const int HitsChecked = 20_000;

    // Row numbers by query, and then by item. What the table does not go by has the key "".
    private readonly Dictionary<string, Dictionary<string, int>> _rows = [];

    /// <summary>Takes a reader's columns as they are, with dates as days since 1970.</summary>
    /// <param name="queries">Each row's query, or null if the rows hold for all queries.</param>
    /// <param name="items">Each row's item, or null if the rows hold for all items.</param>
    /// <param name="columns">The signals.</param>
    /// <exception cref="InvalidInputException">Two rows have the same key, or the signals are too many.</exception>
    internal SignalTable(IReadOnlyList<string>? queries, IReadOnlyList<string>? items, SignalColumn[] columns)
    {
        SignalColumns.CheckCount(columns.Length);
        (IsByQuery, IsByItem, Columns) = (queries is not null, items is not null, new(columns));
        for (int row = 0; row < ((queries ?? items)?.Count ?? 0); row++)
        {
            (string query, string item) = (queries?[row] ?? "", items?[row] ?? "");
            if (!(_rows.GetValueOrDefault(query) ?? (_rows[query] = [])).TryAdd(item, row))
            {
                throw new InvalidInputException($"The signals have two rows for {KeyText(query, item)}. Keep one.");
            }
        }
    }

    /// <summary>The names of the signals.</summary>
    public IReadOnlyList<string> Signals => [.. Columns.Select(column => column.Name)];

    internal bool IsByQuery { get; }

    internal bool IsByItem { get; }

    internal SignalColumns Columns { get; }

    /// <summary>The queries that it has rows for, if it goes by query.</summary>
    internal IEnumerable<string> Queries => IsByQuery ? _rows.Keys : [];

    /// <summary>The warnings of reading it, which a result passes on.</summary>
    internal IReadOnlyList<InputWarning> ReadWarnings { get; init; } = [];

    /// <summary>A table from rows of any type. It copies their signals.</summary>
    /// <param name="rows">The rows.</param>
    /// <param name="signals">What to read from each.</param>
    /// <param name="item">A row's item id. Without it, a row holds for all items of its query.</param>
    /// <param name="query">A row's query id. Without it, a row holds for its item in every query.</param>
    /// <exception cref="InvalidInputException">
    /// Neither id is given, an id is empty, two rows have the same ids, a number is not finite, or a limit is passed.
    /// </exception>
    public static SignalTable From<T>(
        IEnumerable<T> rows, IReadOnlyList<Signal<T>> signals, Func<T, string>? item = null, Func<T, string>? query = null)
    {
        ArgumentNullException.ThrowIfNull(rows);
        ArgumentNullException.ThrowIfNull(signals);
        T[] all = [.. rows];
        string[]? queries = query is null ? null : Array.ConvertAll(all, row => GivenIds.Check(query(row), "A query's id"));
        string[]? items = item is null ? null : Array.ConvertAll(all, row => GivenIds.Check(item(row), "An item's id"));
        return queries is null && items is null
            ? throw new InvalidInputException("The signals belong to nothing. Give each row an item's id, a query's id, or both.")
            : new(queries, items, Signal<T>.ReadAll(signals, all, row => KeyText(queries?[row] ?? "", items?[row] ?? "")));
    }

    /// <summary>A warning if it has no row for most of the first hits, which is a sign of ids that are spelt otherwise.</summary>
    internal IEnumerable<InputWarning> Gaps(IEnumerable<(string Query, string Item)> hits)
    {
        var byRow = hits.Take(HitsChecked).Select(hit => (Query: IsByQuery ? hit.Query : "", Item: IsByItem ? hit.Item : ""))
            .ToLookup(key => _rows.GetValueOrDefault(key.Query)?.ContainsKey(key.Item) == true);
        (int with, int without) = (byRow[true].Count(), byRow[false].Count());
        if (without > with && byRow[false].First() is var (query, item))
        {
            yield return new($"The table of {Words.Some(Signals, 3, name => name)} has no row for "
                + Invariant($"{without:N0} of the first {Words.Count(with + without, "hit")} (such as {KeyText(query, item)}). ")
                + $"Their signals are missing. {Words.SpellAlike}");
        }
    }

    internal bool HasQuery(string query) => IsByQuery && _rows.ContainsKey(query);

    /// <summary>The items that it has rows for under this very query.</summary>
    internal IEnumerable<string> ItemsOf(string query) =>
        IsByQuery && IsByItem && _rows.TryGetValue(query, out var rows) ? rows.Keys : [];

    /// <summary>The row of each item of a query's pool, or −1. Null if none has a row.</summary>
    internal int[]? RowsOf(string query, Pool pool)
    {
        if (!_rows.TryGetValue(IsByQuery ? query : "", out var rows))
        {
            return null;
        }

        int[] found = new int[pool.Count];
        for (int item = 0; item < found.Length; item++)
        {
            found[item] = rows.GetValueOrDefault(IsByItem ? pool.IdOf(item) : "", -1);
        }

        return found.ContainsAnyExcept(-1) ? found : null;
    }

    private static string KeyText(string query, string item) =>
        query == "" ? item : item == "" ? $"query {query}" : $"{item} in query {query}";
}
