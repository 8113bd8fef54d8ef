using Preford.Feedback;
using Preford.Formats.BallotTables;
using Preford.Formats.Tables;
using Preford.Formats.Text;

namespace Preford.Formats.BallotLists;

/// <summary>Reads ballots that list names: with a column or a row for each place, within one cell, or as plain lists.</summary>
internal sealed class ListReader(TextInput text, NameGrid grid, BallotBuilder builder)
{
    public static BallotVotes Read(TextInput text, TablePreview preview, VoteReadOptions options)
    {
        var (grid, builder) = (new NameGrid(text, preview), new BallotBuilder(text));
        var reader = new ListReader(text, grid, builder);
        if (grid.Rows.Count > 0 && !reader.TryPlaceColumns() && !ListCells.TryRead(text, grid, builder) && !reader.TryPlaceRows())
        {
            PlainLists.Read(text, grid, builder, options);
        }

        if (grid.BlankWord is var (word, line))
        {
            text.Warn(line, $"{Excerpt.Quoted(word)} is read as a blank. If it is an item, rename it.");
        }

        return builder.Build();
    }

    // A row of bare numbers is a header only above names. Otherwise it is a ballot of numbered items.
    private bool TryPlaceColumns()
    {
        var top = grid.Rows.Take(NameGrid.TopRows).ToList();
        int at = top.FindIndex(row => ListLayouts.PlacesOf(row.Cells) is { Length: > 1 } places
            && (!NumberReader.IsNumber(row[places[0].Column])
                || !top.Any(other => other.Line > row.Line && NumberReader.IsNumber(other[places[0].Column]))));
        if (at < 0 || at == grid.Rows.Count - 1)
        {
            return false;
        }

        var (header, places) = (grid.Rows[at], ListLayouts.PlacesOf(grid.Rows[at].Cells));
        var body = grid.Rows[(at + 1)..].FindAll(row => !row.Cells.SequenceEqual(header.Cells));
        if (places.DistinctBy(place => place.Place).Count() < places.Length
            || body.Any(row => row.Cells.Index().Any(cell => cell.Index > 0 && cell.Item != "" && header[cell.Index] == "")))
        {
            throw text.Fault(header.Line, "a column has no heading, or two are named for one place. Give each its own.");
        }

        var votersOf = grid.Counts(header, body);
        body.ForEach(row => builder.Add(places.Select(at => ((double)at.Place, row[at.Column])), votersOf(row), row.Line));
        return true;
    }

    private bool TryPlaceRows()
    {
        var (header, body) = grid.Split();
        var byPlace = grid.Rows.ToLookup(row => VoteWords.PlaceOf(row[0]) is not null);
        if (byPlace[true].Skip(1).Any() && byPlace[false].FirstOrDefault(row => grid.AreUnique(row.Cells.Skip(1))) is { } voters
            && byPlace[true].First().Line < voters.Line)
        {
            // The rows were sorted, and the voters' names with them.
            (header, body) = (voters, grid.Rows.FindAll(row => row != voters));
        }

        int[] columns = Sequences.UpTo(body.Max(row => row.Cells.Length));
        bool IsPlace(string cell, string heading) => VoteWords.PlaceOf(cell) is not null
            || (NumberReader.IsNumber(cell) && (heading is "" or "#" || VoteWords.Ranks.IsMatch(heading)));
        int place = header is null
            ? -1
            : Array.FindIndex(columns, column => 2 * body.Count(row => IsPlace(row[column], header[column])) >= body.Count);

        // Numbers without a heading may only count the rows. They do if names repeat down the columns, or if they start at 0.
        if (place < 0 || (header![place] is "" or "#" && NumberReader.IsNumber(body[0][place])
            && (body[0][place] == "0" || NameGrid.Repeats(columns.Select(column => body.Select(row => row[column]))) > 0)))
        {
            return false;
        }

        double PlaceOf(NameGrid.Row row) => ListLayouts.PlacesOf([row[place]]) is [var (number, _)]
            ? number
            : throw text.Fault(row.Line, $"the place is {Excerpt.Quoted(row[place])}. Give a whole number, or drop the row.");
        double[] places = [.. body.Select(PlaceOf)];
        foreach (int column in columns.Where(column => column != place))
        {
            builder.Add(places.Zip(body, (number, row) => (number, row[column])), 1, header.Line);
        }

        return true;
    }
}
