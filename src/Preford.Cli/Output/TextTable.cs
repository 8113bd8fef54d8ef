using System.Text;
using Spectre.Console;
using Table = Preford.Reports.Pages.Table;

namespace Preford.Cli.Output;

/// <summary>Aligned columns of plain text. Unlike a drawn table, it never wraps or cuts a cell, so it can be piped.</summary>
internal sealed class TextTable(params string[] headers)
{
    private readonly List<string[]> _rows = [Array.ConvertAll(headers, Printable.Of)];

    /// <summary>The columns that hold text, and align left. The others hold numbers.</summary>
    public int[] TextColumns { get; init; } = [0];

    /// <summary>A table under its caption.</summary>
    public static string Of(Table table)
    {
        var text = new TextTable(table.Headers) { TextColumns = table.TextColumns };
        foreach (string[] row in table.Rows)
        {
            text.Add(row);
        }

        return $"{Printable.Of(table.Caption)}\n\n{text}";
    }

    /// <summary>The same cells, for a page.</summary>
    public Table ToTable(string caption) => new(caption, _rows[0], _rows[1..]) { TextColumns = TextColumns };

    /// <summary>Adds a row, which may be shorter than the header.</summary>
    public void Add(params string[] cells) => _rows.Add(Array.ConvertAll(cells, Printable.Of));

    public override string ToString()
    {
        int[] widths = [.. headers.Select((_, column) => _rows.Max(row => column < row.Length ? WidthOf(row[column]) : 0))];
        var text = new StringBuilder();
        foreach (string[] row in _rows)
        {
            var cells = row.Select((cell, column) => Pad(cell, widths[column], TextColumns.Contains(column)));
            text.Append(("  " + string.Join("   ", cells)).TrimEnd()).Append('\n');
        }

        return text.ToString();
    }

    private static string Pad(string cell, int width, bool alignLeft)
    {
        string padding = new(' ', width - WidthOf(cell));
        return alignLeft ? cell + padding : padding + cell;
    }

    // East Asian letters take two cells, and combining marks none.
    private static int WidthOf(string cell) => Ascii.IsValid(cell) ? cell.Length : cell.GetCellWidth();
}
