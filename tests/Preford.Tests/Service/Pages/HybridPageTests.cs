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
}
