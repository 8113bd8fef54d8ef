using Parquet;
using Parquet.Schema;
using Preford.Formats.Entries;

namespace Preford.Formats.Parquet;

/// <summary>Writes a row for each entry. Ids are text, and whole grades are integers, as ranx demands.</summary>
internal sealed class ParquetEntryWriter : EntryWriter
{
    private const int GroupRows = 256 * 1024;

    private readonly List<(string Ranker, string Query, string Item, double Value)> _rows = [];
    private readonly EntryLayout _layout;
    private readonly DataField[] _fields;
    private readonly ParquetWriter _table;

    public ParquetEntryWriter(Stream output, EntryLayout layout)
    {
        _layout = layout;
        Type[] types = [typeof(string), typeof(string), layout.IsWhole ? typeof(long) : typeof(double), typeof(string)];
        _fields = [.. EntryColumns.Written(layout).Zip(types, (name, type) => new DataField(name, type, false))];
        _table = ParquetWriter.CreateAsync(new(_fields), output).GetAwaiter().GetResult();
    }

    public override void Write(string ranker, string query, ReadOnlySpan<string> items, ReadOnlySpan<double> values)
    {
        for (int i = 0; i < items.Length; i++)
        {
            _rows.Add((ranker, query, items[i], values[i]));
        }

        if (_rows.Count >= GroupRows)
        {
            WriteGroupAsync().GetAwaiter().GetResult();
        }
    }

    public override void Finish()
    {
        if (_rows.Count > 0)
        {
            WriteGroupAsync().GetAwaiter().GetResult();
        }

        _table.DisposeAsync().AsTask().GetAwaiter().GetResult();
    }

    // Disposing the table writes its footer, which would make a file that was abandoned look whole.
    public override void Dispose() => _rows.Clear();

    private async Task WriteGroupAsync()
    {
        using ParquetRowGroupWriter group = _table.CreateRowGroup();
        await WriteColumnAsync(0, row => row.Query.AsMemory());
        await WriteColumnAsync(1, row => row.Item.AsMemory());
        await (_layout.IsWhole ? WriteColumnAsync(2, row => (long)row.Value) : WriteColumnAsync(2, row => row.Value));
        if (_layout.HasRankers)
        {
            await WriteColumnAsync(3, row => row.Ranker.AsMemory());
        }

        _rows.Clear();

        async Task WriteColumnAsync<T>(int column, Func<(string Ranker, string Query, string Item, double Value), T> cell)
            where T : struct => await group.WriteAsync(_fields[column], new ReadOnlyMemory<T>([.. _rows.Select(cell)]));
    }
}
