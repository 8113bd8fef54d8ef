using Preford.Formats.Text;

namespace Preford.Formats.BallotTables;

/// <summary>Leaves out a row or a column that is named for a total or an average, and holds one.</summary>
internal static class Summaries
{
    // An average may have been rounded to one decimal place.
    private const double Rounding = 0.051;

    public static void Remove(TextInput text, NumberTable table)
    {
        if (table.RowNames.Any(VoteWords.Summary.IsMatch))
        {
            var rows = Marks.Transposed(table.Columns, table.RowNames);
            int[] found = Find(text, rows, table.Columns.Count, "row", row => table.Lines[row]);
            foreach (int row in found.Reverse())
            {
                table.RemoveRow(row);
            }
        }

        foreach (int column in Find(text, table.Columns, table.Lines.Count, "column", _ => table.Header.Line).Reverse())
        {
            table.Columns.RemoveAt(column);
        }
    }

    private static int[] Find(TextInput text, IReadOnlyList<Marks> lines, int length, string part, Func<int, long> lineOf)
    {
        int[] named = [.. Enumerable.Range(0, lines.Count).Where(line => VoteWords.Summary.IsMatch(lines[line].Name))
            .DistinctBy(line => lines[line].Name, StringComparer.OrdinalIgnoreCase)];
        if (named.Length == 0)
        {
            return named;
        }

        Marks[] others = [.. lines.Where(line => !VoteWords.Summary.IsMatch(line.Name))];
        double[][] crossing = Array.ConvertAll(
            Marks.Transposed(others, Enumerable.Repeat("", length)),
            line => line.Cells.Select(cell => cell.Value).Order().ToArray());
        int[] found = Array.FindAll(named, line => others.Length > 1
            && 2 * lines[line].Cells.Count(cell => SumsUp(cell.Value, crossing[cell.Item])) >= lines[line].Cells.Count);
        foreach (int line in named)
        {
            text.Warn(lineOf(line), $"the {part} {Excerpt.Quoted(lines[line].Name)} " + (found.Contains(line)
                ? "sums up the others, and is left out."
                : "counts like the others. If it sums them up, leave it out."));
        }

        return found;
    }

    private static bool SumsUp(double value, double[] sorted) => sorted.Length > 0
        && new[] { sorted.Sum(), sorted.Average(), (sorted[sorted.Length / 2] + sorted[(sorted.Length - 1) / 2]) / 2 }
            .Any(summary => Math.Abs(summary - value) < Rounding);
}
