using System.ComponentModel.DataAnnotations;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Preford.Service.Contracts;

/// <summary>A hit of a request. It may have other members, such as a title, so that callers need not strip them.</summary>
internal record struct GivenHit([property: Required] ItemId Id, double? Score = null);

/// <summary>
/// Reads a hit as the serializer would, but faster. Hits make up nearly all of a request.
/// </summary>
internal sealed class GivenHitConverter : JsonConverter<GivenHit>
{
    public override GivenHit Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        Require(reader.TokenType == JsonTokenType.StartObject);
        (GivenHit hit, bool hasId, bool hasScore) = (default, false, false);
        while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
        {
            if (reader.ValueTextEquals("id"u8))
            {
                Require(!hasId && reader.Read());
                (hit.Id, hasId) = (ItemId.Read(ref reader), true);
            }
            else if (reader.ValueTextEquals("score"u8))
            {
                Require(!hasScore && reader.Read());
                (hit.Score, hasScore) = (reader.TokenType == JsonTokenType.Null ? null : reader.GetDouble(), true);
            }
            else
            {
                reader.Skip();
            }
        }

        return hit;
    }

    public override void Write(Utf8JsonWriter writer, GivenHit value, JsonSerializerOptions options) =>
        JsonSerializer.Serialize(writer, value, WireJson.Options.ShapeOf<GivenHit>());

    // No message is needed: BindingErrors reads the body again to find the fault.
    private static void Require(bool condition)
    {
        if (!condition)
        {
            throw new JsonException();
        }
    }
}
