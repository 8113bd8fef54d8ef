using System.Text;
using System.Text.Json.Nodes;
using Preford.Search.Engines;
using Preford.Search.Engines.OpenSearch;

namespace Preford.Tests.Search.Engines.OpenSearch;

/// <summary>A name of its own on the real node at <c>PREFORD_OPENSEARCH</c>. Skips the test where there is none.</summary>
internal sealed class NodeIndex : IDisposable
{
    private readonly HttpClient _client;

    public NodeIndex()
    {
        string? address = Environment.GetEnvironmentVariable("PREFORD_OPENSEARCH");
        Assert.SkipWhen(
            string.IsNullOrEmpty(address),
            Environment.GetEnvironmentVariable("PREFORD_OPENSEARCH_FAULT") is { Length: > 0 } fault
                ? fault
                : "PREFORD_OPENSEARCH is not set to the address of a node. scripts/opensearch starts one.");
        Options = new(new($"{address.TrimEnd('/')}/"), $"test-{Guid.NewGuid():N}");
        _client = new() { BaseAddress = Options.Address };
    }

    public OpenSearchOptions Options { get; }

    public string Name => Options.Index;

    public string Url => $"{Options.Address}{Name}";

    /// <summary>Every index whose name holds this one's.</summary>
    public string[] Indexes => [.. Send(HttpMethod.Get, $"*{Name}*/_alias").AsObject().Select(index => index.Key)];

    public Task<int> BuildAsync(params IEnumerable<Document> documents) =>
        OpenSearchEngine.BuildAsync(Options, documents, TestContext.Current.CancellationToken);

    public Task<OpenSearchEngine> OpenAsync(OpenSearchFields? fields = null) =>
        OpenSearchEngine.OpenAsync(Options with { Fields = fields ?? new() }, TestContext.Current.CancellationToken);

    /// <summary>A request that does not pass through Preford, and must succeed.</summary>
    public JsonNode Send(HttpMethod method, string path, string? json = null)
    {
        using var request = new HttpRequestMessage(method, path);
        request.Content = json is null ? null : new StringContent(json, Encoding.UTF8, "application/json");
        using HttpResponseMessage response = _client.Send(request);
        JsonNode body = JsonNode.Parse(response.Content.ReadAsStream())!;
        Assert.True(response.IsSuccessStatusCode, body.ToJsonString());
        return body;
    }

    public void Dispose()
    {
        Array.ForEach(Indexes, index => Send(HttpMethod.Delete, index));
        _client.Dispose();
    }
}
