using Preford.Formats.Tables;
using Preford.Formats.Text;

namespace Preford.Formats.BallotTables;

/// <summary>Finds a header by its shape, since voters may have any names.</summary>
internal static class BallotTableHeader
{
    private static readonly HashSet<string> ItemLabels =
        new(["item", "items", "name", "alternative", "candidate", "option"], StringComparer.OrdinalIgnoreCase);

    /// <summary>The column with a label like "item", or else the first.</summary>
    public static int ItemColumn(PreviewRow header) => Math.Max(0, Array.FindIndex(header.Cells, ItemLabels.Contains));

    /// <summary>Whether a column holds the rows' numbers or keys, as the first that pandas and R write does.</summary>
    public static bool IsIndex(PreviewRow header, int column) => column == 0 && header.Cells[0] is "" or "id" or "Id" or "ID";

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
        && preview.Splits.SelectMany(rows => rows).Any(row =>
            row.Separator == header.Separator && row.Line > header.Line && row.Cells.Length <= header.Cells.Length
            && HoldsNumbers(row) && !row.Cells[0].Split(' ').Skip(1).Any(word => NumberReader.IsNumber(word)));

    /// <summary>Whether the row holds numbers that are not voters' names.</summary>
    public static bool IsItemRow(PreviewRow row) => HoldsNumbers(row) && !IsIndex(row, 0) && !row.Cells.Any(ItemLabels.Contains);

    private static bool HoldsNumbers(PreviewRow row)
    {
        int numbers = row.Cells.Skip(1).Count(cell => NumberReader.IsNumber(cell));
        return numbers > 0 && 2 * numbers >= row.Cells.Skip(1).Count(cell => !VoterColumn.IsUnlisted(cell));
    }
}
