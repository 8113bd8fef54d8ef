using Preford.Formats.Tables;
using Preford.Formats.Text;

namespace Preford.Formats.BallotTables;

/// <summary>Finds a header by its shape, since voters may have any names.</summary>
internal static class BallotTableHeader
{
    /// <summary>Whether a column holds the rows' numbers or keys, as the first that pandas and R write does.</summary>
    public static bool IsIndex(PreviewRow header, int column) =>
        (column == 0 && header.Cells[0] == "") || VoteWords.Index.IsMatch(header.Cells[column]);

    /// <summary>The first rows below a header.</summary>
    public static PreviewRow[] RowsUnder(TablePreview preview, PreviewRow header) =>
        [.. preview.Splits.SelectMany(rows => rows).Where(row => row.Separator == header.Separator && row.Line > header.Line)];

    /// <summary>The cells of some rows in one column, but for the blank ones.</summary>
    public static string[] Filled(PreviewRow[] rows, int column) =>
        [.. rows.Select(row => row.Cells.ElementAtOrDefault(column) ?? "").Where(cell => !VoteWords.IsBlank(cell))];

    /// <summary>Whether a cell is a number, or a place in words.</summary>
    public static bool IsMark(string cell) => NumberReader.IsNumber(cell) || VoteWords.PlaceOf(cell) is not null;

    /// <summary>The first row that is as wide as most, under the separator that gives the most rows of numbers.</summary>
    public static PreviewRow? Find(TablePreview preview)
    {
        var wide = preview.Splits
            .Select(rows => rows.Where(row => row.Cells.Length > 1).ToArray())
            .MaxBy(rows => (rows.Count(HoldsNumbers), rows.Length))!;
        if (wide.Length == 0)
        {
            return null;
        }

        int usualWidth = Sequences.Median(wide.Select(row => row.Cells.Length));
        int first = Array.FindIndex(wide, row => row.Cells.Length >= usualWidth);

        // An item's row must not be taken for a title. If the header is too narrow for it, the row is refused.
        while (first > 0 && (IsItemRow(wide[first]) || (IsItemRow(wide[first - 1]) && HoldsNumbers(wide[first]))))
        {
            first--;
        }

        return wide[first];
    }

    /// <summary>Whether the row names voters, and has items below it.</summary>
    public static bool StartsTable(TablePreview preview, PreviewRow header) =>
        !NumberReader.IsNumber(header.Cells[0].Split(' ')[0])
        && RowsUnder(preview, header).Any(row => row.Cells.Length <= header.Cells.Length
            && HoldsNumbers(row) && !row.Cells[0].Split(' ').Skip(1).Any(word => NumberReader.IsNumber(word)));

    /// <summary>Whether the row holds numbers that are not voters' names.</summary>
    public static bool IsItemRow(PreviewRow row) =>
        HoldsNumbers(row) && !IsIndex(row, 0) && !ColumnName.Choice.IsIn(row) && !ColumnName.Voter.IsIn(row);

    private static bool HoldsNumbers(PreviewRow row)
    {
        int numbers = row.Cells.Skip(1).Count(cell => NumberReader.IsNumber(cell));
        return numbers > 0 && 2 * numbers >= row.Cells.Skip(1).Count(cell => !VoteWords.IsBlank(cell));
    }
}
