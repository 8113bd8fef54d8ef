using System.Text.Json.Nodes;
using static System.StringComparison;

namespace Preford.Search.Engines.OpenSearch;

/// <summary>Searches that go in one <c>_msearch</c> request, and succeed or fail one by one.</summary>
internal sealed class MultiSearch(ClusterClient cluster)
{
    private readonly List<Item> _unanswered = [];

    /// <summary>Adds a search at once. Its hits come after <see cref="Send"/>.</summary>
    public Task<JsonNode[]> Add(JsonObject search)
    {
        _unanswered.Add(new(NdjsonBody.Of(new JsonObject(), search)));
        return HitsAsync(_unanswered[^1].Response.Task);
    }

    /// <summary>A search that the cluster is too busy for is sent again, and the others do not wait for it.</summary>
    public void Send(CancellationToken cancellation)
    {
        if (_unanswered.Count > 0)
        {
            _ = cluster.SearchBackoff.ExecuteAsync(SendAsync, cancellation).AsTask().ContinueWith(GiveUp, TaskScheduler.Default);
        }
    }

    // If only some shards turn a search away, its status is 200.
    private static bool IsBusy(JsonNode response) => Backoff.IsBusy(response)
        || (response["_shards"]?["failures"] is JsonArray { Count: > 0 } failures
            && failures.All(failure => $"{failure?["reason"]?["type"]}".EndsWith("rejected_execution_exception", Ordinal)));

    private async ValueTask<int> SendAsync(CancellationToken cancellation)
    {
        HttpContent content = NdjsonBody.Content(_unanswered.Select(item => item.Lines));
        JsonObject reply = await cluster
            .AskAsync(HttpMethod.Post, $"{cluster.IndexPath}/_msearch", content, cancellation).ConfigureAwait(false);
        if (reply["responses"] is not JsonArray responses || responses.OfType<JsonObject>().Count() != _unanswered.Count)
        {
            throw cluster.Unexpected();
        }

        foreach ((Item item, JsonObject response) in _unanswered.Zip(responses.OfType<JsonObject>()))
        {
            if (IsBusy(response))
            {
                item.Refusal = response;
            }
            else
            {
                item.Response.SetResult(response);
            }
        }

        _unanswered.RemoveAll(item => item.Response.Task.IsCompleted);
        return _unanswered.Count;
    }

    private void GiveUp(Task sending)
    {
        foreach (Item item in _unanswered)
        {
            _ = sending.IsCanceled ? item.Response.TrySetCanceled()
                : sending.Exception is { } failure ? item.Response.TrySetException(failure.InnerExceptions)
                : item.Response.TrySetResult(item.Refusal!);
        }
    }

    /// <summary>Partial hits count as a failure, or a learner would blame the ranker for the missing ones.</summary>
    private async Task<JsonNode[]> HitsAsync(Task<JsonNode> answer)
    {
        JsonNode response = await answer.ConfigureAwait(false);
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

    private sealed record Item(byte[] Lines)
    {
        public TaskCompletionSource<JsonNode> Response { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

        /// <summary>The latest response that turned it away.</summary>
        public JsonNode? Refusal { get; set; }
    }
}
