using Preford.Formats.Text;
using Preford.Rankings;

namespace Preford.Formats.Signals;

/// <summary>The rows of a file of signals, each with a key of its own: a query, an item, or both.</summary>
internal sealed class SignalRows(TextInput text, bool hasQueries, bool hasItems)
{
    private readonly Dictionary<(string Query, string Item), long> _lines = [];
    private readonly IdPool _ids = new();

    public List<string>? Queries { get; } = hasQueries ? [] : null;

    public List<string>? Items { get; } = hasItems ? [] : null;

    public SignalColumn[] Columns { get; set; } = [];

    public int Count => _lines.Count;

    /// <summary>Adds a row of so many signals, and returns its number.</summary>
    public int Add(ReadOnlySpan<char> query, ReadOnlySpan<char> item, int signals, long line)
    {
        (string Query, string Item) key = (_ids.Of(query), _ids.Of(item));
        if (!_lines.TryAdd(key, line))
        {
            string?[] names =
                [hasItems ? $"the item {Excerpt.Quoted(item)}" : null, hasQueries ? $"the query {Excerpt.Quoted(query)}" : null];
            throw text.Fault(
                line, Invariant($"{string.Join(" of ", names.OfType<string>())} has a row on line {_lines[key]} already. ")
                + "Give it one row, with a list's values in one cell, as in drama|comedy.");
        }

        if (signals > Limits.Signals || (long)Count * signals > FileLimits.SignalCells)
        {
            throw text.Fault(line, Invariant($"the file passes the limit of {Limits.Signals:N0} signals, ")
                + Invariant($"or of {FileLimits.SignalCells:N0} rows × signals. Leave some out."));
        }

        Queries?.Add(key.Query);
        Items?.Add(key.Item);
        return Count - 1;
    }
}
