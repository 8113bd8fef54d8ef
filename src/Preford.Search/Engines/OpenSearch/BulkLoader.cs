using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Nodes;
using Polly;
using Preford.Formats.Text;
using Preford.Search.Documents;
using Preford.Search.Text;

namespace Preford.Search.Engines.OpenSearch;

/// <summary>Writes documents to an alias, in bulk requests of a bounded size.</summary>
internal sealed class BulkLoader(ClusterClient cluster, string aliasPath)
{
    public const int DocumentsPerRequest = 1_000;

    /// <summary>Half of the 10 MB that the smallest hosted clusters take. A larger document goes alone.</summary>
    public const int BytesPerRequest = 5 << 20;

    private const int IdBytes = 512;
    private const int FaultsShown = 3;

    private readonly ResiliencePipeline<int> _backoff = Backoff.ForItems(Backoff.Retries, cluster.Options.Clock);
    private readonly Language _language = Language.Named(cluster.Options.Language);

    /// <summary>Returns the number of documents, once the cluster has taken every one.</summary>
    public async Task<int> LoadAsync(IEnumerable<Document> documents, CancellationToken cancellation)
    {
        int count = 0;
        List<Item> batch = [];
        long bytes = 0;
        foreach (Item item in DocumentLimits.Checked(documents, cancellation).Select(ItemOf))
        {
            if (batch.Count == DocumentsPerRequest || bytes + item.Lines.Length > BytesPerRequest)
            {
                await DrainAsync(batch, cancellation).ConfigureAwait(false);
                bytes = 0;
            }

            batch.Add(item);
            bytes += item.Lines.Length;
            count++;
        }

        await DrainAsync(batch, cancellation).ConfigureAwait(false);
        return count;
    }

    private Item ItemOf(Document document)
    {
        // The id is read back from a field, so a digest can stand in for one that is too long for _id.
        byte[] id = Encoding.UTF8.GetBytes(document.Id);
        string key = id.Length <= IdBytes ? document.Id : Convert.ToHexString(SHA256.HashData(id));

        // Unlike "create", "index" can be repeated when a proxy loses the reply.
        var action = new JsonObject { ["index"] = new JsonObject { ["_id"] = key } };
        return new(document.Id, NdjsonBody.Of(action, OpenSearchSchema.Source(document, cluster.Options.Fields, _language)));
    }

    private async Task DrainAsync(List<Item> batch, CancellationToken cancellation)
    {
        if (batch.Count > 0 && await _backoff.ExecuteAsync(SendAsync, batch, cancellation).ConfigureAwait(false) > 0)
        {
            throw cluster.Failure(
                $"the cluster stayed too busy for {Excerpt.Quoted(batch[0].Id)} (429): {batch[0].Reason}. Try again later.");
        }
    }

    /// <summary>Leaves in the batch, and counts, the items that the cluster was too busy for.</summary>
    private async ValueTask<int> SendAsync(List<Item> batch, CancellationToken cancellation)
    {
        // Without require_alias, a request that arrives after the index was removed would create another.
        HttpContent content = NdjsonBody.Content(batch.Select(item => item.Lines));
        JsonObject reply = await cluster
            .AskAsync(HttpMethod.Post, $"{aliasPath}/_bulk?require_alias=true", content, cancellation).ConfigureAwait(false);
        if (reply["items"] is not JsonArray results || results.Count != batch.Count)
        {
            throw cluster.Unexpected();
        }

        List<Item> turnedAway = [], refused = [];
        foreach ((Item item, JsonNode? result) in batch.Zip(results.Select(result => result?["index"])))
        {
            if ((int?)result?["status"] is not (>= 200 and < 300))
            {
                (Backoff.IsBusy(result) ? turnedAway : refused).Add(item with { Reason = cluster.Reason(result?["error"]) });
            }
        }

        if (refused.Count > 0)
        {
            // A reason that they all share, such as a full disk, is given once.
            throw cluster.Failure(refused.TrueForAll(item => item.Reason == refused[0].Reason)
                ? $"the cluster refused {Some(item => Excerpt.Quoted(item.Id))}: {refused[0].Reason}."
                : $"the cluster refused {Some(item => $"{Excerpt.Quoted(item.Id)} ({item.Reason})")}.");
        }

        batch.Clear();
        batch.AddRange(turnedAway);
        return batch.Count;

        string Some(Func<Item, string> name) => Words.Some(refused, FaultsShown, name);
    }

    private sealed record Item(string Id, byte[] Lines, string? Reason = null);
}
