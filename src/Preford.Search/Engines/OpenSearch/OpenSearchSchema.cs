using System.Text.Json.Nodes;
using Preford.Search.Text;

namespace Preford.Search.Engines.OpenSearch;

/// <summary>The settings and mappings of an index that Preford makes, and the marker that identifies one.</summary>
/// <remarks>
/// Preford finds the terms itself, and sends them in fields of their own, with spaces between. So they are those of the embedded
/// index, on a cluster without analysis plugins too. Format 1 lacks these fields, and is searched as any other index is.
/// </remarks>
internal static class OpenSearchSchema
{
    /// <summary>Goes up whenever an older index would give other hits.</summary>
    public const int Format = 2;

    /// <summary>Holds the id. Unlike <c>_id</c>, it may be long, and is cheap to sort equal scores by.</summary>
    public const string IdField = "preford_id";

    private const string Analysis = """{ "normalizer": { "lower": { "type": "custom", "filter": ["lowercase"] } } }""";

    // The field gives the URL back as it was, and the subfield is searched. 8191 characters always fit into a term.
    private const string UrlMapping = """
        {
          "type": "keyword", "index": false, "doc_values": false,
          "fields": { "keyword": { "type": "keyword", "normalizer": "lower", "ignore_above": 8191 } }
        }
        """;

    public static string WordsField(string field) => $"preford_words_{field}";

    /// <summary>The name holds the language, since the right to search does not include that to read the mappings.</summary>
    public static string StemsField(Language language) => $"preford_stems_{language.Name}";

    /// <summary>The request that creates an index, which is to be searched under the name in the options.</summary>
    public static JsonObject Definition(OpenSearchOptions options) => new()
    {
        ["settings"] = new JsonObject { ["auto_expand_replicas"] = "0-1", ["analysis"] = JsonNode.Parse(Analysis) },
        ["mappings"] = new JsonObject
        {
            ["_meta"] = new JsonObject { ["preford"] = new JsonObject { ["format"] = Format, ["alias"] = options.Index } },
            ["properties"] = new JsonObject
            {
                [options.Fields.Id ?? IdField] = new JsonObject { ["type"] = "keyword" },
                [options.Fields.Title] = new JsonObject { ["type"] = "text" },
                [options.Fields.Url] = JsonNode.Parse(UrlMapping),
                [options.Fields.Body] = new JsonObject { ["type"] = "text" },
                [WordsField(options.Fields.Title)] = TermsMapping("positions"),
                [WordsField(options.Fields.Body)] = TermsMapping("positions"),
                [StemsField(Language.Named(options.Language))] = TermsMapping("freqs"),
            },
        },
    };

    public static JsonObject Source(Document document, OpenSearchFields fields, Language language) => new()
    {
        [fields.Id ?? IdField] = document.Id,
        [fields.Title] = document.Title,
        [fields.Url] = document.Url,
        [fields.Body] = document.Body,
        [WordsField(fields.Title)] = string.Join(' ', Terms.Exact(document.Title)),
        [WordsField(fields.Body)] = string.Join(' ', Terms.Exact(document.Body)),
        [StemsField(language)] = string.Join(' ', Terms.Stems(document, language)),
    };

    /// <summary>Preford's mark in one index's part of a <c>_mapping</c> reply, or null if it did not make the index.</summary>
    public static JsonObject? MarkOf(JsonNode? index) => (index as JsonObject)?["mappings"]?["_meta"]?["preford"] as JsonObject;

    private static JsonObject TermsMapping(string kept) =>
        new() { ["type"] = "text", ["analyzer"] = "whitespace", ["index_options"] = kept };
}
