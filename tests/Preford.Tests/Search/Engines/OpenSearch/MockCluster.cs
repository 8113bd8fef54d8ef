using System.Net;
using System.Text.Json.Nodes;
using Preford.Search.Engines.OpenSearch;

namespace Preford.Tests.Search.Engines.OpenSearch;

/// <summary>Plays a cluster in memory, for the faults that a healthy node does not have. It opens no socket.</summary>
internal sealed class MockCluster : HttpMessageHandler
{
    private const string Fields = """
        {"fields": {"title": {"text": {"searchable": true}}, "body": {"text": {"searchable": true}},
                    "url": {"keyword": {"searchable": true}}}}
        """;

    private readonly HastyClock _clock = new();

    /// <summary>Answers a request, or gives null to leave it to the defaults, which describe a sound index.</summary>
    public Func<Request, HttpResponseMessage?> Answer { get; init; } = _ => null;

    public List<Request> Requests { get; } = [];

    /// <summary>The waits that were asked of the clock, which ends each at once.</summary>
    public List<TimeSpan> Waits => _clock.Waits;

    public OpenSearchOptions Options => new(new("https://cluster.invalid/proxy"), "docs") { Handler = this, Clock = _clock };

    public static HttpResponseMessage Reply(int status, string body = "") =>
        new((HttpStatusCode)status) { Content = new StringContent(body) };

    public Request[] To(string endpoint) => [.. Requests.Where(request => request.Endpoint == endpoint)];

    protected override async Task<HttpResponseMessage> SendAsync(HttpRequestMessage request, CancellationToken cancellationToken)
    {
        string body = request.Content is null ? "" : await request.Content.ReadAsStringAsync(cancellationToken);
        var seen = new Request(request.RequestUri!, request.Headers.Authorization?.ToString(), body);
        Requests.Add(seen);
        return Answer(seen) ?? Reply(200, seen.Endpoint == "_field_caps" ? Fields : "{}");
    }

    internal sealed record Request(Uri Url, string? Authorization, string Body)
    {
        public string Endpoint => Url.Segments[^1];

        public JsonNode[] Lines => [.. Body.TrimEnd('\n').Split('\n').Select(line => JsonNode.Parse(line)!)];
    }

    private sealed class HastyClock : TimeProvider
    {
        public List<TimeSpan> Waits { get; } = [];

        public override ITimer CreateTimer(TimerCallback callback, object? state, TimeSpan dueTime, TimeSpan period)
        {
            Waits.Add(dueTime);
            return base.CreateTimer(callback, state, TimeSpan.Zero, period);
        }
    }
}
