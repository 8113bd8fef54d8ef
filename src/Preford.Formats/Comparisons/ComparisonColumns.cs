using Preford.Formats.Tables;
using Preford.Formats.Text;

namespace Preford.Formats.Comparisons;

/// <summary>Where a table of comparisons has its two items, and what tells the outcome.</summary>
/// <param name="First">The winner, or the left item.</param>
/// <param name="Second">The loser, or the right item.</param>
/// <param name="AreSides">Whether they are left and right.</param>
/// <param name="Result">A column that says who won, or that neither did.</param>
/// <param name="Scores">The scores of the two.</param>
/// <param name="Draw">A column that says whether it was a draw.</param>
internal sealed record ComparisonColumns(
    int First, int Second, bool AreSides, int? Result, (int First, int Second)? Scores, int? Draw)
{
    public const string Choices = "\"winner,loser\", \"left,right,winner\" or \"left,right,left_score,right_score\"";

    public static bool IsHeader(PreviewRow row) => row.Cells.Length > 1 && (NamesWinners(row)
        || (NamesSides(row) && (ColumnName.Winner.IsIn(row) || ColumnName.Result.IsIn(row)
            || (ColumnName.LeftScore.IsIn(row) && ColumnName.RightScore.IsIn(row)))));

    /// <summary>Whether the row is meant as such a header, though a column is missing or misspelt.</summary>
    public static bool IsNearMiss(PreviewRow row) =>
        row.Cells.Length > 1
        && !row.Cells.Any(cell => NumberReader.IsNumber(cell))
        && (row.Has("winner") || row.Has("loser") || HasUsualSides(row) || ColumnName.Left.IsMappedIn(row)
            || ColumnName.Winner.IsMappedIn(row) || ColumnName.Loser.IsMappedIn(row)
            || (HasPart(row, "winn") && (HasPart(row, "loser") || HasPart(row, "losing"))));

    public static ComparisonColumns Of(TableReader table)
    {
        var header = table.Header;
        bool areSides = !NamesWinners(header) || HasUsualSides(header)
            || (NamesSides(header) && ColumnName.Left.IsMappedIn(header));
        var (first, second) = areSides ? (ColumnName.Left, ColumnName.Right) : (ColumnName.Winner, ColumnName.Loser);
        var scores = areSides
            ? (ColumnName.LeftScore.Find(table), ColumnName.RightScore.Find(table))
            : (ColumnName.WinnerScore.Find(table), ColumnName.LoserScore.Find(table));
        (int, int)? both = scores is (int one, int other) ? (one, other) : null;
        int? result = areSides
            ? ColumnName.Winner.Find(table)
                ?? (both is null || ColumnName.Result.IsMappedIn(header) ? ColumnName.Result.Find(table) : null)
            : ColumnName.Result.Candidates(header).Length == 1 ? ColumnName.Result.Find(table) : null;
        return new(first.In(table), second.In(table), areSides, result, both, ColumnName.Draw.Find(table));
    }

    /// <summary>The columns in which a table of winners and losers may remark that a match was drawn.</summary>
    public static int[] Remarks(PreviewRow header) =>
        [.. "result outcome status note notes comment comments remark decision method type".Split(' ')
            .SelectMany(header.ColumnsNamed)];

    private static bool HasPart(PreviewRow row, string part) =>
        row.Cells.Any(cell => cell.Contains(part, StringComparison.OrdinalIgnoreCase));

    private static bool NamesWinners(PreviewRow row) => ColumnName.Winner.IsIn(row) && ColumnName.Loser.IsIn(row);

    private static bool NamesSides(PreviewRow row) => ColumnName.Right.IsIn(row) && ColumnName.Left.IsIn(row);

    private static bool HasUsualSides(PreviewRow row) =>
        (row.Has("left", "right") || row.Has("model_a", "model_b")) && NamesSides(row);
}
