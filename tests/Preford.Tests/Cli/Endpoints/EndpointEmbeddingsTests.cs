using Microsoft.Extensions.AI;
using Preford.Cli.Endpoints;
using Preford.Tests.Search.Vectors;
using Preford.Tests.Support;

namespace Preford.Tests.Cli.Endpoints;

public sealed class EndpointEmbeddingsTests : IDisposable
{
    private const string Key = "a-key-for-tests";

    private static readonly string[] Texts = ["apple", "big banana"];

    private readonly EmbeddingServer _server = new();

    public void Dispose() => _server.Dispose();

    [Theory]
    [InlineData("", false)]
    [InlineData("/embeddings/", true)]
    public async Task A_request_is_as_the_API_documents_and_vectors_go_by_their_index(string route, bool ignoresEncoding)
    {
        _server.IgnoresEncoding = ignoresEncoding;

        var embeddings = await EmbedAsync(_server.Address + route);

        Assert.Equal(Texts.Select(text => WordCounts.Of(text)), embeddings.Select(one => one.Vector.ToArray()));
        var (path, authorization, body) = Assert.Single(_server.Requests);
        Assert.Equal(("/v1/embeddings", $"Bearer {Key}", "small"), (path, authorization, $"{body["model"]}"));
        Assert.Equal(Texts, body["input"]!.AsArray().GetValues<string>());
    }

    [Fact]
    public async Task Throttling_and_outages_are_retried()
    {
        Array.ForEach([429, 500, 503], status => _server.Faults.Enqueue((status, "")));

        Assert.Equal(2, (await EmbedAsync(_server.Address)).Count);
        Assert.Equal(4, _server.Requests.Count);
    }

    [Theory]
    [InlineData(429, """{"error": {"message": "Out of quota"}}""", 7, "status 429 (Out of quota). Try again later.")]
    [InlineData(401, """{"error": {"message": "Wrong key a-key***"}}""", 1, "status 401. Set KEY to a key")]
    [InlineData(400, $$"""{"error": "Too long for {{Key}}"}""", 1, "status 400 (Too long for ***)")]
    [InlineData(404, "<html>", 1, "status 404. Check the model's name")]
    [InlineData(200, "<html>", 1, "not that of an OpenAI-compatible API")]
    [InlineData(200, """{"data": [{"index": 0, "embedding": [1]}]}""", 1, "one vector for each of 2 texts")]
    public async Task A_failure_names_the_address_and_the_reason_and_never_the_key(
        int status, string body, int tries, string reason)
    {
        Array.ForEach(new int[10], _ => _server.Faults.Enqueue((status, body)));

        string message = (await Assert.ThrowsAsync<IOException>(() => EmbedAsync(_server.Address))).Message;

        Assert.StartsWith(_server.Address, message);
        Assert.Contains(reason, message);
        Assert.DoesNotContain("a-key", message);
        Assert.Equal(tries, _server.Requests.Count);
    }

    [Fact]
    public async Task A_server_that_has_stopped_cannot_be_reached()
    {
        string address = _server.Address;
        _server.Dispose();

        Assert.Contains("cannot be reached", (await Assert.ThrowsAsync<IOException>(() => EmbedAsync(address))).Message);
    }

    [Theory]
    [InlineData("http://me:secret@127.0.0.1/v1")]
    [InlineData("http://127.0.0.1/v1?key=secret")]
    public void An_address_with_a_secret_is_refused_and_not_quoted(string address) => Assert.DoesNotContain(
        "secret", Assert.Throws<InvalidInputException>(() => _ = new OpenAiEndpoint("--embed", address, "KEY", _ => null))
            .Message);

    [Fact]
    public void The_tool_indexes_and_searches_by_the_recorded_endpoint_and_survives_its_change()
    {
        using var folder = new TempFolder();
        folder.Write("docs/a.md", "# Apples\nAll are amazing.");
        folder.Write("docs/b.md", "# Bananas\nBig bunches.");
        string[] index = ["index", folder.PathOf("docs"), "-o", folder.PathOf("index"), "--json"];
        string[] search = ["search", folder.PathOf("index"), "blue berries", "--json"];
        ToolRun.Of([.. index, "--embed", _server.Address]).Refused("--embed-model is missing");
        Assert.Equal(2, ToolRun.Of([.. index, "--embed", _server.Address, "--embed-model", "small"]).Number("embedded"));
        ToolRun.Of([.. search, "--embed-model", "large"]).Refused("the model small", "not large");
        ToolRun.Of([.. index, "--embed", "all-MiniLM-L6-v2"]).Refused("the model small", "not all-MiniLM-L6-v2");

        folder.Write("docs/c.md", "# Cherries");
        _server.Dimensions = 40;
        ToolRun changed = ToolRun.Of(index);
        ToolRun.Of("search", folder.PathOf("index"), "bunches").Warned("vector took no part", "40 dimensions");
        _server.Dimensions = 27;

        Assert.Equal(1, changed.ExitCode);
        Assert.Contains("40 dimensions, and earlier ones have 27", changed.Error);
        Assert.Equal(
            ["b.md", "a.md"], ToolRun.Of(search).Json("items").EnumerateArray().Select(hit => $"{hit.GetProperty("id")}"));
        Assert.Equal(1, ToolRun.Of(index).Number("embedded"));
    }

    private static async Task<GeneratedEmbeddings<Embedding<float>>> EmbedAsync(string address)
    {
        var endpoint = new OpenAiEndpoint("--embed", address, "KEY", _ => Key) { FirstWait = TimeSpan.FromMilliseconds(1) };
        using var model = new EndpointEmbeddings(endpoint, "small");
        return await model.GenerateAsync(Texts, cancellationToken: TestContext.Current.CancellationToken);
    }
}
