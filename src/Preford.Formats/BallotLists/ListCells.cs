using System.Text.RegularExpressions;
using Preford.Formats.BallotTables;
using Preford.Formats.Tables;
using Preford.Formats.Text;

namespace Preford.Formats.BallotLists;

/// <summary>Reads a column whose cells each hold a whole ballot, like "Fig &gt; Pear" or "Fig;Pear".</summary>
internal static partial class ListCells
{
    /// <summary>What may stand between the names.</summary>
    public const string Marks = ">;|,";

    [GeneratedRegex(@"^[0-9]+[.)x×]? +[^\s>=]")]
    private static partial Regex CountBefore { get; }

    [GeneratedRegex(@"(\s[x×]|[*^:]) ?[0-9]+$")]
    private static partial Regex CountAfter { get; }

    public static bool TryRead(TextInput text, NameGrid grid, BallotBuilder builder)
    {
        var header = HeaderOf(grid);
        var body = header is null ? grid.Rows : grid.Rows[(grid.Rows.IndexOf(header) + 1)..];
        var top = body.Take(NameGrid.TopRows).ToList();
        int? chosen = header is not null && ColumnName.Place.IsMappedIn(grid.AsHeader(header))
            ? ColumnName.Place.Find(grid.AsHeader(header), fault => text.Fault(header.Line, fault))
            : null;

        // Ticked boxes are exported as lists too, so any mark but > needs a heading that speaks of an order.
        char MarkOf(int column) => Marks.FirstOrDefault(mark =>
            2 * top.Count(row => row[column].Contains(mark)) >= top.Count(row => row[column] != "") + (mark == '>' ? 0 : 1)
            && top.Any(row => row[column].Contains(mark))
            && (mark == '>' || column == chosen || (header is not null && VoteWords.Ranks.IsMatch(header[column]))));
        int[] columns = [.. Enumerable.Range(0, top.Select(row => row.Cells.Length).Append(0).Max())
            .Where(column => (chosen ?? column) == column && MarkOf(column) != default)];
        if (columns is not [int column] || body.Any(row => row.Cells.Length > (header?.Cells.Length ?? column + 1)))
        {
            return columns.Length == 0
                ? false
                : throw ColumnName.Unclear("the lists are spread over several columns.", "rank=NAME", text.FaultOfFile);
        }

        var (mark, votersOf) = (MarkOf(column), grid.Counts(header, body));
        if (mark == '>'
            && (body.All(row => CountBefore.IsMatch(row[column])) || body.Any(row => CountAfter.IsMatch(row[column]))))
        {
            throw text.FaultOfFile("the numbers beside its lists may be counts of voters, or parts of names. "
                + "Write a count as in \"7: Fig > Pear\", and such a name as in \"[7 Up] > Cola\".");
        }

        foreach (var row in body)
        {
            IEnumerable<(double, string)> choices = mark == '>'
                ? RankedText.Parse(row[column], fault => text.Fault(row.Line, fault))
                : row[column].Trim('[', ']').Split(mark).Select((name, place) => ((double)place, name.Trim().Trim('\'', '"')));
            builder.Add(choices, votersOf(row), row.Line);
        }

        return true;
    }

    // The last row above the first list, unless it is a ballot that names just one item.
    private static NameGrid.Row? HeaderOf(NameGrid grid)
    {
        var top = grid.Rows.Take(NameGrid.TopRows).ToList();
        var listed = top.SelectMany(row => row.Cells).Where(cell => cell.AsSpan().ContainsAny(Marks))
            .SelectMany(cell => cell.Split([.. Marks, '='], StringSplitOptions.TrimEntries))
            .Where(name => name != "")
            .ToHashSet();
        return top.TakeWhile(row => !row.Cells.Any(cell => cell.Contains('>') || listed.Contains(cell))
                && (row == top[0] || !row.Cells.Any(cell => cell.AsSpan().ContainsAny(Marks))))
            .MaxBy(row => (row.Cells.Length, row.Cells.Any(VoteWords.Ranks.IsMatch)));
    }
}
