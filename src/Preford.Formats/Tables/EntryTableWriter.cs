using Preford.Formats.Entries;

namespace Preford.Formats.Tables;

/// <summary>Writes a row for each entry, with commas or tabs between its cells.</summary>
internal sealed class EntryTableWriter : EntryWriter
{
    private const string Name = "CSV or TSV";

    private readonly CsvWriter _csv;
    private readonly string[] _row;

    public EntryTableWriter(Stream output, EntryLayout layout, string separator)
    {
        _csv = new(output, separator);
        _row = EntryColumns.Written(layout);
        _csv.WriteRow(_row);
    }

    public override void Write(string ranker, string query, ReadOnlySpan<string> items, ReadOnlySpan<double> values)
    {
        _row[0] = WritableId.Cell(query, Name);
        if (_row is [_, _, _, _])
        {
            _row[^1] = WritableId.Cell(ranker, Name);
        }

        for (int i = 0; i < items.Length; i++)
        {
            (_row[1], _row[2]) = (WritableId.Cell(items[i], Name), TextOf(values[i]));
            _csv.WriteRow(_row);
        }
    }

    public override void Finish() => _csv.Flush();

    public override void Dispose() => _csv.Dispose();
}
