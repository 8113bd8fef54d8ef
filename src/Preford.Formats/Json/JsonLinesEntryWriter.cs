using System.Buffers;
using System.Text.Encodings.Web;
using System.Text.Json;
using Preford.Formats.Entries;

namespace Preford.Formats.Json;

/// <summary>Writes an object on a line of its own for each entry.</summary>
internal sealed class JsonLinesEntryWriter : EntryWriter
{
    private readonly ArrayBufferWriter<byte> _lines = new();
    private readonly Stream _output;
    private readonly Utf8JsonWriter _json;
    private readonly string[] _keys;

    public JsonLinesEntryWriter(Stream output, EntryLayout layout)
    {
        _output = output;
        _json = new(_lines, Options);
        _keys = EntryColumns.Written(layout);
    }

    /// <summary>The output is never embedded in HTML, so accents and punctuation are not escaped.</summary>
    public static JsonWriterOptions Options => new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    public override void Write(string ranker, string query, ReadOnlySpan<string> items, ReadOnlySpan<double> values)
    {
        for (int i = 0; i < items.Length; i++)
        {
            _json.WriteStartObject();
            _json.WriteString(_keys[0], query);
            _json.WriteString(_keys[1], items[i]);
            _json.WriteNumber(_keys[2], values[i]);
            if (_keys is [_, _, _, string rankerKey])
            {
                _json.WriteString(rankerKey, ranker);
            }

            _json.WriteEndObject();
            _json.Flush();
            _json.Reset();
            _lines.Write("\n"u8);
        }

        _output.Write(_lines.WrittenSpan);
        _lines.ResetWrittenCount();
    }

    public override void Finish() => _output.Flush();

    public override void Dispose() => _json.Dispose();
}
