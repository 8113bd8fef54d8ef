using Preford.Feedback;
using Preford.Formats.Tables;
using Preford.Formats.Text;

namespace Preford.Formats.BallotTables;

/// <summary>Reads a table with a row for each item, and a column of ranks or ratings for each voter.</summary>
internal sealed class BallotTableReader(TextInput text, TableReader table)
{
    private static readonly HashSet<string> Summaries =
        new(["total", "totals", "grand total", "sum", "average", "mean", "median"], StringComparer.OrdinalIgnoreCase);

    private static readonly HashSet<string> VoterLabels =
        new(["voter", "judge", "rater", "reviewer", "respondent", "user"], StringComparer.OrdinalIgnoreCase);

    private readonly int _itemColumn = BallotTableHeader.ItemColumn(table.Header);
    private readonly VoterColumn[] _voters = VotersOf(table.Header);
    private readonly OrderedDictionary<string, long> _lineOfItems = [];
    private long _entries;
    private bool _hasShortRow;

    public static BallotVotes Read(TextInput text, TablePreview preview, CellMeaning? meaning)
    {
        using var table = new TableReader(text, HeaderOf(text, preview));
        var reader = new BallotTableReader(text, table);
        while (table.MoveNext())
        {
            reader.AddRow();
        }

        return reader.Finish(meaning);
    }

    private static PreviewRow HeaderOf(TextInput text, TablePreview preview)
    {
        if (BallotTableHeader.Find(preview) is not { } header)
        {
            text.ThrowIfBadLineAhead();
            throw text.FaultOfFile("it has no header. Start with a row like \"item,Ann,Bob\".");
        }

        return BallotTableHeader.IsItemRow(header)
            ? throw text.Fault(header.Line, $"{header} has numbers where a table's header names its voters. "
                + "Add a header like \"item,Ann,Bob\", or, if this is the header, call its first column \"item\".")
            : header;
    }

    private static VoterColumn[] VotersOf(PreviewRow header) =>
    [
        .. Enumerable.Range(0, header.Cells.Length)
            .Except([BallotTableHeader.ItemColumn(header)])
            .Where(column => !BallotTableHeader.IsIndex(header, column))
            .Select(column => new VoterColumn(header.Cells[column], column)),
    ];

    private void AddRow()
    {
        int item = AddItem();
        foreach (var voter in _voters)
        {
            if (!VoterColumn.IsUnlisted(table[voter.Column]))
            {
                AddCell(voter, item);
            }
        }

        if (table.CellCount < table.Header.Cells.Length && !_hasShortRow)
        {
            _hasShortRow = true;
            text.Warn(table.Line, "the row is shorter than the header. Its last cells count as empty, so check the row.");
        }
    }

    // A column of text alone holds remarks. Text among numbers is a fault.
    private void AddCell(VoterColumn voter, int item)
    {
        if (voter.IsEmpty && !NumberReader.IsNumber(table[voter.Column]))
        {
            voter.FirstText ??= (table[voter.Column].ToString(), table.Line);
            return;
        }

        if (voter.FirstText is var (cell, line))
        {
            throw text.Fault(line, NumberReader.NotANumber(cell, voter.CellShown));
        }

        voter.Add(item, table.Number(voter.Column, voter.CellShown));
        BallotEntries.Add(ref _entries, 1, text, table.Line);
    }

    private int AddItem()
    {
        string name = table[_itemColumn] is { IsEmpty: false } cell
            ? cell.ToString()
            : throw table.Fault("the item's name is empty. Fill it in, or leave the row out.");
        if (!_lineOfItems.TryAdd(name, table.Line))
        {
            throw table.Fault(Invariant($"{Excerpt.Quoted(name)} already has a row, on line {_lineOfItems[name]}. ")
                + "Give each item one row, and each voter a column. "
                + "For comparisons, name the columns \"winner,loser\" or \"left,right,winner\".");
        }

        return _lineOfItems.Count <= Limits.DenseItems
            ? _lineOfItems.Count - 1
            : throw table.Fault($"the items are {DenseItems.OverLimit}");
    }

    private BallotVotes Finish(CellMeaning? meaning)
    {
        var voters = Array.FindAll(_voters, voter => !voter.IsEmpty);
        if (voters.Length == 0)
        {
            throw text.Fault(table.Header.Line, $"there are no ranks or ratings under the header {table.Header}. "
                + "Give a row for each item, and a column of numbers for each voter, "
                + "as in \"item,Ann,Bob\" and then \"Pizza,2,1\".");
        }

        if (table.Header.Cells[_itemColumn] is var label && VoterLabels.Contains(label))
        {
            text.Warn(table.Header.Line, $"the names under {Excerpt.Quoted(label)} count as the items to order. "
                + "If they are the voters, swap the table's rows and columns.");
        }

        foreach (var remarks in _voters)
        {
            if (remarks.FirstText is var (cell, line))
            {
                text.Warn(line, $"{remarks.CellShown} is {Excerpt.Quoted(cell)}. That column has no numbers, and is left out.");
            }
        }

        WarnOfSummary(table.Header.Cells[^1], table.Header.Line, "column", "a voter");
        var (lastItem, lastLine) = _lineOfItems.GetAt(_lineOfItems.Count - 1);
        WarnOfSummary(lastItem, lastLine, "row", "an item");
        var cells = meaning ?? MeaningOf(voters);
        return new([.. _lineOfItems.Keys], Array.ConvertAll(voters, voter => voter.ToBallot(cells)));
    }

    private void WarnOfSummary(string name, long line, string part, string role)
    {
        if (Summaries.Contains(name))
        {
            text.Warn(line, $"the {part} {Excerpt.Quoted(name)} counts as {role}. If it sums up the others, leave it out.");
        }
    }

    private CellMeaning MeaningOf(VoterColumn[] voters)
    {
        if (Array.Find(voters, voter => !voter.IsRanking()) is not { } rater)
        {
            return CellMeaning.Ranks;
        }

        text.WarnOfFile(
            $"the numbers under {rater.Shown} are not places 1, 2, 3…, so all cells are read as ratings, where larger is better.",
            new Remedy.ConfirmCells());
        return CellMeaning.Ratings;
    }
}
