using System.Text;
using Microsoft.Extensions.Time.Testing;
using Preford.Learning.Online;
using Preford.Models;
using Preford.Service.Learning;
using Preford.Service.Storage;
using Preford.Tests.Service.Harness;
using Preford.Tests.Support;

namespace Preford.Tests.Service.Storage;

/// <summary>Memory, forgetting and late events, on each kind of database.</summary>
public abstract class MemoryContract : IAsyncLifetime
{
    private const string Shop = "/v1/models/shop";

    private static readonly Good[] Pair = [new("a", Brand: "ash"), new("b", Brand: "elm")];

    private readonly FakeTimeProvider _clock = new(new(2030, 1, 1, 0, 0, 0, TimeSpan.Zero));
    private RunningService _service = null!;
    private string _location = "";

    public async ValueTask InitializeAsync()
    {
        _location = NewLocation();
        await StartAsync();
        (await _service.PostAsync("/v1/models", new { name = "shop", remember = true })).Succeeded();
    }

    public virtual async ValueTask DisposeAsync()
    {
        await _service.DisposeAsync();
        GC.SuppressFinalize(this);
    }

    [Fact]
    public async Task Memory_outlasts_a_restart_and_holds_no_name()
    {
        await TeachAsync();
        string file = (await _service.GetAsync($"{Shop}/file")).Text;

        await _service.DisposeAsync();
        await StartAsync();

        Assert.Equal(("a", "b"), (await FirstAsync("likes-ash"), await FirstAsync("likes-elm")));
        Assert.Equal(file, (await _service.GetAsync($"{Shop}/file")).Text);
        Assert.Equal(file, (await _service.GetAsync($"{Shop}/file?version={await VersionAsync()}")).Text);
        ModelRow row = await _service.Part<Database>().ReadAsync(async session => (await session.FindModelAsync("shop"))!);
        Assert.Null(Model.FromJson(row.File).Derived.Memory);
        Assert.All(Log().OfType<LogEntry.Closed>(), entry =>
            Assert.DoesNotMatch("likes|kettle", Encoding.Latin1.GetString(entry.Record)));
    }

    [Fact]
    public async Task A_rollback_takes_the_memory_back_too()
    {
        await TeachAsync();
        (long version, string file) = (await VersionAsync(), (await _service.GetAsync($"{Shop}/file")).Text);
        await TeachAsync();

        (await _service.PostAsync($"{Shop}/rollback", new { version })).Succeeded();

        Assert.Equal(file, (await _service.GetAsync($"{Shop}/file")).Text);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_forgotten_user_comes_back_with_no_version_and_no_late_feedback(bool keyHasChanged)
    {
        await TeachAsync();
        long version = await VersionAsync();
        Reply open = await RankAsync(Pair, "likes-elm");
        if (keyHasChanged)
        {
            Model other = Model.FromJson((await _service.GetAsync($"{Shop}/file")).Text)
                .WithMemory(OnlineLearner.Additive(new() { Remember = true }).Memory);
            (await _service.PutAsync($"{Shop}/file", other.ToJson())).Succeeded();
        }

        (await _service.PostAsync($"{Shop}/forget", new { user = "likes-elm" })).Succeeded();
        Assert.Equal(await ScoresAsync(user: null), await ScoresAsync("likes-elm"));
        Model earlier = Model.FromJson((await _service.GetAsync($"{Shop}/file?version={version}")).Text);
        (await _service.PostAsync($"{Shop}/rollback", new { version })).Succeeded();
        await TellAsync(new { open.Impression, clicked = (string[])["b"], done = true });

        Assert.Equal(await ScoresAsync(user: null), await ScoresAsync("likes-elm"));
        Assert.NotEqual(await ScoresAsync(user: null), await ScoresAsync("likes-ash"));
        Assert.Equal(earlier.Rank(Goods.QueryOf(Pair)), earlier.Rank(Goods.QueryOf(Pair) with { User = "likes-elm" }));

        _clock.Advance(TimeSpan.FromSeconds(1));
        await TeachAsync();
        Assert.Equal("b", await FirstAsync("likes-elm"));
    }

    [Fact]
    public async Task A_forgotten_user_does_not_come_back_with_an_earlier_download()
    {
        await TeachAsync();
        string file = (await _service.GetAsync($"{Shop}/file")).Text;

        (await _service.PostAsync($"{Shop}/forget", new { user = "likes-elm" })).Succeeded();
        (await _service.PutAsync($"{Shop}/file", file)).Succeeded();

        Assert.Equal(await ScoresAsync(user: null), await ScoresAsync("likes-elm"));
        Assert.NotEqual(await ScoresAsync(user: null), await ScoresAsync("likes-ash"));
    }

    [Fact]
    public async Task A_purchase_an_hour_after_the_click_counts_once()
    {
        Reply shown = await RankAsync(Pair, "u");
        await TellAsync(new { shown.Impression, clicked = (string[])["a", "b"], done = true });
        string before = await ScoresAsync("u");
        _clock.Advance(TimeSpan.FromHours(1));
        var purchase = new { shown.Impression, events = new[] { new { id = "a", type = "purchase", value = 20 } } };

        await TellAsync(purchase);
        string after = await ScoresAsync("u");
        await TellAsync(purchase);
        await TellAsync(new { shown.Impression, events = new[] { new { id = "a", type = "Purchase " } } });
        await TellAsync(
            new { shown.Impression, events = new[] { new { id = "a", type = "Clicked" }, new { id = "b", type = "cart" } } });

        (await _service.PostAsync("/v1/feedback", new { shown.Impression, shown = (string[])["b"] })).Refused(409);
        Assert.NotEqual(before, after);
        Assert.Equal(
            [("purchase", 20), ("cart", 1)], Log().OfType<LogEntry.Late>().Select(late => (late.Event.Type, late.Event.Value)));
        Assert.Single(Log().OfType<LogEntry.Closed>());
        Reply status = await _service.GetAsync(Shop);
        Assert.Equal((1, 1), (status.Json("impressionsLearned").GetInt32(), status.Json("impressionsClicked").GetInt32()));
    }

    [Fact]
    public async Task Events_and_the_order_seen_teach_what_they_teach_the_library()
    {
        Good[] page = Goods.Page(new(1));
        Reply shown = await RankAsync(page, "u");
        string[] seen = [shown.Ids[3], "advert", shown.Ids[0], shown.Ids[1]];
        var events =
            new[] { new { id = seen[2], type = "purchase", value = 5 }, new { id = shown.Ids[9], type = "cart", value = 2 } };

        Reply told = await TellAsync(new { shown.Impression, shown = seen, clicked = seen[2..], events, done = true });

        var served = Model.FromJson((await _service.GetAsync($"{Shop}/file")).Text);
        var plain = OnlineLearner.Additive(new() { Memory = new(Convert.FromHexString(served.Derived.Memory!.Key)) });
        var impression = plain.Rank(Goods.QueryOf(page) with { User = "u", Text = "kettle" }, top: page.Length, explore: false);
        plain.LearnValues(impression.AsShown(seen), [(seen[2], 6), (seen[3], 1)]);
        Assert.Equal(plain.Model.ToJson(), served.ToJson());
        Assert.Equal(["advert", shown.Ids[9]], told.Json("ignored").EnumerateArray().Select(id => id.GetString()));
    }

    private protected abstract string NewLocation();

    private async Task StartAsync() =>
        _service = await RunningService.StartAsync(options => (options.Database, options.Clock) = (_location, _clock));

    /// <summary>Each of two users clicks on one brand.</summary>
    private async Task TeachAsync()
    {
        var random = new Random(1);
        for (int round = 0; round < 60; round++)
        {
            (Good[] page, string brand) = (Goods.Page(random)[..10], round % 2 == 0 ? "ash" : "elm");
            Reply shown = await RankAsync(page, $"likes-{brand}");
            await TellAsync(
                new { shown.Impression, clicked = page.Where(good => good.Brand == brand).Select(good => good.Id), done = true });
        }
    }

    private Task<Reply> RankAsync(Good[] page, string? user) => _service.PostAsync("/v1/rank", new
    {
        model = "shop",
        top = page.Length,
        explore = false,
        query = "kettle",
        user,
        signals = page.ToDictionary(good => good.Id, good => new { good.Price, good.Brand, good.Size }),
    });

    private async Task<Reply> TellAsync(object feedback)
    {
        Reply reply = (await _service.PostAsync("/v1/feedback", feedback)).Succeeded();
        await _service.LearnAsync("shop");
        return reply;
    }

    private async Task<string> FirstAsync(string user) => (await RankAsync(Pair, user)).Ids[0];

    private async Task<string> ScoresAsync(string? user) => (await RankAsync(Pair, user)).Json("items").GetRawText();

    private async Task<long> VersionAsync() => (await _service.GetAsync(Shop)).Json("version").GetInt64();

    private LogEntry[] Log()
    {
        using var tables = new Tables(_location);
        return [.. tables.Log.Select(StoredJson.Read<LogEntry>)];
    }
}

public sealed class SqliteMemoryTests : MemoryContract, IDisposable
{
    private readonly TempFolder _folder = new();

    public override async ValueTask DisposeAsync()
    {
        await base.DisposeAsync();
        Dispose();
    }

    public void Dispose() => _folder.Dispose();

    private protected override string NewLocation() => _folder.PathOf("preford.db");
}

public sealed class PostgresMemoryTests : MemoryContract
{
    private protected override string NewLocation() => Postgres.NewDatabase();
}
