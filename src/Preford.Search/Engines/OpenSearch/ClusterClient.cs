using System.Buffers;
using System.Net;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Microsoft.Extensions.Http.Resilience;
using Polly;

namespace Preford.Search.Engines.OpenSearch;

/// <summary>Sends requests to a cluster, and turns its failures into messages.</summary>
internal sealed class ClusterClient : IDisposable
{
    private static readonly SearchValues<char> NotInAName = SearchValues.Create("\\/*?\"<>|,#: \t\r\n");

    private readonly HttpClient _client;
    private readonly SocketsHttpHandler? _ownHandler;

    public ClusterClient(OpenSearchOptions options)
    {
        Check(options);
        Options = options;
        SearchBackoff = Backoff.ForItems(Backoff.SearchRetries, options.Clock);
        HttpMessageHandler sender = options.Handler ?? (_ownHandler = new()
        {
            // A redirect would send documents and queries to a host that was never named.
            AllowAutoRedirect = false,
            AutomaticDecompression = DecompressionMethods.GZip,
            PooledConnectionLifetime = TimeSpan.FromMinutes(2),
        });
        var retrying = new ResilienceHandler(Backoff.ForRequests(options.Clock)) { InnerHandler = sender };
        _client = new(retrying, disposeHandler: false)
        {
            BaseAddress = new($"{Address}/"),
            DefaultRequestHeaders = { Authorization = options.Credentials?.Header },
        };
    }

    public OpenSearchOptions Options { get; }

    /// <summary>For the items of every multi-search request.</summary>
    public ResiliencePipeline<int> SearchBackoff { get; }

    /// <summary>The index's name, as a part of a path.</summary>
    public string IndexPath => Uri.EscapeDataString(Options.Index);

    /// <summary>The index, as messages name it.</summary>
    public string Location => $"{Address}/{Options.Index}";

    private string Address => Options.Address.AbsoluteUri.TrimEnd('/');

    public static HttpContent Json(JsonNode body) => new StringContent(body.ToJsonString(), Encoding.UTF8, "application/json");

    /// <summary>The body of a request that must succeed.</summary>
    public async Task<JsonObject> AskAsync(
        HttpMethod method, string path, HttpContent? content, CancellationToken cancellation) =>
        BodyOf(await SendAsync(method, path, content, cancellation).ConfigureAwait(false));

    /// <summary>The node's reply after any retries, whatever its status.</summary>
    public async Task<ClusterReply> SendAsync(
        HttpMethod method, string path, HttpContent? content, CancellationToken cancellation)
    {
        try
        {
            using var request = new HttpRequestMessage(method, $"./{path}") { Content = content };
            using HttpResponseMessage response = await _client.SendAsync(request, cancellation).ConfigureAwait(false);
            return await ClusterReply.ReadAsync(response, cancellation).ConfigureAwait(false);
        }
        catch (HttpRequestException failure)
        {
            throw new SearchException(
                $"Cannot reach OpenSearch at {Address}: {Hide(failure.GetBaseException().Message).TrimEnd('.')}. "
                + "Check the address, and that the node is running.",
                failure);
        }
        catch (OperationCanceledException late) when (!cancellation.IsCancellationRequested)
        {
            throw Failure(Invariant($"it gave no answer, or stayed busy, for {_client.Timeout.TotalSeconds} s."), late);
        }
    }

    /// <summary>The body of a reply that is a success.</summary>
    public JsonObject BodyOf(ClusterReply reply) => reply.Status switch
    {
        HttpStatusCode.OK => reply.Body ?? throw Unexpected(),
        HttpStatusCode.Unauthorized => throw Failure(Options.Credentials is null
            ? "the cluster asks for credentials (401). Give a user and a password, a token or an API key."
            : "the cluster did not accept the credentials (401). Check them."),
        HttpStatusCode.Forbidden => throw Failure(
            $"the request is not allowed (403): {Reason(reply.Body?["error"])}. Check the user's permissions on this index."),
        _ => throw Failure(Invariant($"the request failed ({(int)reply.Status}): {Reason(reply.Body?["error"])}.")),
    };

    /// <summary>The deepest cause in an error, since the outer ones say no more than "all shards failed".</summary>
    public string Reason(JsonNode? error) => error switch
    {
        JsonObject outer when outer["caused_by"] is { } cause => Reason(cause),
        JsonObject outer when outer["root_cause"] is JsonArray { Count: > 0 } causes => Reason(causes[0]),
        JsonObject inner => Hide($"{inner["reason"] ?? inner["type"]}").ReplaceLineEndings(" ").TrimEnd('.', ' '),
        JsonValue text => Hide(text.ToString()),
        _ => "no reason was given",
    };

    public SearchException Failure(string what, Exception? cause = null) => new($"{Location}: {what}", cause);

    public SearchException Unexpected() => Failure("the answer is not one that OpenSearch gives. Check the address.");

    public void Dispose()
    {
        _client.Dispose();
        _ownHandler?.Dispose();
    }

    private static void Check(OpenSearchOptions options)
    {
        ArgumentNullException.ThrowIfNull(options);

        // The address is not quoted, as it may hold a password.
        if (options.Address is not { IsAbsoluteUri: true, Scheme: "http" or "https", UserInfo: "", Query: "", Fragment: "" })
        {
            throw new InvalidInputException(
                "The address of OpenSearch must start with http:// or https://, and hold no user, password or query. "
                + "Give credentials apart from it.");
        }

        if (options.Index is "" or "." or ".." or ['_' or '-' or '+', ..]
            || options.Index.AsSpan().ContainsAny(NotInAName) || options.Index.Any(char.IsUpper))
        {
            throw new InvalidInputException(
                $"\"{options.Index}\" cannot name an OpenSearch index. Give one name in lower case, such as docs.");
        }
    }

    private string Hide(string text) => Options.Credentials?.HideIn(text) ?? text;
}

/// <summary>What a node answered. The body is null unless it is a JSON object, as a proxy's often is not.</summary>
internal sealed record ClusterReply(HttpStatusCode Status, JsonObject? Body)
{
    public static async Task<ClusterReply> ReadAsync(HttpResponseMessage response, CancellationToken cancellation)
    {
        byte[] body = await response.Content.ReadAsByteArrayAsync(cancellation).ConfigureAwait(false);
        try
        {
            return new(response.StatusCode, JsonNode.Parse(body) as JsonObject);
        }
        catch (JsonException)
        {
            return new(response.StatusCode, Body: null);
        }
    }
}
