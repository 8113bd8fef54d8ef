using Parquet;
using Parquet.Schema;
using Preford.Formats.Entries;
using Preford.Formats.Files;
using Preford.Formats.Text;

namespace Preford.Formats.Parquet;

/// <summary>Reads runs or judgments from a Parquet table, a row group at a time. Other columns are never decoded.</summary>
/// <remarks>No type outside this folder names one of Parquet.Net's, so that library is loaded only for a Parquet file.</remarks>
internal sealed class ParquetEntryReader(string file, EntrySink sink, WorkContext context)
{
    private long _row;

    public static void Read(InputFile file, EntrySink sink, WorkContext context)
    {
        // The table's layout is at its end, and neither a pipe nor gzip can be read backwards.
        using MemoryStream bytes = file.ReadAll(FileLimits.ParquetBytes);
        try
        {
            new ParquetEntryReader(file.Name, sink, context).ReadAsync(bytes).GetAwaiter().GetResult();
        }
        catch (Exception failure) when (failure is not (InvalidInputException or OperationCanceledException))
        {
            // Damage surfaces as whichever exception the decoder happens to meet.
            throw new InvalidInputException(
                $"{file.Name}: it is not Parquet, or is cut short, damaged or encrypted. Copy or make it again.", failure);
        }
    }

    private async Task ReadAsync(Stream bytes)
    {
        await using var table = await ParquetReader.CreateAsync(bytes, cancellationToken: context.Cancellation);
        var fields = table.Schema.Fields;
        var columns = EntryColumns.Of([.. fields.Select(field => field.Name)], sink.Kind, Fault);
        for (int index = 0; index < table.RowGroupCount; index++)
        {
            using var group = table.OpenRowGroupReader(index);
            if (group.RowCount > FileLimits.ParquetGroupRows)
            {
                throw Fault(
                    Invariant($"a row group is over the limit of {FileLimits.ParquetGroupRows:N0} rows. Use smaller ones."));
            }

            await ReadGroupAsync(new(group, Fault, context.Cancellation), fields, columns);
            context.Progress((index + 1.0) / table.RowGroupCount);
        }

        if (_row != table.Metadata?.NumRows)
        {
            throw new InvalidDataException("The row groups do not add up to the table.");
        }
    }

    private async Task ReadGroupAsync(ParquetColumns group, IReadOnlyList<Field> fields, EntryColumns columns)
    {
        string?[] queries = await group.IdsAsync(fields[columns.Query]), items = await group.IdsAsync(fields[columns.Item]);
        string?[]? rankers = columns.Ranker is int ranker ? await group.IdsAsync(fields[ranker]) : null;
        double?[]? values = columns.Value is int value ? await group.NumbersAsync(fields[value]) : null;
        double?[]? ranks = columns.Rank is int rank ? await group.NumbersAsync(fields[rank]) : null;
        for (int i = 0; i < queries.Length; i++)
        {
            _row++;
            sink.Add(new(_row, queries[i], items[i])
            {
                Value = values is null ? null : Finite(values[i], sink.ValueName, items[i]),
                Rank =
                    values is null ? Finite(ranks![i], "the rank", items[i]) : ranks?[i] is double place and >= 0 ? place : null,
                Ranker = rankers is null ? null : rankers[i] ?? "",
            });
        }
    }

    private double Finite(double? cell, string what, string? item) => cell is double number && double.IsFinite(number)
        ? number
        : throw sink.Fault(_row, $"{what} of {Excerpt.Quoted(item)} is {(cell is null ? "null" : Invariant($"{cell}"))}. "
            + "Give a finite number, or leave the row out.");

    private InvalidInputException Fault(string message) => new($"{file}: {message}");
}
