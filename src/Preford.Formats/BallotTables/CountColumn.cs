using Preford.Formats.Tables;
using Preford.Formats.Text;

namespace Preford.Formats.BallotTables;

/// <summary>Finds the column that says how many voters cast each row's ballot.</summary>
internal static class CountColumn
{
    private static readonly string[] Vague = ["n", "num", "number", "voters", "ballots", "total", "people", "times"];

    /// <summary>The column, if any. Under a vague heading, numbers that do not just number the rows are refused.</summary>
    public static int? Find(TextInput text, PreviewRow header, Func<int, IEnumerable<string>> cellsOf)
    {
        InvalidInputException Fault(string message) => text.Fault(header.Line, message);
        int? found = ColumnName.Weight.Find(header, Fault);
        bool isSettled = found is not null || ColumnName.Weight.IsMappedIn(header);
        foreach (int column in isSettled ? [] : Vague.SelectMany(header.ColumnsNamed))
        {
            long[] counts = [.. cellsOf(column).Select(cell => Number.TryParseCount(cell, out long count) ? count : -1)];
            long least = counts.DefaultIfEmpty(-1).Min();
            bool numberRows = least <= 1 && counts.Order().Index().All(count => count.Item == least + count.Index);
            if (least >= 0 && !numberRows && counts.Any(count => count != least))
            {
                throw ColumnName.Unclear(
                    $"the column {Excerpt.Quoted(header.Cells[column])} may count the voters. Read as counts: "
                        + Invariant($"{counts.Sum(count => (double)count):N0} ballots. Read as ids: {counts.Length:N0} ballots, ")
                        + "if the role weight is given no name.",
                    $"weight={header.Cells[column]}",
                    Fault);
            }
        }

        return found;
    }
}
