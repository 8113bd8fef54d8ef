using System.Net;
using System.Text.Json.Nodes;

namespace Preford.Search.Engines.OpenSearch;

/// <summary>Fills a fresh index, and then moves the name that users search, an alias, to it in one step.</summary>
internal sealed class OpenSearchIndexer(ClusterClient cluster)
{
    private readonly string _fresh = $"preford-{cluster.Options.Index}-{Guid.NewGuid():N}";

    private string Alias => cluster.Options.Index;

    private string LoadingAlias => $"{_fresh}-loading";

    private string FreshPath => Uri.EscapeDataString(_fresh);

    public async Task<int> BuildAsync(IEnumerable<Document> documents, CancellationToken cancellation)
    {
        OpenSearchFields fields = cluster.Options.Fields;
        string[] names = [fields.Id ?? OpenSearchSchema.IdField, fields.Title, fields.Url, fields.Body];
        if (names.Distinct().Count() < names.Length)
        {
            throw new InvalidInputException("Two parts of a document are mapped to one field. To index, give each its own.");
        }

        // An unknown language, or a name that is taken, is refused before any work is done.
        JsonObject definition = OpenSearchSchema.Definition(cluster.Options);
        await ReplaceableAsync(cancellation).ConfigureAwait(false);
        try
        {
            await CreateAsync(definition).ConfigureAwait(false);
            var loader = new BulkLoader(cluster, Uri.EscapeDataString(LoadingAlias));
            int count = await loader.LoadAsync(documents, cancellation).ConfigureAwait(false);
            await ConfirmAsync(count, cancellation).ConfigureAwait(false);
            await SwapAsync(await ReplaceableAsync(cancellation).ConfigureAwait(false)).ConfigureAwait(false);
            return count;
        }
        catch
        {
            // The first failure is the one to report.
            await DiscardAsync().ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            throw;
        }
    }

    private static JsonObject Action(string verb, string index, string alias) =>
        new() { [verb] = new JsonObject { ["index"] = index, ["alias"] = alias } };

    /// <summary>The indexes behind the name, provided that Preford made each of them for that name.</summary>
    private async Task<string[]> ReplaceableAsync(CancellationToken cancellation)
    {
        ClusterReply reply = await cluster
            .SendAsync(HttpMethod.Get, $"{cluster.IndexPath}/_mapping", null, cancellation).ConfigureAwait(false);
        JsonObject indexes = reply.Status == HttpStatusCode.NotFound ? [] : cluster.BodyOf(reply);
        return indexes.All(index => index.Key.StartsWith($"preford-{Alias}-", StringComparison.Ordinal)
            && OpenSearchSchema.MarkOf(index.Value)?["alias"]?.ToString() == Alias)
            ? [.. indexes.Select(index => index.Key)]
            : throw new InvalidInputException(
                $"{cluster.Location}: Preford did not make this index, and will not replace it. Give another name.");
    }

    // Creating and swapping are never cancelled: what came of them must be known before anything is discarded.
    private async Task CreateAsync(JsonObject definition)
    {
        definition["aliases"] = new JsonObject { [LoadingAlias] = new JsonObject() };
        await cluster
            .AskAsync(HttpMethod.Put, FreshPath, ClusterClient.Json(definition), CancellationToken.None).ConfigureAwait(false);
    }

    private async Task SwapAsync(string[] old)
    {
        JsonNode[] actions =
        [
            Action("remove", _fresh, LoadingAlias),
            Action("add", _fresh, Alias),
            .. old.Select(index => new JsonObject { ["remove_index"] = new JsonObject { ["index"] = index } }),
        ];
        HttpContent content = ClusterClient.Json(new JsonObject { ["actions"] = new JsonArray(actions) });
        await cluster.AskAsync(HttpMethod.Post, "_aliases", content, CancellationToken.None).ConfigureAwait(false);
    }

    /// <summary>Makes the documents searchable, and checks that all of them are.</summary>
    private async Task ConfirmAsync(int count, CancellationToken cancellation)
    {
        await cluster.AskAsync(HttpMethod.Post, $"{FreshPath}/_refresh", null, cancellation).ConfigureAwait(false);
        JsonObject reply = await cluster
            .AskAsync(HttpMethod.Get, $"{FreshPath}/_count", null, cancellation).ConfigureAwait(false);
        if ((long?)reply["count"] != count)
        {
            throw cluster.Failure(Invariant($"the new index holds {reply["count"]} of {count} documents, so it is not used."));
        }
    }

    /// <summary>Removes the fresh index, unless it is in use: a swap can take effect though its reply is lost.</summary>
    private async Task DiscardAsync()
    {
        JsonObject reply = await cluster
            .AskAsync(HttpMethod.Get, $"{FreshPath}/_alias", null, CancellationToken.None).ConfigureAwait(false);
        if (reply[_fresh]?["aliases"]?[LoadingAlias] is not null)
        {
            await cluster.AskAsync(HttpMethod.Delete, FreshPath, null, CancellationToken.None).ConfigureAwait(false);
        }
    }
}
