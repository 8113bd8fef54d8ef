using Preford.Models;
using Preford.Search.Engines;
using Preford.Search.Engines.Embedded;
using Preford.Search.Templates;
using Preford.Tests.Search.Engines.OpenSearch;
using Preford.Tests.Search.Vectors;
using Preford.Tests.Support;

namespace Preford.Tests.Fixtures;

public sealed class IndexFixtureTests
{
    public static TheoryData<string> Folders => [.. Fixture.FoldersOf("index")];

    internal static Document[] Documents { get; } =
    [
        new("pool", "Connection pool", "Guide/Pool.html", "A connection pool keeps sockets open between requests."),
        new("threads", "Threads", "guide/threads.html", "A thread of the pool must not wait for a connection."),
        new("café", "Café", "menu/café.html", "Crème brûlée, 3 €."),
    ];

    [Theory]
    [MemberData(nameof(Folders))]
    public async Task An_index_gives_its_documents_back_whole(string folder)
    {
        using TempFolder copy = Fixture.Copy(folder);
        using var engine = LuceneEngine.Open(copy.Root);

        Assert.Equal(
            Documents, await engine.FetchAsync([.. Documents.Select(one => one.Id)], TestContext.Current.CancellationToken));
    }

    [Theory]
    [InlineData("index-1", "connection", "pool 1.1170, threads 0.3168")]
    [InlineData("index-1", "\"connection pool\"", "pool 2.2341")]
    [InlineData("index-1", "title:THREADS", "threads 1.0926")]
    [InlineData("index-1", "url:*guide/pool*", "pool 3.0000")]
    [InlineData("index-1", "creme", "café 1.2049")]
    [InlineData("index-1", "stems:connection", "pool 1.1170, threads 0.3168")]
    [InlineData("index-2", "connection", "pool 1.1170, threads 0.3168")]
    [InlineData("index-2", "stems:connected", "pool 0.5861, threads 0.4919")]
    [InlineData("index-2", "vector:\"a cat plays\"", "pool 0.7715, threads 0.5164, café 0.3849")]
    public async Task An_index_finds_what_it_did_when_it_was_built(string folder, string template, string hits)
    {
        using TempFolder copy = Fixture.Copy(folder);
        using var engine = folder == "index-1" ? LuceneEngine.Open(copy.Root) : LuceneEngine.Open(copy.Root, new WordCounts());
        EngineQuery query = new(QueryTemplate.Parse(template).Fill(new Dictionary<string, string>())!, Depth: 10);

        SearchHit[] found = await engine.Start([query], TestContext.Current.CancellationToken)[0];

        Assert.Equal(hits, Fixture.Show(found.Select(hit => new Hit<string>(hit.Id, hit.Id, hit.Score))));
    }

    [Fact]
    public void An_index_of_format_1_is_searched_by_its_six_rankers_and_can_be_replaced()
    {
        using TempFolder copy = Fixture.Copy("index-1");

        string found = ToolRun.Of("search", copy.Root, "connection pool").SucceededQuietly().Output;

        Assert.Contains("found by words #1, all-words #1, phrase #1, title #1, title-phrase #1, url #1\n", found);
        ToolRun.Of("index", Repository.PathOf("samples/notes"), "-o", copy.Root).SucceededQuietly();
        Assert.Contains("stemmed #1", ToolRun.Of("search", copy.Root, "retrying").Output);
    }

    [Fact]
    public void An_OpenSearch_index_of_format_1_is_searched_with_its_own_analyser()
    {
        using var node = new NodeIndex();
        node.Send(HttpMethod.Put, node.Name, Fixture.Text("opensearch-1/definition.json"));
        node.Send(
            HttpMethod.Put, $"{node.Name}/_doc/a?refresh", """{"preford_id": "a", "title": "Café", "url": "a", "body": "Tea"}""");

        Assert.Contains("found by words #1", ToolRun.Of("search", node.Url, "CAFE").SucceededQuietly().Output);
    }
}
