using System.Runtime.InteropServices;
using Preford.Formats.Tables;
using Preford.Formats.Text;

namespace Preford.Formats.BallotTables;

/// <summary>A table of numbers with a name for each row and column, before it is known which of those are the items.</summary>
internal sealed class NumberTable
{
    private readonly TextInput _text;
    private readonly (string Cell, long Line)?[] _firstText;
    private readonly Marks[] _columns;
    private long _entries;
    private int _wordedPlaces;

    private NumberTable(TextInput text, PreviewRow header, int label)
    {
        (_text, Header, Label) = (text, header, label);
        _columns = Array.ConvertAll(header.Cells, name => new Marks(name));
        _firstText = new (string, long)?[_columns.Length];
    }

    public PreviewRow Header { get; }

    /// <summary>The column that names the rows.</summary>
    public int Label { get; }

    public List<string> RowNames { get; } = [];

    public List<long> Lines { get; } = [];

    /// <summary>The other columns, but for the rows' numbers and text. Some may be empty.</summary>
    public List<Marks> Columns { get; } = [];

    /// <summary>The column that names the rows, if it holds numbers and so may be an item's.</summary>
    public Marks? LabelAsMarks => _firstText[Label] is null && _columns[Label].Cells.Count > 0
        && (!NamesRows(Header, Label) || ColumnName.Weight.Candidates(Header).Contains(Label))
            ? _columns[Label]
            : null;

    /// <summary>Whether some cells are like "2nd".</summary>
    public bool HasWordedPlaces => _wordedPlaces > 0;

    /// <summary>Reads the whole table.</summary>
    /// <param name="text">A text of which nothing has been read.</param>
    /// <param name="preview">Its preview.</param>
    /// <param name="rows">What the caller says that the rows are.</param>
    public static NumberTable Read(TextInput text, TablePreview preview, RowMeaning? rows)
    {
        var header = HeaderOf(text, preview);
        using var reader = new TableReader(text, header);
        var table = new NumberTable(text, header, LabelOf(reader, BallotTableHeader.RowsUnder(preview, header)));
        int[] columns = [.. Enumerable.Range(0, header.Cells.Length).Where(column => !BallotTableHeader.IsIndex(header, column))];
        bool areItems = rows is null ? VoteWords.Items.IsMatch(header.Cells[table.Label]) : rows == RowMeaning.Items;
        bool hasShortRow = false;
        while (reader.MoveNext())
        {
            table.AddRow(reader, columns);
            if (areItems && table.Lines.Count > Limits.DenseItems)
            {
                throw reader.Fault($"the items are {DenseItems.OverLimit}");
            }

            // A workbook's rows end with their last filled cell.
            if (reader.CellCount < header.Cells.Length && !hasShortRow && text.Separator is null)
            {
                hasShortRow = true;
                text.Warn(reader.Line, "the row is shorter than the header. Its last cells count as empty, so check the row.");
            }
        }

        table.Finish(columns);
        return table;
    }

    public void RemoveRow(int row)
    {
        RowNames.RemoveAt(row);
        Lines.RemoveAt(row);
        foreach (var cells in _columns.Select(column => column.Cells))
        {
            cells.RemoveAll(cell => cell.Item == row);
            foreach (ref var cell in CollectionsMarshal.AsSpan(cells))
            {
                cell.Item -= cell.Item > row ? 1 : 0;
            }
        }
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

    private static bool NamesRows(PreviewRow header, int column) =>
        BallotTableHeader.IsIndex(header, column) || VoteWords.Voters.IsMatch(header.Cells[column])
        || VoteWords.FormField.IsMatch(header.Cells[column]) || ColumnName.Choice.Candidates(header).Contains(column)
        || ColumnName.Ballot.Candidates(header).Contains(column);

    /// <summary>The column that is named for it, or else the first that is full of text, or else the first.</summary>
    private static int LabelOf(TableReader table, PreviewRow[] rows)
    {
        var header = table.Header;
        bool IsText(int column) => BallotTableHeader.Filled(rows, column) is [_, ..] cells
            && (column == 0 || cells.Length >= rows.Length - 1) && 2 * cells.Count(BallotTableHeader.IsMark) < cells.Length;
        var columns = Enumerable.Range(0, header.Cells.Length);
        return (ColumnName.Ballot.IsMappedIn(header) ? ColumnName.Ballot.Find(table) : null)
            ?? ColumnName.Choice.Find(table)
            ?? columns.Where(column => IsText(column) && VoteWords.Voters.IsMatch(header.Cells[column]))
                .Concat(columns.Where(column => IsText(column) || (column == 0 && header.ColumnsNamed("id").Contains(0))))
                .Concat(columns.Where(column => NamesRows(header, column)))
                .FirstOrDefault();
    }

    private void AddRow(TableReader table, int[] columns)
    {
        RowNames.Add(table[Label].ToString());
        Lines.Add(table.Line);
        int filled = 0;
        foreach (int column in columns)
        {
            if (column >= table.CellCount)
            {
                break;
            }

            if (!VoteWords.IsBlank(table[column]) && ValueOf(table, column) is { } value)
            {
                _columns[column].Cells.Add((value, Lines.Count - 1));
                filled += column == Label ? 0 : 1;
            }
        }

        BallotEntries.Add(ref _entries, Math.Max(1, filled), _text, table.Line);
    }

    // A column of text alone holds remarks. Text among numbers is a fault, but for the diagonal of a matrix.
    private double? ValueOf(TableReader table, int column)
    {
        var cell = table[column];
        if (column == Label)
        {
            double? number = Number.TryParse(cell, out double value) ? value : VoteWords.PlaceOf(RowNames[^1]);
            _firstText[column] ??= number is null ? ("", 0) : null;
            return number;
        }

        if (NumberReader.IsNumber(cell))
        {
            return _firstText[column] is var (first, line)
                ? throw _text.Fault(line, NumberReader.NotANumber(first, CellShown(column)))
                : table.Number(column, "a cell");
        }

        if (_firstText[column] is null && VoteWords.PlaceOf(cell.ToString()) is { } place)
        {
            _wordedPlaces++;
            return place;
        }

        if (Header.Cells[column] != RowNames[^1])
        {
            _firstText[column] ??= _columns[column].Cells.Count == 0
                ? (cell.ToString(), table.Line)
                : throw table.Fault(NumberReader.NotANumber(cell, CellShown(column)));
        }

        return null;
    }

    private void Finish(int[] columns)
    {
        Columns.AddRange(columns.Where(column => column != Label && _firstText[column] is null).Select(at => _columns[at]));
        if (Columns.All(column => column.Cells.Count == 0))
        {
            throw _text.Fault(Header.Line, $"there are no ranks or ratings under the header {Header}. "
                + "Give a row for each item, and a column of numbers for each voter, "
                + "as in \"item,Ann,Bob\" and then \"Pizza,2,1\".");
        }

        foreach (int column in columns.Where(column => column != Label && !NamesRows(Header, column)))
        {
            if (_firstText[column] is var (cell, line))
            {
                // The answers to one question are all numbers, or all text.
                if (VoterRows.Questions([_columns[column], .. Columns])
                    .Any(question => question.Contains(_columns[column]) && question.Count() > 2))
                {
                    throw _text.Fault(line, NumberReader.NotANumber(cell, CellShown(column)));
                }

                _text.Warn(line, $"{CellShown(column)} is {Excerpt.Quoted(cell)}. That column has no numbers, and is left out.");
            }
        }
    }

    private string CellShown(int column) =>
        "the cell under " + (Header.Cells[column] is [_, ..] name ? Excerpt.Quoted(name) : Invariant($"column {column + 1}"));
}
