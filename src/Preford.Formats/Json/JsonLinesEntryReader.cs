using System.Runtime.InteropServices;
using System.Text.Json;
using Preford.Formats.Entries;
using Preford.Formats.Files;
using Preford.Formats.Text;

namespace Preford.Formats.Json;

/// <summary>Reads an object for each entry, whose keys are named as a table's columns are.</summary>
internal sealed class JsonLinesEntryReader(EntrySink sink, ColumnMap names)
{
    private readonly List<JsonElement> _values = [];
    private string[] _keys = [];
    private EntryColumns? _columns;
    private long _line;

    public static void Read(InputFile file, EntrySink sink, WorkContext context) =>
        JsonRecords.Read(file, context, new JsonLinesEntryReader(sink, context.Columns).Take);

    private void Take(JsonElement record, long line)
    {
        _line = line;
        EntryColumns columns = Split(record);
        sink.Add(new(line, Id(columns.Query), Id(columns.Item))
        {
            Value = columns.Value is int value ? NumberIn(value) ?? throw NotANumber(value) : null,
            Rank = columns.Rank is int rank ? NumberIn(rank) ?? (columns.Value is null ? throw NotANumber(rank) : null) : null,
            Ranker = columns.Ranker is int ranker ? Id(ranker) : null,
        });
    }

    /// <summary>Lists a record's values, and finds the columns again if its keys are not those of the one before.</summary>
    private EntryColumns Split(JsonElement record)
    {
        _values.Clear();
        bool sameKeys = record.GetPropertyCount() == _keys.Length;
        foreach (JsonProperty member in record.EnumerateObject())
        {
            sameKeys = sameKeys && member.NameEquals(_keys[_values.Count]);
            _values.Add(member.Value);
        }

        return sameKeys && _columns is not null ? _columns : ColumnsOf([.. record.EnumerateObject().Select(each => each.Name)]);
    }

    private EntryColumns ColumnsOf(string[] keys)
    {
        bool mayBeNested =
            _columns is null && _values.Exists(value => value.ValueKind is JsonValueKind.Object or JsonValueKind.Array);
        string advice = mayBeNested ? $" Give an object for each entry, or one {NestedJsonReader.Shape}." : "";
        var columns = EntryColumns.Of(new(keys, names), sink.Kind, message => sink.Fault(_line, message + advice));
        if (_columns is not null
            && (_columns.Value.HasValue, _columns.Ranker.HasValue) != (columns.Value.HasValue, columns.Ranker.HasValue))
        {
            throw sink.Fault(_line, $"the record has the keys {Excerpt.Quoted(string.Join(',', keys))}, but the one before has "
                + $"{Excerpt.Quoted(string.Join(',', _keys))}. Give a score, and a ranker, in all records or in none.");
        }

        _keys = keys;
        return _columns = columns;
    }

    private string Id(int column) =>
        JsonRecords.IdOf(_values[column]) ?? throw Fault(column, "Give a string or an integer.");

    private double? NumberIn(int column) =>
        Number.TryParse(JsonMarshal.GetRawUtf8Value(_values[column]).Trim((byte)'"'), out double number) ? number : null;

    private InvalidInputException NotANumber(int column) => Fault(column, "Give a finite number, or leave the record out.");

    private InvalidInputException Fault(int column, string advice) => sink.Fault(
        _line, $"{Excerpt.Quoted(_keys[column])} is {Excerpt.Of(JsonMarshal.GetRawUtf8Value(_values[column]))}. {advice}");
}
