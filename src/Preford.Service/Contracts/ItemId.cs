using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Preford.Service.Contracts;

/// <summary>An item's id in a request: a string, or an integer of any size, which stands for its digits as written.</summary>
[JsonConverter(typeof(Converter))]
internal readonly record struct ItemId(string? Text)
{
    /// <summary>Null for a missing id, which <see cref="Expect.IsId"/> refuses.</summary>
    public static implicit operator string(ItemId id) => id.Text!;

    /// <summary>Other numbers are refused: 7.0 and 1e21 have been through floating point, and may have lost digits.</summary>
    public static bool IsInteger(ReadOnlySpan<byte> number) => !number.ContainsAny(".eE"u8);

    /// <summary>Reads the current token of a reader over one span.</summary>
    public static ItemId Read(ref Utf8JsonReader reader) => new(
        reader.TokenType == JsonTokenType.Number && IsInteger(reader.ValueSpan)
            ? Encoding.UTF8.GetString(reader.ValueSpan)
            : reader.GetString());

    internal sealed class Converter : JsonConverter<ItemId>
    {
        public override ItemId Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            ItemId.Read(ref reader);

        public override void Write(Utf8JsonWriter writer, ItemId value, JsonSerializerOptions options) =>
            writer.WriteStringValue(value.Text);
    }
}
