using System.Globalization;
using System.Text.RegularExpressions;

namespace Preford.Features;

/// <summary>Builds one SELECT over <c>hits</c> and <c>signals</c>, from the columns that a model asks for.</summary>
/// <remarks>
/// An entry is a row of either table. One of <c>hits</c> has ranker, score, rank, min_max, top, width and spread. One of
/// <c>signals</c> has name, number and category. Entries are grouped by item, and later steps are windows over a query's
/// items. So there is no join for a planner to get wrong.
/// </remarks>
/// <param name="dialect">The database.</param>
/// <param name="distances">The rankers whose scores are negated.</param>
internal sealed partial class SqlQuery(SqlDialect dialect, IEnumerable<string> distances)
{
    public const string OverQuery = "OVER (PARTITION BY query)";

    // PostgreSQL allows 1,664 columns in a row, and SQLite expressions 1,000 deep.
    private const int MostColumns = 1600, MostInRow = 100;

    private readonly OrderedDictionary<string, int> _steps = [];
    private readonly Dictionary<string, string> _derived = [];
    private bool _readsSignals;

    public SqlDialect Dialect => dialect;

    public static string Sum(IEnumerable<string> terms) => terms.ToArray() switch
    {
        [] => "0.0",
        { Length: <= MostInRow } few => $"({string.Join("\n      + ", few)})",
        var many => Sum(many.Chunk(MostInRow).Select(Sum)),
    };

    public static InvalidInputException CannotHold(string what, string advice) =>
        new($"SQL cannot be written for {what}. {advice}");

    /// <summary>A column for an aggregate of each item's entries.</summary>
    public string OfEntries(string aggregate) => Add(aggregate, step: 0);

    /// <summary>A column for an expression of an item's entry in one ranking. It is NULL if there is none.</summary>
    public string OfRanker(string ranker, string expression) =>
        OfEntries($"max(CASE WHEN ranker = {dialect.Text(ranker)} AND score IS NOT NULL THEN {expression} END)");

    /// <summary>A column for an aggregate, such as sum, of an expression of an item's entries for one signal.</summary>
    public string OfSignal(string name, string aggregate, string expression)
    {
        _readsSignals = true;
        return OfEntries($"{aggregate}(CASE WHEN name = {dialect.Text(name)} THEN {expression} END)");
    }

    /// <summary>The column of a signal that is a number. It is NULL for a missing one.</summary>
    public string NumberOf(string signal) => _derived.GetValueOrDefault(signal) ?? OfSignal(signal, "max", "number");

    /// <summary>Makes a column stand for a signal.</summary>
    public void Derive(string signal, string column) => _derived[signal] = column;

    /// <summary>A column for an expression of other columns, which may use windows. It must have no text in it.</summary>
    public string Column(string expression) => Add(expression, 1 + ColumnName().Matches(expression)
        .Select(name => _steps.GetAt(int.Parse(name.ValueSpan[1..], CultureInfo.InvariantCulture)).Value).DefaultIfEmpty().Max());

    /// <summary>An item's place in its query by a column, from 1. Items that tie go by id, descending.</summary>
    public string PlaceBy(string column) =>
        $"row_number() OVER (PARTITION BY query ORDER BY {column} DESC, CAST(item AS text) COLLATE {dialect.ByteOrder} DESC)";

    /// <param name="sum">The column that orders the items.</param>
    /// <param name="score">The expression that is given as their score.</param>
    /// <param name="hasRankers">If not, the items are those of <c>signals</c>.</param>
    public string ToText(string sum, string score, bool hasRankers)
    {
        List<string> tables = [.. hasRankers ? Hits() : []];
        _readsSignals |= !hasRankers;
        string entries = !_readsSignals ? "preford_lists" : !hasRankers ? "preford_signals" : "preford_entries";
        if (_readsSignals)
        {
            tables.Add(Table("signals", $"SELECT DISTINCT query, item, name, {dialect.Double("number")} AS number,\n"
                + "    CAST(category AS text) AS category\n  FROM signals"));
        }

        if (_readsSignals && hasRankers)
        {
            tables.Add(Table("entries", """
                SELECT query, item, NULL AS name, NULL AS number, NULL AS category,
                    ranker, score, rank, min_max, top, width, spread FROM preford_lists
                  UNION ALL SELECT *, NULL, NULL, NULL, NULL, NULL, NULL, NULL FROM preford_signals
                """));
        }

        int last = _steps.Values.Max();
        tables.Add(Table(
            "0", $"SELECT query, item{ColumnsOf(0)}\n  FROM {entries}\n  GROUP BY query, item"
            + (hasRankers && _readsSignals ? " HAVING count(ranker) > 0" : "")));
        tables.AddRange(Enumerable.Range(1, last)
            .Select(step => Table(Invariant($"{step}"), Invariant($"SELECT *{ColumnsOf(step)}\n  FROM preford_{step - 1}"))));
        return $"WITH {string.Join(",\n", tables)}\nSELECT query, item, {score} AS score,\n  {PlaceBy(sum)} AS place\n"
            + Invariant($"FROM preford_{last}\nORDER BY query, place\n");
    }

    private static string Table(string name, string select) => $"preford_{name} AS (\n  {select}\n)";

    [GeneratedRegex(@"\bv\d+\b")]
    private static partial Regex ColumnName();

    private string Add(string expression, int step)
    {
        _steps.TryAdd(expression, step, out int number);
        return number < MostColumns
            ? Invariant($"v{number}")
            : throw CannotHold(Invariant($"a model that needs over {MostColumns:N0} columns"), "Learn from fewer signals.");
    }

    private string ColumnsOf(int step) => string.Concat(_steps.Index().Where(column => column.Item.Value == step)
        .Select(column => Invariant($",\n    {column.Item.Key} AS v{column.Index}")));

    /// <summary>As in a pool, an item listed twice keeps its best score, and tied items share their best rank.</summary>
    private string[] Hits()
    {
        string[] negated = [.. distances.Order(ByteOrder.Instance).Select(dialect.Text)];
        string sign = negated.Length == 0 ? "" : $"CASE WHEN ranker IN ({string.Join(", ", negated)}) THEN -1 ELSE 1 END * ";
        const string List = "WINDOW list AS (PARTITION BY query, ranker)";

        // PostgreSQL raises an error where a product underflows, so a tiny min-max is 0.
        return
        [
            Table("hits", $"SELECT query, ranker, item, max({sign}{dialect.Double("score")}) AS score\n  FROM hits "
                + "GROUP BY query, ranker, item"),
            Table("ranks", $"""
                SELECT *, max(score) OVER list AS top, min(score) OVER list AS bottom,
                    CAST(rank() OVER (list ORDER BY score DESC NULLS LAST) AS double precision) AS rank
                  FROM preford_hits {List}
                """),
            Table("scaled", """
                SELECT *, top - bottom AS width, CASE WHEN score = top THEN 1
                    WHEN (score - bottom) * 1e100 < top - bottom THEN 0 ELSE (score - bottom) / (top - bottom) END AS min_max
                  FROM preford_ranks
                """),
            Table("lists", $"""
                SELECT *, CASE WHEN width = 0 THEN 1
                    ELSE 1 / (4 * sqrt(avg(min_max * min_max) OVER list - avg(min_max) OVER list * avg(min_max) OVER list))
                    END AS spread
                  FROM preford_scaled {List}
                """),
        ];
    }
}
