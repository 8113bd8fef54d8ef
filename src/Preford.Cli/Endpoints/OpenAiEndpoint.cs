using System.ClientModel;
using System.ClientModel.Primitives;
using System.Text.Json;
using System.Text.Json.Nodes;
using OpenAI;

namespace Preford.Cli.Endpoints;

/// <summary>An OpenAI-compatible API: its address, its key, its retries, and its failures in plain words.</summary>
internal sealed class OpenAiEndpoint
{
    private const int ReasonLength = 300;

    private static readonly string[] Routes = ["/embeddings", "/chat/completions"];

    private readonly string _keyVariable;
    private readonly string? _key;

    /// <param name="flag">The flag that gave the address.</param>
    /// <param name="address">The API's base, such as <c>http://localhost:11434/v1</c>, or one of its routes.</param>
    /// <param name="keyVariable">The variable that holds the key. A server that needs none may leave it unset.</param>
    /// <param name="environment">Reads a variable.</param>
    public OpenAiEndpoint(string flag, string address, string keyVariable, Func<string, string?> environment)
    {
        // The address is not quoted, as it may hold a key.
        if (!Uri.TryCreate(address, UriKind.Absolute, out Uri? url)
            || url is not { Scheme: "http" or "https", UserInfo: "", Query: "", Fragment: "" })
        {
            throw new InvalidInputException(
                $"{flag} must be an address such as http://localhost:11434/v1, with no query or password. "
                + $"A key goes in {keyVariable}.");
        }

        string whole = url.AbsoluteUri.TrimEnd('/');
        Address = whole[..^(Array.Find(Routes, route => whole.EndsWith(route, StringComparison.Ordinal))?.Length ?? 0)];
        (_keyVariable, _key) = (keyVariable, environment(keyVariable)?.Trim() is { Length: > 0 } key ? key : null);
        if (_key.AsSpan().ContainsAnyExceptInRange('!', '~'))
        {
            throw new InvalidInputException($"{keyVariable} has a character that no key has. Set it to the key alone.");
        }
    }

    public string Address { get; }

    public int Retries { get; init; } = 6;

    /// <summary>How long one try may take.</summary>
    public TimeSpan Patience { get; init; } = TimeSpan.FromMinutes(2);

    /// <summary>The wait before the first retry. Each later one is twice as long, unless the server names its own.</summary>
    public TimeSpan FirstWait { get; init; } = TimeSpan.FromMilliseconds(250);

    /// <summary>Is told of retries, about twice a minute at most, so that a long wait has a reason.</summary>
    public Action<string>? OnRetry { get; init; }

    /// <summary>A client that sends a request again after 408, 429, 500, 502, 503, 504 or a lost connection.</summary>
    public OpenAIClient NewClient() => new(
        new ApiKeyCredential(_key ?? "none"),
        new() { Endpoint = new(Address), RetryPolicy = new Backoff(this), NetworkTimeout = Patience });

    /// <summary>Makes a call of the client. Whatever goes wrong becomes an <see cref="IOException"/> without the key.</summary>
    public async Task<T> CallAsync<T>(Func<Task<T>> call, CancellationToken cancellation)
    {
        try
        {
            return await call();
        }
        catch (Exception failure) when (failure is not OutOfMemoryException)
        {
            cancellation.ThrowIfCancellationRequested();
            throw Failure((failure is AggregateException { InnerExceptions: [.., var last] } ? last : failure) switch
            {
                ClientResultException { Status: > 0 } refusal => Describe(refusal),
                OperationCanceledException => "it did not answer in time. Check that the server is not overloaded.",
                (ClientResultException or HttpRequestException or IOException) and var lost =>
                    $"it cannot be reached ({lost.GetBaseException().Message}). Check the address, and that the server runs.",
                _ => "its answer is not that of an OpenAI-compatible API. Check the address, which usually ends in /v1.",
            });
        }
    }

    public IOException Failure(string reason) => new($"{Address}: {WithoutKey(reason)}");

    private string WithoutKey(string text) => _key is null ? text : text.Replace(_key, "***", StringComparison.Ordinal);

    private string Describe(ClientResultException refusal)
    {
        // A server that refuses a key may quote part of it.
        string reason = refusal.Status is 401 or 403 ? "" : WithoutKey(ReasonIn(refusal.GetRawResponse()?.Content.ToString()));
        string advice = refusal.Status switch
        {
            401 or 403 => $"Set {_keyVariable} to a key that it accepts.",
            404 or (>= 300 and < 400) => "Check the model's name, and the address, which usually ends in /v1.",
            408 or 429 or >= 500 => "Try again later.",
            _ => "Check the model's name and its limits.",
        };
        reason = reason.Length > 0 ? $" ({reason[..Math.Min(reason.Length, ReasonLength)]})" : "";
        return Invariant($"it answered with the status {refusal.Status}{reason}. {advice}");
    }

    private static string ReasonIn(string? body)
    {
        try
        {
            JsonNode? error = JsonNode.Parse(body ?? "") is JsonObject reply ? reply["error"] ?? reply : null;
            return $"{(error is JsonObject details ? details["message"] : error)}";
        }
        catch (JsonException)
        {
            return "";
        }
    }

    private sealed class Backoff(OpenAiEndpoint endpoint) : ClientRetryPolicy(endpoint.Retries)
    {
        private const int QuietMilliseconds = 30_000;

        // A server that is out of quota may name a wait of hours.
        private static readonly TimeSpan LongestWait = TimeSpan.FromMinutes(1);

        private long _lastPeriod = -1;

        protected override TimeSpan GetNextDelay(PipelineMessage message, int tryCount) =>
            endpoint.FirstWait * Math.Pow(2, tryCount - 1) * (0.75 + Random.Shared.NextDouble() / 2);

        protected override async ValueTask<bool> ShouldRetryAsync(PipelineMessage message, Exception? exception)
        {
            bool retries = await base.ShouldRetryAsync(message, exception);
            long period = Environment.TickCount64 / QuietMilliseconds;
            if (retries && Interlocked.Exchange(ref _lastPeriod, period) != period)
            {
                string reason = exception is null ? Invariant($"the status {message.Response?.Status}") : "no answer";
                endpoint.OnRetry?.Invoke($"{endpoint.Address} gave {reason}. Trying again.");
            }

            return retries;
        }

        protected override Task WaitAsync(TimeSpan time, CancellationToken cancellationToken) =>
            base.WaitAsync(time < LongestWait ? time : LongestWait, cancellationToken);
    }
}
