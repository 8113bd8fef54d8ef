using System.Text.Json.Nodes;

namespace Preford.Search.Engines.OpenSearch;

/// <summary>The settings and mappings of an index that Preford makes, and the marker that identifies one.</summary>
internal static class OpenSearchSchema
{
    /// <summary>Goes up whenever an older index would give other hits.</summary>
    public const int Format = 1;

    /// <summary>Holds the id. Unlike <c>_id</c>, it may be long, and is cheap to sort equal scores by.</summary>
    public const string IdField = "preford_id";

    private const string Analysis = """
        {
          "tokenizer": { "words": { "type": "pattern", "pattern": "[\\p{L}\\p{Nd}]{1,255}", "group": 0 } },
          "analyzer": { "words": { "tokenizer": "words", "filter": ["lowercase", "asciifolding"] } },
          "normalizer": { "lower": { "type": "custom", "filter": ["lowercase"] } }
        }
        """;

    // The field gives the URL back as it was, and the subfield is searched. 8191 characters always fit into a term.
    private const string UrlMapping = """
        {
          "type": "keyword", "index": false, "doc_values": false,
          "fields": { "keyword": { "type": "keyword", "normalizer": "lower", "ignore_above": 8191 } }
        }
        """;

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
                [options.Fields.Title] = new JsonObject { ["type"] = "text", ["analyzer"] = "words" },
                [options.Fields.Url] = JsonNode.Parse(UrlMapping),
                [options.Fields.Body] = new JsonObject { ["type"] = "text", ["analyzer"] = "words" },
            },
        },
    };

    public static JsonObject Source(Document document, OpenSearchFields fields) => new()
    {
        [fields.Id ?? IdField] = document.Id,
        [fields.Title] = document.Title,
        [fields.Url] = document.Url,
        [fields.Body] = document.Body,
    };

    /// <summary>Preford's mark in one index's part of a <c>_mapping</c> reply, or null if it did not make the index.</summary>
    public static JsonObject? MarkOf(JsonNode? index) => (index as JsonObject)?["mappings"]?["_meta"]?["preford"] as JsonObject;
}
