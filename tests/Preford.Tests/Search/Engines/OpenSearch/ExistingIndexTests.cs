using Preford.Search.Engines;
using Preford.Search.Engines.OpenSearch;
using Preford.Search.FanOut;
using static Preford.Tests.Search.Engines.OpenSearch.Searches;

namespace Preford.Tests.Search.Engines.OpenSearch;

/// <summary>An index that something else made, with names and dynamic mappings of its own.</summary>
public class ExistingIndexTests
{
    private static readonly OpenSearchFields Fields = new() { Title = "page.heading", Url = "link", Body = "text" };

    [Fact]
    public async Task Mapped_fields_are_searched_and_fetched()
    {
        using NodeIndex index = Shop();
        using OpenSearchEngine engine = await index.OpenAsync(Fields);

        Assert.Equal("1", await engine.IdsAsync("title:kettle"));
        Assert.Equal("3", await engine.IdsAsync("\"green tea\""));
        Assert.Equal("1", await engine.IdsAsync("url:shop*kettle"));
        Assert.Equal(
            [new("1", "Kettle", "https://Shop/Kettle", "Boils\nwater"), null],
            await engine.FetchAsync(["1", "9"], TestContext.Current.CancellationToken));
    }

    [Theory]
    [InlineData("sku", "K", "C")]
    [InlineData("number", "7", "8")]
    public async Task A_mapped_id_names_each_hit_once(string field, string kettle, string cup)
    {
        using NodeIndex index = Shop();
        using OpenSearchEngine engine = await index.OpenAsync(Fields with { Id = field });

        Assert.Equal($"{kettle} {cup}", await engine.IdsAsync("+water title:kettle"));
        Assert.Equal(
            ["Cup", "Kettle"],
            (await engine.FetchAsync([cup, kettle], TestContext.Current.CancellationToken)).Select(one => one?.Title));
    }

    [Fact]
    public async Task A_field_that_is_missing_or_of_the_wrong_type_is_an_error()
    {
        using NodeIndex index = Shop();

        await FailsAsync<InvalidInputException>(index.OpenAsync(), "no field \"title\"", "Map title", "page.heading");
        await FailsAsync<InvalidInputException>(index.OpenAsync(Fields with { Url = "href" }), "no field \"href\"");
        await FailsAsync<InvalidInputException>(index.OpenAsync(Fields with { Body = "number" }), "is not searchable text");
        await FailsAsync<InvalidInputException>(index.OpenAsync(Fields with { Id = "note" }), "\"note\" is not a keyword");
    }

    [Fact]
    public async Task A_url_that_is_only_text_fails_the_rankers_that_need_it()
    {
        using NodeIndex index = Shop();
        using OpenSearchEngine engine = await index.OpenAsync(Fields with { Url = "note" });

        Answers answers = await engine.AskAsync("url:kettle", "kettle");

        Assert.Contains("\"note\" is not a keyword", Assert.Single(answers.Failures).Cause.Message);
        Assert.Equal("1", Assert.Single(answers.Hits[1].Hits).Id);
    }

    [Fact]
    public async Task A_search_that_the_node_refuses_fails_its_ranker_alone()
    {
        using NodeIndex index = Shop();
        using OpenSearchEngine engine = await index.OpenAsync(Fields);

        Answers answers = await AskAsync([Ranker.Template("deep", engine, "cup", 5_000), Ranker.Template("top", engine, "cup")]);

        Assert.Equal("deep", Assert.Single(answers.Failures).Ranker);
        Assert.Contains("Result window is too large", Assert.IsType<SearchException>(answers.Failures[0].Cause).Message);
        Assert.Equal(2, answers.Hits[1].Hits.Length);
    }

    [Fact]
    public async Task A_missing_index_is_named()
    {
        using var index = new NodeIndex();

        await FailsAsync<InvalidInputException>(index.OpenAsync(), index.Url, "no such index");
    }

    private static NodeIndex Shop()
    {
        var index = new NodeIndex();
        index.Send(HttpMethod.Put, index.Name, """
            {"settings": {"max_result_window": 100}, "mappings": {"properties": {"note": {"type": "text"}}}}
            """);
        index.Send(HttpMethod.Post, $"{index.Name}/_bulk?refresh=true", """
            {"index": {"_id": "1"}}
            {"sku": "K", "number": 7, "page": {"heading": "Kettle"}, "link": "https://Shop/Kettle", "text": ["Boils", "water"]}
            {"index": {"_id": "2"}}
            {"sku": "C", "number": 8, "page": {"heading": "Cup"}, "link": "https://Shop/Cup", "text": "Holds water"}
            {"index": {"_id": "3"}}
            {"sku": "C", "number": 8, "page": {"heading": "Cup"}, "link": "https://Shop/Cup", "text": "Or water and green tea"}

            """);
        return index;
    }
}
