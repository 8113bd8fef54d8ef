using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Preford.Search.Engines.OpenSearch;

/// <summary>The body of a bulk or a multi-search request: JSON values, each of which ends with a newline.</summary>
internal static class NdjsonBody
{
    // The default encoder spends six bytes on each letter outside ASCII, for the sake of HTML.
    private static readonly JsonWriterOptions Compact = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    public static byte[] Of(params IEnumerable<JsonNode> lines)
    {
        using var bytes = new MemoryStream();
        using var writer = new Utf8JsonWriter(bytes, Compact);
        foreach (JsonNode line in lines)
        {
            line.WriteTo(writer);
            writer.Flush();
            writer.Reset();
            bytes.WriteByte((byte)'\n');
        }

        return bytes.ToArray();
    }

    public static HttpContent Content(params IEnumerable<byte[]> parts) =>
        new ByteArrayContent([.. parts.SelectMany(part => part)]) { Headers = { ContentType = new("application/x-ndjson") } };
}
