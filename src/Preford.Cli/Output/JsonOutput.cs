using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using Preford.Cli.Reports;
using Preford.Reproduction.ManualSearch;
using Preford.Reproduction.RandomGraphs;
using Preford.Search.Engines;

namespace Preford.Cli.Output;

/// <summary>The records that <c>--json</c> prints. Each property is a key, in camel case. Nulls are written.</summary>
[JsonSourceGenerationOptions(
    GenerationMode = JsonSourceGenerationMode.Serialization, PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase)]
[JsonSerializable(typeof(CompareJson))]
[JsonSerializable(typeof(EvalJson))]
[JsonSerializable(typeof(ExplainJson))]
[JsonSerializable(typeof(IndexSummary))]
[JsonSerializable(typeof(JudgeJson))]
[JsonSerializable(typeof(LearnJson))]
[JsonSerializable(typeof(MetasearchJson))]
[JsonSerializable(typeof(OrderingJson))]
[JsonSerializable(typeof(OrderJson))]
[JsonSerializable(typeof(RateJson))]
[JsonSerializable(typeof(ReplayJson))]
[JsonSerializable(typeof(SearchJson))]
[JsonSerializable(typeof(SimulateJson))]
[JsonSerializable(typeof(SortJson))]
[JsonSerializable(typeof(WeightsJson))]
internal sealed partial class JsonOutput : JsonSerializerContext
{
    /// <summary>The JSON of a record whose type is listed above, with <c>warnings</c> as its last key.</summary>
    /// <remarks>Calls the generated writer directly, since the general serializer is slow to start.</remarks>
    public static string Of<T>(T record, IEnumerable<string> warnings)
        where T : class
    {
        string result = JsonText.Of(json => ((JsonTypeInfo<T>)Default.GetTypeInfo(typeof(T))!).SerializeHandler!(json, record));
        string ending = JsonText.Object(json =>
        {
            json.WriteStartArray("warnings");
            warnings.ToList().ForEach(json.WriteStringValue);
            json.WriteEndArray();
        });

        // The generated writer closes its object, so the two are joined as text.
        return $"{result[..^"\n}\n".Length]},{ending["{".Length..]}";
    }
}
