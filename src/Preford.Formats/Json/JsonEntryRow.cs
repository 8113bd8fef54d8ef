using System.Runtime.InteropServices;
using System.Text.Json;
using Preford.Formats.Entries;
using Preford.Formats.Text;

namespace Preford.Formats.Json;

/// <summary>Gathers the cells of one entry in JSON, whose keys are named as a table's columns are, and hands it over.</summary>
internal sealed class JsonEntryRow(EntrySink sink, ColumnMap names) : IEntryRow
{
    private const int KeptHeaders = 1000;

    private readonly List<string> _keys = [];
    private readonly List<JsonCell> _cells = [];
    private readonly Dictionary<string, EntryColumns> _headers = [];
    private EntryColumns? _columns;

    public long Line { get; private set; }

    public void Start(long line)
    {
        Line = line;
        _keys.Clear();
        _cells.Clear();
    }

    public void Put(string key, JsonCell cell)
    {
        _keys.Add(key);
        _cells.Add(cell);
    }

    public void PutMembers(JsonElement record)
    {
        string[] last = _columns?.Header.Cells ?? [];
        foreach (JsonProperty member in record.EnumerateObject())
        {
            int at = _keys.Count;
            Put(at < last.Length && member.NameEquals(last[at]) ? last[at] : member.Name, new(member.Value));
        }
    }

    /// <summary>Whether an earlier entry had these keys, and an id where this one has.</summary>
    public bool IsFamiliar() => Familiar() is { } columns && _cells[columns.Item].Value.ValueKind != JsonValueKind.Array;

    public void Finish()
    {
        EntryColumns columns = Familiar() ?? EntryColumns.Of(new([.. _keys], names), sink.Kind, Fault);
        if (_columns is not null && Parts(_columns) != Parts(columns))
        {
            throw Fault($"the record has the keys {columns.Header}, but the one before has {_columns.Header}. "
                + "Give a score, and a ranker, in all records or in none.");
        }

        if (!ReferenceEquals(columns, _columns) && _headers.Count < KeptHeaders)
        {
            _headers[string.Join('\0', _keys)] = columns;
        }

        sink.Add(this, _columns = columns);
    }

    public ReadOnlySpan<char> Text(int column) => _cells[column].Text ?? JsonRecords.TextOf(_cells[column].Value);

    public ReadOnlySpan<char> Id(int column) => _cells[column] switch
    {
        { Text: { } text } => text,
        { Value.ValueKind: JsonValueKind.Null } => "",
        var cell => JsonRecords.IdOf(cell.Value) ?? throw Fault(column, "Give a string or an integer."),
    };

    public double? TryNumber(int column) => _cells[column] is { Text: { } text }
        ? Formats.Text.Number.TryParse(text, out double given) ? given : null
        : Formats.Text.Number.TryParse(RawOf(column).Trim((byte)'"'), out double number) ? number : null;

    public double Number(int column, string what) =>
        TryNumber(column) ?? throw Fault(column, "Give a finite number, or leave the record out.");

    public bool IsCheap(int column) => _cells[column].Value.ValueKind is not (JsonValueKind.Object or JsonValueKind.Array);

    // Judgments may name their judges, or not, from one record to the next.
    private (bool, bool, bool) Parts(EntryColumns columns) => sink.Kind == EntryKind.Run
        ? (columns.Value.HasValue, columns.IsDistance, columns.Source.HasValue)
        : default;

    private EntryColumns? Familiar() =>
        _columns is not null && CollectionsMarshal.AsSpan(_keys).SequenceEqual(_columns.Header.Cells)
            ? _columns
            : _headers.GetValueOrDefault(string.Join('\0', _keys));

    private ReadOnlySpan<byte> RawOf(int column) => JsonMarshal.GetRawUtf8Value(_cells[column].Value);

    private InvalidInputException Fault(string message) => sink.Fault(Line, message);

    private InvalidInputException Fault(int column, string advice) =>
        Fault($"{Excerpt.Quoted(_keys[column])} is {Excerpt.Of(RawOf(column))}. {advice}");
}

/// <summary>A value in the JSON, or else a text that its shape implies, such as a key or a place in a list.</summary>
internal readonly record struct JsonCell(JsonElement Value, string? Text = null)
{
    public static JsonCell Of(string text) => new(default, text);
}
