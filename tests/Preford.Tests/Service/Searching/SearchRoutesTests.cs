using System.Text.Json;
using Preford.Search.Engines;
using Preford.Search.Engines.Embedded;
using Preford.Search.FanOut;
using Preford.Search.Templates;
using Preford.Tests.Service.Pages;
using Preford.Tests.Support;

namespace Preford.Tests.Service.Searching;

public sealed class SearchRoutesTests
{
    [Fact]
    public async Task A_search_is_an_ordinary_impression_of_the_model_named_search()
    {
        await using Site site = await Site.StartAsync(documents: Site.Pools);

        Reply found = await site.Service.PostAsync("/v1/search", new { query = "pool", top = 4, explore = false });
        await site.ClickAsync(found.Impression, "title-2");
        JsonElement status = await site.StatusAsync("search");

        Reply logged = await site.Service.GetAsync($"/v1/impressions/{found.Impression}");

        Assert.Equal(["body-1", "title-1", "body-2", "title-2"], found.Ids);
        Assert.Equal(found.Ids, logged.Ids);
        Assert.Equal(14, found.Json("total").GetInt32());
        Assert.Equal("Note 1", found.Json("items")[0].GetProperty("title").GetString());
        Assert.Equal(Site.Pools[0].Body, found.Json("items")[0].GetProperty("snippet").GetString());
        Assert.Equal("online", status.GetProperty("learner").GetString());
        Assert.InRange(status.GetProperty("shares").GetProperty("title").GetDouble(), 0.501, 1);
    }

    // Hedge charges the title ranker only a half for the hits that were passed over, since it lists none of them.
    [Theory]
    [InlineData(null, "body")]
    [InlineData("hedge", "title")]
    public async Task Opening_hits_that_only_the_body_ranker_found_lifts_it_unless_the_learner_is_Hedge(
        string? learner, string leader)
    {
        await using Site site = await Site.StartAsync(documents: Site.Manual);
        if (learner is not null)
        {
            (await site.Service.PostAsync("/v1/models", new { name = "search", learner })).Succeeded();
        }

        foreach (string query in Site.Commands)
        {
            Reply found = await site.Service.PostAsync("/v1/search", new { query, explore = false });
            await site.ClickAsync(found.Impression, $"{query}-4");
        }

        Assert.InRange((await site.StatusAsync("search")).GetProperty("shares").GetProperty(leader).GetDouble(), 0.52, 1);
    }

    [Fact]
    public async Task A_model_that_was_made_beforehand_keeps_its_learner()
    {
        await using Site site = await Site.StartAsync(documents: Site.Pools);
        (await site.Service.PostAsync("/v1/models", new { name = "search", learner = "hedge" })).Succeeded();

        (await site.Service.PostAsync("/v1/search", new { query = "pool" })).Succeeded();

        Assert.Equal("hedge", (await site.StatusAsync("search")).GetProperty("learner").GetString());
    }

    [Fact]
    public async Task A_later_page_has_the_rest_whatever_was_learned_meanwhile()
    {
        await using Site site = await Site.StartAsync(documents: Site.Pools);
        Reply first = await site.Service.PostAsync("/v1/search", new { query = "pool", top = 5 });
        await site.ClickAsync(first.Impression, first.Ids[^1]);
        await site.StatusAsync("search");

        Reply second = await site.Service.PostAsync("/v1/search", new { query = "pool", impression = first.Impression });

        Assert.Equal(Site.Pools.Select(document => document.Id).Order(), first.Ids.Concat(second.Ids).Order());
    }

    [Theory]
    [InlineData("{}", "nothing to search for")]
    [InlineData("""{"query": " ?! "}""", "nothing to search for")]
    [InlineData("""{"query": "pool", "top": 101}""", "Give 1 to 100")]
    [InlineData("""{"query": "pool", "offset": 10}""", "without impression")]
    [InlineData("""{"q": "pool"}""", "query")]
    public async Task A_bad_search_is_refused_with_what_to_do(string body, string phrase)
    {
        await using Site site = await Site.StartAsync(documents: Site.Pools);

        (await site.Service.PostAsync("/v1/search", body)).Refused(400, phrase);
    }

    [Fact]
    public async Task A_long_document_is_cut_between_characters_and_an_unknown_one_is_not_found()
    {
        string kept = string.Concat(Enumerable.Repeat("pool ", 40_000))[..^1];
        await using Site site = await Site.StartAsync(documents: [new("a/b c", " ", "url", $"{kept}😀 more")]);

        Reply document = await site.Service.GetAsync("/v1/search/document?id=a%2Fb+c");

        Assert.Equal("a/b c", document.Json("title").GetString());
        Assert.Equal(kept, document.Json("body").GetString());
        Assert.True(document.Json("isCut").GetBoolean());
        (await site.Service.GetAsync("/v1/search/document?id=a")).Refused(404, "no document");
        (await site.Service.GetAsync("/v1/search/document")).Refused(400, "id is missing");
    }

    [Fact]
    public async Task An_engine_that_is_down_costs_only_its_own_rankers()
    {
        using var folder = new TempFolder();
        LuceneEngine.Build(folder.PathOf("index"), Site.Pools, TestContext.Current.CancellationToken);
        using var rankers = new RankerSet(
            [
                new("words", null, 100, QueryTemplate.Parse("{query}")),
                new("all-words", "down", 100, QueryTemplate.Parse("+{query}")),
            ],
            engine => engine is null ? LuceneEngine.Open(folder.PathOf("index")) : throw new SearchException("It is down."));
        await using RunningService service = await RunningService.StartAsync(options => options.Rankers = rankers);

        Reply found = await service.PostAsync("/v1/search", new { query = "pool" });

        Assert.Equal(10, found.Ids.Length);
        Assert.Equal("all-words took no part. It is down.", found.Json("warnings")[0].GetString());
        (await service.GetAsync("/v1/search/document?id=elsewhere")).Refused(502, "It is down.");
    }

    [Fact]
    public async Task No_document_and_no_hit_is_given_without_a_key()
    {
        await using Site site = await Site.StartAsync(hasKeys: true, documents: Site.Pools);
        site.Service.Client.DefaultRequestHeaders.Authorization = null;

        (await site.Service.PostAsync("/v1/search", new { query = "pool" })).Refused(401);
        (await site.Service.GetAsync("/v1/search/document?id=body-1")).Refused(401);
        (await site.Service.GetAsync("/v1/search")).Refused(401);
    }
}
