using Preford.Formats.Tables;
using Preford.Formats.Text;

namespace Preford.Formats.Comparisons;

/// <summary>The columns that name a comparison's two items. Unless they are winner and loser, a third says who won.</summary>
internal sealed record ComparisonColumns(string First, string Second)
{
    public const string Winner = "winner";

    private static readonly ComparisonColumns[] Known = [new("left", "right"), new("model_a", "model_b"), new(Winner, "loser")];

    public bool HasOutcome => First != Winner;

    public static string Choices => "\"winner,loser\", \"left,right,winner\" or \"model_a,model_b,winner\"";

    public static ComparisonColumns? Of(PreviewRow header) =>
        Array.Find(Known, columns => header.Has(columns.First, columns.Second, Winner));

    /// <summary>Whether the table is meant as comparisons, even if a column is missing or misspelt.</summary>
    public static bool Suggests(TablePreview preview) =>
        preview.FindHeader(row => Of(row) is not null || IsNearMiss(row)) is not null;

    public static bool IsNearMiss(PreviewRow row) =>
        row.Cells.Length > 1
        && !row.Cells.Any(cell => NumberReader.IsNumber(cell))
        && (row.Has(Winner) || row.Has("loser") || Known.Any(columns => row.Has(columns.First, columns.Second)));
}
