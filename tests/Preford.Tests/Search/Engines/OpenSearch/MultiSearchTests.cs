using System.Text.Json.Nodes;
using Microsoft.Extensions.Time.Testing;
using Preford.Search.Engines;
using Preford.Search.Engines.OpenSearch;
using Preford.Search.FanOut;
using static Preford.Tests.Search.Engines.OpenSearch.MockCluster;

namespace Preford.Tests.Search.Engines.OpenSearch;

public class MultiSearchTests
{
    private const string Hit = """ "hits": {"hits": [{"_id": "a", "_score": 2.5}]} """;
    private const string Busy = """{"status": 429, "error": {"type": "rejected_execution_exception", "reason": "queue full"}}""";

    [Theory]
    [InlineData(""" "error": {"reason": "all shards failed", "caused_by": {"reason": "too deep"}} """, "too deep")]
    [InlineData(""" "timed_out": true """, "timed out")]
    [InlineData(""" "_shards": {"total": 3, "successful": 2, "failed": 0} """, "1 of 3 shards")]
    [InlineData(""" "_shards": {"total": 3, "successful": 1, "failures": [{"reason": {"reason": "node left"}}]} """, "node left")]
    public async Task A_failed_or_partial_search_fails_its_ranker_alone(string fault, string reason)
    {
        using MockCluster cluster = Answering($"{{{fault}, {Hit}}}", $"{{{Hit}}}");
        using var engine = await OpenSearchEngine.OpenAsync(cluster.Options, TestContext.Current.CancellationToken);

        Answers answers = await engine.AskAsync("first", "second");

        Assert.Equal("first", Assert.Single(answers.Failures).Ranker);
        Assert.Contains(reason, answers.Failures[0].Cause.Message);
        Assert.Empty(answers.Hits[0].Hits);
        Assert.Equal([new("a", 2.5)], answers.Hits[1].Hits);
    }

    [Fact]
    public async Task All_templates_go_in_one_request_that_asks_for_no_source()
    {
        using MockCluster cluster = Answering($"{{{Hit}}}", $"{{{Hit}}}", $"{{{Hit}}}");
        using var engine = await OpenSearchEngine.OpenAsync(cluster.Options, TestContext.Current.CancellationToken);

        await engine.AskAsync("+red fox", "title:\"red fox\"", "url:fox*den");

        Request request = Assert.Single(cluster.To("_msearch"));
        Assert.Equal([null, false, null, false, null, false], request.Lines.Select(line => (bool?)line["_source"]));
        Assert.EndsWith("\n", request.Body);
        Assert.DoesNotContain("query_string", request.Body);
    }

    [Fact]
    public async Task A_reply_with_too_few_responses_is_not_shared_out()
    {
        using MockCluster cluster = Answering($"{{{Hit}}}");
        using var engine = await OpenSearchEngine.OpenAsync(cluster.Options, TestContext.Current.CancellationToken);

        await Searches.FailsAsync<SearchException>(engine.AskAsync("first", "second"), "not one that OpenSearch gives");
    }

    [Fact]
    public async Task Many_documents_are_fetched_in_one_request()
    {
        using MockCluster cluster = Answering($"{{{Hit}}}", """{"hits": {"hits": []}}""");
        using var engine = await OpenSearchEngine.OpenAsync(cluster.Options, TestContext.Current.CancellationToken);

        var documents = await engine.FetchAsync(
            ["a", .. Enumerable.Range(0, 1_500).Select(i => $"d{i}")], TestContext.Current.CancellationToken);

        Assert.Single(cluster.To("_msearch"));
        Assert.Equal(new("a", "", "a", ""), Assert.Single(documents, document => document is not null));
    }

    [Theory]
    [InlineData(Busy)]
    [InlineData("""
        {"_shards": {"total": 2, "successful": 1, "failures": [{"reason": {"type": "rejected_execution_exception"}}]}}
        """)]
    public async Task Only_the_searches_that_were_turned_away_are_sent_again(string refusal)
    {
        int tries = 0;
        using MockCluster cluster = Refusing("second", () => ++tries < 3 ? refusal : null);
        using var engine = await OpenSearchEngine.OpenAsync(cluster.Options, TestContext.Current.CancellationToken);

        Answers answers = await engine.AskAsync("first", "second", "third");

        Assert.All(answers.Hits, ranker => Assert.Equal([new("a", 2.5)], ranker.Hits));
        Assert.Equal([3, 1, 1], cluster.To("_msearch").Select(request => request.Lines.Length / 2));
    }

    [Theory]
    [InlineData(Busy, Backoff.SearchRetries)]
    [InlineData("""{"status": 429, "error": {"type": "cluster_block_exception", "reason": "disk full"}}""", 0)]
    public async Task A_search_that_is_always_turned_away_fails_with_the_clusters_reason(string refusal, int waits)
    {
        using MockCluster cluster = Refusing("second", () => refusal);
        using var engine = await OpenSearchEngine.OpenAsync(cluster.Options, TestContext.Current.CancellationToken);

        Answers answers = await engine.AskAsync("first", "second");

        Assert.EndsWith(" full.", Assert.Single(answers.Failures).Cause.Message);
        Assert.Single(answers.Hits[0].Hits);
        Assert.Equal(waits, cluster.Waits.Count);
    }

    [Fact]
    public async Task Searches_that_were_answered_do_not_wait_for_one_that_is_retried_until_the_deadline()
    {
        using MockCluster cluster = Refusing("second", () => Busy);
        using var deadline = new CancellationTokenSource();

        // On this clock, the wait before the retry never ends.
        using var client = new ClusterClient(cluster.Options with { Clock = new FakeTimeProvider() });
        var request = new MultiSearch(client);
        var (first, second) = (request.Add(new() { ["query"] = "first" }), request.Add(new() { ["query"] = "second" }));
        request.Send(deadline.Token);

        Assert.Single(await first);
        await deadline.CancelAsync();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => second);
        Assert.Single(cluster.Requests);
    }

    private static MockCluster Refusing(string word, Func<string?> refusal)
    {
        return new() { Answer = request => request.Endpoint == "_msearch" ? Responses(request.Lines.Chunk(2).Select(To)) : null };

        string To(JsonNode[] lines) => (lines[1].ToJsonString().Contains(word) ? refusal() : null) ?? $"{{{Hit}}}";
    }

    private static HttpResponseMessage Responses(IEnumerable<string> responses) =>
        Reply(200, $$"""{"responses": [{{string.Join(',', responses)}}]}""");

    private static MockCluster Answering(params string[] responses) =>
        new() { Answer = request => request.Endpoint == "_msearch" ? Responses(responses) : null };
}
