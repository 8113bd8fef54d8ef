using Preford.Formats.Entries;
using Preford.Formats.Files;
using Preford.Formats.Text;

namespace Preford.Formats.Parquet;

/// <summary>Reads runs or judgments from one row group of a Parquet table.</summary>
internal sealed class ParquetEntryReader(ParquetColumns group, EntryColumns columns, EntrySink sink) : IEntryRow
{
    // A column with few different values takes less, since it is stored as a dictionary.
    private const int CheapBytesPerRow = 4, CheapBytes = 1024 * 1024;

    private readonly string?[]?[] _ids = new string?[columns.Header.Cells.Length][];
    private readonly string?[]?[] _texts = new string?[columns.Header.Cells.Length][];
    private readonly double?[]?[] _numbers = new double?[columns.Header.Cells.Length][];
    private readonly bool?[] _isCheap = new bool?[columns.Header.Cells.Length];
    private int _row;

    public long Line => group.RowsBefore + _row + 1;

    public static void Read(InputFile file, EntrySink sink, WorkContext context) => ParquetTable.Read(file, context, names =>
    {
        var columns = EntryColumns.Of(new(names, context.Columns), sink.Kind, message => new($"{file.Name}: {message}"));
        return group =>
        {
            for (var reader = new ParquetEntryReader(group, columns, sink); reader._row < group.Rows; reader._row++)
            {
                sink.Add(reader, columns);
            }
        };
    });

    public ReadOnlySpan<char> Text(int column) => (_texts[column] ??= group.Texts(column))[_row];

    public ReadOnlySpan<char> Id(int column) => (_ids[column] ??= group.Ids(column))[_row];

    public double? TryNumber(int column) => Cell(column) is double number && double.IsFinite(number) ? number : null;

    public double Number(int column, string what) => TryNumber(column) ?? throw sink.Fault(
        Line,
        $"{what} of {Excerpt.Quoted(Id(columns.Item))} is {(Cell(column) is double cell ? Invariant($"{cell}") : "null")}. "
        + "Give a finite number, or leave the row out.");

    public bool IsCheap(int column) =>
        _isCheap[column] ??= group.BytesOf(column) <= Math.Max(CheapBytes, (long)CheapBytesPerRow * group.Rows);

    private double? Cell(int column) => (_numbers[column] ??= group.Numbers(column))[_row];
}
