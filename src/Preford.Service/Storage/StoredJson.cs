using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using Preford.Experiments;
using Preford.Rankings;
using Preford.Service.Impressions;
using Preford.Service.Learning;
using Preford.Service.Serving;
using Preford.Serving;

namespace Preford.Service.Storage;

/// <summary>The JSON inside the tables. The names of its members are part of the schema.</summary>
/// <remarks>
/// An <c>init</c> property that is not stored loses its initial value, so a default belongs in the constructor.
/// </remarks>
internal static partial class StoredJson
{
    public static JsonSerializerOptions Options { get; } = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        IgnoreReadOnlyProperties = true,
        Converters =
        {
            new JsonStringEnumConverter<LearnerName>(JsonNamingPolicy.CamelCase),
            new JsonStringEnumConverter<Team>(JsonNamingPolicy.CamelCase),
            new JsonStringEnumConverter<Unlisted>(JsonNamingPolicy.CamelCase),
        },
        TypeInfoResolver = StoredTypes.Default,
    };

    public static string Write<T>(T value) => JsonSerializer.Serialize(value, ShapeOf<T>());

    public static T Read<T>(string json) => JsonSerializer.Deserialize(json, ShapeOf<T>())!;

    private static JsonTypeInfo<T> ShapeOf<T>() => (JsonTypeInfo<T>)Options.GetTypeInfo(typeof(T));

    [JsonSourceGenerationOptions(GenerationMode = JsonSourceGenerationMode.Metadata)]
    [JsonSerializable(typeof(Dictionary<string, double>))]
    [JsonSerializable(typeof(ImpressionFeedback))]
    [JsonSerializable(typeof(IReadOnlyDictionary<string, double>))]
    [JsonSerializable(typeof(LogEntry))]
    [JsonSerializable(typeof(Pager.Place[]))]
    [JsonSerializable(typeof(Snapshot))]
    internal sealed partial class StoredTypes : JsonSerializerContext;
}
