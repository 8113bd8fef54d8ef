using Preford.Feedback;
using Preford.Formats.BallotTables;
using Preford.Formats.Tables;
using Preford.Formats.Text;

namespace Preford.Formats.BallotLists;

/// <summary>Reads a table with a row for each choice: a voter, an item, and its rank or rating.</summary>
internal static class ChoiceReader
{
    private const string Usual = "voter,item,rank";

    public static bool IsHeader(PreviewRow row) =>
        ColumnName.Ballot.IsIn(row) && ColumnName.Chosen.IsIn(row) && (ColumnName.Place.IsIn(row) || ColumnName.Rating.IsIn(row));

    public static BallotVotes Read(TextInput text, TablePreview preview, CellMeaning? given)
    {
        using var table = preview.FindHeader(IsHeader) is { } header
            ? new TableReader(text, header)
            : ColumnName.Open(text, Usual, ColumnName.Ballot, ColumnName.Chosen, ColumnName.Place);
        int? place = ColumnName.Rating.IsMappedIn(table.Header) ? null : ColumnName.Place.Find(table);
        var builder = new BallotBuilder(text);
        int mark = place ?? ColumnName.Rating.Find(table) ?? ColumnName.Place.In(table);
        var (voters, lines) = ReadRows(text, table, builder, mark);
        var places = new PlaceFit(voters, builder.Names.Count);
        given ??= place is null ? CellMeaning.Ratings
            : places is { CountsFromZero: true, HasGaps: false } ? CellMeaning.Ranks
            : null;
        foreach (var (ballot, line) in CellReadings.Choose(text, builder.Names, voters, places, given, CellMeaning.Ranks)
            .Ballots.Zip(lines))
        {
            builder.Add(ballot, line);
        }

        return builder.Build();
    }

    private static (Marks[] Voters, List<long> Lines) ReadRows(TextInput text, TableReader table, BallotBuilder builder, int mark)
    {
        (int voter, int item) = (ColumnName.Ballot.In(table), ColumnName.Chosen.In(table));
        int? weight = ColumnName.Weight.Find(table);
        var (ballots, voters, lines) = (new ItemNames(), new List<Marks>(), new List<long>());
        long entries = 0, blanks = 0;
        while (table.MoveNext())
        {
            BallotEntries.Add(ref entries, 1, text, table.Line);
            int ballot = ballots.NumberOf(table.Text(voter));
            long count = weight is { } column ? Marks.CountOf(table.Weight(column), text, table.Line) : 1;
            if (ballot == voters.Count)
            {
                voters.Add(new(ballots.Names[ballot]) { Voters = count });
                lines.Add(table.Line);
            }

            if (count != voters[ballot].Voters)
            {
                throw table.Fault(Invariant($"the weight differs from line {lines[ballot]}. Give each ballot one weight."));
            }

            if (VoteWords.IsBlank(table[item]) || VoteWords.IsBlank(table[mark]))
            {
                blanks++;
                continue;
            }

            int? worded = NumberReader.IsNumber(table[mark]) ? null : VoteWords.PlaceOf(table[mark].ToString());
            double value = worded ?? table.Number(mark, "the rank or rating");
            voters[ballot].Cells.Add((value, builder.NumberOf(table[item], table.Line)));
        }

        if (blanks > 0)
        {
            text.WarnOfFile(Invariant($"rows without an item, or without its rank or rating, are left out: {blanks:N0} in all."));
        }

        return ([.. voters], lines);
    }
}
