using System.Text.Json;
using Preford.Learning;
using Preford.Rankings;
using Preford.Service.Impressions;
using Preford.Tests.Formats.Signals;
using Preford.Tests.Service.Harness;
using Preford.Tests.Support;

namespace Preford.Tests.Service.Routes;

public sealed class SignalRouteTests : IAsyncLifetime
{
    private RunningService _service = null!;

    public async ValueTask InitializeAsync() => _service = await RunningService.StartAsync();

    public ValueTask DisposeAsync() => _service.DisposeAsync();

    [Fact]
    public async Task Signals_alone_make_a_pool_and_their_parts_are_explained()
    {
        var random = new Random(1);
        for (int round = 0; round < 60; round++)
        {
            Good[] page = Goods.Page(random);
            Reply shown = await RankAsync(page);
            string[] clicked = [page.MinBy(good => good.Price)!.Id];
            (await _service.PostAsync("/v1/feedback", new { shown.Impression, clicked, done = true })).Succeeded();
        }

        Reply status = await _service.LearnAsync("shop"), last = await RankAsync(new("b", 90), new("a", 1));
        JsonElement hit = last.Json("items")[0], price = hit.GetProperty("shares").EnumerateArray().Single();

        Assert.Equal(["a", "b"], last.Ids);
        Assert.Equal(["brand", "price", "size"], status.Json("signals").Deserialize<string[]>()!);
        Assert.True(status.Json("shares", "price").GetDouble() > 0.5);
        Assert.Equal(("price", "1"), (price.GetProperty("ranker").GetString(), price.GetProperty("signal").GetString()));
        Assert.Equal(hit.GetProperty("score").GetDouble(), price.GetProperty("score").GetDouble(), 1e-6);
        Assert.Equal("price", (await _service.GetAsync($"/v1/impressions/{last.Impression}")).Json("items")[0]
            .GetProperty("shares")[0].GetProperty("ranker").GetString());
        Assert.Contains(
            "price was a number in training, but is a category now",
            (await _service.PostAsync("/v1/rank", """{"model": "shop", "signals": {"a": {"price": "9"}}}""")).Json("warnings")[0]
                .GetString());
    }

    [Theory]
    [InlineData("""{"a": {"prise": 1}, "b": {"prise": 2}}""", "does not know the signals prise")]
    [InlineData("""{"A": {"price": 1}, "B": {"price": 2}}""", "No key of signals is the id of a hit")]
    [InlineData("""{"a": {"price": 1}, "b": {"price": 2}}""", "expects the signals brand, size")]
    public async Task Signals_that_do_not_fit_the_model_get_a_warning(string signals, string warning)
    {
        var model = Learner.Additive(Goods.Judged(30, good => good.Price > 50), TestContext.Current.CancellationToken);
        (await _service.PutAsync("/v1/models/default/file", model.ToJson())).Succeeded();

        Reply reply = await _service.PostAsync(
            "/v1/rank", $$"""{"rankings": {"kw": [{"id": "a"}, {"id": "b"}]}, "signals": {{signals}}, "explain": true}""");

        Assert.Contains(reply.Json("warnings").EnumerateArray(), given => given.GetString()!.Contains(warning));
    }

    [Fact]
    public async Task An_item_may_have_thousands_of_tags_and_each_counts_once()
    {
        string[] tags = Seeded.Many(6_000, tag => $"t{tag % 5_000}");

        Reply shown =
            await _service.PostAsync("/v1/rank", new { signals = new { a = new { tags }, b = new { tags = tags[..40] } } });

        var stored = await _service.Part<ImpressionFinder>().FindAsync(ImpressionFinder.Parse(shown.Impression));
        Assert.Equal(5_040, ((CategoryColumn)PageRecord.Read(stored.Record).Impression.Signals.Find("tags")!).Values.Length);
    }

    [Fact]
    public async Task An_uploaded_model_with_trees_ranks_as_in_the_library_and_keeps_them_as_it_learns()
    {
        var model =
            Learner.Auto(Goods.Judged(300, good => good.Price > 50 == good.Size > 0.5), TestContext.Current.CancellationToken);
        Good[] page = Goods.Page(new(5));
        (await _service.PutAsync("/v1/models/shop/file", model.ToJson())).Succeeded();

        Reply shown = await RankAsync(page);
        (await _service.PostAsync("/v1/feedback", new { shown.Impression, clicked = shown.Ids[..1], done = true })).Succeeded();
        await _service.LearnAsync("shop");

        Assert.Equal(model.Ranked(page), string.Join(' ', shown.Ids));
        Assert.Contains("\"splits\"", (await _service.GetAsync("/v1/models/shop/file")).Text);
        Assert.Equal(shown.Ids[..3], (await RankAsync(page)).Ids[..3]);
    }

    [Fact]
    public async Task Every_kind_of_signal_is_read_as_the_library_reads_it()
    {
        var request = RandomRequest.WithSignals(new(1), "shop", queries: 1, users: 1);

        Reply shown = await _service.PostAsync("/v1/rank", request);

        var stored = await _service.Part<ImpressionFinder>()
            .FindAsync(ImpressionFinder.Parse(shown.Impression));
        var signals = PageRecord.Read(stored.Record).Impression.Signals;
        var expected = Signal<string>.ReadAll(RandomProduct.SignalsOf<string>(RandomProduct.Of), shown.Ids, _ => "");
        Assert.Equal(Shown(expected), Shown(signals));
        Assert.Equal(SignalKind.Date, signals.Find("added")!.Kind);

        static string Shown(IEnumerable<SignalColumn> columns) =>
            SignalFilesTests.Shown(columns.Where(column => column.Name != "added").OrderBy(column => column.Name));
    }

    [Fact]
    public async Task Pins_and_burials_hold_on_every_page_and_are_explained()
    {
        var rankings = new { kw = "abcde".Select(id => new { id = $"{id}" }) };
        string[] pin = ["d", "x"], bury = ["a"];

        Reply first = await _service.PostAsync("/v1/rank", new { rankings, pin, bury, top = 2, explain = true, explore = false });
        Reply rest = await _service.PostAsync("/v1/rank", new { rankings, pin, bury, first.Impression });

        Assert.Equal(["d", "b", "c", "e", "a"], [.. first.Ids, .. rest.Ids]);
        Assert.Equal("pin", first.Json("items")[0].GetProperty("rule").GetString());
        Assert.Equal(4, first.Json("items")[0].GetProperty("own").GetProperty("rank").GetInt32());
        Assert.Contains("not shown: x", first.Json("warnings")[0].GetString());
    }

    [Theory]
    [InlineData("rank", """{"signals": {"a": {"x": 1}, "b": {"x": "one"}}}""", "signals.b.x is not one number")]
    [InlineData("rank", """{"signals": {"a": {"x": 1, "x": 2}}}""", "signals.a.x is not one number")]
    [InlineData("rank", """{"signals": {"a": {"x": 1e999}}}""", "signals.a.x cannot be used")]
    [InlineData("rank", """{"signals": {"a": {"x": [0.5]}}}""", "signals.a.x cannot be used")]
    [InlineData("rank", """{"signals": {"a": {"x": {}}}}""", "signals.a.x cannot be used")]
    [InlineData("rank", """{"signals": {"a": {}, "a": {}}}""", "two rows for a")]
    [InlineData("rank", """{"signals": {"a": 1}}""", "signals.a is no object")]
    [InlineData("rank", """{"signals": []}""", "Give an object of items")]
    [InlineData("rank", """{"signals": {"a": {}}, "top": "x"}""", "top is \"x\"")]
    [InlineData("rank", """{"signals": {"a": {"kw": 1}}, "rankings": {"kw": [{"id": "a"}]}}""", "both named \"kw\"")]
    [InlineData("rank", """{"signals": {"a": {}}, "pin": ["a"], "bury": ["a"]}""", "both pinned and buried")]
    [InlineData("feedback", """{"impression": "x", "events": [{"id": "a"}]}""", "events[0].type")]
    [InlineData(
        "feedback", """{"impression": "x", "events": [{"id": "a", "type": "t", "value": -1}]}""", "events[0] has the value -1")]
    [InlineData("feedback", """{"impression": "x", "shown": ["a", "a"]}""", "shown has \"a\" twice")]
    [InlineData("models", """{"name": "m", "memorySize": 500}""", "without remember")]
    [InlineData("models", """{"name": "m", "remember": true, "memorySize": 5}""", "Give it 100 to")]
    [InlineData("models", """{"name": "m", "remember": true, "learner": "hedge"}""", "has no memory")]
    public async Task Bad_requests_are_refused(string route, string body, string message) =>
        (await _service.PostAsync($"/v1/{route}", body)).Refused(400, message);

    [Fact]
    public async Task Too_many_signals_are_refused() =>
        (await _service.PostAsync(
            "/v1/rank", new { signals = new { a = Seeded.Many(1_001, name => $"s{name}").ToDictionary(name => name, _ => 1) } }))
            .Refused(400, "the limit is 1,000");

    private Task<Reply> RankAsync(params Good[] page) => _service.PostAsync("/v1/rank", new
    {
        model = "shop",
        top = page.Length,
        explore = false,
        explain = true,
        signals = page.ToDictionary(good => good.Id, good => new { good.Price, good.Brand, good.Size }),
    });
}
