using System.Text.Json;
using Preford.Formats.Entries;

namespace Preford.Formats.Json;

/// <summary>Writes <c>{"query": {"item": number}}</c>.</summary>
internal sealed class NestedJsonWriter : EntryWriter
{
    private readonly Stream _output;
    private readonly Utf8JsonWriter _json;

    public NestedJsonWriter(Stream output)
    {
        _output = output;
        _json = new(output, JsonLinesEntryWriter.Options with { Indented = true, NewLine = "\n" });
        _json.WriteStartObject();
    }

    public override void Write(string ranker, string query, ReadOnlySpan<string> items, ReadOnlySpan<double> values)
    {
        _json.WriteStartObject(query);
        for (int i = 0; i < items.Length; i++)
        {
            _json.WriteNumber(items[i], values[i]);
        }

        _json.WriteEndObject();
        _json.Flush();
    }

    public override void Finish()
    {
        _json.WriteEndObject();
        _json.Flush();
        _output.WriteByte((byte)'\n');
    }

    public override void Dispose() => _json.Dispose();
}
