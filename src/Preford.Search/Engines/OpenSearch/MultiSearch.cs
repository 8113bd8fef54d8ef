using System.Text.Json.Nodes;

namespace Preford.Search.Engines.OpenSearch;

/// <summary>Searches that go in one <c>_msearch</c> request, and succeed or fail one by one.</summary>
internal sealed class MultiSearch(ClusterClient cluster)
{
    private readonly List<JsonNode> _lines = [];
    private readonly TaskCompletionSource<JsonArray> _responses = new(TaskCreationOptions.RunContinuationsAsynchronously);

    private int Count => _lines.Count / 2;

    /// <summary>Adds a search at once. Its hits come after <see cref="Send"/>.</summary>
    public Task<JsonNode[]> Add(JsonObject search)
    {
        _lines.AddRange(new JsonObject(), search);
        return HitsAsync(Count - 1);
    }

    public void Send(CancellationToken cancellation)
    {
        if (Count > 0)
        {
            _ = SendAsync(cancellation).ContinueWith(_responses.SetFromTask, TaskScheduler.Default);
        }
    }

    private async Task<JsonArray> SendAsync(CancellationToken cancellation)
    {
        HttpContent content = NdjsonBody.Content(NdjsonBody.Of(_lines));
        JsonObject reply = await cluster
            .AskAsync(HttpMethod.Post, $"{cluster.IndexPath}/_msearch", content, cancellation).ConfigureAwait(false);

        // Listing the items makes them now, on one thread: a parsed node makes its children when they are first read.
        return reply["responses"] is JsonArray responses && responses.OfType<JsonObject>().Count() == Count
            ? responses
            : throw cluster.Unexpected();
    }

    /// <summary>Partial hits count as a failure, or a learner would blame the ranker for the missing ones.</summary>
    private async Task<JsonNode[]> HitsAsync(int position)
    {
        JsonNode response = (await _responses.Task.ConfigureAwait(false))[position]!;
        if (response["error"] is { } error)
        {
            throw cluster.Failure($"the search failed: {cluster.Reason(error)}.");
        }

        if ((bool?)response["timed_out"] == true)
        {
            throw cluster.Failure("the search timed out, and its hits are partial.");
        }

        // A shard without a live copy is not counted as failed; it is only missing from those that succeeded.
        if (response["_shards"] is { } shards && (int?)shards["total"] - (int?)shards["successful"] is > 0 and int lost)
        {
            string reason = cluster.Reason(shards["failures"]?.AsArray().FirstOrDefault()?["reason"]);
            throw cluster.Failure(Invariant($"{lost} of {shards["total"]} shards failed, so the hits are partial: {reason}."));
        }

        return response["hits"]?["hits"] is JsonArray hits ? [.. hits.OfType<JsonNode>()] : throw cluster.Unexpected();
    }
}
