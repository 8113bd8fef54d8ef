using System.Reflection;
using System.Text.Json;
using System.Text.Json.Serialization;
using Microsoft.Extensions.Time.Testing;
using Preford.Features;
using Preford.Models;
using Preford.Service.Impressions;
using Preford.Service.Learning;
using Preford.Service.Storage;
using Preford.Tests.Released;
using Preford.Tests.Service;
using Preford.Tests.Service.Harness;
using Preford.Tests.Support;

namespace Preford.Tests.Fixtures;

/// <summary>What a service does with a database that a recipe once filled.</summary>
public abstract class DatabaseFixtureContract : IDisposable
{
    // Soon after the last request, so that nothing has settled or expired.
    private readonly FakeTimeProvider _clock = new(DatabaseRecipe.Start.AddMinutes(2));

    public static TheoryData<string> Folders => [.. Fixture.FoldersOf("database")];

    public static TheoryData<string> Releases => [.. Fixture.FoldersOf("release")];

    private protected TempFolder Folder { get; } = new();

    private protected abstract string VersionsName { get; }

    public void Dispose()
    {
        Folder.Dispose();
        GC.SuppressFinalize(this);
    }

    [Theory]
    [MemberData(nameof(Folders))]
    public async Task Models_keep_their_settings_counts_and_trials(string folder)
    {
        await using RunningService service = await OpenAsync(folder);
        Reply shop = await service.GetAsync("/v1/models/shop"), paper = await service.GetAsync("/v1/models/paper");

        Fixture.AssertKept(
            """
            {
              "learner": "online", "frozen": false, "serving": "learner", "contexts": ["sku"],
              "impressionsLearned": 5, "impressionsShown": 8, "impressionsClicked": 5,
              "interleaving": { "incumbent": "the ranker vector", "share": 1, "wins": 2, "losses": 1, "ties": 0 }
            }
            """,
            shop.Text);
        Fixture.AssertKept(
            """
            {
              "learner": "hedge", "frozen": true, "serving": "incumbent", "impressionsLearned": 1,
              "interleaving": { "wins": 0, "verdict": "incumbent" }
            }
            """,
            paper.Text);
        Assert.Equal(12, shop.Json("version").GetInt32());
        Assert.Equal(["a", "b"], (await service.PostAsync("/v1/rank", DatabaseRecipe.Request("shop"))).Ids);
        Assert.Equal(["e", "c"], (await service.PostAsync("/v1/rank", DatabaseRecipe.Request("paper"))).Ids);
    }

    [Theory]
    [MemberData(nameof(Folders))]
    public async Task A_replay_from_the_first_snapshot_or_the_last_gives_the_stored_model(string folder)
    {
        await using RunningService service = await OpenAsync(folder);

        foreach ((string name, long? from) in new (string, long?)[] { ("shop", 0), ("shop", null), ("paper", 0) })
        {
            (ModelRow row, ModelState state) = await service.Part<Database>().ReadAsync(async session =>
            {
                ModelRow row = (await session.FindModelAsync(name))!;
                return (row, (await ModelState.ReplayAsync(session, row.Id, row.Version, from))!);
            });

            Fixture.AssertKept(row.File, state.Model.ToJson());
            Fixture.AssertKept(row.Head, StoredJson.Write(state.Head));
        }
    }

    [Fact]
    public async Task A_memory_is_rebuilt_with_one_user_and_without_the_forgotten_one()
    {
        await using RunningService service = await OpenAsync("database-3");

        foreach (string version in (string[])["", "?version=2"])
        {
            FeedbackMemory memory =
                Model.FromJson((await service.GetAsync($"/v1/models/store/file{version}")).Text).Derived.Memory!;
            Assert.Equal((false, true), (Knows("gone"), Knows("stays")));

            bool Knows(string user) => memory.Forget(memory.KeysOf(new(Text: null, user)).User);
        }
    }

    [Theory]
    [MemberData(nameof(Folders))]
    public async Task A_rollback_to_each_version_gives_the_shares_in_the_history(string folder)
    {
        await using RunningService service = await OpenAsync(folder);
        JsonElement[] versions = [.. (await service.GetAsync("/v1/models/shop/versions")).Json("versions").EnumerateArray()];

        Assert.Equal(13, versions.Length);
        foreach (JsonElement earlier in versions)
        {
            Reply now = await service.PostAsync("/v1/models/shop/rollback", new { version = earlier.GetProperty("version") });
            Fixture.AssertKept(earlier.GetProperty("shares").GetRawText(), now.Json("shares").GetRawText());
        }
    }

    [Theory]
    [MemberData(nameof(Folders))]
    public async Task Impressions_keep_their_hits_and_feedback(string folder)
    {
        await using RunningService service = await OpenAsync(folder);
        JsonElement[] latest = await ImpressionsAsync(service);

        Assert.Equal(8, latest.Length);
        Fixture.AssertKept(
            """
            [
              { "state": "shown", "offset": 2, "items": [{ "id": "c" }, { "id": "e" }] },
              { "state": "shown", "offset": 0, "items": [{ "id": "a" }, { "id": "b" }] },
              { "state": "open", "context": "sku", "clicked": ["b"], "pairs": [{ "winner": "b", "loser": "a" }] },
              { "state": "closed", "source": "interleaving", "clicked": ["e"], "version": 11 }
            ]
            """,
            JsonSerializer.Serialize(latest));
    }

    [Theory]
    [MemberData(nameof(Folders))]
    public async Task Paging_and_learning_go_on(string folder)
    {
        await using RunningService service = await OpenAsync(folder);
        string[] ids = [.. (await ImpressionsAsync(service)).Select(one => one.GetProperty("impression").GetString()!)];
        (string secondPage, string closed) = (ids[0], ids[3]);
        Reply before = await service.GetAsync("/v1/models/shop");

        Reply thirdPage = await service.PostAsync("/v1/rank", DatabaseRecipe.Request("shop", impression: secondPage));
        (await service.PostAsync("/v1/feedback", new { impression = closed, clicked = new[] { "a" } })).Refused(409);
        _clock.Advance(service.Options.Settle);
        Reply settled = await service.LearnAsync("shop");
        (await service.PostAsync("/v1/feedback", new { impression = secondPage, clicked = new[] { "e" }, done = true }))
            .Succeeded();
        Reply clicked = await service.LearnAsync("shop");

        Assert.Equal(["f", "d"], thirdPage.Ids);
        Assert.Equal((6, 7), (settled.Json("impressionsLearned").GetInt32(), clicked.Json("impressionsLearned").GetInt32()));
        Assert.True(Share(settled, "title") > Share(before, "title"), "Only title put b above a.");
        Assert.True(Share(clicked, "keyword") < Share(settled, "keyword"), "Only keyword put c above e.");

        static double Share(Reply status, string ranker) => status.Json("shares", ranker).GetDouble();
    }

    [Fact]
    public async Task The_newest_fixture_has_every_kind_of_row_in_the_shape_that_is_written_today()
    {
        string name = FormatVersionTests.Newest("database"), today = NewDatabase();
        await DatabaseRecipe.FillAsync(today);
        await ExportAsync(today, Directory.CreateDirectory(Repository.PathOf($"artifacts/fixtures/{name}")).FullName);
        using Tables written = new(today), stored = new(Restore(name));
        LogEntry[] log = [.. stored.Log.Select(StoredJson.Read<LogEntry>)];

        Assert.Equal(
            typeof(LogEntry).GetCustomAttributes<JsonDerivedTypeAttribute>().Select(kind => kind.DerivedType).ToHashSet(),
            log.Select(entry => entry.GetType()).ToHashSet());
        Assert.Equal(Enum.GetValues<Change>().Length, stored.Number("SELECT count(DISTINCT change) FROM preford_history"));
        Assert.Equal(Enum.GetValues<Source>(), Records().Select(record => PageRecord.Read(record).Source).Distinct().Order());
        Assert.Equal([1, 2, 3], Records().Select(record => (int)record[0]).Distinct().Order());
        Assert.Equal(1, stored.Number("SELECT count(*) FROM preford_snapshots WHERE version > 0"));
        Assert.Equal(1, stored.Number("SELECT count(*) FROM preford_impressions WHERE pages IS NOT NULL"));
        Assert.All(Records(), record => Assert.Equal(record, PageRecord.Write(PageRecord.Read(record))));
        Assert.Equal(MembersOf(stored), MembersOf(written));

        IEnumerable<byte[]> Records() => log.OfType<LogEntry.Closed>().Select(closed => closed.Record);

        static SortedSet<string> MembersOf(Tables tables) => [.. tables.Log.SelectMany(entry => Fixture.Values(entry).Keys)];
    }

    [Theory]
    [MemberData(nameof(Releases))]
    public async Task A_released_log_replays_to_the_model_that_was_served_at_every_version(string folder)
    {
        var served = JsonSerializer.Deserialize<ServedVersions>(Fixture.Text($"{folder}/{VersionsName}"))!;

        await AssertReplaysAsync(Restore(folder), served);
    }

    [Fact]
    public async Task A_log_of_today_replays_to_the_model_that_was_served_at_every_version()
    {
        string database = NewDatabase();
        ServedVersions served = await ReplayRecipe.FillAsync(database);
        await ExportAsync(database, ReleaseRecord.TodaysFolder);
        await File.WriteAllTextAsync(
            Path.Combine(ReleaseRecord.TodaysFolder, VersionsName),
            JsonSerializer.Serialize(served),
            TestContext.Current.CancellationToken);

        await AssertReplaysAsync(database, served);
    }

    private protected abstract string NewDatabase();

    /// <summary>A new database with the content of a fixture.</summary>
    private protected abstract string Restore(string folder);

    /// <summary>Writes a database as a fixture.</summary>
    private protected abstract Task ExportAsync(string database, string folder);

    private static async Task<JsonElement[]> ImpressionsAsync(RunningService service) =>
        [.. (await service.GetAsync("/v1/models/shop/impressions")).Json("impressions").EnumerateArray()];

    /// <summary>Every version is rebuilt from the snapshot before it, and then from the start of the log.</summary>
    private async Task AssertReplaysAsync(string database, ServedVersions served)
    {
        await using var service = await RunningService.StartAsync(
            options => (options.Database, options.Clock) = (database, _clock));
        using var tables = new Tables(database);

        Assert.Equal([75, 75, 26], served.Files.Values.Select(files => files.Count).OrderDescending());
        Assert.Equal(2, tables.Number("SELECT count(DISTINCT model) FROM preford_snapshots WHERE version > 0"));
        await AssertEveryVersionAsync();
        tables.Execute("DELETE FROM preford_snapshots WHERE version > 0");
        await AssertEveryVersionAsync();

        async Task AssertEveryVersionAsync()
        {
            foreach ((string model, List<string> files) in served.Files)
            {
                for (int version = 0; version < files.Count; version++)
                {
                    Reply replayed = await service.GetAsync($"/v1/models/{model}/file?version={version}");
                    served.AssertSame(model, version, replayed.Succeeded().Text);
                }
            }
        }
    }

    private Task<RunningService> OpenAsync(string folder)
    {
        string database = Restore(folder);
        return RunningService.StartAsync(options => (options.Database, options.Clock) = (database, _clock));
    }
}
