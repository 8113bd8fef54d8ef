using Preford.Formats.Text;

namespace Preford.Formats.Tables;

/// <summary>The accepted names of a column, the usual one first. If a header has several, the earliest wins.</summary>
internal sealed class ColumnName(params string[] spellings)
{
    public static ColumnName Query { get; } = new("query_id", "qid", "q_id", "queryid", "query", "topic", "user_query");

    // Where a table has both, as PyTerrier's do, docno is the collection's id and docid is the index's own.
    public static ColumnName Item { get; } = new(
        "item_id", "item", "docno", "doc_id", "docid", "doc", "document_id", "document", "object_id", "product_id", "corpus_id",
        "passage_id", "pid", "itemid", "documentid");

    public bool IsIn(PreviewRow header) => spellings.Any(spelling => header.Has(spelling));

    public int? Find(TableReader table) => spellings.Select(table.ColumnOf).FirstOrDefault(column => column is not null);

    public int? Find(PreviewRow header, Func<string, InvalidInputException> fault) =>
        spellings.Select(spelling => header.ColumnOf(spelling, fault)).FirstOrDefault(column => column is not null);

    /// <summary>The column of a name that the table was opened with.</summary>
    public int In(TableReader table) => Find(table) ?? throw new InvalidOperationException($"There is no {spellings[0]}.");

    /// <summary>Opens the table under the first row that names every required column.</summary>
    /// <param name="text">A text of which nothing has been read.</param>
    /// <param name="usual">The header that a refusal suggests.</param>
    /// <param name="required">The columns.</param>
    public static TableReader Open(TextInput text, string usual, params ColumnName[] required)
    {
        var preview = new TablePreview(text);
        if (preview.FindHeader(row => required.All(name => name.IsIn(row))) is { } header)
        {
            return new(text, header);
        }

        string advice = $"Name the columns \"{usual}\", with commas, semicolons or tabs between them.";
        if (preview.FindHeader(row => required.Any(name => name.IsIn(row))) is { } nearMiss)
        {
            throw text.Fault(nearMiss.Line, $"the header {nearMiss} lacks a column. {advice}");
        }

        text.ThrowIfBadLineAhead();
        throw text.FaultOfFile($"{(text.Ahead.IsWhiteSpace() ? "it is empty" : "it has no header")}. {advice}");
    }
}
