using System.Net;
using Microsoft.Extensions.Http.Resilience;
using Polly;
using Polly.Retry;

namespace Preford.Search.Engines.OpenSearch;

/// <summary>Retries on a busy cluster, with exponential waits or the wait that its Retry-After header gives.</summary>
internal static class Backoff
{
    public const int Retries = 6;

    private static readonly TimeSpan FirstWait = TimeSpan.FromMilliseconds(250);

    public static ResiliencePipeline<HttpResponseMessage> ForRequests(TimeProvider clock) => Pipeline(
        new HttpRetryStrategyOptions { ShouldRetryAfterHeader = true },
        response => response.StatusCode is HttpStatusCode.TooManyRequests or HttpStatusCode.BadGateway
            or HttpStatusCode.ServiceUnavailable or HttpStatusCode.GatewayTimeout,
        clock);

    /// <summary>For an action that returns how many items were turned away for now.</summary>
    public static ResiliencePipeline<int> ForItems(TimeProvider clock) =>
        Pipeline(new RetryStrategyOptions<int>(), turnedAway => turnedAway > 0, clock);

    private static ResiliencePipeline<T> Pipeline<T>(RetryStrategyOptions<T> retry, Func<T, bool> isBusy, TimeProvider clock)
    {
        retry.ShouldHandle = attempt => ValueTask.FromResult(attempt.Outcome.Result is { } result && isBusy(result));
        retry.MaxRetryAttempts = Retries;
        retry.Delay = FirstWait;
        retry.BackoffType = DelayBackoffType.Exponential;
        retry.UseJitter = true;
        return new ResiliencePipelineBuilder<T> { TimeProvider = clock }.AddRetry(retry).Build();
    }
}
