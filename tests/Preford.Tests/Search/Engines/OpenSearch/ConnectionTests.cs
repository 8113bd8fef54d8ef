using System.Net.Sockets;
using Preford.Search.Engines;
using Preford.Search.Engines.OpenSearch;
using Preford.Tests.Support;
using static Preford.Tests.Search.Engines.OpenSearch.MockCluster;
using static Preford.Tests.Search.Engines.OpenSearch.Searches;

namespace Preford.Tests.Search.Engines.OpenSearch;

public class ConnectionTests
{
    [Theory]
    [InlineData(429)]
    [InlineData(502)]
    [InlineData(503)]
    [InlineData(504)]
    public async Task A_busy_cluster_is_tried_again_with_the_same_request(int status)
    {
        int tries = 0;
        using var cluster = new MockCluster
        {
            Answer = request => request.Endpoint != "_msearch" ? null
                : ++tries < 3 ? Reply(status, "<html>Busy</html>")
                : Reply(200, """{"responses": [{"hits": {"hits": [{"_id": "a", "_score": 1}]}}]}"""),
        };
        using OpenSearchEngine engine = await Open(cluster.Options);

        Assert.Equal("a", await engine.IdsAsync("fox"));
        Assert.Equal(2, cluster.Waits.Count);
        Assert.Contains("fox", Assert.Single(cluster.To("_msearch").Select(request => request.Body).Distinct()));
    }

    [Fact]
    public async Task The_waits_grow_and_the_tries_end()
    {
        using var cluster = new MockCluster { Answer = _ => Reply(429, """{"error": {"reason": "queue is full"}}""") };

        await FailsAsync<SearchException>(Open(cluster.Options), "429", "queue is full");
        Assert.Equal(Backoff.Retries + 1, cluster.Requests.Count);
        Assert.True(cluster.Waits.TakeLast(3).Sum(wait => wait.Ticks) > 2 * cluster.Waits.Take(3).Sum(wait => wait.Ticks));
    }

    [Fact]
    public async Task Retry_after_sets_the_wait()
    {
        using HttpResponseMessage busy = Reply(503);
        busy.Headers.RetryAfter = new(TimeSpan.FromSeconds(7));
        int tries = 0;
        using var cluster = new MockCluster { Answer = _ => tries++ == 0 ? busy : null };

        using OpenSearchEngine engine = await Open(cluster.Options);

        Assert.Equal([TimeSpan.FromSeconds(7)], cluster.Waits);
    }

    [Theory]
    [InlineData(400, """{"error": {"root_cause": [{"reason": "bad request"}]}}""", "(400): bad request.")]
    [InlineData(401, "Unauthorized", "asks for credentials")]
    [InlineData(403, """{"error": {"reason": "no permissions for [read]"}}""", "no permissions for [read]")]
    [InlineData(500, "", "(500): no reason was given")]
    [InlineData(200, "<html>Sign in</html>", "not one that OpenSearch gives")]
    public async Task Any_other_failure_is_explained_at_once(int status, string body, string words)
    {
        using var cluster = new MockCluster { Answer = _ => Reply(status, body) };

        await FailsAsync<SearchException>(Open(cluster.Options), "https://cluster.invalid/proxy/docs: ", words);
        Assert.Single(cluster.Requests);
    }

    [Fact]
    public async Task A_node_that_cannot_be_reached_is_named()
    {
        var refusal = new SocketException((int)SocketError.ConnectionRefused);
        using var cluster = new MockCluster { Answer = _ => throw new HttpRequestException("It failed.", refusal) };

        await FailsAsync<SearchException>(Open(cluster.Options), "Cannot reach OpenSearch at https://cluster.invalid", "refused");
    }

    [Theory]
    [InlineData("Basic YW5uOnMzY3JldA==")]
    [InlineData("Bearer s3cret")]
    [InlineData("ApiKey s3cret")]
    public async Task Credentials_go_with_every_request_and_into_no_message(string header)
    {
        using var cluster = new MockCluster
        {
            Answer = request =>
                request.Endpoint == "_msearch" ? Reply(403, $$"""{"error": "{{header}} is s3cret and expired"}""") : null,
        };
        OpenSearchOptions options = cluster.Options with
        {
            Credentials = header.Split(' ')[0] switch
            {
                "Basic" => OpenSearchCredentials.Basic("ann", "s3cret"),
                "Bearer" => OpenSearchCredentials.Bearer("s3cret"),
                _ => OpenSearchCredentials.ApiKey("s3cret"),
            },
        };
        using OpenSearchEngine engine = await Open(options);

        SearchException failure = await FailsAsync<SearchException>(engine.AskAsync("fox"), "403", "expired");

        Assert.Equal([header], cluster.Requests.Select(request => request.Authorization).Distinct());
        Assert.All(["s3cret", header.Split(' ')[1]], secret => Assert.DoesNotContain(secret, $"{failure} {options}"));
    }

    [Fact]
    public async Task Wrong_credentials_are_told_from_none()
    {
        using var cluster = new MockCluster { Answer = _ => Reply(401) };

        await FailsAsync<SearchException>(
            Open(cluster.Options with { Credentials = OpenSearchCredentials.Bearer("old") }), "did not accept the credentials");
    }

    [Fact]
    public void A_token_that_cannot_be_a_header_is_refused() =>
        Expect.Refusal(() => OpenSearchCredentials.Bearer("s3cret\n"), "The Bearer credential is empty, or holds");

    [Fact]
    public async Task A_user_who_may_search_but_not_read_mappings_can_open_an_index()
    {
        using var cluster = new MockCluster { Answer = request => request.Endpoint == "_mapping" ? Reply(403) : null };

        using OpenSearchEngine engine = await Open(cluster.Options);

        Assert.Equal(["/proxy/docs/_field_caps", "/proxy/docs/_mapping"], cluster.Requests.Select(one => one.Url.AbsolutePath));
    }

    [Theory]
    [InlineData("https://ann:s3cret@cluster.invalid", "docs")]
    [InlineData("ftp://cluster.invalid", "docs")]
    [InlineData("https://cluster.invalid", "")]
    [InlineData("https://cluster.invalid", "_all")]
    [InlineData("https://cluster.invalid", "docs*")]
    [InlineData("https://cluster.invalid", "a,b")]
    [InlineData("https://cluster.invalid", "..")]
    [InlineData("https://cluster.invalid", "Docs")]
    public async Task A_bad_address_or_name_is_refused_before_any_request(string address, string index)
    {
        using var cluster = new MockCluster();
        OpenSearchOptions options = cluster.Options with { Address = new(address), Index = index };

        var refusal = await FailsAsync<InvalidInputException>(Open(options));

        Assert.DoesNotContain("s3cret", refusal.Message);
        Assert.Empty(cluster.Requests);
    }

    private static Task<OpenSearchEngine> Open(OpenSearchOptions options) =>
        OpenSearchEngine.OpenAsync(options, TestContext.Current.CancellationToken);
}
