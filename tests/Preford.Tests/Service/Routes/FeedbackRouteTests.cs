using System.Diagnostics;

namespace Preford.Tests.Service.Routes;

public sealed class FeedbackRouteTests(RouteTest.SharedService shared) : RouteTest(shared)
{
    [Fact]
    public async Task An_integer_id_is_its_digits_however_many()
    {
        const string Huge = "123456789012345678901234567890123456789012345";
        string[] ids = ["9007199254740993", "9007199254740992", "-0", "0", Huge];
        string hits = string.Join(", ", ids.Select(id => $"{{\"id\": {id}}}"));
        Reply page = await Service.PostAsync(
            "/v1/rank", $$$"""{"model": "{{{Name}}}", "explore": false, "rankings": {"a": [{{{hits}}}], "b": [{"id": "0"}]}}""");
        string feedback = $$"""
            {"impression": "{{page.Impression}}", "clicked": [{{Huge}}, 5], "pairs": [{"winner": -0, "loser": "0"}]}
            """;

        Assert.Equal(ids.Order(), page.Ids.Order());
        Assert.Equal(["5"], Texts(await Service.PostAsync("/v1/feedback", feedback), "ignored"));
        Reply stored = await Service.GetAsync($"/v1/impressions/{page.Impression}");
        Assert.Equal([Huge], Texts(stored, "clicked"));
        Assert.Equal("""[{"winner":"-0","loser":"0"}]""", stored.Json("pairs").GetRawText());
    }

    [Fact]
    public async Task A_closed_impression_is_learned_unasked()
    {
        Reply page = await RankAsync(Opposed);
        await ClickAsync(page, page.Ids[3]);

        var waited = Stopwatch.StartNew();
        while ((await Service.GetAsync(ModelPath)).Json("impressionsLearned").GetInt64() != 1)
        {
            Assert.True(waited.Elapsed < TimeSpan.FromMinutes(1), "The impression was never learned.");
            await Task.Delay(20, TestContext.Current.CancellationToken);
        }
    }

    [Fact]
    public async Task Several_posts_with_repeats_teach_what_one_post_does()
    {
        object[] pairs = [new { winner = "d01", loser = "d28" }];
        string inOne = await LearnFromAsync(id => [new { impression = id, clicked = Items(3), pairs, done = true }]);

        string inSeveral = await LearnFromAsync(id =>
        [
            new { impression = id, clicked = new[] { "d02", "d02" } },
            new { impression = id, pairs },
            new { impression = id, clicked = Items(3), pairs, done = false },
            new { impression = id, done = true },
            new { impression = id, clicked = Items(3), pairs, done = true },
        ]);

        Assert.Equal(inOne, inSeveral);
        Assert.NotEqual(inOne, await LearnFromAsync(id => [new { impression = id, clicked = Items(3), done = true }]));
    }

    [Fact]
    public async Task Posts_at_the_same_moment_are_all_kept()
    {
        Reply page = await RankAsync(Opposed);

        await Task.WhenAll(
            page.Ids.Select(id => Service.PostAsync("/v1/feedback", new { page.Impression, clicked = new[] { id } })));

        Assert.Equal(page.Ids, Texts(await Service.GetAsync($"/v1/impressions/{page.Impression}"), "clicked"));
    }

    [Fact]
    public async Task An_impression_is_open_until_done_and_then_takes_repeats_but_nothing_new()
    {
        Reply page = await RankAsync(Opposed);
        Assert.Equal("shown", await StateAsync());

        Assert.False((await PostAsync(page.Ids[1])).Json("closed").GetBoolean());
        Assert.Equal(0, (await Service.LearnAsync(Name)).Json("impressionsLearned").GetInt64());
        Assert.Equal("open", await StateAsync());

        await ClickAsync(page);
        string learned = (await Service.LearnAsync(Name)).Text;
        Assert.Equal("closed", await StateAsync());

        Assert.True((await PostAsync(page.Ids[1])).Json("closed").GetBoolean());
        (await PostAsync(page.Ids[2])).Refused(409, "closed", "not kept");
        Assert.Equal(learned, (await Service.LearnAsync(Name)).Text);

        Task<Reply> PostAsync(params string[] clicked) => Service.PostAsync("/v1/feedback", new { page.Impression, clicked });

        async Task<string?> StateAsync() =>
            (await Service.GetAsync($"/v1/impressions/{page.Impression}")).Json("state").GetString();
    }

    [Fact]
    public async Task Ids_that_were_not_shown_are_named_and_teach_nothing()
    {
        Reply page = await RankAsync(Opposed, new { top = 2 });
        string unshown = Items(30).Except(page.Ids).First();
        object[] pairs = [new { winner = page.Ids[0], loser = "nowhere" }];

        Reply answer = await Service.PostAsync(
            "/v1/feedback", new { page.Impression, clicked = new[] { unshown }, pairs, done = true });

        Assert.Equal([unshown, "nowhere"], Texts(answer, "ignored"));
        Assert.Equal(0, (await Service.LearnAsync(Name)).Json("impressionsLearned").GetInt64());
    }

    [Theory]
    [InlineData("online")]
    [InlineData("hedge")]
    public async Task A_pair_moves_weight_to_the_ranker_that_agrees(string learner)
    {
        (await Service.PostAsync("/v1/models", new { Name, learner })).Succeeded();
        Reply page = await RankAsync(Opposed, new { top = 30 });
        object[] pairs = [new { winner = "d29", loser = "d00" }];

        (await Service.PostAsync("/v1/feedback", new { page.Impression, pairs, done = true })).Succeeded();
        Reply status = await Service.LearnAsync(Name);

        Assert.Equal(1, status.Json("impressionsLearned").GetInt64());
        Assert.True(status.Json("shares", "down").GetDouble() > status.Json("shares", "up").GetDouble(), status.Text);
    }

    [Theory]
    [InlineData("")]
    [InlineData("nonsense")]
    [InlineData("AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA")]
    [InlineData("________________________________")]
    public async Task An_unknown_impression_is_not_found(string impression) =>
        (await Service.PostAsync("/v1/feedback", new { impression, done = true })).Refused(404, "no impression");

    /// <summary>The file of a new model that was sent these posts on one impression.</summary>
    private async Task<string> LearnFromAsync(Func<string, object[]> posts)
    {
        await Service.DeleteAsync(ModelPath);
        foreach (object post in posts((await RankAsync(Opposed, new { top = 30, explore = false })).Impression))
        {
            (await Service.PostAsync("/v1/feedback", post)).Succeeded();
            await Service.LearnAsync(Name);
        }

        Assert.Equal(1, (await Service.LearnAsync(Name)).Json("impressionsLearned").GetInt64());
        return await DownloadAsync();
    }
}
