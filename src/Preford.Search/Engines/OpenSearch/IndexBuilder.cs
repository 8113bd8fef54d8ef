using System.Net;
using System.Text.Json.Nodes;

namespace Preford.Search.Engines.OpenSearch;

/// <summary>Fills a fresh index, and then moves the name that users search, an alias, to it in one step.</summary>
internal sealed class IndexBuilder(Connection connection)
{
    private readonly string _fresh = $"preford-{connection.Options.Index}-{Guid.NewGuid():N}";

    private string Alias => connection.Options.Index;

    private string LoadingAlias => $"{_fresh}-loading";

    private string FreshPath => Uri.EscapeDataString(_fresh);

    public async Task<int> BuildAsync(IEnumerable<Document> documents, CancellationToken cancellation)
    {
        OpenSearchFields fields = connection.Options.Fields;
        string[] names = [fields.Id ?? IndexSchema.IdField, fields.Title, fields.Url, fields.Body];
        if (names.Distinct().Count() < names.Length)
        {
            throw new InvalidInputException("Two parts of a document are mapped to one field. To index, give each its own.");
        }

        // A name that is taken is refused before any work is done.
        await ReplaceableAsync(cancellation).ConfigureAwait(false);
        try
        {
            await CreateAsync().ConfigureAwait(false);
            var loader = new BulkLoader(connection, Uri.EscapeDataString(LoadingAlias));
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
        Reply reply = await connection
            .SendAsync(HttpMethod.Get, $"{connection.IndexPath}/_mapping", null, cancellation).ConfigureAwait(false);
        JsonObject indexes = reply.Status == HttpStatusCode.NotFound ? [] : connection.BodyOf(reply);
        return indexes.All(index => index.Key.StartsWith($"preford-{Alias}-", StringComparison.Ordinal)
            && IndexSchema.MarkOf(index.Value)?["alias"]?.ToString() == Alias)
            ? [.. indexes.Select(index => index.Key)]
            : throw new InvalidInputException(
                $"{connection.Location}: Preford did not make this index, and will not replace it. Give another name.");
    }

    // Creating and swapping are never cancelled: what came of them must be known before anything is discarded.
    private async Task CreateAsync()
    {
        JsonObject definition = IndexSchema.Definition(connection.Options);
        definition["aliases"] = new JsonObject { [LoadingAlias] = new JsonObject() };
        await connection
            .AskAsync(HttpMethod.Put, FreshPath, Connection.Json(definition), CancellationToken.None).ConfigureAwait(false);
    }

    private async Task SwapAsync(string[] old)
    {
        JsonArray actions =
        [
            Action("remove", _fresh, LoadingAlias),
            Action("add", _fresh, Alias),
            .. old.Select(index => new JsonObject { ["remove_index"] = new JsonObject { ["index"] = index } }),
        ];
        HttpContent content = Connection.Json(new JsonObject { ["actions"] = actions });
        await connection.AskAsync(HttpMethod.Post, "_aliases", content, CancellationToken.None).ConfigureAwait(false);
    }

    /// <summary>Makes the documents searchable, and checks that all of them are.</summary>
    private async Task ConfirmAsync(int count, CancellationToken cancellation)
    {
        await connection.AskAsync(HttpMethod.Post, $"{FreshPath}/_refresh", null, cancellation).ConfigureAwait(false);
        JsonObject reply = await connection
            .AskAsync(HttpMethod.Get, $"{FreshPath}/_count", null, cancellation).ConfigureAwait(false);
        if ((long?)reply["count"] != count)
        {
            throw connection.Failure(Invariant($"the new index holds {reply["count"]} of {count} documents, so it is not used."));
        }
    }

    /// <summary>Removes the fresh index, unless it is in use: a swap can take effect though its reply is lost.</summary>
    private async Task DiscardAsync()
    {
        JsonObject reply = await connection
            .AskAsync(HttpMethod.Get, $"{FreshPath}/_alias", null, CancellationToken.None).ConfigureAwait(false);
        if (reply[_fresh]?["aliases"]?[LoadingAlias] is not null)
        {
            await connection.AskAsync(HttpMethod.Delete, FreshPath, null, CancellationToken.None).ConfigureAwait(false);
        }
    }
}
