using Microsoft.Extensions.Time.Testing;
using Preford.Models;
using Preford.Rankings;
using Preford.Service.Learning;
using Preford.Service.Storage;
using Preford.Tests.Service;

namespace Preford.Tests.Fixtures;

/// <summary>Fills a service's database with every kind of row, through its routes.</summary>
internal sealed class DatabaseRecipe(RunningService service, FakeTimeProvider clock)
{
    public static DateTimeOffset Start { get; } = new(2030, 1, 1, 0, 0, 0, TimeSpan.Zero);

    public static async Task FillAsync(string database)
    {
        var clock = new FakeTimeProvider(Start);
        await using var service = await RunningService.StartAsync(
            options => (options.Database, options.Clock) = (database, clock));
        var recipe = new DatabaseRecipe(service, clock);
        await recipe.FillPaperAsync();
        await recipe.FillShopAsync();
        await recipe.FillStoreAsync();
    }

    /// <summary>The body that asks for two hits of <see cref="Fixture.Query"/>.</summary>
    public static object Request(string model, string? context = null, bool explore = false, string? impression = null) => new
    {
        model,
        context,
        explore,
        impression,
        top = 2,
        rankings = Fixture.Query.ToDictionary(one => one.Ranker, one => one.Hits.Select(
            hit => one.Kind == ScoreKind.None ? new { hit.Id } : (object)new { hit.Id, hit.Score })),
        lowerIsBetter = new[] { "vector" },
    };

    /// <summary>Hedge learns once, is frozen, and loses a trial.</summary>
    private async Task FillPaperAsync()
    {
        await ChangeAsync(HttpMethod.Post, "", new { name = "paper", learner = "hedge", beta = 0.8 });
        await CloseAsync("paper", clicked: "b");
        await ChangeAsync(HttpMethod.Post, "/paper/freeze");
        await ChangeAsync(HttpMethod.Put, "/paper/interleaving", new { incumbent = "ranker", ranker = "vector", share = 1 });
        for (int round = 0; round < 30 && (await service.LearnAsync("paper")).Json("serving").GetString() == "learner"; round++)
        {
            await CloseAsync("paper", clicked: "e", explore: true);
        }

        await CloseAsync("paper", clicked: "c");
    }

    /// <summary>The default learner goes through every change, and is left in a trial, with impressions in each state.</summary>
    private async Task FillShopAsync()
    {
        await CloseAsync("shop", clicked: "b");
        await CloseAsync("shop", clicked: "a", context: "sku");
        await ChangeAsync(HttpMethod.Put, "/shop/file", Model.Rrf().ToJson());
        await ChangeAsync(HttpMethod.Post, "/shop/rollback", new { version = 2 });
        await ChangeAsync(HttpMethod.Post, "/shop/freeze");
        await ChangeAsync(HttpMethod.Post, "/shop/unfreeze");
        await ChangeAsync(HttpMethod.Put, "/shop/interleaving", new { incumbent = "rrf" });
        await ChangeAsync(HttpMethod.Delete, "/shop/interleaving");
        await ChangeAsync(HttpMethod.Put, "/shop/interleaving", new { incumbent = "ranker", ranker = "vector", share = 1 });
        await CloseAsync("shop", clicked: "a", explore: true);
        await TakeSnapshotAsync("shop");
        await CloseAsync("shop", clicked: "a", explore: true);
        await CloseAsync("shop", clicked: "e", explore: true);

        Reply open = await RankAsync(Request("shop", "sku"));
        var pairs = new[] { new { winner = "b", loser = "a" } };
        (await service.PostAsync("/v1/feedback", new { open.Impression, clicked = new[] { "b" }, pairs })).Succeeded();
        await RankAsync(Request("shop", impression: (await RankAsync(Request("shop"))).Impression));
    }

    /// <summary>A model with a memory learns from signals, rules and events, forgets a user, and is rolled back.</summary>
    private async Task FillStoreAsync()
    {
        await ChangeAsync(HttpMethod.Post, "", new { name = "store", remember = true, memorySize = 1_000 });
        var signals = new { a = new { price = 9, tags = "red", added = "2029-01-01" }, b = new { price = 5, tags = "blue" } };
        (string[] seen, List<string> impressions) = (["b", "a"], []);
        foreach (string user in (string[])["gone", "stays", "stays"])
        {
            Reply page =
                await RankAsync(new { model = "store", signals, user, query = "kettle", pin = seen[1..], explore = false });
            impressions.Add(page.Impression);
            await TellAsync(
                new { page.Impression, shown = seen, events = new[] { new { id = "b", type = "cart" } }, done = true });
        }

        await ChangeAsync(HttpMethod.Post, "/store/forget", new { user = "gone" });
        await TellAsync(new { impression = impressions[0], events = new[] { new { id = "b", type = "purchase", value = 5 } } });
        await ChangeAsync(HttpMethod.Post, "/store/rollback", new { version = 3 });

        async Task TellAsync(object feedback)
        {
            (await service.PostAsync("/v1/feedback", feedback)).Succeeded();
            await service.LearnAsync("store");
        }
    }

    private async Task CloseAsync(string model, string clicked, string? context = null, bool explore = false)
    {
        Reply page = await RankAsync(Request(model, context, explore));
        Assert.Contains(clicked, page.Ids);
        (await service.PostAsync("/v1/feedback", new { page.Impression, clicked = new[] { clicked }, done = true })).Succeeded();
        await service.LearnAsync(model);
    }

    private async Task<Reply> RankAsync(object request)
    {
        clock.Advance(TimeSpan.FromSeconds(1));
        return (await service.PostAsync("/v1/rank", request)).Succeeded();
    }

    private async Task ChangeAsync(HttpMethod method, string path, object? body = null)
    {
        clock.Advance(TimeSpan.FromSeconds(1));
        (await service.SendAsync(method, $"/v1/models{path}", body)).Succeeded();
    }

    // The service would take one only after half a megabyte of log.
    private Task TakeSnapshotAsync(string model) => service.Part<Database>().WriteAsync(async session =>
    {
        ModelRow row = (await session.LockModelAsync(model))!;
        ModelState state = (await ModelState.ReplayAsync(session, row.Id, row.Version))!;
        await session.SaveSnapshotAsync(row.Id, row.Version, row.UpdatedAt, state.TakeSnapshot());
    });
}
