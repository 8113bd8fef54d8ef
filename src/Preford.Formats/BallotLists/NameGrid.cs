using Preford.Feedback;
using Preford.Formats.BallotTables;
using Preford.Formats.Tables;
using Preford.Formats.Text;

namespace Preford.Formats.BallotLists;

/// <summary>A table of names, which need not have a header. A blank cell is empty, however it is written.</summary>
internal sealed class NameGrid
{
    /// <summary>The rows in which a layout shows.</summary>
    public const int TopRows = 40;

    private const int Widest = 2 * Limits.DenseItems;

    private readonly TextInput _text;
    private readonly PreviewRow? _above;
    private readonly Dictionary<string, int> _uses = new(UnicodeText.Comparer);

    public NameGrid(TextInput text, TablePreview preview)
    {
        _text = text;
        if (RowsOf(preview) is not [var first, ..] rows)
        {
            return;
        }

        // No cell equals a line break, so no row is taken for a repeat of this header.
        _above = first with { Line = first.Line - 1, LastLine = first.Line - 1, Cells = [.. Enumerable.Repeat("\n", Widest)] };
        bool isSpaced = AreSpaced(rows);
        using var table = new TableReader(text, _above);
        var names = new ItemNames();
        long entries = 0;
        while (table.MoveNext())
        {
            BallotEntries.Add(ref entries, table.CellCount, text, table.Line);
            string[] cells = isSpaced ? WordsOf(table[0].ToString()) : new string[table.CellCount];
            for (int column = 0; column < cells.Length; column++)
            {
                var cell = isSpaced ? cells[column] : table[column];
                if (VoteWords.IsBlank(cell))
                {
                    BlankWord ??= cell.ContainsAnyInRange('A', 'z') ? (cell.ToString(), table.Line) : null;
                    cells[column] = "";
                    continue;
                }

                cells[column] = names.Names[names.NumberOf(cell)];
                _uses[cells[column]] = _uses.GetValueOrDefault(cells[column]) + 1;
            }

            if (cells.Any(cell => cell.Length > 0) && cells[0] is not ['#', ' ', ..])
            {
                Rows.Add(new(table.Line, cells[..(Array.FindLastIndex(cells, cell => cell.Length > 0) + 1)]));
            }
        }
    }

    public List<Row> Rows { get; } = [];

    /// <summary>The first word, such as "none", that was taken for a blank.</summary>
    public (string Cell, long Line)? BlankWord { get; }

    /// <summary>The first rows, under the separator that splits the most of them.</summary>
    public static IReadOnlyList<PreviewRow> RowsOf(TablePreview preview) => preview.Splits
        .MaxBy(rows => (rows.Count(row => row.Cells.Length > 1), rows.Sum(row => row.Cells.Length)))!;

    /// <summary>Whether several lines hold the same words, with only spaces between them.</summary>
    public static bool AreSpaced(IReadOnlyList<PreviewRow> rows) =>
        rows is [{ Cells: [var first] }, _, ..] && !first.Contains('>') && WordsOf(first) is { Length: > 1 } words
        && words.All(word => word.Any(char.IsLetter) && !NumberReader.IsNumber(word))
        && rows.All(row => row.Cells is [var line] && WordsOf(line) is var others
            && others.Length == words.Length && others.ToHashSet().SetEquals(words));

    public PreviewRow AsHeader(Row row) => _above! with { Line = (int)row.Line, Cells = row.Cells };

    /// <summary>Whether no other cell has any of these names, as holds for headings and for voters.</summary>
    public bool AreUnique(IEnumerable<string> cells) => cells.All(cell => cell.Length == 0 || _uses[cell] == 1);

    /// <summary>The last of the top rows whose cells appear nowhere else, if there is one, and the rows below it.</summary>
    public (Row? Header, List<Row> Body) Split()
    {
        int body = Rows.FindIndex(row => !AreUnique(row.Cells.Where(cell => !NumberReader.IsNumber(cell))));
        int at = Rows.Take(Math.Max(0, body)).ToList().FindLastIndex(row => !BallotTableHeader.IsMark(row[0]));
        at = at > 0 && Rows[at].Cells.Length < Rows[at - 1].Cells.Length ? at - 1 : at;
        return (at < 0 ? null : Rows[at], Rows[(at + 1)..]);
    }

    /// <summary>How many voters cast a row's ballot. Without a header, numbers before the names are ambiguous.</summary>
    public Func<Row, long> Counts(Row? header, List<Row> body)
    {
        if (header is null && body.All(row => NumberReader.IsNumber(row[0]) && !NumberReader.IsNumber(row[1]))
            && !body.Select(row => row[0]).SequenceEqual(body.Select((_, row) => DenseItems.NameOf(row + 1))))
        {
            throw _text.Fault(body[0].Line, "the numbers before the names may be counts, ids or places. "
                + "Add a header like \"count,1st,2nd\", \"voter,1st,2nd\" or \"place,Ann,Bob\".");
        }

        int? weight = header is null ? null : CountColumn.Find(_text, AsHeader(header), at => body.Select(row => row[at]));
        return weight is not { } column
            ? _ => 1
            : row => Number.TryParse(row[column], out double count)
                ? Marks.CountOf(count, _text, row.Line)
                : throw _text.Fault(row.Line, NumberReader.NotANumber(row[column], "the count of voters"));
    }

    /// <summary>How often a list names an item again.</summary>
    public static int Repeats(IEnumerable<IEnumerable<string>> lists) => lists.Sum(names =>
        names.Where(name => name != "").CountBy(name => name, UnicodeText.Comparer).Sum(uses => uses.Value - 1));

    private static string[] WordsOf(string line) => line.Split(' ', StringSplitOptions.RemoveEmptyEntries);

    internal sealed record Row(long Line, string[] Cells)
    {
        public string this[int column] => column < Cells.Length ? Cells[column] : "";
    }
}
