using System.Net;
using Preford.Tests.Service.Harness;
using Preford.Tests.Support;

namespace Preford.Tests.Service.Crashes;

public sealed class ReplicaTests
{
    private const string Shop = "shop";

    private static readonly object Request = RandomRequest.Of(new(1), Shop);

    // With no exploration, the scores depend on the model alone.
    private static readonly object Probe = new
    {
        model = Shop,
        explore = false,
        rankings = new { bm25 = new[] { new { id = "a" }, new { id = "b" } }, dense = new[] { new { id = "b" } } },
    };

    [Fact]
    public async Task Replicas_that_start_at_once_on_an_empty_database_share_one_schema_one_model_and_one_learner()
    {
        string database = Postgres.NewDatabase();
        using var fleet = new Fleet(3, () => Serve(database));
        await fleet.StartAsync();

        await Task.WhenAll(fleet.Running.Select(replica => Click(replica, replica)));

        await Task.WhenAll(fleet.Running.Select(replica => HasLearned(replica, 3)));
        Assert.Single(await Task.WhenAll(fleet.Running.Select(IsLearner)), true);
        using var tables = new Tables(database);
        Assert.Equal(0, tables.Number("SELECT count(*) - count(DISTINCT scriptname) FROM preford_migrations"));
    }

    [Fact]
    public async Task A_new_version_reaches_the_replica_that_did_not_learn_it()
    {
        string database = Postgres.NewDatabase();
        using Replica learner = await ServeAsLearner(database), other = await Serve(database);
        string untrained = await Ranked(other);

        await Click(ranking: learner, told: other);
        await HasLearned(learner, 1);

        await Eventually.HoldsAsync("the learner ranks anew", async () => await Ranked(learner) != untrained);
        string learned = await Ranked(learner);
        await Eventually.HoldsAsync("both rank alike", async () => await Ranked(other) == learned);
        Assert.Equal(await learner.DownloadAsync(Shop), await other.DownloadAsync(Shop));
        Assert.False(await IsLearner(other));
    }

    [Fact]
    public async Task When_the_learning_replica_dies_another_takes_over_and_learns_what_it_had_acknowledged()
    {
        string database = Postgres.NewDatabase();
        using Replica learner = await ServeAsLearner(database), other = await Serve(database);
        await Click(learner, learner);
        await HasLearned(other, 1);
        Page open = await learner.RankAsync(Request);
        await learner.TellAsync(open.ClickOn(3, done: false));
        Assert.False(await IsLearner(other));

        learner.Kill();
        await other.TellAsync(new { open.Impression, done = true });

        await HasLearned(other, 2);
        Assert.True(await IsLearner(other));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task While_the_database_is_away_ranking_goes_on_and_feedback_is_put_off_until_it_is_back(bool crashes)
    {
        using PostgresServer server = Postgres.NewServer();
        using Replica replica = await Serve(server.NewDatabase());
        string untrained = await Ranked(replica);
        await Click(replica, replica);
        await Eventually.HoldsAsync("it ranks anew", async () => await Ranked(replica) != untrained);
        string learned = await Ranked(replica);
        Page before = await replica.RankAsync(Request);

        (crashes ? server.Kill : (Action)server.Stop)();
        await DatabaseIs("away");

        Assert.Equal(learned, await Ranked(replica));
        Page during = await replica.RankAsync(Request);
        foreach (Page page in new[] { before, during })
        {
            Answer refusal = await replica.PostAsync("/v1/feedback", page.ClickOn(3));
            Assert.Equal(HttpStatusCode.ServiceUnavailable, refusal.Status);
            Assert.True(refusal.RetryAfter > TimeSpan.Zero);
        }

        server.Start();
        await DatabaseIs("up");

        await replica.TellAsync(before.ClickOn(3));
        await replica.TellAsync(during.ClickOn(3));
        await HasLearned(replica, 3);

        Task DatabaseIs(string state) => Eventually.HoldsAsync(
            $"the database is {state}", async () => (string?)(await replica.ReadinessAsync())["database"] == state);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_replica_that_is_told_to_stop_first_writes_the_impressions_that_it_has_queued(bool onPostgres)
    {
        using var folder = new TempFolder();
        string database = onPostgres ? Postgres.NewDatabase() : folder.PathOf("preford.db");
        using Replica replica = await Serve(database);
        await Click(replica, replica);
        await HasLearned(replica, 1);
        using var tables = new Tables(database);

        using (tables.HoldImpressions())
        {
            // The pauses make several batches, of which the writer has only the first in hand.
            for (int impression = 0; impression < 5; impression++)
            {
                await replica.RankAsync(Request);
                await Task.Delay(50, TestContext.Current.CancellationToken);
            }

            replica.Terminate();
            await Task.Delay(500, TestContext.Current.CancellationToken);
        }

        Assert.Equal(0, await replica.ExitCodeAsync());
        Assert.Equal(6, tables.Impressions);
    }

    private static Task<Replica> Serve(string database) => Replica.ServeAsync(ToolUnderTest.Program, database);

    private static async Task<Replica> ServeAsLearner(string database)
    {
        Replica replica = await Serve(database);
        try
        {
            await Eventually.HoldsAsync("the only replica is the learner", () => IsLearner(replica));
            return replica;
        }
        catch
        {
            replica.Dispose();
            throw;
        }
    }

    private static async Task<bool> IsLearner(Replica replica) => (bool)(await replica.ReadinessAsync())["learning"]!;

    private static async Task<string> Ranked(Replica replica) =>
        (await replica.PostAsync("/v1/rank", Probe)).Ok().Json["items"]!.ToJsonString();

    private static async Task Click(Replica ranking, Replica told) =>
        await told.TellAsync((await ranking.RankAsync(Request)).ClickOn(3));

    private static Task HasLearned(Replica replica, int impressions) => Eventually.HoldsAsync(
        $"{impressions} impressions are learned", async () => await replica.ImpressionsLearnedAsync(Shop) == impressions);
}
