using Preford.Formats.Entries;
using Preford.Formats.Files;
using Preford.Formats.Text;

namespace Preford.Formats.Parquet;

/// <summary>Reads runs or judgments from a Parquet table.</summary>
internal static class ParquetEntryReader
{
    public static void Read(InputFile file, EntrySink sink, WorkContext context) => ParquetTable.Read(file, context, names =>
    {
        var columns = EntryColumns.Of(new(names, context.Columns), sink.Kind, message => new($"{file.Name}: {message}"));
        return group => ReadGroup(group, columns, sink);
    });

    private static void ReadGroup(ParquetColumns group, EntryColumns columns, EntrySink sink)
    {
        string?[] queries = group.Ids(columns.Query), items = group.Ids(columns.Item);
        string?[]? rankers = columns.Ranker is int ranker ? group.Ids(ranker) : null;
        double?[]? values = columns.Value is int value ? group.Numbers(value) : null;
        double?[]? ranks = columns.Rank is int rank ? group.Numbers(rank) : null;
        long row = group.RowsBefore;
        for (int i = 0; i < queries.Length; i++)
        {
            sink.Add(new(++row, queries[i], items[i])
            {
                Value = values is null ? null : Finite(values[i], sink.ValueName, items[i]),
                Rank =
                    values is null ? Finite(ranks![i], "the rank", items[i]) : ranks?[i] is double place and >= 0 ? place : null,
                Ranker = rankers is null ? null : rankers[i] ?? "",
            });
        }

        double Finite(double? cell, string what, string? item) => cell is double number && double.IsFinite(number)
            ? number
            : throw sink.Fault(row, $"{what} of {Excerpt.Quoted(item)} is {(cell is null ? "null" : Invariant($"{cell}"))}. "
                + "Give a finite number, or leave the row out.");
    }
}
