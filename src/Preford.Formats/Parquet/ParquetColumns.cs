using System.Globalization;
using System.Numerics;
using System.Text;
using System.Text.Json;
using System.Text.Unicode;
using Parquet;
using Parquet.Schema;
using Preford.Formats.Tables;
using Preford.Formats.Text;

namespace Preford.Formats.Parquet;

/// <summary>Decodes the columns of one row group as ids, numbers or text, whichever type they are stored in.</summary>
internal sealed class ParquetColumns(
    ParquetRowGroupReader group,
    IReadOnlyList<Field> fields,
    Func<string, InvalidInputException> fault,
    CancellationToken cancellation)
{
    public long RowsBefore { get; init; }

    public int Rows => (int)group.RowCount;

    /// <summary>The size of a column as it is encoded, before compression.</summary>
    public long BytesOf(int column) =>
        (fields[column] is DataField data ? group.GetMetadata(data)?.MetaData?.TotalUncompressedSize : null) ?? long.MaxValue;

    /// <summary>Text, or integers in decimal. A floating-point number may have lost digits, and is no id.</summary>
    public string?[] Ids(int column) => TryIds(fields[column]) ?? throw WrongType(fields[column], "text or integers");

    public double?[] Numbers(int column) => TypeOf(fields[column]) switch
    {
        var type when type == typeof(double) => Read<double, double?>(fields[column], number => number),
        var type when type == typeof(float) => Read<float, double?>(fields[column], number => number),
        var type when type == typeof(decimal) => Read<decimal, double?>(fields[column], number => (double)number),
        var type when type == typeof(bool) => Read<bool, double?>(fields[column], isTrue => isTrue ? 1 : 0),
        var type when IsText(type) => Read<ReadOnlyMemory<char>, double?>(
            fields[column], text => Number.TryParse(text.Span, out double number) ? number : double.NaN),
        _ => Integers<double?>(fields[column], number => (double)number) ?? throw WrongType(fields[column], "numbers"),
    };

    /// <summary>Any column as text. NaN, which is how pandas marks a gap, is empty, and so are bytes and structures.</summary>
    public string?[] Texts(int column) => TypeOf(fields[column]) switch
    {
        var type when type == typeof(double) || type == typeof(float) || type == typeof(decimal) =>
            Array.ConvertAll(Numbers(column), number => number is double.NaN ? null : TableText.TextOf(number)),
        var type when type == typeof(bool) => Read<bool, string?>(fields[column], cell => TableText.TextOf(cell)),
        var type when type == typeof(DateTime) => Read<DateTime, string?>(fields[column], cell => TableText.TextOf(cell)),
        var type when IsBytes(type) => Read<ReadOnlyMemory<byte>, string?>(fields[column], TextOf),
        _ => TryIds(fields[column]) ?? TryLists(fields[column]) ?? new string?[Rows],
    };

    private static Type? TypeOf(Field field) => field is DataField { MaxRepetitionLevel: 0 } data ? data.ClrType : null;

    private static bool IsText(Type? type) => type == typeof(ReadOnlyMemory<char>) || type == typeof(string);

    private static bool IsBytes(Type? type) => type == typeof(ReadOnlyMemory<byte>) || type == typeof(byte[]);

    private static string? TextOf(ReadOnlyMemory<byte> bytes) =>
        Utf8.IsValid(bytes.Span) ? Encoding.UTF8.GetString(bytes.Span) : null;

    private string?[]? TryIds(Field field) => TypeOf(field) switch
    {
        var type when IsText(type) => Read<ReadOnlyMemory<char>, string?>(field, text => text.ToString()),
        var type when IsBytes(type) =>
            Read<ReadOnlyMemory<byte>, string?>(field, bytes => TextOf(bytes) ?? throw WrongType(field, "text or integers")),
        var type when type == typeof(Guid) => Read<Guid, string?>(field, id => id.ToString()),
        _ => Integers<string?>(field, id => id.ToString(CultureInfo.InvariantCulture)),
    };

    /// <summary>Lists of texts or integers, each as JSON.</summary>
    private string?[]? TryLists(Field field) => (field as ListField)?.Item is not DataField { MaxRepetitionLevel: 1 } item ? null
        : IsText(item.ClrType) ? Lists<ReadOnlyMemory<char>>(item)
        : item.ClrType == typeof(long) ? Lists<long>(item)
        : item.ClrType == typeof(int) ? Lists<int>(item)
        : null;

    private string?[] Lists<T>(DataField column)
        where T : struct
    {
        long count = group.GetMetadata(column)?.MetaData?.NumValues ?? 0;
        if (count > FileLimits.ParquetGroupRows)
        {
            throw fault(Invariant($"a row group has over {FileLimits.ParquetGroupRows:N0} values in lists. Use smaller ones."));
        }

        var (values, defined, repeated) = (new T[count], new int[count], new int[count]);
        group.ReadRawAsync<T>(column, values, defined, repeated, cancellation).AsTask().GetAwaiter().GetResult();
        List<List<string>> lists = [];
        for (int entry = 0, next = 0; entry < count; entry++)
        {
            if (repeated[entry] == 0 || entry == 0)
            {
                lists.Add([]);
            }

            if (defined[entry] == column.MaxDefinitionLevel)
            {
                lists[^1].Add($"\"{JsonEncodedText.Encode(Invariant($"{values[next++]}"))}\"");
            }
        }

        return lists.Count == Rows
            ? [.. lists.Select(list => list is [] ? null : $"[{string.Join(',', list)}]")]
            : throw new InvalidDataException("A column is not as long as its row group.");
    }

    private TCell[]? Integers<TCell>(Field field, Func<Int128, TCell> convert)
    {
        return Type.GetTypeCode(TypeOf(field)) switch
        {
            TypeCode.SByte => As<sbyte>(),
            TypeCode.Byte => As<byte>(),
            TypeCode.Int16 => As<short>(),
            TypeCode.UInt16 => As<ushort>(),
            TypeCode.Int32 => As<int>(),
            TypeCode.UInt32 => As<uint>(),
            TypeCode.Int64 => As<long>(),
            TypeCode.UInt64 => As<ulong>(),
            _ => null,
        };

        TCell[] As<T>()
            where T : struct, IBinaryInteger<T> => Read<T, TCell>(field, number => convert(Int128.CreateChecked(number)));
    }

    /// <summary>A cell for each row, which stays at its default where the row has a null.</summary>
    private TCell[] Read<T, TCell>(Field field, Func<T, TCell> convert)
        where T : struct
    {
        var column = (DataField)field;
        if (group.GetMetadata(column)?.MetaData?.NumValues != group.RowCount)
        {
            throw new InvalidDataException("A column is not as long as its row group.");
        }

        var (values, cells) = (new T[group.RowCount], new TCell[group.RowCount]);
        int[]? levels = field.MaxDefinitionLevel > 0 ? new int[group.RowCount] : null;

        // The file is in memory, so this never waits.
        group.ReadRawAsync<T>(column, values, levels is null ? (Memory<int>?)null : levels, null, cancellation)
            .AsTask().GetAwaiter().GetResult();
        for (int row = 0, next = 0; row < cells.Length; row++)
        {
            if (levels is null || levels[row] == field.MaxDefinitionLevel)
            {
                cells[row] = convert(values[next++]);
            }
        }

        return cells;
    }

    private InvalidInputException WrongType(Field field, string expected) =>
        fault($"the column {Excerpt.Quoted(field.Name)} does not hold {expected}. Convert it, with one value in each row.");
}
