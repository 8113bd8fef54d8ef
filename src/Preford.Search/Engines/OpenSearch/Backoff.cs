using System.Diagnostics.CodeAnalysis;
using System.Net;
using System.Text.Json.Nodes;
using Microsoft.Extensions.Http.Resilience;
using Polly;
using Polly.Retry;

namespace Preford.Search.Engines.OpenSearch;

/// <summary>Retries on a busy cluster, with exponential waits or the wait that its Retry-After header gives.</summary>
internal static class Backoff
{
    public const int Retries = 6;

    /// <summary>Fewer, so that the cluster's reason is reported before the default deadline of a search.</summary>
    public const int SearchRetries = 4;

    private static readonly TimeSpan FirstWait = TimeSpan.FromMilliseconds(250);

    public static ResiliencePipeline<HttpResponseMessage> ForRequests(TimeProvider clock) =>
        Pipeline(new HttpRetryStrategyOptions { ShouldRetryAfterHeader = true, MaxRetryAttempts = Retries }, IsBusyAsync, clock);

    /// <summary>For an action that returns how many items were turned away for now.</summary>
    public static ResiliencePipeline<int> ForItems(int retries, TimeProvider clock) =>
        Pipeline(new RetryStrategyOptions<int> { MaxRetryAttempts = retries }, (turnedAway, _) => new(turnedAway > 0), clock);

    /// <summary>Whether an item of a bulk or a multi-search reply was turned away for now.</summary>
    public static bool IsBusy(JsonNode? item) => (int?)item?["status"] == (int)HttpStatusCode.TooManyRequests && !IsBlocked(item);

    // A block, as for a full disk, has the status 429 too, but lasts until someone removes its cause.
    private static bool IsBlocked(JsonNode? reply) =>
        reply?["error"] is JsonObject error && $"{error["type"]}" == "cluster_block_exception";

    private static async ValueTask<bool> IsBusyAsync(HttpResponseMessage response, CancellationToken cancellation) =>
        response.StatusCode == HttpStatusCode.TooManyRequests
            ? !IsBlocked((await ClusterReply.ReadAsync(response, cancellation).ConfigureAwait(false)).Body)
            : response.StatusCode is HttpStatusCode.BadGateway or HttpStatusCode.ServiceUnavailable
                or HttpStatusCode.GatewayTimeout;

    private static ResiliencePipeline<T> Pipeline<[DynamicallyAccessedMembers(DynamicallyAccessedMemberTypes.All)] T>(
        RetryStrategyOptions<T> retry, Func<T, CancellationToken, ValueTask<bool>> isBusy, TimeProvider clock)
    {
        retry.ShouldHandle = attempt =>
            attempt.Outcome.Result is { } result ? isBusy(result, attempt.Context.CancellationToken) : new(false);
        retry.Delay = FirstWait;
        retry.BackoffType = DelayBackoffType.Exponential;
        retry.UseJitter = true;
        return new ResiliencePipelineBuilder<T> { TimeProvider = clock }.AddRetry(retry).Build();
    }
}
