using Preford.Formats.Files;
using Preford.Formats.Tables;
using Preford.Formats.Text;
using Preford.Search.FanOut;

namespace Preford.Search.Files;

/// <summary>Reads queries: lines of an id, a tab and the text, or a table with columns for the id and slots.</summary>
internal static class QueryFile
{
    /// <remarks>With <paramref name="anyIds"/>, a table's ids may have spaces, as when a query's text is its id.</remarks>
    public static IReadOnlyDictionary<string, SearchQuery> Read(string path, WorkContext context, bool anyIds = false)
    {
        using var file = InputFile.Open(path);
        using var text = new TextInput(file, context);
        OrderedDictionary<string, SearchQuery> queries = [];
        var preview = new TablePreview(text);
        if (preview.FindHeader(row => ColumnName.Id.IsIn(row) && ColumnName.Text.IsIn(row)) is { } header)
        {
            ReadTable(text, header, queries, anyIds);
        }
        else if (preview.FindHeader(row => row.Line == 1 && IsHalfAHeader(row)) is { } half)
        {
            throw ColumnName.Missing(half, "id,query", message => text.Fault(half.Line, message), ColumnName.Id, ColumnName.Text);
        }
        else
        {
            ReadLines(text, queries);
        }

        return queries.Count > 0 ? queries : throw text.FaultOfFile("it has no query. Write lines of an id, a tab and the text.");
    }

    // A header that names only one of the two columns would pass for a query. An id like q1 shows that it is one.
    private static bool IsHalfAHeader(PreviewRow row) => row.Cells is [[not '#', ..] first, _, ..]
        && (ColumnName.Id.Candidates(row).Contains(0) || (row.Has("query") && !first.Any(c => c == '\t' || char.IsDigit(c))));

    private static void ReadTable(TextInput text, PreviewRow header, OrderedDictionary<string, SearchQuery> queries, bool anyIds)
    {
        using var table = new TableReader(text, header);
        (int id, int query) = (ColumnName.Id.In(table), ColumnName.Text.In(table));
        while (table.MoveNext())
        {
            Dictionary<string, string> slots = [];
            for (int column = 0; column < header.Cells.Length; column++)
            {
                slots[header.Cells[column].ToLowerInvariant()] = table[column].ToString();
            }

            string given = table.Id(id).ToString();
            Add(queries, anyIds ? given : OneWord(given, table.Fault), table[query].ToString(), slots, table.Fault);
        }
    }

    private static void ReadLines(TextInput text, OrderedDictionary<string, SearchQuery> queries)
    {
        while (text.TryReadLine(out ReadOnlySpan<char> line))
        {
            if (line.Trim() is [not '#', ..])
            {
                // Further columns and a spreadsheet's quotes have a meaning only under a header.
                string[] cells = line.ToString().TrimEnd().Split('\t', StringSplitOptions.TrimEntries);
                if (cells is not [[not '"', ..], _])
                {
                    throw text.Fault($"{Excerpt.Quoted(line)} is not just an id, a tab and the text. "
                        + "Write it so, or add a header that names the columns id and query.");
                }

                Add(queries, OneWord(cells[0], text.Fault), cells[1], slots: null, text.Fault);
            }
        }
    }

    private static string OneWord(string id, Func<string, InvalidInputException> fault) =>
        id.StartsWith('#') || id.Any(c => c <= ' ')
            ? throw fault($"the id is {Excerpt.Quoted(id)}. A run needs it to be one word that does not start with #.")
            : id;

    private static void Add(
        OrderedDictionary<string, SearchQuery> queries,
        string id,
        string query,
        Dictionary<string, string>? slots,
        Func<string, InvalidInputException> fault)
    {
        if (queries.ContainsKey(id))
        {
            throw fault($"an earlier query has the id {Excerpt.Quoted(id)}. Give each an id of its own.");
        }

        queries[id] = FileFault.Locating(() => new SearchQuery(query, slots), fault);
    }
}
