using Preford.Search.Engines;
using Preford.Search.Engines.OpenSearch;
using Preford.Search.FanOut;
using static Preford.Tests.Search.Engines.OpenSearch.MockCluster;

namespace Preford.Tests.Search.Engines.OpenSearch;

public class MultiSearchTests
{
    private const string Hit = """ "hits": {"hits": [{"_id": "a", "_score": 2.5}]} """;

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

    private static MockCluster Answering(params string[] responses) => new()
    {
        Answer = request =>
            request.Endpoint == "_msearch" ? Reply(200, $$"""{"responses": [{{string.Join(',', responses)}}]}""") : null,
    };
}
