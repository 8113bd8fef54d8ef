using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace Preford.Service.Contracts;

/// <summary>The JSON of requests and responses.</summary>
internal static class WireJson
{
    public static JsonSerializerOptions Options { get; } = Configure(new());

    /// <summary>Adds the fast reader of hits. That hides a hit's members, so messages and OpenAPI use the other.</summary>
    public static JsonSerializerOptions Reading { get; } = new(Options) { Converters = { new GivenHitConverter() } };

    public static JsonSerializerOptions Configure(JsonSerializerOptions options)
    {
        options.PropertyNamingPolicy = JsonNamingPolicy.CamelCase;
        options.PropertyNameCaseInsensitive = false;
        options.NumberHandling = JsonNumberHandling.Strict;
        options.DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull;

        // Two rankings of one name would otherwise become one.
        options.AllowDuplicateProperties = false;

        // Messages stay readable in a terminal. This is safe, since no response is used as HTML, and all are sent with nosniff.
        options.Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping;
        options.Converters.Add(new JsonStringEnumConverter(JsonNamingPolicy.CamelCase, allowIntegerValues: false));
        options.TypeInfoResolver = new DefaultJsonTypeInfoResolver();
        return options;
    }
}
