using Preford.Embeddings;
using Preford.Search.Engines.Embedded;
using Preford.Search.FanOut;
using Preford.Tests.Support;

namespace Preford.Tests.Service.Pages;

public sealed class HybridPageTests(Chromium chromium) : IClassFixture<Chromium>
{
    [Fact]
    public async Task The_page_starts_with_the_hits_of_the_command_and_learns_from_there()
    {
        const string Query = "browser padlock warning";
        using var folder = new TempFolder();
        ToolRun.Of("index", Repository.PathOf("samples/notes"), "-o", folder.Root, "--embed").Succeeded();
        var hits = ToolRun.Of("search", folder.Root, Query, "--json").Json("items").EnumerateArray();
        string[] ids = [.. hits.Select(hit => $"{hit.GetProperty("id")}")];
        using var rankers =
            new RankerSet(lines: null, _ => LuceneEngine.OpenLazily(folder.Root, _ => OnnxEmbeddingGenerator.BuiltIn()));
        await using RunningService service = await RunningService.StartAsync(options => options.Rankers = rankers);
        await using Tab tab = await chromium.OpenAsync(new(service.Url), "/search");

        await tab["#query"].FillAsync(Query);
        await tab.PressAsync("Enter");

        Assert.Equal("certificates.md", ids[0]);
        await tab.Expect("#hits .id").ToHaveTextAsync(ids);
        var shares = (await service.GetAsync("/v1/search")).Json("shares");
        Assert.All(rankers.StartingModel!.RankerShares, start => Assert.Equal(
            start.Value, shares.GetProperty(start.Key).GetDouble(), 1e-9));
        await tab["#hits li >> nth=1 >> a"].ClickAsync();
        await tab.Expect("#lesson").ToContainTextAsync("Learned from your click");
    }

    [Fact]
    public async Task Other_forms_of_a_word_are_marked_and_a_long_document_opens_at_its_snippet()
    {
        using var folder = new TempFolder();
        string filler = string.Concat(Enumerable.Repeat("A line about nothing much.\n", 200));
        LuceneEngine.Build(
            folder.Root, [new("a", "A", "a", $"{filler}Retry (once) 用数据库。\n{filler}")], TestContext.Current.CancellationToken);
        using var rankers = new RankerSet(lines: null, _ => LuceneEngine.Open(folder.Root));
        await using RunningService service = await RunningService.StartAsync(options => options.Rankers = rankers);
        await using Tab tab = await chromium.OpenAsync(new(service.Url), "/search?q=retries+数据");

        await tab.Expect("#hits mark").ToHaveTextAsync(["Retry", "数", "据"]);
        await tab["#hits a"].ClickAsync();

        await tab.Expect("#text mark >> nth=0").ToBeInViewportAsync();
    }
}
