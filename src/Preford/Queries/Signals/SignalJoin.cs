namespace Preford.Rankings;

/// <summary>Lays some tables of signals over pools.</summary>
/// <remarks>
/// Where two give one signal for the same item, a query's own row for it comes first, and then the earlier table.
/// </remarks>
internal sealed class SignalJoin
{
    /// <exception cref="InvalidInputException">A signal has two kinds, or the signals are too many.</exception>
    public SignalJoin(IEnumerable<SignalTable> tables)
    {
        Tables = [.. tables.OrderByDescending(table => table is { IsByQuery: true, IsByItem: true })];
        var kinds = new Dictionary<string, SignalKind>();
        foreach (SignalColumn column in Tables.SelectMany(table => table.Columns))
        {
            SignalColumns.NoteKind(kinds, column, "table");
        }

        SignalColumns.CheckCount((Kinds = kinds).Count);
    }

    public IReadOnlyList<SignalTable> Tables { get; }

    public IReadOnlyDictionary<string, SignalKind> Kinds { get; }

    /// <summary>The queries that have items of their own in some table.</summary>
    public IEnumerable<string> Queries => Tables.Where(table => table.IsByItem).SelectMany(table => table.Queries).Distinct();

    /// <summary>The items that the tables list for a query, in byte order: its pool, where there is no ranker.</summary>
    public string[] ItemsOf(string query) =>
        [.. Tables.SelectMany(table => table.ItemsOf(query)).Distinct().Order(ByteOrder.Instance)];

    /// <summary>The signals of a query's pool, with dates as their ages at a time.</summary>
    /// <param name="query">The query's id.</param>
    /// <param name="pool">Its pool.</param>
    /// <param name="time">The time.</param>
    /// <param name="first">More columns for the pool's items, which come before those of the tables.</param>
    public SignalColumns For(string query, Pool pool, DateTimeOffset time, List<SignalColumn>? first = null)
    {
        var joined = new Dictionary<string, SignalColumn>(Kinds.Count);
        first?.ForEach(Add);
        foreach (SignalTable table in Tables)
        {
            int[]? rows = table.RowsOf(query, pool);
            for (int index = 0; rows is not null && index < table.Columns.Count; index++)
            {
                Add(table.Columns[index].Select(rows));
            }
        }

        return AsAges([.. joined.Values], time);

        void Add(SignalColumn column)
        {
            if (!joined.TryAdd(column.Name, column))
            {
                SignalColumns.NoteKind(new() { [column.Name] = joined[column.Name].Kind }, column, "table");
                joined[column.Name] = joined[column.Name].Or(column);
            }
        }
    }

    /// <summary>Turns the dates among some columns into their ages. The default time is now.</summary>
    public static SignalColumns AsAges(SignalColumn[] columns, DateTimeOffset? time)
    {
        foreach (ref SignalColumn column in columns.AsSpan())
        {
            if (column is NumberColumn { Kind: SignalKind.Date } dates)
            {
                column = dates.AgesOn(NumberColumn.DaysOf(time ??= DateTimeOffset.UtcNow));
            }
        }

        return new(columns);
    }
}
