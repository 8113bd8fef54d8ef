using Preford.Models;
using Preford.Service.Learning;
using Preford.Tests.Service.Harness;
using Preford.Tests.Support;

namespace Preford.Tests.Service.Crashes;

/// <summary>The short version of the trial. <c>scripts/bench crashes</c> runs it with 50 kills.</summary>
public sealed class CrashTests : IDisposable
{
    private static readonly CrashTrial Trial = new(ToolUnderTest.Program, Kills: 4, Seed: 1);

    private readonly TempFolder _folder = new();

    private string Sqlite => _folder.PathOf("preford.db");

    [Fact]
    public async Task On_SQLite_kills_lose_no_acknowledged_feedback_and_none_is_learned_twice() =>
        AssertSound(await Trial.OnSqliteAsync(Sqlite));

    [Fact]
    public async Task Nor_do_kills_of_two_replicas_and_of_their_PostgreSQL()
    {
        using PostgresServer server = Postgres.NewServer();

        CrashEvidence evidence = await Trial.OnPostgresAsync(server);

        AssertSound(evidence);
        Assert.Equal(2, evidence.Served.Length);
    }

    // The memory is small, so that it is thinned during the trial.
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Nor_do_kills_change_a_memory_on_any_replica(bool onPostgres)
    {
        CrashTrial trial = Trial with { MemorySize = 5_000 };
        using PostgresServer? server = onPostgres ? Postgres.NewServer() : null;

        CrashEvidence evidence = await (server is null ? trial.OnSqliteAsync(Sqlite) : trial.OnPostgresAsync(server));

        AssertSound(evidence);
        Assert.All(evidence.Served, served => Assert.InRange(Model.FromJson(served.File).Derived.Memory!.Count, 1_000, 5_000));
    }

    [Fact]
    public async Task The_trial_fails_a_service_whose_database_drops_some_writes()
    {
        (await Replica.ServeAsync(ToolUnderTest.Program, Sqlite)).Dispose();
        using (var tables = new Tables(Sqlite))
        {
            tables.Execute(
                """
                CREATE TRIGGER forgetful BEFORE UPDATE OF feedback ON preford_impressions WHEN new.nonce % 2 = 0
                BEGIN SELECT RAISE(IGNORE); END
                """);
        }

        CrashEvidence evidence = await (Trial with { Kills = 0 }).OnSqliteAsync(Sqlite);

        Assert.Equal([CrashFault.Lost, CrashFault.Miscounted], KindsIn(evidence));
    }

    [Fact]
    public async Task The_trial_notices_one_wrong_entry_in_the_log()
    {
        CrashEvidence sound = await (Trial with { Kills = 0 }).OnSqliteAsync(Sqlite);
        LogEntry.Closed clicked = sound.Log.Last(entry => entry.Feedback.Clicked.Length > 0);
        LogEntry.Closed unclicked = clicked with { Feedback = clicked.Feedback with { Clicked = [] } };

        Assert.Empty(sound.Faults());
        Assert.Equal([CrashFault.Lost, CrashFault.UnlikeReplay], With([]));
        Assert.Equal([CrashFault.LearnedTwice, CrashFault.UnlikeReplay], With([clicked, clicked]));
        Assert.Equal([CrashFault.Altered, CrashFault.UnlikeReplay], With([unclicked]));
        Assert.Equal([CrashFault.Unacknowledged, CrashFault.UnlikeReplay], With([clicked, clicked with { Impression = "new" }]));
        Assert.Equal([CrashFault.UnlikeReplay], KindsIn(sound with { Log = [.. Enumerable.Reverse(sound.Log)] }));

        CrashFault[] With(LogEntry.Closed[] instead) =>
            KindsIn(sound with { Log = [.. sound.Log.SelectMany(entry => entry == clicked ? instead : [entry])] });
    }

    public void Dispose() => _folder.Dispose();

    private static CrashFault[] KindsIn(CrashEvidence evidence) =>
        [.. evidence.Faults().Select(fault => fault.Kind).Distinct().Order()];

    private static void AssertSound(CrashEvidence evidence)
    {
        Assert.Empty(evidence.Faults());
        Assert.NotEmpty(evidence.Log);
        Assert.True(evidence.Interrupted > 0, "No kill met a request.");
    }
}
