using Preford.Formats.BallotTables;
using Preford.Formats.Tables;
using Preford.Formats.Text;

namespace Preford.Formats.BallotLists;

/// <summary>Reads names whose places are told only by where they stand: along each row, or down each column.</summary>
internal static class PlainLists
{
    public static void Read(TextInput text, NameGrid grid, BallotBuilder builder, VoteReadOptions options)
    {
        var (header, body) = grid.Split();
        int width = body.Max(row => row.Cells.Length), first = 0;
        while (first < width - 1 && body.Count > 1 && NamesVoters(grid, header, body, first, width))
        {
            first++;
        }

        string[][] rows = [.. body.Select(row => row.Cells[Math.Min(first, row.Cells.Length)..])];
        if (options.Format is null && grid.AreUnique(rows.SelectMany(row => row)))
        {
            throw text.FaultOfFile("it has no ranks or ratings, and no name comes twice.", new Remedy.NameFormat());
        }

        // More rows than that cannot be places, so the columns are not needed in full.
        string[][] columns = [.. Enumerable.Range(0, width - first).Select(column => rows.Take(Limits.DenseItems + 1)
            .Where(row => column < row.Length).Select(row => row[column]).ToArray())];
        bool isListed = header is null || header.Cells.Length < width || options.Format is not null;
        bool isOneList = columns.Length == 1 && NameGrid.Repeats(columns) == 0;
        bool areRows = options.Rows is { } given
            ? given == RowMeaning.Voters
            : !isOneList && ChooseRows(text, rows, columns, isListed);
        if (!areRows && rows.Length > Limits.DenseItems)
        {
            throw text.Fault(body[Limits.DenseItems].Line, $"the items are {DenseItems.OverLimit}");
        }

        var votersOf = grid.Counts(header, body);
        foreach (var (ballot, names) in (areRows ? rows : columns).Index())
        {
            var row = body[areRows ? ballot : 0];
            builder.Add(names.Select((name, place) => ((double)place, name)), areRows ? votersOf(row) : 1, row.Line);
        }

        if (header is not null && (areRows || header.Cells.Length < width))
        {
            text.Warn(header.Line, $"{grid.AsHeader(header)} is taken for a heading, since no ballot has those names.");
        }

        if (header is null && first > 0)
        {
            text.Warn(body[0].Line, $"names like {Excerpt.Quoted(body[0][0])} are taken for voters, since each comes once.");
        }
    }

    private static bool NamesVoters(NameGrid grid, NameGrid.Row? header, List<NameGrid.Row> body, int column, int width) =>
        (column < header?.Cells.Length && ListLayouts.IsAside(grid.AsHeader(header), column))
        || (column < width - 2 && (grid.AreUnique(body.Select(row => row[column]))
            || body.All(row => NumberReader.IsNumber(row[column]) && !NumberReader.IsNumber(row[column + 1]))));

    // A list names no item twice. Columns with headings of their own, such as "home,away", need not go from best to worst.
    private static bool ChooseRows(TextInput text, string[][] rows, string[][] columns, bool isListed)
    {
        var (inRows, inColumns) = (NameGrid.Repeats(rows), NameGrid.Repeats(columns));
        Fit across = inRows <= inColumns ? Fit.Plausible : Fit.Unlikely;
        Fit down = inColumns <= inRows ? Fit.Plausible : Fit.Unlikely;
        return Readings.Choose<string[][]>(
            [
                new(rows, "a list in each row, best first", isListed && across == Fit.Plausible ? Fit.Plain : across),
                new(columns, "a list in each column", down),
                new([[.. Enumerable.Reverse(rows[0])]], "a list in each row, best last", across),
            ],
            $"{text.Name}: its header does not say which names are preferred.",
            ballots => $"the first ballot is {CellReadings.Listed(ballots[0])}",
            new Remedy.NameLists(),
            agree: (_, _) => false).Value == rows;
    }
}
