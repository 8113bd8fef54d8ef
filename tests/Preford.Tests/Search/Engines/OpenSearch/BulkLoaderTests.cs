using Preford.Search.Engines;
using Preford.Search.Engines.OpenSearch;
using static Preford.Tests.Search.Engines.OpenSearch.MockCluster;

namespace Preford.Tests.Search.Engines.OpenSearch;

public class BulkLoaderTests
{
    [Fact]
    public async Task Requests_are_bounded_in_count()
    {
        using MockCluster cluster = Taking(_ => 201);

        Assert.Equal(2_001, await Load(cluster, 2_001));
        Assert.Equal([1_000, 1_000, 1], cluster.Requests.Select(request => IdsIn(request).Length));
    }

    // A body is sent three times: as it is, as words and as stems.
    [Theory]
    [InlineData(BulkLoader.BytesPerRequest / 9, new[] { 2, 1 })]
    [InlineData(BulkLoader.BytesPerRequest, new[] { 1, 1, 1 })]
    public async Task Requests_are_bounded_in_bytes(int bodyLength, int[] counts)
    {
        using MockCluster cluster = Taking(_ => 201);

        await Load(cluster, 3, new string('x', bodyLength));

        Assert.Equal(counts, cluster.Requests.Select(request => IdsIn(request).Length));
    }

    [Fact]
    public async Task Only_the_items_that_were_turned_away_are_sent_again()
    {
        int tries = 0;
        using MockCluster cluster = Taking(id => id == "d1" && ++tries < 3 ? 429 : 201);

        Assert.Equal(3, await Load(cluster, 3));
        Assert.Equal(["d0 d1 d2", "d1", "d1"], cluster.Requests.Select(request => string.Join(' ', IdsIn(request))));
        Assert.Equal(2, cluster.Waits.Count);
    }

    [Fact]
    public async Task An_item_that_is_always_turned_away_is_named()
    {
        using MockCluster cluster = Taking(id => id == "d1" ? 429 : 201);

        await Searches.FailsAsync<SearchException>(Load(cluster, 3), "too busy for \"d1\"", "status 429");
        Assert.Equal(Backoff.Retries, cluster.Waits.Count);
    }

    [Fact]
    public async Task Items_that_are_refused_are_named_and_not_sent_again()
    {
        using MockCluster cluster = Taking(id => id switch { "d0" => 201, "d2" => 409, _ => 400 });

        await Searches.FailsAsync<SearchException>(Load(cluster, 6), "refused \"d1\" (status 400), \"d2\"", "and 2 more");
        Assert.Single(cluster.Requests);
    }

    [Fact]
    public async Task A_full_disk_is_named_once_and_is_not_called_busy()
    {
        using var index = new NodeIndex();
        await index.BuildAsync(new Document("a", "", "", ""));

        // The block that a node sets when its disk is full.
        index.Send(HttpMethod.Put, $"{index.Name}/_settings", """{"index.blocks.read_only_allow_delete": true}""");

        var failure = await Searches.FailsAsync<SearchException>(Load(index.Options, 5), "refused \"d0\"", "and 2 more");
        Assert.Equal(1, failure.Message.AsSpan().Count("disk usage exceeded"));
        Assert.DoesNotContain("busy", failure.Message);
    }

    [Fact]
    public async Task A_request_that_meets_a_block_is_not_sent_again()
    {
        using var cluster = new MockCluster
        {
            Answer = _ => Reply(429, """{"error": {"type": "cluster_block_exception", "reason": "the disk is full"}}"""),
        };

        await Searches.FailsAsync<SearchException>(Load(cluster, 1), "(429): the disk is full");
        Assert.Single(cluster.Requests);
    }

    private static string[] IdsIn(Request request) => [.. request.Lines.Chunk(2).Select(pair => $"{pair[0]["index"]!["_id"]}")];

    private static MockCluster Taking(Func<string, int> statusOf) => new()
    {
        Answer = request => Reply(200, $$"""{"items": [{{string.Join(',', IdsIn(request).Select(statusOf).Select(Item))}}]}"""),
    };

    private static string Item(int status) => status < 300
        ? $$"""{"index": {"status": {{status}} } }"""
        : $$"""{"index": {"status": {{status}}, "error": {"reason": "status {{status}}"} } }""";

    private static Task<int> Load(MockCluster cluster, int count, string body = "") => Load(cluster.Options, count, body);

    private static async Task<int> Load(OpenSearchOptions options, int count, string body = "")
    {
        using var connection = new ClusterClient(options);
        return await new BulkLoader(connection, options.Index).LoadAsync(
            Enumerable.Range(0, count).Select(i => new Document($"d{i}", "", "", body)), TestContext.Current.CancellationToken);
    }
}
