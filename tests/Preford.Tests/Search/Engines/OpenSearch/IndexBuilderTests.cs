using Preford.Search.Engines;
using Preford.Search.Engines.OpenSearch;
using static Preford.Tests.Search.Engines.OpenSearch.Searches;

namespace Preford.Tests.Search.Engines.OpenSearch;

public class IndexBuilderTests
{
    [Fact]
    public async Task The_old_index_answers_until_the_new_one_takes_its_place()
    {
        using var index = new NodeIndex();
        await index.BuildAsync(Fox("old"));
        using OpenSearchEngine engine = await index.OpenAsync();
        string? meanwhile = null;

        await index.BuildAsync(Foxes(midway: () =>
            meanwhile = $"{index.Send(HttpMethod.Get, $"{index.Name}/_search")["hits"]!["hits"]!.AsArray().Single()!["_id"]}"));

        Assert.Equal("old", meanwhile);
        Assert.Equal("", await engine.IdsAsync("title:old"));
        Assert.Equal("last", await engine.IdsAsync("title:last"));
        string live = Assert.Single(index.Indexes);
        Assert.Equal(index.Name, index.Send(HttpMethod.Get, $"{live}/_alias")[live]!["aliases"]!.AsObject().Single().Key);
    }

    [Fact]
    public async Task An_interrupted_run_leaves_the_old_index_whole_and_removes_its_own()
    {
        using var index = new NodeIndex();
        using var stop = new CancellationTokenSource();
        await index.BuildAsync(Fox("old"));
        string[] before = index.Indexes;

        await Assert.ThrowsAnyAsync<OperationCanceledException>(
            () => OpenSearchEngine.BuildAsync(index.Options, Foxes(midway: stop.Cancel), stop.Token));

        await AssertUntouched(index, before);
    }

    [Fact]
    public async Task A_document_that_the_node_refuses_is_named_and_the_old_index_stays()
    {
        using var index = new NodeIndex();
        await index.BuildAsync(Fox("old"));
        string[] before = index.Indexes;

        Task build = index.BuildAsync(Foxes(midway: () =>
            index.Send(HttpMethod.Put, $"{index.Indexes.Except(before).Single()}/_settings", """{"blocks.write": true}""")));

        await FailsAsync<SearchException>(build, "\"last\"", "blocked");
        await AssertUntouched(index, before);
    }

    [Fact]
    public async Task No_documents_or_two_of_one_id_leave_the_old_index()
    {
        using var index = new NodeIndex();
        await index.BuildAsync(Fox("old"));
        string[] before = index.Indexes;

        await FailsAsync<InvalidInputException>(index.BuildAsync(), "no documents");
        await FailsAsync<InvalidInputException>(index.BuildAsync(Fox("a"), Fox("a")), "Two documents have the id \"a\"");

        await AssertUntouched(index, before);
    }

    [Fact]
    public async Task A_swap_whose_reply_is_lost_does_not_cost_the_new_index()
    {
        using var index = new NodeIndex();
        using var proxy = new LosesTheReplyToASwap();
        await index.BuildAsync(Fox("old"));

        await FailsAsync<SearchException>(OpenSearchEngine.BuildAsync(
            index.Options with { Handler = proxy }, [Fox("new")], TestContext.Current.CancellationToken));

        using OpenSearchEngine engine = await index.OpenAsync();
        Assert.Equal("new", await engine.IdsAsync("fox"));
    }

    [Theory]
    [InlineData("")]
    [InlineData("-behind-an-alias")]
    public async Task An_index_that_Preford_did_not_make_is_never_replaced(string suffix)
    {
        using var index = new NodeIndex();
        string theirs = index.Name + suffix;
        index.Send(HttpMethod.Put, theirs, suffix == "" ? "{}" : $$"""{"aliases": {"{{index.Name}}": {} } }""");

        await FailsAsync<InvalidInputException>(index.BuildAsync(Fox("new")), "Preford did not make this index");

        Assert.Equal([theirs], index.Indexes);
        Assert.Equal(0, (int)index.Send(HttpMethod.Get, $"{index.Name}/_count")["count"]!);
    }

    [Fact]
    public async Task An_index_is_not_replaced_through_another_alias()
    {
        using NodeIndex index = new(), other = new();
        await index.BuildAsync(Fox("old"));
        string[] before = index.Indexes;
        index.Send(HttpMethod.Put, $"{before[0]}/_alias/{other.Name}");

        await FailsAsync<InvalidInputException>(other.BuildAsync(Fox("new")), "will not replace it");

        await AssertUntouched(index, before);
    }

    [Fact]
    public async Task An_index_of_another_format_is_refused_until_it_is_made_again()
    {
        using var index = new NodeIndex();
        await index.BuildAsync(Fox("old"));
        index.Send(
            HttpMethod.Put, $"{index.Name}/_mapping", $$"""{"_meta": {"preford": {"format": 0, "alias": "{{index.Name}}"} } }""");

        await FailsAsync<InvalidInputException>(index.OpenAsync(), "format 0, not 2");

        await index.BuildAsync(Fox("new"));
        using OpenSearchEngine engine = await index.OpenAsync();
        Assert.Equal("new", await engine.IdsAsync("fox"));
    }

    [Fact]
    public async Task A_long_id_and_a_long_word_are_indexed()
    {
        using var index = new NodeIndex();
        Document document = new(new('é', 8_000), "Fox", "HTTP://Den", new('x', 40_000));
        await index.BuildAsync(document);
        using OpenSearchEngine engine = await index.OpenAsync();

        Assert.Equal(document.Id, await engine.IdsAsync("fox"));
        Assert.Equal([document], await engine.FetchAsync([document.Id], TestContext.Current.CancellationToken));
    }

    private static Document Fox(string id) => new(id, id, id, "fox");

    /// <summary>Acts once a first bulk request has gone, and before the second.</summary>
    private static IEnumerable<Document> Foxes(Action midway)
    {
        for (int i = 0; i <= BulkLoader.DocumentsPerRequest; i++)
        {
            yield return Fox($"d{i}");
        }

        midway();
        yield return Fox("last");
    }

    private static async Task AssertUntouched(NodeIndex index, string[] before)
    {
        using OpenSearchEngine engine = await index.OpenAsync();
        Assert.Equal("old", await engine.IdsAsync("fox"));
        Assert.Equal(before, index.Indexes);
    }

    private sealed class LosesTheReplyToASwap() : DelegatingHandler(new SocketsHttpHandler())
    {
        protected override async Task<HttpResponseMessage> SendAsync(
            HttpRequestMessage request, CancellationToken cancellationToken)
        {
            HttpResponseMessage response = await base.SendAsync(request, cancellationToken);
            return request.RequestUri!.Segments[^1] == "_aliases" ? throw new HttpRequestException("It was reset.") : response;
        }
    }
}
