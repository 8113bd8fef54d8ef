using Preford.Formats.Entries;
using Preford.Formats.Files;
using Preford.Formats.Text;

namespace Preford.Formats.Tables;

/// <summary>Reads runs or judgments from a table with a row for each entry.</summary>
internal static class EntryTableReader
{
    public static void Read(InputFile file, EntrySink sink, WorkContext context)
    {
        using var text = new TextInput(file, context);
        using var table = ColumnName.Open(text, EntryColumns.Usual(sink.Kind), ColumnName.Query, ColumnName.Item);
        var columns = EntryColumns.Of(table.Header, sink.Kind, message => text.Fault(table.Header.Line, message));
        var rankers = new IdPool();
        while (table.MoveNext())
        {
            sink.Add(new(table.Line, Id(table, columns.Query), Id(table, columns.Item))
            {
                Value = columns.Value is int value ? table.Number(value, sink.ValueName, double.MaxValue) : null,
                Rank = RankIn(table, columns),
                Ranker = columns.Ranker is int ranker ? rankers.Of(Id(table, ranker)) : null,
            });
        }
    }

    private static ReadOnlySpan<char> Id(TableReader table, int column) => FormulaGuard.Remove(table.Text(column));

    // Beside a score, a rank is only a check on it, and need not be there.
    private static double? RankIn(TableReader table, EntryColumns columns) =>
        columns.Rank is not int column ? null
        : columns.Value is null ? table.Number(column, "the rank")
        : Number.TryParseCount(table[column], out long rank) ? rank
        : null;
}
