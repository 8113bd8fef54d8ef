using Preford.Feedback;
using Preford.Formats.BallotLists;
using Preford.Formats.Tables;
using Preford.Formats.Text;

namespace Preford.Formats.BallotTables;

/// <summary>Reads a table of ranks or ratings, whose rows are the items or the voters.</summary>
internal sealed class BallotTableReader(TextInput text, NumberTable table)
{
    private const int Doubtful = 1, Clear = 2, Strict = 3;

    private readonly Marks[] _columns = [.. table.Columns.Where(column => column.Cells.Count > 0)];

    private PlaceFit Down => field ??= new(_columns, table.Lines.Count);

    private VoterRows Across => field ??= new(text, table);

    public static Votes Read(TextInput text, TablePreview preview, VoteReadOptions options)
    {
        var table = NumberTable.Read(text, preview, options.Rows);
        Summaries.Remove(text, table);
        if (options is { Format: not VoteFormat.Table, Rows: null, Cells: null }
            && NamedMatrix.Read(text, table, isCertain: options.Format == VoteFormat.Matrix) is { } matrix)
        {
            return matrix;
        }

        // One column of ranks, beside names that repeat, is a row for each choice under headings that are not known.
        var header = table.Header;
        if (options.Rows is null && !ColumnName.Choice.IsIn(header) && table.Columns.Count < header.Cells.Length - 1
            && !ChoiceReader.IsHeader(header) && (ColumnName.Place.IsIn(header) || ColumnName.Rating.IsIn(header))
            && table.RowNames.Distinct().Count() < table.Lines.Count)
        {
            throw ColumnName.Missing(
                header, "voter,item,rank", fault => text.Fault(header.Line, fault), ColumnName.Ballot, ColumnName.Chosen);
        }

        var reader = new BallotTableReader(text, table);
        return (options.Rows ?? reader.ChooseRows()) == RowMeaning.Items
            ? reader.ReadColumns(options.Cells)
            : reader.Across.Read(options.Cells);
    }

    /// <summary>Checks that the rows' names can be those of items.</summary>
    public static string[] ItemsOfRows(TextInput text, NumberTable table)
    {
        var items = new ItemNames();
        foreach (var (row, name) in table.RowNames.Index())
        {
            string? fault = name.Length == 0 ? "the item's name is empty. Fill it in, or leave the row out."
                : row == Limits.DenseItems ? $"the items are {DenseItems.OverLimit}"
                : items.NumberOf(name) is int first && first < row
                    ? Invariant($"{Excerpt.Quoted(name)} already has a row, on line {table.Lines[first]}. ")
                        + "Give each item one row, and each voter a column. For a row for each choice, name the columns "
                        + "\"voter,item,rank\", and for comparisons \"winner,loser\" or \"left,right,winner\"."
                    : null;
            if (fault is not null)
            {
                throw text.Fault(table.Lines[row], fault);
            }
        }

        return [.. items.Names];
    }

    private BallotVotes ReadColumns(CellMeaning? given) => CellReadings.Choose(
        text, ItemsOfRows(text, table), _columns, Down, given,
        table.HasWordedPlaces ? CellMeaning.Ranks : VoteWords.MeaningOf([.. _columns.Select(column => column.Name)]));

    // Names decide, unless the numbers are clearly places the other way. Without names, the numbers decide.
    private RowMeaning ChooseRows()
    {
        if (ColumnName.Choice.IsMappedIn(table.Header) || ColumnName.Ballot.IsMappedIn(table.Header))
        {
            return ColumnName.Ballot.IsMappedIn(table.Header) ? RowMeaning.Voters : RowMeaning.Items;
        }

        var (saysItems, saysVoters) = WhatNamesSay();
        int down = Down.Strength, across = saysItems && !saysVoters && down >= Clear ? 0 : Across.Places.Strength;
        var (items, voters) = (saysItems, saysVoters) switch
        {
            _ when table.LabelAsMarks is not null && !saysItems && table.RowNames.Distinct().Count() < table.Lines.Count =>
                (false, true),
            (true, false) => (true, Outweighs(across, down)),
            (false, true) => (Outweighs(down, across), true),
            _ => (down >= across || across == Doubtful,
                across >= down && (across > 0 || saysVoters || VoteWords.Most(table.RowNames, VoteWords.Date))),
        };
        var rows = Readings.Choose<RowMeaning>(
            [
                new(RowMeaning.Items, "a row for each item", items ? Fit.Plausible : Fit.Unlikely),
                new(RowMeaning.Voters, "a row for each voter", voters ? Fit.Plausible : Fit.Unlikely),
            ],
            $"{text.Name}: its rows may be the items or the voters.",
            rows => "it orders " + CellReadings.Listed(rows == RowMeaning.Items ? table.RowNames : Across.Names),
            new Remedy.ChooseRows(),
            agree: (_, _) => false).Value;
        if (rows == RowMeaning.Items && !saysItems && down < Clear)
        {
            text.WarnOfFile($"its rows are taken for the items: {CellReadings.Listed(table.RowNames)}.", new Remedy.ChooseRows());
        }

        return rows;
    }

    private static bool Outweighs(int other, int named) => named < Clear && other >= (named == Doubtful ? Strict : Clear);

    private (bool Items, bool Voters) WhatNamesSay()
    {
        string label = table.Header.Cells[table.Label];
        string[] headings = [.. _columns.Select(column => column.Name)];
        bool isItemLabel = VoteWords.Items.IsMatch(label);
        bool isForm = table.Header.Cells.Any(VoteWords.FormField.IsMatch) || VoterRows.Questions(_columns).Length > 0;
        return (
            isItemLabel || VoteWords.Most(headings, VoteWords.OneVoter) || VoteWords.Most(table.RowNames, VoteWords.OneItem),
            VoteWords.Voters.IsMatch(label) || (isForm && !isItemLabel) || VoteWords.Most(table.RowNames, VoteWords.OneVoter)
                || (!isItemLabel && VoteWords.Most(headings, VoteWords.OneItem)));
    }
}
