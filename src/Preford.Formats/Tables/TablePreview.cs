using nietras.SeparatedValues;
using Preford.Formats.Text;

namespace Preford.Formats.Tables;

/// <summary>The first rows of a text, split at each separator that it may have, to find its header among them.</summary>
internal sealed class TablePreview
{
    private const int MaxRows = 40;

    /// <summary>Looks at a text of which nothing has been read, and leaves it so.</summary>
    public TablePreview(TextInput text)
    {
        char? declared = DeclaredSeparator(text.Ahead);
        string separators = (text.Separator ?? declared)?.ToString() ?? CsvSyntax.Separators;
        Splits = [.. separators.Select(separator => Split(text, separator, linesToSkip: declared is null ? 0 : 1))];
    }

    /// <summary>For each separator, the rows that are not blank.</summary>
    public IReadOnlyList<IReadOnlyList<PreviewRow>> Splits { get; }

    /// <summary>The first row that passes the test. Whatever stands above it is a title.</summary>
    public PreviewRow? FindHeader(Func<PreviewRow, bool> isHeader) =>
        Splits.SelectMany(rows => rows).Where(isHeader).MinBy(row => row.Line);

    // Excel takes the separator from a first line such as sep=; and may quote or pad that line when it saves.
    private static char? DeclaredSeparator(ReadOnlySpan<char> text) =>
        text.TrimStart('"') is ['s' or 'S', 'e' or 'E', 'p' or 'P', '=', (',' or ';' or '\t' or '|' or ':') and var separator, ..]
            ? separator
            : null;

    private static List<PreviewRow> Split(TextInput input, char separator, int linesToSkip)
    {
        var text = input.Ahead;
        List<PreviewRow> rows = [];
        for (int line = 1; !text.IsEmpty && rows.Count < MaxRows; line++)
        {
            var row = FirstRow(text, separator);
            int lastLine = line + row.Count('\n');
            if (line > linesToSkip && !row.IsWhiteSpace() && CellsOf(row, separator) is [_, ..] cells)
            {
                rows.Add(new(separator, line, lastLine, cells) { Map = input.Columns });
            }

            text = text[(row.Length + 1)..];
            line = lastLine;
        }

        return rows;
    }

    /// <summary>A line, with the lines that a quoted cell continues on. A stray quote in a title does not continue it.</summary>
    private static ReadOnlySpan<char> FirstRow(ReadOnlySpan<char> text, char separator)
    {
        int lineEnd = text.IndexOf('\n'), end = lineEnd;
        for (int quotes = text[..end].Count('"'); quotes % 2 == 1 && end + 1 < text.Length;)
        {
            var next = text[(end + 1)..];
            next = next[..next.IndexOf('\n')];
            quotes += next.Count('"');
            end += next.Length + 1;
        }

        return text[..(CsvSyntax.QuotesAreSound(text[..end], separator) ? end : lineEnd)];
    }

    private static string[] CellsOf(ReadOnlySpan<char> row, char separator)
    {
        using var reader = CsvSyntax.Options(separator).FromText(row.ToString());
        var cells = new string[reader.MoveNext() ? reader.Current.ColCount : 0];
        for (int column = 0; column < cells.Length; column++)
        {
            cells[column] = reader.Current[column].Span.Trim().ToString();
        }

        return cells[..(Array.FindLastIndex(cells, cell => cell.Length > 0) + 1)];
    }
}
