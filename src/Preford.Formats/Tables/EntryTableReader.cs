using Preford.Formats.Entries;
using Preford.Formats.Files;
using Preford.Formats.Text;

namespace Preford.Formats.Tables;

/// <summary>Reads runs or judgments from a table with a row for each entry.</summary>
internal sealed class EntryTableReader(TableReader table) : IEntryRow
{
    public long Line => table.Line;

    public static void Read(InputFile file, EntrySink sink, WorkContext context)
    {
        using var text = new TextInput(file, context);
        using var table = ColumnName.Open(text, EntryColumns.Usual(sink.Kind), ColumnName.Query, ColumnName.Item);
        var columns = EntryColumns.Of(table.Header, sink.Kind, table.HeaderFault);
        var row = new EntryTableReader(table);
        while (table.MoveNext())
        {
            sink.Add(row, columns);
        }
    }

    public ReadOnlySpan<char> Text(int column) => FormulaGuard.Remove(table[column]);

    public ReadOnlySpan<char> Id(int column) => table.Matched(Text(column));

    public double? TryNumber(int column) =>
        Formats.Text.Number.TryParseCount(table[column], out long count) ? count
        : NumberReader.TryParse(table[column], out double number) ? number
        : null;

    public double Number(int column, string what) => table.Number(column, what, double.MaxValue);
}
