using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using Microsoft.AspNetCore.Mvc;
using Preford.Rankings;
using Preford.Service.Impressions;
using Preford.Service.Learning;
using Preford.Service.Routes;
using Preford.Service.Searching;
using Preford.Serving;

namespace Preford.Service.Contracts;

/// <summary>The JSON of requests and responses.</summary>
internal static partial class WireJson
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
        options.TypeInfoResolver = WireTypes.Default;
        WriteByName<Change>();
        WriteByName<ImpressionState>();
        WriteByName<IncumbentKind>();
        WriteByName<LearnerName>();
        WriteByName<Reordering>();
        WriteByName<Side>();
        WriteByName<Source>();
        WriteByName<Unlisted>();
        WriteByName<Verdict>();
        return options;

        // A native program cannot make an enum's converter at run time, so each is named.
        void WriteByName<T>()
            where T : struct, Enum =>
            options.Converters.Add(new JsonStringEnumConverter<T>(JsonNamingPolicy.CamelCase, allowIntegerValues: false));
    }

    public static JsonTypeInfo<T> ShapeOf<T>(this JsonSerializerOptions options) =>
        (JsonTypeInfo<T>)options.GetTypeInfo(typeof(T));

    /// <summary>The bodies of all routes.</summary>
    [JsonSourceGenerationOptions(GenerationMode = JsonSourceGenerationMode.Metadata)]
    [JsonSerializable(typeof(CreateRequest))]
    [JsonSerializable(typeof(DocumentView))]
    [JsonSerializable(typeof(FeedbackRequest))]
    [JsonSerializable(typeof(FeedbackResponse))]
    [JsonSerializable(typeof(ForgetRequest))]
    [JsonSerializable(typeof(Health))]
    [JsonSerializable(typeof(ImpressionList))]
    [JsonSerializable(typeof(InterleavingRequest))]
    [JsonSerializable(typeof(JsonElement))]
    [JsonSerializable(typeof(ModelList))]
    [JsonSerializable(typeof(ProblemDetails))]
    [JsonSerializable(typeof(RankRequest))]
    [JsonSerializable(typeof(RankResponse))]
    [JsonSerializable(typeof(Readiness))]
    [JsonSerializable(typeof(RollbackRequest))]
    [JsonSerializable(typeof(SearchRequest))]
    [JsonSerializable(typeof(SearchResponse))]
    [JsonSerializable(typeof(SearchStatus))]
    [JsonSerializable(typeof(Traffic))]
    [JsonSerializable(typeof(VersionList))]
    internal sealed partial class WireTypes : JsonSerializerContext;
}
