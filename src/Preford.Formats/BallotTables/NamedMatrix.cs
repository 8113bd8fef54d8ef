using Preford.Feedback;
using Preford.Formats.Json;
using Preford.Formats.Tables;
using Preford.Formats.Text;

namespace Preford.Formats.BallotTables;

/// <summary>Reads a table with the same names on both edges as the weights of "row over column".</summary>
internal static class NamedMatrix
{
    /// <summary>The matrix, or null if the table is none.</summary>
    public static MatrixVotes? Read(TextInput text, NumberTable table, bool isCertain)
    {
        var headings = table.Columns.Select(column => column.Name).ToHashSet(UnicodeText.Comparer);
        int shared = table.RowNames.Count(headings.Contains), size = table.Lines.Count;
        int alike = Math.Max(shared, table.RowNames.Count(headings.ToHashSet(StringComparer.OrdinalIgnoreCase).Contains));
        if (!isCertain && (alike < 2 || 2 * alike <= Math.Max(size, headings.Count) || AreOnlyNumbered(table)))
        {
            return LacksRowNames(table)
                ? throw text.FaultOfFile(
                    "it is square with an empty diagonal, so it may be a matrix, or have a row for each voter.",
                    new Remedy.NameEdge())
                : null;
        }

        string[] names = BallotTableReader.ItemsOfRows(text, table);
        if (shared < size || table.Columns.Count != size)
        {
            var odd = names.Where(name => !headings.Contains(name)).Concat(headings.Except(names, UnicodeText.Comparer));
            throw text.FaultOfFile(
                $"it looks like a matrix, but {Excerpt.Quoted(odd.FirstOrDefault("a name"))} is not on each edge once.",
                new Remedy.MendMatrix());
        }

        var rowOf = names.Index().ToDictionary(name => name.Item, name => name.Index, UnicodeText.Comparer);
        bool losersLead = table.Header.Cells[table.Label].StartsWith("loser", StringComparison.OrdinalIgnoreCase);
        double[] cells = new double[size * size];
        long blanks = cells.Length - size;
        foreach (var column in table.Columns)
        {
            int other = rowOf[column.Name];
            foreach (var (value, row) in column.Cells.Where(cell => cell.Item != other))
            {
                cells[losersLead ? other * size + row : row * size + other] = value;
                blanks--;
            }
        }

        var matrix = new MatrixVotes(names, cells);
        if (!isCertain)
        {
            ThrowIfRanks(text, table, matrix, rowOf);
        }

        // pandas writes the columns as the outer keys, and people write the rows.
        if (!isCertain && table.Header.Cells[table.Label] == JsonRows.KeyColumn)
        {
            Readings.Choose<string[]>(
                [new(ByWins(matrix, false), "the outer keys' wins"), new(ByWins(matrix, true), "the inner keys' wins")],
                $"{text.Name}: its outer keys may be the matrix's rows or its columns.",
                CellReadings.Listed,
                new Remedy.ConfirmMatrix());
        }

        if (blanks > 0)
        {
            text.WarnOfFile(Invariant($"empty cells off the matrix's diagonal count as 0: {blanks:N0} in all."));
        }

        return matrix;
    }

    private static string[] ByWins(MatrixVotes matrix, bool isTransposed)
    {
        int size = matrix.Names.Count;
        double Lead(int item) => Enumerable.Range(0, size)
            .Sum(other => matrix.Cells[item * size + other] - matrix.Cells[other * size + item]);
        return [.. matrix.Names.Index().OrderBy(item => Lead(item.Index) * (isTransposed ? 1 : -1)).Select(item => item.Item)];
    }

    private static bool LacksRowNames(NumberTable table) =>
        table is { Label: 0, LabelAsMarks: { } first, Lines.Count: > 2 } && table.Lines.Count == table.Columns.Count + 1
        && table.Columns.Prepend(first).Index()
            .All(column => column.Item.Cells.All(cell => cell.Item != column.Index || cell.Value == 0));

    // Items and voters that are both numbered share their names by chance, unless the diagonal is empty too.
    private static bool AreOnlyNumbered(NumberTable table) =>
        table.Columns.All(column => column.Name.Length == 0 || NumberReader.IsNumber(column.Name))
        && table.Columns.Any(column => column.Cells.Any(cell => cell.Value != 0 && table.RowNames[cell.Item] == column.Name));

    // The members of a group may have ranked one another.
    private static void ThrowIfRanks(TextInput text, NumberTable table, MatrixVotes matrix, Dictionary<string, int> rowOf)
    {
        int size = matrix.Names.Count;
        Marks[] columns = [.. table.Columns.OrderBy(column => rowOf[column.Name])];
        bool AreRanks(Marks[] voters) => size > 2
            && voters.All(voter => voter.Cells.DistinctBy(cell => cell.Value).Count() == voter.Cells.Count)
            && new PlaceFit(voters, size).Fit == Fit.Plain
            && voters.Count(voter => voter.Cells.Count(cell => cell.Value > 0) > 1) > 1;
        if (Array.Find([columns, Marks.Transposed(columns, matrix.Names)], AreRanks) is { } ranks)
        {
            BallotVotes ballots = new(matrix.Names, Array.ConvertAll(ranks, voter => voter.ToBallot(CellMeaning.Ranks, true)));
            Readings.Choose<string>(
                [
                    new(CellReadings.Listed(ByWins(matrix, false)), "a matrix of the rows' wins"),
                    new(CellReadings.Leaders(ballots), "ranks that they gave one another"),
                ],
                $"{text.Name}: it has the same names on both edges, and its numbers may be places.",
                leaders => leaders,
                new Remedy.ChooseFormat("matrix", "table"));
        }
    }
}
