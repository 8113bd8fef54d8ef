using System.Net;
using System.Text.Json.Nodes;
using Preford.Search.Text;

namespace Preford.Search.Engines.OpenSearch;

/// <summary>The fields to search, checked against the index: a query on a field that it lacks would just find nothing.</summary>
/// <param name="Fields">The names that were given.</param>
/// <param name="ExactUrl">The field that holds the URL as one term, if there is one.</param>
/// <param name="ExactId">The field that holds the id as one term, or null for <c>_id</c>.</param>
/// <param name="Language">That of the stems, if the index has the fields with Preford's own terms.</param>
internal sealed record IndexLayout(OpenSearchFields Fields, string? ExactUrl, string? ExactId, Language? Language)
{
    private const int NamesShown = 20;

    private static readonly string[] TextTypes = ["text", "match_only_text", "search_as_you_type"];
    private static readonly string[] ExactTypes = ["keyword", "wildcard", "constant_keyword"];
    private static readonly string[] IdTypes = ["keyword", "long", "integer", "short", "unsigned_long"];

    public static async Task<IndexLayout> ReadAsync(ClusterClient cluster, CancellationToken cancellation)
    {
        ClusterReply reply = await cluster
            .SendAsync(HttpMethod.Get, $"{cluster.IndexPath}/_field_caps?fields=*", null, cancellation).ConfigureAwait(false);
        if (reply.Status == HttpStatusCode.NotFound)
        {
            throw new InvalidInputException($"{cluster.Location}: there is no such index.", new Remedy.MakeIndex());
        }

        JsonObject known = cluster.BodyOf(reply)["fields"] as JsonObject ?? throw cluster.Unexpected();
        await CheckFormatAsync(cluster, cancellation).ConfigureAwait(false);
        return Of(cluster.Options.Fields, known, cluster.Location);
    }

    private static IndexLayout Of(OpenSearchFields fields, JsonObject known, string location)
    {
        Require(Is(fields.Title, TextTypes, "searchable"), "title", fields.Title, "searchable text");
        Require(Is(fields.Body, TextTypes, "searchable"), "body", fields.Body, "searchable text");
        Require(known.ContainsKey(fields.Url), "url", fields.Url, "a keyword");
        string? id = ExactField(fields.Id ?? OpenSearchSchema.IdField, IdTypes, "aggregatable");
        if (fields.Id is not null)
        {
            Require(id is not null, "id", fields.Id, "a keyword or a whole number");
        }

        bool hasTerms = new[] { fields.Title, fields.Body }.Select(OpenSearchSchema.WordsField).All(known.ContainsKey);
        Language? language = Language.All.FirstOrDefault(one => hasTerms && known.ContainsKey(OpenSearchSchema.StemsField(one)));
        return new(fields, ExactField(fields.Url, ExactTypes, "searchable"), id, language);

        // A field has several types where an alias spans indexes that differ.
        bool Is(string name, string[] types, string ability) =>
            known[name] is JsonObject found && found.All(type => types.Contains(type.Key) && (bool?)type.Value?[ability] == true);

        string? ExactField(string name, string[] types, string ability) =>
            Array.Find([name, $"{name}.keyword"], candidate => Is(candidate, types, ability));

        void Require(bool holds, string part, string name, string kind)
        {
            if (!holds)
            {
                var names = known.Select(field => field.Key).Order(StringComparer.Ordinal)
                    .Where(key => !key.StartsWith('_') && !key.StartsWith("preford_", StringComparison.Ordinal));
                throw new InvalidInputException(
                    $"{location}: "
                    + (known.ContainsKey(name) ? $"the field \"{name}\" is not {kind}. " : $"there is no field \"{name}\". ")
                    + $"Map {part} to another; the index's fields include {string.Join(", ", names.Take(NamesShown))}.");
            }
        }
    }

    private static async Task CheckFormatAsync(ClusterClient cluster, CancellationToken cancellation)
    {
        string path = $"{cluster.IndexPath}/_mapping?filter_path=*.mappings._meta";
        ClusterReply reply = await cluster.SendAsync(HttpMethod.Get, path, null, cancellation).ConfigureAwait(false);

        // The right to search an index does not include the right to read its mappings.
        if (reply.Status != HttpStatusCode.Forbidden && cluster.BodyOf(reply)
            .Select(index => OpenSearchSchema.MarkOf(index.Value)?["format"])
            .FirstOrDefault(format => format is not null && !IsKnown(format)) is { } other)
        {
            throw new InvalidInputException(
                Invariant($"{cluster.Location}: the index has format {other}, not {OpenSearchSchema.Format}."),
                new Remedy.RebuildIndex());
        }

        static bool IsKnown(JsonNode format) =>
            Enumerable.Range(1, OpenSearchSchema.Format).Any(known => JsonNode.DeepEquals(format, known));
    }
}
