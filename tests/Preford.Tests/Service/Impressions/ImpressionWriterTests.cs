using Dapper;
using Microsoft.Data.Sqlite;
using Preford.Service.Impressions;
using Preford.Service.Storage;
using Preford.Tests.Support;

namespace Preford.Tests.Service.Impressions;

public sealed class ImpressionWriterTests
{
    private const string Request = """{"rankings": {"bm25": [{"id": "a"}, {"id": "b"}]}}""";

    [Fact]
    public async Task While_the_file_is_held_ranking_goes_on_and_says_what_is_not_logged()
    {
        await using RunningService service = await RunningService.StartAsync(options => options.QueueBytes = 1);
        Reply before = await service.PostAsync("/v1/rank", Request);
        (await service.GetAsync($"/v1/impressions/{before.Impression}")).Succeeded();
        Reply queued, dropped;
        using (var other = new SqliteConnection($"Data Source={service.Options.Database};Pooling=False"))
        {
            other.Open();
            other.Execute("BEGIN IMMEDIATE");

            queued = await service.PostAsync("/v1/rank", Request);
            dropped = await service.PostAsync("/v1/rank", Request);

            Assert.DoesNotContain("warnings", queued.Succeeded().Text);
            Assert.Contains("not logged", dropped.Json("warnings")[0].GetString());
            Reply refused = await service.PostAsync("/v1/feedback", new { queued.Impression, done = true });
            refused.Refused(503);
            Assert.NotNull(refused.Headers.RetryAfter);
        }

        Reply retried;
        int tries = 0;
        do
        {
            await Task.Delay(100, TestContext.Current.CancellationToken);
            retried = await service.PostAsync("/v1/feedback", new { queued.Impression, done = true });
        }
        while ((int)retried.Status == 503 && tries++ < 300);

        retried.Succeeded();
        (await service.PostAsync("/v1/feedback", new { dropped.Impression, done = true })).Refused(404);
    }

    [Fact]
    public async Task Many_impressions_at_once_are_all_written_and_counted()
    {
        await using RunningService service = await RunningService.StartAsync();
        var writer = service.Part<ImpressionWriter>();
        long model = await ModelAsync(service), now = Preford.Service.Microseconds.Now(TimeProvider.System);

        await Task.WhenAll(Seeded.Many(4, thread => Task.Run(async () =>
        {
            for (int n = 0; n < 4000; n++)
            {
                Assert.True(await writer.AddAsync(new(model, now + n, thread), [1]));
            }
        })));
        await writer.StopAsync(TestContext.Current.CancellationToken);

        Assert.Equal(16_000, (await service.GetAsync("/v1/models/m")).Json("impressionsShown").GetInt64());
        Assert.Equal(16_000, await service.Part<Database>()
            .ReadAsync(session => session.ScalarAsync<long>("SELECT COUNT(*) FROM preford_impressions")));
    }

    private static async Task<long> ModelAsync(RunningService service)
    {
        (await service.PostAsync("/v1/models", new { name = "m" })).Succeeded();
        return (await service.Part<Database>().ReadAsync(session => session.FindModelAsync("m")))!.Id;
    }
}
