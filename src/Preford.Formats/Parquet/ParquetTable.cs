using Parquet;
using Preford.Formats.Files;
using Preford.Formats.Tables;

namespace Preford.Formats.Parquet;

/// <summary>Reads a Parquet table, a row group at a time. A column is decoded only when it is asked for.</summary>
/// <remarks>No type outside this folder names one of Parquet.Net's, so that library is loaded only for a Parquet file.</remarks>
internal static class ParquetTable
{
    private const string PandasIndex = "__index_level_0__";

    /// <summary>Gives the columns' names to <paramref name="start"/>, and each group to the reader that it returns.</summary>
    public static void Read(InputFile file, WorkContext context, Func<string[], Action<ParquetColumns>> start)
    {
        // The table's layout is at its end, and neither a pipe nor gzip can be read backwards.
        using MemoryStream bytes = file.ReadAll(FileLimits.ParquetBytes);
        try
        {
            ReadAsync(bytes, message => new($"{file.Name}: {message}"), context, start).GetAwaiter().GetResult();
        }
        catch (Exception failure) when (BinaryFormats.IsDamage(failure))
        {
            throw BinaryFormats.Damaged(
                $"{file.Name}: it is not Parquet, or is cut short, damaged or encrypted. Copy or make it again.", failure);
        }
    }

    public static TableText ReadText(InputFile file, WorkContext context)
    {
        var table = new TableText(file.Name);
        Read(file, context, names =>
        {
            // The index comes first and has no name, as in the CSV of the same data frame.
            int[] order = [.. Enumerable.Range(0, names.Length).OrderBy(column => names[column] != PandasIndex)];
            table.Header = [.. order.Select(column => names[column] == PandasIndex ? "" : names[column])];
            return group =>
            {
                string?[][] columns = Array.ConvertAll(order, group.Texts);
                for (int row = 0; row < group.Rows; row++)
                {
                    table.Add(group.RowsBefore + row + 1, columns.Select(column => column[row]));
                }
            };
        });
        return table;
    }

    private static async Task ReadAsync(
        Stream bytes,
        Func<string, InvalidInputException> fault,
        WorkContext context,
        Func<string[], Action<ParquetColumns>> start)
    {
        await using var table = await ParquetReader.CreateAsync(bytes, cancellationToken: context.Cancellation);
        var read = start([.. table.Schema.Fields.Select(field => field.Name)]);
        long rows = 0;
        for (int index = 0; index < table.RowGroupCount; index++)
        {
            using var group = table.OpenRowGroupReader(index);
            if (group.RowCount > FileLimits.ParquetGroupRows)
            {
                throw fault(
                    Invariant($"a row group is over the limit of {FileLimits.ParquetGroupRows:N0} rows. Use smaller ones."));
            }

            read(new(group, table.Schema.Fields, fault, context.Cancellation) { RowsBefore = rows });
            rows += group.RowCount;
            context.Progress((index + 1.0) / table.RowGroupCount);
        }

        if (rows != table.Metadata?.NumRows)
        {
            throw new InvalidDataException("The row groups do not add up to the table.");
        }
    }
}
