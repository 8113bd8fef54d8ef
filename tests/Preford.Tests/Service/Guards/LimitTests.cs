using System.Net;
using Preford.Tests.Service.Routes;
using Preford.Tests.Support;

namespace Preford.Tests.Service.Guards;

/// <summary>The figures are those of docs/serve.md.</summary>
public sealed class LimitTests(RouteTest.SharedService shared) : RouteTest(shared)
{
    [Theory]
    [InlineData("hits", 5_000, 5_001)]
    [InlineData("rankers", 64, 65)]
    [InlineData("id", 1_024, 1_025)]
    [InlineData("id", 1, 0)]
    [InlineData("ranker's name", 255, 256)]
    [InlineData("ranker's name", 1, 0)]
    [InlineData("model's name", 64, 65)]
    [InlineData("model's name", 1, 0)]
    [InlineData("context", 200, 201)]
    [InlineData("context", 1, 0)]
    [InlineData("top", 1_000, 1_001)]
    [InlineData("top", 1, 0)]
    [InlineData("offset", 4_990, 4_991)]
    [InlineData("offset", 0, -1)]
    [InlineData("clicked", 1_000, 1_001)]
    [InlineData("pairs", 1_000, 1_001)]
    [InlineData("limit", 200, 201)]
    [InlineData("limit", 1, 0)]
    public async Task A_size_is_taken_up_to_its_limit_and_refused_by_name_beyond(string size, int edge, int beyond)
    {
        string impression = (await RankAsync(Opposed)).Impression;

        (await SendAsync(beyond)).Refused(400, size);
        (await SendAsync(edge)).Succeeded();

        Task<Reply> SendAsync(int n) => size switch
        {
            "hits" => RankAsync([Listing("a", Items(n))]),
            "rankers" => RankAsync(Seeded.Many(n, ranker => Listing($"r{ranker}", Items(2)))),
            "id" => RankAsync([Listing("a", [new('é', n)])]),
            "ranker's name" => RankAsync([Listing(new('r', n), Items(2))]),
            "model's name" => RankAsync(Opposed, new { model = new string('m', n) }),
            "context" => RankAsync(Opposed, new { context = new string('c', n) }),
            "top" => RankAsync([Listing("a", Items(2_000))], new { top = n }),
            "offset" => RankAsync(Opposed, new { impression, offset = n }),
            "clicked" => Service.PostAsync("/v1/feedback", new { impression, clicked = Items(n) }),
            "pairs" => Service.PostAsync("/v1/feedback", new { impression, pairs = Items(n).Select(Below("x")) }),
            _ => Service.GetAsync($"{ModelPath}/impressions?limit={n}"),
        };
    }

    [Fact]
    public async Task The_limit_on_pairs_holds_over_several_posts()
    {
        string impression = (await RankAsync([Listing("a", [.. Items(500), "x", "y", "z"])], new { top = 503 })).Impression;

        (await PostAsync(500, "x")).Succeeded();
        (await PostAsync(500, "y")).Succeeded();
        (await PostAsync(1, "z")).Refused(400, "1,000 pairs");

        Task<Reply> PostAsync(int count, string winner) =>
            Service.PostAsync("/v1/feedback", new { impression, pairs = Items(count).Select(Below(winner)) });
    }

    [Fact]
    public async Task Rankers_past_the_limit_get_a_warning_and_stop_no_ranking()
    {
        await ClickAsync(await RankAsync(Seeded.Many(63, ranker => Listing($"r{ranker}", Items(2)))), "d01");
        await Service.LearnAsync(Name);

        Assert.DoesNotContain("63 rankers already", (await RankAsync(Opposed[..1])).Succeeded().Json("warnings").ToString());
        Assert.Contains("63 rankers already", (await RankAsync(Opposed)).Succeeded().Json("warnings").ToString());
    }

    [Fact]
    public async Task A_label_past_the_hundredth_gets_the_shared_weights_and_a_warning()
    {
        foreach (string context in Items(100))
        {
            await ClickAsync(await RankAsync(Opposed, new { top = 30, context }), "d00");
        }

        await Service.LearnAsync(Name);

        Assert.DoesNotContain("warnings", (await RankAsync(Opposed, new { context = "d99" })).Text);
        Reply page = await RankAsync(Opposed, new { context = "more" });
        Assert.Contains("100 context labels", Assert.Single(Texts(page, "warnings")));
        Assert.Equal(101, (await TeachAsync("up", times: 1, context: "more")).Json("impressionsLearned").GetInt32());
    }

    [Fact]
    public async Task A_body_of_4_MiB_is_taken_and_one_byte_more_is_refused()
    {
        string body = """{"rankings": {"a": []}}""".PadRight(4 << 20);

        (await Service.PostAsync("/v1/rank", body)).Succeeded();
        (await Service.SendAsync(HttpMethod.Post, "/v1/rank", body + " ", request => request.Headers.ExpectContinue = true))
            .Refused(413, "4 MiB");
    }

    [Fact]
    public async Task A_body_of_unstated_length_is_cut_off_too()
    {
        string script = $$"""
            head -c {{5 << 20}} /dev/zero |
              curl -s -X POST -T - -H 'Content-Type: application/json' {{Service.Url}}/v1/rank || true
            """;
        using var folder = new TempFolder();

        Assert.Matches("\"status\":413.*4 MiB", await Shell.RunAsync(script, folder, "curl"));
    }

    [Fact]
    public async Task A_flood_gets_429_and_leaves_administration_and_probes_alone()
    {
        await using RunningService service = await RunningService.StartAsync(options => options.RateLimit = 2);

        Reply[] flood = await Task.WhenAll(Seeded.Many(50, _ => service.PostAsync("/v1/feedback", "{}")));

        Reply refused = flood.First(reply => reply.Status != HttpStatusCode.BadRequest);
        refused.Refused(429, "2 requests a second", "--rate-limit");
        (await service.GetAsync("/v1/models")).Succeeded();
        Assert.All(await Task.WhenAll(Seeded.Many(10, _ => service.GetAsync("/healthz"))), reply => reply.Succeeded());
        await Task.Delay(2 * refused.Headers.RetryAfter!.Delta!.Value, TestContext.Current.CancellationToken);
        (await service.PostAsync("/v1/feedback", "{}")).Refused(400);
    }

    private static Func<string, object> Below(string winner) => loser => new { winner, loser };
}
