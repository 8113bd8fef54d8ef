using Microsoft.Extensions.Time.Testing;
using Preford.Learning.Online;
using Preford.Rankings;
using Preford.Service;
using Preford.Service.Learning;
using Preford.Service.Storage;
using Preford.Tests.Support;

namespace Preford.Tests.Service.Storage;

/// <summary>What the service asks of a database. It runs on each of them.</summary>
public abstract class StorageContract : IAsyncLifetime
{
    private const string Shop = "shop";

    private readonly FakeTimeProvider _clock = new(new(2030, 1, 1, 0, 0, 0, TimeSpan.Zero));
    private RunningService? _service;
    private string? _location;

    private RunningService Service => _service!;

    private Database Database => Service.Part<Database>();

    public async ValueTask InitializeAsync()
    {
        _location = NewLocation();
        await RestartAsync();
    }

    public virtual async ValueTask DisposeAsync()
    {
        await StopAsync();
        GC.SuppressFinalize(this);
    }

    [Fact]
    public async Task Each_row_of_a_batch_keeps_its_own_values_once_the_statement_is_prepared()
    {
        (long Version, string Entry)[] entries = [.. Enumerable.Range(1, 60).Select(version => (version, $"entry {version}"))];

        foreach (var batch in entries.Chunk(20))
        {
            await Database.WriteAsync(session => session.AppendAsync(model: 1, batch));
        }

        Assert.Equal(
            entries.Select(entry => entry.Entry), await Database.ReadAsync(session => session.ReadLogAsync(1, 0, upTo: 60)));
    }

    [Fact]
    public async Task A_model_learns_what_the_library_learns_from_the_same_impressions()
    {
        var random = new Random(1);
        var plain = OnlineLearner.Additive();
        for (int round = 0; round < 30; round++)
        {
            Lists lists = Lists.Of(random);
            string? context = random.Pick(null, "sku");
            Reply shown =
                await Service.PostAsync("/v1/rank", new { model = Shop, rankings = lists.Json, context, explore = false });
            var impression = plain.Rank<Lists.Hit>(lists.Rankings, top: 10, context, explore: false);
            Assert.Equal(impression.Ids, shown.Ids);

            string[] clicked = [.. shown.Ids.Where(_ => random.Next(5) == 0)];
            await SendAsync(shown, clicked, done: true);
            plain.Learn(impression, clicked);
            await Service.LearnAsync(Shop);
        }

        Assert.Equal(plain.Model.ToJson(), await FileAsync());
        Assert.Equal(plain.ImpressionsLearned, await LearnedAsync());
    }

    [Fact]
    public async Task Posts_that_race_are_all_kept_and_learned_once()
    {
        Reply shown = await RankAsync();

        await Task.WhenAll(shown.Ids.Take(6).SelectMany(id => new[] { SendAsync(shown, [id]), SendAsync(shown, [id]) }));
        await Task.WhenAll(Seeded.Many(4, _ => SendAsync(shown, [], done: true)));
        await Task.WhenAll(Seeded.Many(4, _ => Service.LearnAsync(Shop)));
        await SendAsync(shown, [shown.Ids[0]], done: true);

        Assert.Equal(1, await LearnedAsync());
        var entry = Assert.IsType<LogEntry.Closed>(StoredJson.Read<LogEntry>(Assert.Single(await LogAsync())));
        Assert.Equal([0, 1, 2, 3, 4, 5], entry.Feedback.Clicked);
    }

    [Fact]
    public async Task An_impression_settles_after_its_latest_new_feedback()
    {
        Reply shown = await RankAsync();
        TimeSpan almost = Service.Options.Settle - TimeSpan.FromSeconds(1);

        await SendAsync(shown, [shown.Ids[1]]);
        _clock.Advance(almost);
        await SendAsync(shown, [shown.Ids[2]]);
        _clock.Advance(almost);
        await SendAsync(shown, [shown.Ids[2]]);
        Assert.Equal(0, await LearnedAsync());

        _clock.Advance(TimeSpan.FromSeconds(1));
        Assert.Equal(1, await LearnedAsync());
    }

    [Fact]
    public async Task A_restart_keeps_the_model_the_open_feedback_and_the_queued_impressions()
    {
        await TeachAsync(5);
        Reply open = await RankAsync();
        await SendAsync(open, [open.Ids[3]]);
        Reply queued = await RankAsync();
        string file = await FileAsync();

        await RestartAsync();

        Assert.Equal(file, await FileAsync());
        await SendAsync(queued, [queued.Ids[1]], done: true);
        _clock.Advance(Service.Options.Settle);
        Assert.Equal(7, await LearnedAsync());
        await AssertReplayEqualsModelAsync();
    }

    [Fact]
    public async Task A_replay_from_the_oldest_snapshot_passes_through_every_kind_of_entry()
    {
        await TeachAsync(3);
        string third = await FileAsync();
        (await Service.PutAsync($"/v1/models/{Shop}/interleaving", new { share = 1 })).Succeeded();
        await TeachAsync(3);
        (await Service.PostAsync($"/v1/models/{Shop}/freeze")).Succeeded();
        await TeachAsync(2);
        (await Service.PostAsync($"/v1/models/{Shop}/unfreeze")).Succeeded();
        (await Service.PutAsync($"/v1/models/{Shop}/file", third)).Succeeded();
        await TeachAsync(2);
        (await Service.PostAsync($"/v1/models/{Shop}/rollback", new { version = 7 })).Succeeded();
        await TeachAsync(2);

        await AssertReplayEqualsModelAsync();
        Assert.Equal(8, await LearnedAsync());
        Assert.Equal(third, await FileAsync("?version=3"));
    }

    [Fact]
    public async Task Old_impressions_expire_unless_their_feedback_is_still_to_be_learned()
    {
        await RestartAsync(options => (options.KeepImpressions, options.Settle) = (TimeSpan.FromHours(1), TimeSpan.FromHours(5)));
        Reply unanswered = await RankAsync(), open = await RankAsync(), closed = await RankAsync();
        await SendAsync(open, [open.Ids[1]]);
        await SendAsync(closed, [closed.Ids[1]], done: true);
        await Service.LearnAsync(Shop);
        _clock.Advance(TimeSpan.FromHours(2));
        Reply recent = await RankAsync();

        await ExpireAsync();

        (await Service.GetAsync($"/v1/impressions/{unanswered.Impression}")).Refused(404, "expired");
        (await Service.PostAsync("/v1/feedback", new { closed.Impression, clicked = closed.Ids[1..2], done = true }))
            .Refused(404);
        (await Service.GetAsync($"/v1/impressions/{recent.Impression}")).Succeeded();
        _clock.Advance(TimeSpan.FromHours(4));
        Assert.Equal(2, await LearnedAsync());
        await ExpireAsync();
        Assert.Equal(0, await CountAsync("preford_impressions"));
    }

    [Fact]
    public async Task Past_the_most_impressions_the_oldest_expire_early()
    {
        await RestartAsync(options => options.MaxImpressions = 5);
        for (int round = 0; round < 20; round++)
        {
            await SendAsync(await RankAsync(), []);
            _clock.Advance(TimeSpan.FromSeconds(10));
        }

        await ExpireAsync();

        Assert.Equal(6, await CountAsync("preford_impressions"));
    }

    [Fact]
    public async Task The_log_is_cut_at_the_last_snapshot_before_the_time_that_versions_are_kept()
    {
        // Long ids make for large entries, and so for snapshots.
        await TeachAsync(100, idLength: 1000);
        _clock.Advance(Service.Options.KeepVersions + TimeSpan.FromHours(1));
        await TeachAsync(3);
        Assert.True(await CountAsync("preford_snapshots") > 2);

        await ExpireAsync();

        long oldest = await Database.ReadAsync(async session => await session.OldestVersionAsync(await IdAsync(session)));
        Assert.InRange(oldest, 50, 100);
        Assert.Equal(103 - oldest, await CountAsync("preford_log"));
        (await Service.GetAsync($"/v1/models/{Shop}/file?version={oldest - 1}")).Refused(404, $"from {oldest} to 103");
        await AssertReplayEqualsModelAsync();
        await RestartAsync();
        await TeachAsync(1);
        await AssertReplayEqualsModelAsync();
    }

    [Fact]
    public async Task A_batch_of_large_impressions_is_cut_short()
    {
        foreach (Reply shown in await Task.WhenAll(Seeded.Many(4, seed => RankAsync(seed, idLength: 1000))))
        {
            await SendAsync(shown, [shown.Ids[0]]);
        }

        var (closed, more) = await Database.WriteAsync(async session =>
            await session.CloseDueImpressionsAsync(await IdAsync(session), now: long.MaxValue, limit: 100, bytes: 25_000));

        Assert.Equal((2, true), (closed.Count, more));
    }

    [Fact]
    public async Task A_deleted_model_leaves_no_row()
    {
        await TeachAsync(3);
        Reply open = await RankAsync();
        await SendAsync(open, [open.Ids[1]]);

        (await Service.DeleteAsync($"/v1/models/{Shop}")).Succeeded();
        await ExpireAsync();

        foreach (string table in new[] { "models", "impressions", "log", "snapshots", "history", "traffic" })
        {
            Assert.Equal(0, await CountAsync($"preford_{table}"));
        }
    }

    [Fact]
    public async Task A_write_that_throws_changes_nothing_and_spares_those_beside_it()
    {
        Task[] writes = Seeded.Many(20, model => Database.WriteAsync(async session =>
        {
            await session.AddHistoryAsync(model, new(Version: 0, MadeAt: 0, "", Learned: 0, ""));
            ArgumentOutOfRangeException.ThrowIfEqual(model % 2, 1);
        }));

        await Assert.ThrowsAsync<ArgumentOutOfRangeException>(() => Task.WhenAll(writes));

        Assert.Equal(10, writes.Count(write => write.IsCompletedSuccessfully));
        Assert.Equal(10, await CountAsync("preford_history"));
        Assert.Equal(0, await CountAsync("preford_history WHERE model % 2 = 1"));
    }

    [Fact]
    public async Task A_batch_that_is_written_again_adds_nothing()
    {
        (ImpressionId, byte[])[] batch = [(new(1, 2, -3), [0, 255]), (new(1, 2, 4), [7])];

        Assert.Equal(2, await Database.WriteAsync(session => session.InsertImpressionsAsync(batch)));
        Assert.Equal(0, await Database.WriteAsync(session => session.InsertImpressionsAsync(batch)));
    }

    [Fact]
    public async Task Racing_requests_create_no_more_models_than_the_limit()
    {
        await RestartAsync(options => options.MaxModels = 3);

        Reply[] replies = await Task.WhenAll(Seeded.Many(12, n => Service.PostAsync("/v1/models", new { name = $"m{n}" })));

        Assert.Equal(3, replies.Count(reply => (int)reply.Status == 201));
        Assert.Equal(3, await CountAsync("preford_models"));
    }

    [Fact]
    public async Task Any_text_is_kept_as_it_was_given()
    {
        string[] ids = ["a\0b", "'; DROP TABLE preford_models; --", "é😀", "$bytes$", " "];
        var request = new Dictionary<string, object>
        {
            ["model"] = Shop,
            ["top"] = 2,
            ["context"] = "\0'",
            ["rankings"] = new Dictionary<string, object> { ["\0%"] = ids.Select(id => new { id }) },
            ["explore"] = false,
        };
        Reply first = await Service.PostAsync("/v1/rank", request);
        (request["impression"], request["top"]) = (first.Impression, 3);
        Reply second = await Service.PostAsync("/v1/rank", request);
        await SendAsync(second, [ids[3]], done: true);

        Reply status = await Service.LearnAsync(Shop);

        Assert.Equal(ids, first.Ids.Concat(second.Ids));
        Assert.Equal(ids[..2], (await Service.GetAsync($"/v1/impressions/{first.Impression}")).Ids);
        Assert.Equal(1, status.Json("shares", "\0%").GetDouble());
        Assert.Equal("\0'", status.Json("contexts")[0].GetString());
    }

    [Fact]
    public async Task Traffic_counts_an_impression_when_it_was_shown_and_not_when_it_was_clicked()
    {
        Reply early = await RankAsync();
        Reply open = await RankAsync();
        await SendAsync(open, [open.Ids[0]], done: false);
        _clock.Advance(TimeSpan.FromSeconds(30));
        await SendAsync(await RankAsync(), [], done: true);
        await SendAsync(early, [early.Ids[0]], done: true);

        Assert.Equal(1 / 3.0, (await Service.LearnAsync(Shop)).Json("clickRate").GetDouble());
        Assert.Equal(
            """[{"time":"2030-01-01T00:00:00Z","shown":2,"clicked":1,"waiting":1},"""
            + """{"time":"2030-01-01T00:00:30Z","shown":1,"clicked":0,"waiting":0}]""",
            (await Service.GetAsync($"/v1/models/{Shop}/traffic")).Json("points").GetRawText());
    }

    [Fact]
    public async Task A_database_of_a_newer_release_is_refused()
    {
        await Database.WriteAsync(session => session.ExecuteAsync(
            $"INSERT INTO {Schema.Journal} (scriptname, applied) VALUES ('9999-future.sql', CURRENT_TIMESTAMP)"));

        var fault = await Assert.ThrowsAsync<InvalidInputException>(() => RestartAsync());

        Assert.Contains("9999-future.sql, from a newer Preford", fault.Message);
    }

    /// <summary>An empty database, as <c>--db</c> takes it.</summary>
    protected abstract string NewLocation();

    private static async Task<long> IdAsync(Session session) => (await session.FindModelAsync(Shop))!.Id;

    private async Task StopAsync()
    {
        (RunningService? running, _service) = (_service, null);
        await (running?.DisposeAsync() ?? ValueTask.CompletedTask);
    }

    private async Task RestartAsync(Action<ServiceOptions>? configure = null)
    {
        await StopAsync();
        _service = await RunningService.StartAsync(options =>
        {
            (options.Database, options.Clock) = (_location!, _clock);
            configure?.Invoke(options);
        });
    }

    private Task<Reply> RankAsync(int seed = 0, int idLength = 1) =>
        Service.PostAsync("/v1/rank", new { model = Shop, rankings = Lists.Of(new(seed), idLength).Json });

    private async Task SendAsync(Reply shown, string[] clicked, bool done = false) =>
        (await Service.PostAsync("/v1/feedback", new { shown.Impression, clicked, done })).Succeeded();

    private async Task TeachAsync(int impressions, int idLength = 1)
    {
        for (int seed = 0; seed < impressions; seed++)
        {
            Reply shown = await RankAsync(seed, idLength);
            await SendAsync(shown, [shown.Ids[2]], done: true);
            await Service.Part<ModelLog>().LearnAsync(Shop);
        }

        await Service.LearnAsync(Shop);
    }

    private async Task ExpireAsync()
    {
        for (int look = 0; look < 600 && !Database.IsLeader; look++)
        {
            await Task.Delay(100, TestContext.Current.CancellationToken);
        }

        await Service.Part<Expiry>().RunOnceAsync(TestContext.Current.CancellationToken);
    }

    private async Task<long> LearnedAsync() => (await Service.LearnAsync(Shop)).Json("impressionsLearned").GetInt64();

    private async Task<string> FileAsync(string query = "") =>
        (await Service.GetAsync($"/v1/models/{Shop}/file{query}")).Succeeded().Text;

    private Task<long> CountAsync(string table) =>
        Database.ReadAsync(session => session.ScalarAsync<long>($"SELECT COUNT(*) FROM {table}"));

    private Task<List<string>> LogAsync() =>
        Database.ReadAsync(async session => await session.ReadLogAsync(await IdAsync(session), after: 0, long.MaxValue));

    private async Task AssertReplayEqualsModelAsync()
    {
        (ModelRow row, ModelState state) = await Database.ReadAsync(async session =>
        {
            ModelRow stored = (await session.FindModelAsync(Shop))!;
            long oldest = await session.OldestVersionAsync(stored.Id);
            return (stored, (await ModelState.ReplayAsync(session, stored.Id, stored.Version, from: oldest))!);
        });

        Assert.Equal(row.File, state.Model.ToJson());
        Assert.Equal(row.Head, StoredJson.Write(state.Head));
    }

    /// <summary>Two rankers' lists, as a request has them and as the library does.</summary>
    private sealed record Lists(Lists.Hit[] Keyword, Lists.Hit[] Vector)
    {
        public object Json => new { keyword = Keyword, vector = Vector.Select(hit => new { hit.Id }) };

        public Ranking<Hit>[] Rankings =>
        [
            Ranking.Scored("keyword", Keyword, hit => hit.Id, hit => hit.Score),
            Ranking.Ordered("vector", Vector, hit => hit.Id),
        ];

        public static Lists Of(Random random, int idLength = 1)
        {
            return new(List(), List());

            Hit[] List() => Seeded.Many(20, _ => new Hit($"{random.Next(40)}".PadLeft(idLength), random.NextDouble()));
        }

        internal sealed record Hit(string Id, double Score);
    }
}
