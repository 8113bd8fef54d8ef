using System.Text.Json;
using Preford.Models;
using Preford.Tests.Support;

namespace Preford.Tests.Service.Routes;

public sealed class InsightRoutesTests(RouteTest.SharedService shared) : RouteTest(shared)
{
    [Fact]
    public async Task Versions_say_what_made_them()
    {
        await TeachAsync("up", times: 1);
        await Service.PostAsync($"{ModelPath}/freeze");
        await UploadAsync(Model.Rrf());

        var versions = (await Service.GetAsync($"{ModelPath}/versions")).Json("versions").EnumerateArray();

        Assert.Equal(
            ["0 created", "1 learned", "2 frozen", "3 uploaded"],
            versions.Select(version => $"{version.GetProperty("version")} {version.GetProperty("change")}"));
    }

    [Fact]
    public async Task Impressions_are_listed_newest_first_and_counted_with_their_clicks()
    {
        Reply clicked = await RankAsync(Opposed), unanswered = await RankAsync(Opposed), last = await RankAsync(Opposed);
        await ClickAsync(clicked, clicked.Ids[..2]);
        await ClickAsync(last);

        Assert.Equal(1.0 / 3, (await Service.LearnAsync(Name)).Json("clickRate").GetDouble());
        Assert.Equal([last.Impression, unanswered.Impression], await ListAsync("limit=2"));
        Assert.Equal([last.Impression, clicked.Impression], await ListAsync("withFeedback=true"));
        var points = (await Service.GetAsync($"{ModelPath}/traffic")).Json("points").EnumerateArray();
        Assert.Equal(3, points.Sum(point => point.GetProperty("shown").GetInt32()));
        Assert.Equal(1, points.Sum(point => point.GetProperty("clicked").GetInt32()));

        async Task<IEnumerable<string?>> ListAsync(string query) =>
            (await Service.GetAsync($"{ModelPath}/impressions?{query}")).Json("impressions").EnumerateArray()
                .Select(one => one.GetProperty("impression").GetString());
    }

    [Fact]
    public async Task Explored_pages_and_those_after_them_have_the_models_own_ranks_and_scores_beside_falling_ones()
    {
        PlainRanking[] rankings = [Listing("up", Items(30)), Listing("some", Items(30).Where((_, item) => item % 3 == 0))];
        Reply own = await RankAsync(rankings, new { top = 30, explore = false, explain = true });
        HashSet<string?> causes = [];
        Assert.DoesNotContain("\"own", own.Text);

        for (int time = 0; time < 1000 && causes.Count < 2; time++)
        {
            Reply first = await RankAsync(rankings, new { top = 15 });
            Reply second = await RankAsync(rankings, new { impression = first.Impression, top = 15 });
            double[] shown = [.. Scores(first), .. Scores(second)];
            Assert.Equal(shown.OrderDescending(), shown);
            foreach (Reply page in new[] { first, second })
            {
                Reply kept = await Service.GetAsync($"/v1/impressions/{page.Impression}");
                Assert.All(kept.Json("items").EnumerateArray(), AssertTrueToTheModel);
            }
        }

        Assert.Equal(["exploration", "paging"], causes.Order());

        void AssertTrueToTheModel(JsonElement hit)
        {
            int place = Array.IndexOf(own.Ids, hit.GetProperty("id").GetString());
            bool differs = hit.TryGetProperty("own", out JsonElement view);
            Assert.Equal(Scores(own)[place], (differs ? view : hit).GetProperty("score").GetDouble());
            Assert.Equal(hit.GetProperty("score").GetDouble(), Sum(hit, "score"), tolerance: 1e-6);
            if (differs)
            {
                causes.Add(view.GetProperty("cause").GetString());
                Assert.Equal(place + 1, view.GetProperty("rank").GetInt32());
                Assert.Equal(Scores(own)[place], Sum(hit, "ownScore"), tolerance: 1e-6);
            }
        }

        static double Sum(JsonElement hit, string member) =>
            hit.GetProperty("shares").EnumerateArray().Sum(share => share.GetProperty(member).GetDouble());
    }

    [Fact]
    public async Task An_impression_keeps_its_order_and_reasons_when_the_model_changes()
    {
        Reply page = await RankAsync(Opposed, new { explain = true, context = "sku" });
        await UploadAsync(Trusting("up"));

        Reply kept = await Service.GetAsync($"/v1/impressions/{page.Impression}");

        Assert.Equal(page.Ids, kept.Ids);
        Assert.Equal(Scores(page), Scores(kept));
        Assert.Equal(Parts(page), Parts(kept), (shown, stored) => Math.Abs(shown - stored) < 1e-6);
        Assert.Equal(("sku", 0), (kept.Json("context").GetString(), kept.Json("version").GetInt32()));

        static IEnumerable<double> Parts(Reply reply) => reply.Json("items").EnumerateArray()
            .SelectMany(hit => hit.GetProperty("shares").EnumerateArray())
            .Select(share => share.GetProperty("score").GetDouble());
    }
}
